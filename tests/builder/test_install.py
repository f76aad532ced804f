"""Installs into a new environment, and works outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHIPPED = ("pyproject.toml", "README.md", ".gitignore", "build.py", "pycalc", "site", "content")


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install") / "среда 1"
    venv.create(folder, with_pip=True)
    return folder / ("Scripts" if os.name == "nt" else "bin")


def from_wheel(folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, ROOT, cwd=folder)
    return next(folder.glob("wagonbrake-*.whl"))


def from_git(folder):
    clone = folder / "repository"
    clone.mkdir()
    for name in SHIPPED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, clone / name)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "test"]):
        run("git", *command, cwd=clone)
    return f"git+{clone.as_uri()}"


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_the_commands_work_once_installed(built_site, scripts, source, tmp_path):
    pip = (scripts / "python", "-m", "pip")
    run(*pip, "uninstall", "--yes", "wagonbrake", cwd=tmp_path)
    run(*pip, "install", "--no-compile", source(tmp_path), cwd=tmp_path)
    command = scripts / "wagonbrake"

    case = ("tare_t=25", "load_t=83", "stroke_m=0,045")
    printed = run(command, "calc", "parking", *case, "--json", cwd=tmp_path)
    assert json.loads(printed)["results"]["total_force_kn"] == pytest.approx(99.43, abs=0.01)
    run(command, "note", "--lang", "uk", "-o", "записка.docx", cwd=tmp_path)
    assert b"<m:oMath>" in zipfile.ZipFile(tmp_path / "записка.docx").read("word/document.xml")
    run(command, "site", "--out", "мой сайт", cwd=tmp_path)
    snapshots = [path.name for path in (tmp_path / "мой сайт" / "packs").glob("snapshot.*")]
    assert [f"packs/{name}" in built_site.folder() for name in snapshots] == [True]
