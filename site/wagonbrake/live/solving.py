"""Answers an edit: solves the form and brings the page up to date."""

import contextlib
from collections.abc import Iterator
from functools import lru_cache

from pycalc.base.messages import InputError, Unreadable
from pycalc.core.figures import Figure, Plot
from pycalc.core.inputs import Data
from pycalc.core.solution import Advice, Solution
from pycalc.core.topic import load_topic
from pycalc.readers.tables import Readings
from wagonbrake.content import load_content
from wagonbrake.live.features import Shown, features
from wagonbrake.live.page import LivePage
from wagonbrake.live.request import Reply, Request
from wagonbrake.pages.answer import answer_html, answer_summary, checks_html
from wagonbrake.pages.case import solve_form
from wagonbrake.pages.figure import caption_html, data_html, with_pinned
from wagonbrake.pages.form import brought_texts, reading_html
from wagonbrake.pages.working import result_marks, working_html


def solve(request: Request, page: LivePage) -> Reply:
    """After bad input the panes keep the last result, which the shell marks as out of date."""
    texts = request.texts
    try:
        solution = request.solve(brief=request.dragging)
    except InputError as error:
        problems = [{"field": p.field, "text": texts(p.message)} for p in error.problems]
        return {"problems": problems, **_understood(request, None)}
    key = request.figure_of(solution)
    figure, pinned = solution.figures[key](), None
    if request.pinned is not None:
        pinned, its_figure = _solve_pinned(request.topic, tuple(request.pinned.items()), key)
        figure = with_pinned(figure, its_figure) if its_figure else figure
    panes = {
        "answer": answer_html(solution, texts, pinned),
        "checks": checks_html(solution, texts, pinned),
        "caption": caption_html(key, figure, texts),
    }
    # The shell dims these during a drag, and asks again at its end.
    if not request.dragging:
        shown = request.with_working
        panes["working"] = working_html(solution, texts) if shown else result_marks(solution)
        if request.with_data:
            panes["data"] = data_html(key, figure, texts)
    for name, html in panes.items():
        page.write(name, html, request.dragging)
    if isinstance(figure, Plot):
        page.plot.show(figure, texts, request.dark, hold=request.dragging)
    return {
        "problems": [],
        **_understood(request, solution),
        "doubts": {doubt.field: texts(doubt.message) for doubt in solution.doubts},
        "advice": solution.remedy and _advised(request, solution.remedy),
        "has_tracks": bool(solution.checks) and load_topic(request.topic).listing.is_quick,
        "summary": answer_summary(solution, texts),
        "figures": [[name, texts(f"figure.{name}.title")] for name in solution.figures],
        "figure": key,
        "caption": texts(f"figure.{key}.caption"),
        "is_plot": isinstance(figure, Plot),
        "features": {
            name: features()[name].answer(request, Shown(solution, pinned, key, figure), wish)
            for name, wish in request.wishes.items()
        },
        "patch": page.take_patch(),
    }


# A pinned case stays as it is from one key to the next.
@lru_cache(1)
def _solve_pinned(
    topic: str, typed: tuple[tuple[str, str], ...], key: str
) -> tuple[Solution | None, Figure | None]:
    with contextlib.suppress(InputError):
        pinned = solve_form(load_content(), topic, dict(typed))
        return pinned, pinned.figures[key]() if key in pinned.figures else None
    return None, None


def _advised(request: Request, advice: Advice) -> dict[str, str | None]:
    """The texts to type. A part's own data are left untyped, to follow the next part chosen."""
    content = request.content
    site = content.defaults.get(request.topic, {})
    advised = {**request.inputs, **advice.inputs}
    needed = {*site, *load_topic(request.topic).without_defaults(advised, content.vocabulary)}
    return {
        name: request.texts.typed(value) if name in needed else None
        for name, value in advice.inputs.items()
    }


def _understood(request: Request, solution: Solution | None) -> Reply:
    """What the fields were read as, what to show under them, and the defaults that were brought."""
    declared = load_topic(request.topic).by_name
    given = request.inputs
    values, readings = {}, {}
    for name, value in solution.inputs.items() if solution else _readable(request):
        if name in given and isinstance(value, str | float):
            values[name] = value
        if name in given or isinstance(declared[name], Data):
            if isinstance(value, Readings) and name not in request.typed:
                # The form shows its default table reworded, so remarks on its text do not apply.
                value = Readings(value.columns)
            readings[name] = reading_html(name, given.get(name), value, request.texts)
    brought = brought_texts(request.content, request.topic, request.typed, request.texts)
    return {"values": values, "readings": readings, "brought": brought}


def _readable(request: Request) -> Iterator[tuple[str, object]]:
    declared = load_topic(request.topic).by_name
    for name, typed in request.inputs.items():
        with contextlib.suppress(Unreadable):
            yield name, declared[name].read(typed, request.content.vocabulary)
