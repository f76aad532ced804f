"""Where a formula, constant or limit comes from, and how far it is confirmed."""

from dataclasses import dataclass
from typing import Literal

Standing = Literal["printed", "transcribed", "reproduced", "derived", "unconfirmed"]


@dataclass(frozen=True, slots=True)
class Source:
    standing: Standing
    paper: str | None = None
    place: Literal["equation", "table", "clause"] | None = None
    number: str | None = None


@dataclass(frozen=True, slots=True)
class Paper:
    """A publication; its citation is the text `paper.<key>`."""

    key: str

    def equation(self, number: int | str) -> Source:
        return Source("printed", self.key, "equation", str(number))

    def table(self, number: int | str) -> Source:
        return Source("printed", self.key, "table", str(number))

    def printed(self) -> Source:
        return Source("printed", self.key)

    def reproduced(self) -> Source:
        """Not printed in the paper, but it gives the paper's printed results."""
        return Source("reproduced", self.key)


DERIVED = Source("derived")
UNCONFIRMED = Source("unconfirmed")

GETUT = Paper("getut")
KLYUKA_2019 = Paper("klyuka_2019")
OSIPOV_2024 = Paper("osipov_2024")
SAFRONOV_2020 = Paper("safronov_2020")
SAFRONOV_2025 = Paper("safronov_2025")
