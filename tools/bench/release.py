"""Setting up, building and testing, against the first release. Both start from a fresh copy."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from tools.bench.measurement import Measurement
from tools.lab import OFFLINE, free_port, wait_for
from tools.pages import ROOT

RELEASE = "4b7f640"
_NO_CACHE = {"PIP_NO_CACHE_DIR": "1", "UV_NO_CACHE": "1"}


@contextmanager
def copy_of(commit: str) -> Iterator[Path]:
    with TemporaryDirectory() as scratch:
        archive, folder = Path(scratch, "book.zip"), Path(scratch, "book")
        subprocess.run(["git", "archive", commit, "-o", archive], cwd=ROOT, check=True)
        shutil.unpack_archive(archive, folder)
        yield folder


def _tasks(folder: Path, *arguments: str, **settings: str) -> psutil.Popen:
    """Start a command as a reader would, outside this environment."""
    python = getattr(sys, "_base_executable", sys.executable)
    path = [p for p in os.environ["PATH"].split(os.pathsep) if not p.startswith(sys.prefix)]
    environment = {**os.environ, "PYTHONPATH": "", "PATH": os.pathsep.join(path), **settings}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    with (folder.parent / "log").open("w") as log:
        command = [python, "tasks.py", *arguments]
        return psutil.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)


def _seconds(folder: Path, *arguments: str) -> float:
    start = time.perf_counter()
    if _tasks(folder, *arguments, BOOK_REQUIRE_BROWSER="1").wait():
        sys.exit(f"`{arguments[0]}` failed:\n{(folder.parent / 'log').read_text()[-6000:]}")
    return time.perf_counter() - start


def _seconds_to_lab(folder: Path) -> float:
    port, start = free_port(), time.perf_counter()
    lab = _tasks(folder, "lab", *OFFLINE, f"--port={port}", **_NO_CACHE)
    try:
        wait_for(port, folder.parent / "log", patience=900)
        return time.perf_counter() - start
    finally:
        for process in (*lab.children(recursive=True), lab):
            process.terminate()
        lab.wait()


def _figures(commit: str) -> dict[tuple[str, str], float]:
    with copy_of(commit) as folder:
        found = {("To JupyterLab, with no cache", "s"): _seconds_to_lab(folder)}
        files = (file for file in (folder / ".venv").rglob("*") if not file.is_symlink())
        found["Its environment", "MB"] = sum(file.stat().st_size for file in files) / 1e6
        _seconds(folder, "test", "--collect-only")  # So that neither time below counts an install.
        found["Building the site", "s"] = _seconds(folder, "book")
        found["Every test", "s"] = _seconds(folder, "test")
        return found


def measure() -> Iterator[Measurement]:
    now, then = _figures("HEAD"), _figures(RELEASE)
    targets = {"To JupyterLab, with no cache": 0.2, "Every test": 0.5}
    for (what, unit), value in now.items():
        yield Measurement(what, value, unit, at_most=600 if unit == "MB" else None)
        yield Measurement(f"The same in release {RELEASE}", then[what, unit], unit)
        yield Measurement("The ratio", value / then[what, unit], "×", at_most=targets.get(what))
