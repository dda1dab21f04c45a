"""Compile the pinned packages, and check that every pin has a wheel on each kind of machine."""

import subprocess
import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.environment import EVERYTHING, READER, ROOT, uv

GRADING = "requirements-grading.txt"
PLATFORMS = ("x86_64-pc-windows-msvc", "x86_64-apple-darwin", "aarch64-apple-darwin", "linux")
PYTHONS = ("3.11", "3.13")


def _compile(program: str, *options: object) -> str:
    """Return why the packages cannot be resolved, or nothing if they can."""
    command = [program, "pip", "compile", "--quiet", "--no-header", "--no-annotate", *options]
    run = subprocess.run(list(map(str, command)), cwd=ROOT, capture_output=True, text=True)
    return run.stderr.strip() if run.returncode else ""


def _without_the_library(target: Path, *files: str) -> Path:
    lines = [line for file in files for line in (ROOT / file).read_text().splitlines(True)]
    target.write_text("".join(line for line in lines if not line.startswith("-e")))
    return target


def repin(program: str, scratch: Path) -> None:
    """The smaller files are compiled under the full one, so that installing them changes no pin."""
    under: list[object] = []
    for pins in (EVERYTHING, READER, GRADING, "tests/edition/colab.txt"):
        source = Path(pins).with_suffix(".in")
        limits = under if pins in (READER, GRADING) else []
        options = ("--universal", "--python-version", "3.11", *limits, source, "-o", pins)
        if reason := _compile(program, *options):
            sys.exit(f"{source} could not be compiled:\n{reason}")
        under = under or ["-c", _without_the_library(scratch / "constraints.txt", EVERYTHING)]


def check(program: str, scratch: Path) -> None:
    pins = _without_the_library(scratch / "pins.txt", EVERYTHING, READER, GRADING)
    for platform, python in product(PLATFORMS, PYTHONS):
        machine = ("--python-platform", platform, "--python-version", python)
        if reason := _compile(program, *machine, "--only-binary", ":all:", pins):
            sys.exit(f"The pins do not install on {platform} with Python {python}:\n{reason}")
    print(
        f"Every pin has a wheel on {len(PLATFORMS)} platforms, for Python {' and '.join(PYTHONS)}."
    )


def main(only_check: bool) -> None:
    with uv(Path(sys.executable)) as program, TemporaryDirectory() as scratch:
        if program is None:
            sys.exit("This needs uv, which could not be installed.")
        if not only_check:
            repin(program, Path(scratch))
        check(program, Path(scratch))


if __name__ == "__main__":
    main("--check" in sys.argv)
