"""Installing the pins, and finding a browser, with stand-ins for the programs."""

import sys
from contextlib import nullcontext

import pytest

from tools import environment
from tools.browser import NoChromium, find_browser
from tools.environment import EVERYTHING, READER, ROOT, has, install, python_of


@pytest.fixture
def installing(tmp_path, monkeypatch):
    """Return a function that installs into a pretend environment, and lists the programs tried."""
    python_of(tmp_path).parent.mkdir()
    python_of(tmp_path).touch()

    def installing(file, uv, failing=()):
        tried = []

        def succeeds(*command):
            program = "uv" if command[0] == "uv" else command[2]
            tried.append(program)
            return program not in failing

        monkeypatch.setattr(environment, "succeeds", succeeds)
        monkeypatch.setattr(environment, "uv", lambda _: nullcontext(uv))
        install(file, venv=tmp_path)
        return [program for program in tried if program != "venv"]

    return installing


@pytest.mark.parametrize(
    ("uv", "failing", "tried"),
    [("uv", [], ["uv"]), ("uv", ["uv"], ["uv", "pip"]), (None, [], ["pip"])],
)
def test_uv_installs_once_and_pip_steps_in_where_it_cannot(installing, uv, failing, tried):
    assert installing(READER, uv, failing) == tried
    assert installing(READER, uv, failing) == []


def test_the_full_environment_serves_a_reader_but_not_the_other_way_round(installing, tmp_path):
    installing(READER, "uv")
    assert installing(EVERYTHING, "uv") == ["uv"]
    (tmp_path / f"{READER}.installed").unlink()
    assert installing(READER, "uv") == []


def test_a_failed_install_gives_advice_and_is_tried_again(installing, tmp_path):
    with pytest.raises(SystemExit, match="Check your internet connection"):
        installing(READER, "uv", failing=["uv", "pip"])
    assert not has(READER, tmp_path)


def test_a_reader_installs_none_of_the_authors_tools():
    pinned = {line.partition("==")[0] for line in (ROOT / READER).read_text().splitlines()}
    assert "jupyterlab" in pinned and not pinned & {
        "playwright",
        "mypy",
        "sympy",
        "sphinx",
        "pytest",
    }
    assert READER in (ROOT / "binder" / "postBuild").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="a real browser would be found first")
@pytest.mark.parametrize(
    "program",
    [
        "Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        "Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
        "Local/Google/Chrome/Application/chrome.exe",
    ],
)
def test_a_browser_is_found_where_its_system_puts_it(tmp_path, monkeypatch, program):
    places = {
        "HOME": "",
        "PATH": "",
        "PROGRAMFILES(X86)": "Program Files (x86)",
        "LOCALAPPDATA": "Local",
    }
    for variable, folder in places.items():
        monkeypatch.setenv(variable, str(tmp_path / folder))
    monkeypatch.delenv("BOOK_CHROMIUM", raising=False)
    with pytest.raises(NoChromium, match="Install Chrome, Chromium or Edge"):
        find_browser()
    (tmp_path / program).parent.mkdir(parents=True)
    (tmp_path / program).touch(0o755)
    assert find_browser() == str(tmp_path / program)
