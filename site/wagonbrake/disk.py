"""Writing a file so that an interrupted or parallel run never leaves half of it."""

import uuid
from pathlib import Path


def write_whole(path: Path, data: bytes, *, make_folders: bool = True) -> None:
    """An older file of that name stays whole unless all of the new one is written."""
    if make_folders:
        path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
