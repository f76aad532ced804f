"""Joins the browser shell's files. They are classic scripts in one scope, since a page that is
opened from disk cannot import modules."""

from collections.abc import Iterable
from pathlib import Path

SHELL = Path(__file__).parents[1] / "shell"


def joined(folder: str, names: Iterable[str] | None = None) -> str:
    """The named files of a folder of the shell; by default all its scripts."""
    root = SHELL / folder
    paths = sorted(root.glob("*.js")) if names is None else [root / name for name in names]
    return "\n".join(path.read_text("utf-8") for path in paths)


def page_script() -> str:
    # The rest only define things, so their order is free.
    first, last = "basics.js", "main.js"
    rest = sorted({path.name for path in (SHELL / "page").glob("*.js")} - {first, last})
    return (
        f'"use strict";(() => {{\n{joined("common")}\n{joined("page", (first, *rest, last))}}})();'
    )


def worker_script() -> str:
    return f'"use strict";\n{joined("common")}\n{joined("worker")}'
