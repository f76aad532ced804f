"""Cites sources by number, in the order of their first mention."""

import re

from pycalc.core.sources import Source
from wagonbrake.export.manuscript import Manuscript
from wagonbrake.export.wordml import Reference
from wagonbrake.texts import Span, Texts

_AUTHOR_AND_YEAR = re.compile(r"(\w+)(?:,? (\d{4}))?")


class Citations:
    def __init__(self, texts: Texts) -> None:
        self._texts = texts
        self._papers: list[str] = []
        self._named: dict[str, re.Pattern[str]] = {}
        for key in texts.keys_under("paper"):
            if key.endswith(".short") and (short := _AUTHOR_AND_YEAR.fullmatch(texts(key))):
                # A surname is declined, so its first letters are looked for.
                year = rf",? (?:\({short[2]}\)|{short[2]})" if short[2] else ""
                self._named[key.split(".")[1]] = re.compile(rf"({short[1][:4]}\w*){year}")

    def printed(self, source: Source) -> list[Span]:
        """` [2, eq. (5)]` for what a source prints or transcribes, and nothing for the rest."""
        is_cited = source.standing in ("printed", "transcribed") and source.paper
        return [Span(" "), *self.paper(source)] if is_cited else []

    def paper(self, source: Source) -> list[Span]:
        if source.paper is None:
            return []
        place = ""
        if source.place:
            place = ", " + self._texts(f"note.place.{source.place}", number=source.number or "")
        return [Span("["), self._number(source.paper), Span(place.replace(" ", "\u00a0") + "]")]

    def within(self, spans: list[Span]) -> list[Span]:
        """A paper that the words name gets its number, in place of its year."""
        for paper, pattern in self._named.items():
            for at, span in reversed(list(enumerate(spans))):
                if found := pattern.search(span.text):
                    before, after = span.text[: found.end(1)], span.text[found.end() :]
                    cited = (Span(before + "\u00a0["), self._number(paper), Span("]" + after))
                    spans[at : at + 1] = cited
        return spans

    def write_list(self, manuscript: Manuscript) -> None:
        if self._papers:
            manuscript.heading([Span(self._texts("note.references"))])
            manuscript.sources([self._entry(paper) for paper in self._papers])

    def _entry(self, paper: str) -> str:
        key = f"note.source.{paper}"
        return self._texts(key if key in self._texts else f"paper.{paper}.full")

    def _number(self, paper: str) -> Span:
        if paper not in self._papers:
            self._papers.append(paper)
        return Span(Reference(f"Source {self._papers.index(paper) + 1}"))
