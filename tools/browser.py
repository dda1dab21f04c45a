"""Headless Chromium and a loopback server, for the browser tests, the PDF and the benchmark."""

import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

_ON_THE_PATH = ("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge")
_ON_A_MAC = ("Google Chrome", "Chromium", "Microsoft Edge")
_ON_WINDOWS = ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe")
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]


class NoChromium(RuntimeError):
    """No browser was found."""


def find_browser(*last_resorts: str) -> str:
    """Return the browser named by BOOK_CHROMIUM, or else Chrome, Chromium or Edge."""
    applications = (Path("/Applications"), Path.home() / "Applications")
    programs = filter(None, map(os.getenv, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
    usual = [
        *_ON_THE_PATH,
        *(
            f"{folder}/{app}.app/Contents/MacOS/{app}"
            for app in _ON_A_MAC
            for folder in applications
        ),
        *(f"{folder}/{file}" for folder in programs for file in _ON_WINDOWS),
        *last_resorts,
    ]
    named = os.environ.get("BOOK_CHROMIUM")
    if found := next(filter(None, map(shutil.which, [named] if named else usual)), None):
        return found
    raise NoChromium(
        f"BOOK_CHROMIUM is {named}, which is not a program."
        if named
        else "No browser was found. Install Chrome, Chromium or Edge, or set BOOK_CHROMIUM to the "
        "full path of one."
    )


@contextmanager
def chromium() -> Iterator[Browser]:
    """Start a browser. Playwright's own serves if the machine has no other."""
    with sync_playwright() as playwright:
        path = find_browser(playwright.chromium.executable_path)
        browser = playwright.chromium.launch(executable_path=path, args=_OFFLINE)
        try:
            yield browser
        finally:
            browser.close()


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    """Serve a folder on a free loopback port, and yield its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def open_typeset(tab: Page, address: str) -> None:
    """Load a page and wait until its maths is drawn."""
    tab.goto(address)
    tab.evaluate(
        "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready }"
    )
