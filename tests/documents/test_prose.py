"""The note's sentences, against what the topics really work out."""

import re
from dataclasses import replace

import pytest

from pycalc import TOPICS, project
from pycalc.core.solution import Law, Step, Table
from pycalc.core.topic import load_topic
from support.cases import example_inputs
from support.documents import paragraphs
from wagonbrake.content import load_content
from wagonbrake.export.note import note_docx
from wagonbrake.export.outline import outline
from wagonbrake.export.prose import Prose, note_texts
from wagonbrake.texts import MARKUP

CONTENT = load_content()
TAGS = {
    "ru": "выведено|не подтверждено|опубликовано|воспроизводит|не сверено",
    "uk": "виведено|не підтверджено|опубліковано|відтворює|не звірено",
    "en": r"\(derived|unconfirmed|\(printed|reproduces|not compared|unchecked",
}


def sheet_note(language, **more):
    solution = project.solve(**{**CONTENT.example("project", "sheet"), **more})
    document = note_docx(replace(solution, figures={}), CONTENT.texts(language), {})
    return "\n".join(paragraphs(document)).replace("\u00a0", " ")


@pytest.mark.parametrize("topic", TOPICS)
def test_everything_that_the_examples_work_out_has_its_own_sentence(topic):
    texts = note_texts(CONTENT.texts("en"), topic)
    chapters = load_topic(topic).listing.chapters
    planned = {section for parts in chapters.values() for p in parts for section in p.sections}
    wanted, sections = set(), set()
    for inputs in example_inputs(topic):
        solution = load_topic(topic).solve(**inputs)
        sections |= {section.key for section in solution.sections}
        wanted |= {f"figure.{key}" for key in solution.figures}
        wanted |= {f"condition.{check.name}" for check in solution.checks}
        prose = Prose(solution, texts)
        assert prose.passage("introduction.aim")
        for key, subsections in outline(solution).chapters:
            wanted.add(f"{topic}.{key}.title")
            for entry in (entry for subsection in subsections for entry in subsection.entries):
                if isinstance(entry, Step | Law):
                    wanted.add(f"{type(entry).__name__.lower()}.{entry.name}")
                elif isinstance(entry, Table):
                    wanted.add(f"table.{entry.key}")
    assert sections <= planned
    assert sorted(key for key in wanted if f"prose.{key}" not in texts) == []


def test_a_reworded_text_replaces_one_that_exists_and_asks_for_no_more_values():
    texts = CONTENT.texts("en")
    for key in texts.keys_under("prose.reworded"):
        own, original = (
            {name for _, name in MARKUP.findall(texts.raw(either)) if name}
            for either in (key, key.removeprefix("prose.reworded."))
        )
        assert own <= original, key


@pytest.mark.parametrize("language", TAGS)
def test_standing_is_kept_to_the_appendix_and_the_body_points_there_once(language):
    texts = CONTENT.texts(language)
    letter = texts("note.appendix_letters")[1]
    after_contents = sheet_note(language).partition(f"\n{texts('note.introduction')}\n")[2]
    pointer = texts("note.assumed.pointer", letter=letter).replace("\u00a0", " ")
    body = after_contents.partition(texts("note.references"))[0]
    assert body.count(pointer) == 1
    assert re.findall(TAGS[language], body.replace(pointer, "")) == []
    assert "34434" not in body


def test_the_appendix_calls_a_catalogues_value_typical_and_an_unchecked_limit_unchecked():
    appendix = sheet_note("ru", spring_stiffness_kn_per_m=7).rpartition("Приложение Б")[2]
    assert "P0 = 1,54 кН\nтиповое\n" in appendix and "Жц = 7 кН/м\nпринято\n" in appendix
    assert "Тормозной путь поезда\n≤ 1200 м\nне сверено" in appendix
    assert "по ГОСТ 34434, не сверено" in appendix


def test_sources_are_numbered_in_the_order_of_their_first_mention():
    body, _, sources = sheet_note("ru").rpartition("Список использованных источников\n")
    cited = list(dict.fromkeys(re.findall(r" \[(\d)[],]", body)))
    assert cited == re.findall(r"^(\d)\. ", sources, re.MULTILINE) == list("1234567")
    assert "/ В. П. Клюка, П. Б. Сергеев, С. А. Мосол" in sources and "– С. 150–155." in sources


def test_a_sentence_is_left_out_if_the_case_lacks_its_value_or_its_choice():
    texts = CONTENT.texts("en", "project")

    def said(key, **inputs):
        return "".join(span.text for span in Prose(project.solve(**inputs), texts).passage(key))

    assert "train" in said("introduction.aim", train_mass_t=4200)
    assert "train" not in said("introduction.aim")
    assert "cast iron" in said("part.wagon.opening", material="phosphorous")
    assert "cast iron" not in said("part.wagon.opening")
