"""The folder, outside the project, that keeps downloads and slow build products."""

import hashlib
import os
import sys
from collections.abc import Callable
from pathlib import Path

from wagonbrake.disk import write_whole

# Products of older sources are dropped beyond this many of one kind.
_KEPT = 4


def cache_folder() -> Path:
    if chosen := os.environ.get("WAGONBRAKE_CACHE"):
        return Path(chosen)
    variable = "LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"
    return Path(os.environ.get(variable) or Path.home() / ".cache") / "wagonbrake"


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(parts)).hexdigest()


def remembered(kind: str, key: str, make: Callable[[], bytes]) -> bytes:
    """What `make` returns, kept under `key` together with its checksum."""
    path = cache_folder() / "products" / kind / key[:32]
    if path.exists():
        stored = path.read_bytes()
        if stored[:64] == digest(stored[64:]).encode():
            path.touch()
            return stored[64:]
    data = make()
    write_whole(path, digest(data).encode() + data)
    products = sorted(path.parent.glob("[!.]*"), key=lambda product: product.stat().st_mtime)
    for old in products[:-_KEPT]:
        old.unlink(missing_ok=True)
    return data
