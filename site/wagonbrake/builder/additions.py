"""An instructor's own examples, limits and lesson text; docs/instructors.md has the layout."""

import copy
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pycalc import TOPICS
from pycalc.core.messages import InputError, Unreadable
from pycalc.core.topic import load_topic
from pycalc.readers.decoding import decode
from wagonbrake.builder.errors import BuildError
from wagonbrake.content import Content, Values
from wagonbrake.edited_toml import Numeral, read_document
from wagonbrake.pages.case import solve_form
from wagonbrake.texts import Texts

_LAYOUT = "limits.toml, examples/TOPIC.toml or LANGUAGE/lessons/TOPIC.md"


def with_additions(base: Content, folder: Path, texts: Texts) -> Content:
    """Every file is checked, and every example solved, so a slip stops the build with its cause."""
    if not folder.is_dir():
        raise BuildError(f"--content: there is no folder {folder}")
    content = Content(*copy.deepcopy((base.catalogues, base.examples, base.defaults)))
    files = [path for path in sorted(folder.rglob("*")) if path.suffix in (".toml", ".md", ".txt")]
    # Limits come first, as the examples are solved under them.
    for path in sorted(files, key=lambda path: path.name != "limits.toml"):
        try:
            _add(content, path.relative_to(folder).parts, decode(path.read_bytes()), texts)
        except Unreadable as error:
            raise BuildError(f"{path}: {texts(error.message)}") from error
        except BuildError as error:
            raise BuildError(f"{path}: {error}") from error
    return content


def _add(content: Content, parts: tuple[str, ...], text: str, texts: Texts) -> None:
    topic, _, kind = parts[-1].partition(".")
    if parts == ("limits.toml",):
        for name, table in _tables(text).items():
            content.defaults[name] = _checked(content, _known(name), table, f"[{name}]", texts)
    elif parts[:-1] == ("examples",) and kind == "toml":
        for key, table in _tables(text).items():
            _add_example(content, _known(topic), key, table, texts)
    elif parts[1:-1] == ("lessons",) and parts[0] in content.languages and kind == "md":
        content.catalogues[parts[0]][f"{_known(topic)}.lesson"] += f"\n\n{text}"
    else:
        raise BuildError(f"the folder may hold only {_LAYOUT}")


def _add_example(
    content: Content, topic: str, key: str, table: dict[str, Any], texts: Texts
) -> None:
    title = table.pop("title", key)
    titles = title if isinstance(title, dict) else {}
    usual = next(iter(titles.values()), key) if isinstance(title, dict) else title
    content.examples[topic][key] = _checked(content, topic, table, f"[{key}]", texts)
    for language, catalogue in content.catalogues.items():
        # The title is shown as written: these would otherwise open a placeholder or a symbol.
        plain = _typed(titles.get(language, usual)).translate(str.maketrans("{}$", "｛｝＄"))
        catalogue[f"{topic}.example.{key}"] = plain or key


def _tables(text: str) -> dict[str, dict[str, Any]]:
    tables: dict[str, Any] = dict(read_document(text).values)
    for name, table in tables.items():
        if not isinstance(table, dict):
            raise BuildError(f"{name} must stand under a [heading]")
    return tables


def _known(topic: str) -> str:
    if topic not in TOPICS:
        raise BuildError(f"{topic} is not one of the topics: {', '.join(TOPICS)}")
    return topic


def _checked(
    content: Content, topic: str, table: Mapping[str, Any], place: str, texts: Texts
) -> Values:
    typed = {name: _typed(value) for name, value in table.items()}
    declared = load_topic(topic)
    try:
        declared.read(typed, content.vocabulary)
        solve_form(content, topic, typed)
    except InputError as error:
        problems = map(texts.for_topic(topic).problem, error.problems)
        raise BuildError(f"{place} {' '.join(problems)}") from error
    read = {
        name: declared.by_name[name].read(text, content.vocabulary) for name, text in typed.items()
    }
    return {name: v if isinstance(v, float | str) else typed[name] for name, v in read.items()}


def _typed(value: object) -> str:
    return value.text if isinstance(value, Numeral) else str(value)
