"""Notices an import from a pack that has not been loaded yet."""

import importlib
from collections.abc import Iterable, Mapping, Sequence


class PacksNeeded(BaseException):
    """The worker must load these packs and ask again.

    It is no `Exception`, so that no library mistakes it for an optional import that failed.
    """

    def __init__(self, packs: Sequence[str]) -> None:
        super().__init__(packs)
        self.packs = packs


class PackFinder:
    """The last finder on `sys.meta_path`; `owners` names the packs of each top-level module."""

    def __init__(self, owners: Mapping[str, Sequence[str]]) -> None:
        self._owners = owners
        self._loaded: set[str] = set()

    def note_loaded(self, packs: Iterable[str]) -> None:
        self._loaded.update(packs)
        importlib.invalidate_caches()

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        owners = self._owners.get(name.partition(".")[0], ())
        if missing := [pack for pack in owners if pack not in self._loaded]:
            raise PacksNeeded(missing)
