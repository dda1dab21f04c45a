"""Keeping a student's install commands from changing the grader's own packages.

A command can be spelt in endless ways, so the kernel is given installers that do nothing. They
report success, so that the rest of the student's cell still runs.
"""

import os
import re
import sys
from pathlib import Path

_PROGRAMS = (
    *("pip", "pip3", f"pip3.{sys.version_info.minor}", "pipx", "pipenv", "poetry", "pdm", "uv"),
    *("conda", "mamba", "micromamba", "pixi", "easy_install", "apt", "apt-get", "brew", "sudo"),
)
_PACKAGES = ("pip", "pip/_internal", "pip/_internal/cli", "ensurepip", "uv", "conda")
_MODULES = ("__init__.py", "__main__.py", "main.py")
_IDLE = "def main(*arguments, **options):\n    return 0\n\n\nbootstrap = main\n"

# IPython's own commands find some installers by their full paths.
IDLE_MAGICS = """\
for _name in ("pip", "uv", "conda", "mamba", "micromamba"):
    get_ipython().register_magic_function(lambda line: None, "line", _name)
"""

_COMMAND = re.compile(
    r"^([ \t]*)(?:[%!](?!%).*\b|python3? -m )?(?:pip[\d.]*|conda|mamba|uv)(?: +(?:pip|-[-\w=]+))*"
    r" +(?:un)?install\b(?:.*\\\n)*.*$",
    re.MULTILINE,
)
_SHELL_CELL = re.compile(r"\s*%%(bash|sh|script|cmd|system|sx|!|writefile)")


def without_installs(source: str) -> str:
    """Return a cell without its plain install commands. Some are not valid Python."""
    return source if _SHELL_CELL.match(source) else _COMMAND.sub(r"\1pass", source)


def idle_installers(folder: Path) -> dict[str, str]:
    """Write the installers that do nothing, and return the variables that put them first."""
    programs, packages = folder / "bin", folder / "lib"
    programs.mkdir(parents=True, exist_ok=True)
    for name in _PROGRAMS:
        file = programs / (f"{name}.bat" if os.name == "nt" else name)
        file.write_text("@exit /b 0\n" if os.name == "nt" else "#!/bin/sh\n")
        file.chmod(0o755)
    for package in _PACKAGES:
        (packages / package).mkdir(parents=True, exist_ok=True)
        for module in _MODULES[: 3 if "_internal" in package else 2]:
            (packages / package / module).write_text(_IDLE)
    nowhere = str(folder / "no-python")
    return {
        "PATH": _in_front("PATH", programs, Path(sys.executable).parent),
        "PYTHONPATH": _in_front("PYTHONPATH", packages),
        # For a real installer that is reached all the same, as by `python -I -m pip`.
        "PIP_PYTHON": nowhere,
        "UV_PYTHON": nowhere,
        "CONDA_DRY_RUN": "1",
    }


def _in_front(variable: str, *folders: Path) -> str:
    return os.pathsep.join(filter(None, [*map(str, folders), os.environ.get(variable)]))
