"""Where the book's repository and its site are, as far as anyone has said."""

import os
import re
import subprocess
from functools import cache

from edition import ROOT

_ON_GITHUB = re.compile(r"(?:^|[/@])github\.com[:/]([\w-]+)/([\w.-]+?)(?:\.git)?/?$")


def repository() -> str:
    return os.environ.get("BOOK_REPO_URL", "").rstrip("/").removesuffix(".git")


def on_github(address: str) -> tuple[str, str] | None:
    """Return a GitHub repository's owner and name."""
    found = _ON_GITHUB.search(address)
    return (found[1], found[2]) if found else None


def site() -> str:
    """Return BOOK_SITE_URL or, failing that, the repository's GitHub Pages. It may be empty."""
    if named := os.environ.get("BOOK_SITE_URL"):
        return named.rstrip("/")
    if not (found := on_github(repository() or _origin())):
        return ""
    host, name = f"{found[0].lower()}.github.io", found[1]
    return f"https://{host}" if name.lower() == host else f"https://{host}/{name}"


@cache
def _origin() -> str:
    """A student's clone and Binder set no variable, but they know where they came from."""
    try:
        command = ["git", "config", "--file", f"{ROOT}/.git/config", "remote.origin.url"]
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()
    except OSError:
        return ""
