"""Making virtual environments from pinned packages. Only the standard library is used."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
COLAB = ROOT / "_build" / "colab"
EVERYTHING, READER = "requirements.txt", "requirements-reader.txt"
UV = "uv==0.13.15"
_PIP = ("-m", "pip", "install", "--disable-pip-version-check")


def python_of(venv: Path) -> Path:
    return venv / "Scripts" / "python.exe" if os.name == "nt" else venv / "bin" / "python"


def succeeds(*command: object) -> bool:
    """Run a command in the book's folder, with the book's environment first on the PATH."""
    path = f"{python_of(VENV).parent}{os.pathsep}{os.environ.get('PATH', '')}"
    # The models' matrices are tiny, so extra numerical threads only get in each other's way.
    environment = {"OMP_NUM_THREADS": "1", **os.environ, "PATH": path, "PYTHONUTF8": "1"}
    # Installing compiles nothing, so without a cache every kernel would compile pandas afresh.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    try:
        return not subprocess.run(list(map(str, command)), cwd=ROOT, env=environment).returncode
    except OSError as error:
        print(error, file=sys.stderr)
        return False


def run(doing: str, *arguments: object, advice: str = "", python: object = None) -> None:
    """Run Python with `arguments`, and stop with `advice` if it fails."""
    print(f"==> {doing}", flush=True)
    if not succeeds(python or python_of(VENV), *arguments):
        sys.exit(f"\n{doing} failed. {advice or 'The reason is above.'}")


@contextmanager
def uv(python: Path) -> Iterator[str | None]:
    """Yield the reader's own uv, or one fetched for the occasion, or None if neither can be had."""
    if own := shutil.which("uv"):
        yield own
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        succeeds(python, *_PIP, "--quiet", "--only-binary", ":all:", "--target", folder, UV)
        yield shutil.which("uv", path=os.pathsep.join(f"{folder}/{b}" for b in ("bin", "Scripts")))


def _stamp(requirements: str, venv: Path) -> tuple[Path, str]:
    # The library is installed by its location, so a folder that has moved needs a new install.
    wanted = (
        (ROOT / requirements).read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    )
    return venv / f"{Path(requirements).name}.installed", hashlib.sha256(wanted).hexdigest()


def has(requirements: str, venv: Path = VENV) -> bool:
    stamp, wanted = _stamp(requirements, venv)
    return python_of(venv).exists() and stamp.exists() and stamp.read_text() == wanted


def install(*files: str, venv: Path = VENV) -> None:
    """Make the environment and install these files of pins, unless that is already done."""
    missing = [f for f in files if not (has(f, venv) or f == READER and has(EVERYTHING, venv))]
    if not missing:
        return
    python = python_of(venv)
    if not python.exists() or not list(venv.glob("*.installed")):
        advice = "On Debian or Ubuntu, run `sudo apt install python3-venv` and try again."
        run(f"Making {venv.name}", "-m", "venv", venv, advice=advice, python=sys.executable)
    print(f"==> Installing {' and '.join(missing)} (once only)", flush=True)
    pins = [part for file in missing for part in ("-r", file)]
    with uv(python) as program:
        done = program and succeeds(program, "pip", "install", "--quiet", "--python", python, *pins)
    if not done:
        run(
            "Installing with pip, since uv could not (this takes a few minutes)",
            *(*_PIP, "--no-compile", *pins),
            advice="Check your internet connection and that 2 GB of disk are free, then try again. "
            f"If it still fails, delete the folder {venv.name} first.",
            python=python,
        )
    for file in missing:
        stamp, wanted = _stamp(file, venv)
        stamp.write_text(wanted)


def install_grader(base: str = READER) -> None:
    """Add nbgrader to .venv. Its Jupyter extensions are switched off, to leave `lab` as it was."""
    install(base, "requirements-grading.txt")
    parts = ("formgrader", "validate_assignment", "assignment_list", "course_list")
    servers = ["notebook", *(f"nbgrader.server_extensions.{part}" for part in parts)]
    menus = ["@jupyter/nbgrader", "@jupyter-notebook/lab-extension"]
    settings = {
        "jupyter_server_config.d": {
            "ServerApp": {"jpserver_extensions": dict.fromkeys(servers, False)}
        },
        "labconfig/page_config.d": {"disabledExtensions": dict.fromkeys(menus, True)},
    }
    for folder, setting in settings.items():
        # Jupyter reads such a folder in alphabetical order, and the last word wins.
        file = VENV / "etc" / "jupyter" / folder / "without-nbgrader.json"
        if not file.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(setting))
