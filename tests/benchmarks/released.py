"""The releases, out of git, to measure beside today's code."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from wagonbrake.builder.cache import cache_folder

FIRST, SECOND = "e2191f7", "946bf7c"
TODAY = Path(__file__).parents[2]


def checkout(commit=FIRST):
    """The folder with the released code."""
    folder = cache_folder() / "released" / commit
    if not folder.exists():
        packed = subprocess.check_output(["git", "archive", commit], cwd=TODAY)
        folder.parent.mkdir(parents=True, exist_ok=True)
        partial = Path(tempfile.mkdtemp(dir=folder.parent))
        with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
            archive.extractall(partial, filter="data")
        partial.rename(folder)
    return folder


def run_python(code_folder, *arguments, cwd=None):
    """Runs Python on the code of `TODAY` or of `checkout()`, and returns what it prints."""
    paths = os.pathsep.join(map(str, (code_folder, code_folder / "site")))
    return subprocess.check_output(
        [sys.executable, *arguments],
        cwd=cwd or code_folder,
        env=os.environ | {"PYTHONPATH": paths},
        encoding="utf-8",
    )


def dist(commit=FIRST):
    """The folder with the released site, which is built once."""
    folder = checkout(commit) / "dist"
    if not (folder / "project.html").exists():
        run_python(checkout(commit), "-m", "wagonbrake", "site", "--out", folder)
    return folder
