"""The site's pages, numbers and anchors, worked out from the sources.

A reader's environment has no Sphinx. A test checks all of this against the built site.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

import yaml

from edition import ROOT

EQUATION = re.compile(r"^\$\$ *\(([\w:-]+)\) *$", re.MULTILINE)
TARGET = re.compile(r"^\(([\w:-]+)\)=$", re.MULTILINE)
_EXERCISE = re.compile(r"\{exercise\}.*\n:label: *(\S+)")


@dataclass
class Contents:
    """`pages` has each page's text, in reading order. The others are keyed by label."""

    pages: dict[str, str] = field(default_factory=dict)
    equations: dict[str, str] = field(default_factory=dict)
    exercises: dict[str, str] = field(default_factory=dict)
    home: dict[str, str] = field(default_factory=dict)

    def notebooks(self) -> list[str]:
        return [page for page, text in self.pages.items() if "\nkernelspec:" in text]


def notebook_name(page: str) -> str:
    """Return a page's place in a reader's folder: "chapters/vsl" becomes "vsl.ipynb"."""
    return f"{page.partition('/')[2]}.ipynb"


def _in_order() -> Iterator[tuple[str, str]]:
    """Yield each page with the prefix of its numbers, which is empty outside the chapters."""
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    yield toc["root"], ""
    for part in toc["parts"]:
        for number, chapter in enumerate(part["chapters"], 1):
            for entry in (chapter, *chapter.get("sections", [])):
                yield entry["file"], f"{number}." if part.get("numbered") else ""


@cache
def contents() -> Contents:
    found = Contents()
    for page, prefix in _in_order():
        text = found.pages[page] = (ROOT / f"{page}.md").read_text(encoding="utf-8")
        found.home.update(dict.fromkeys(TARGET.findall(text), page))
        for pattern, numbers in ((EQUATION, found.equations), (_EXERCISE, found.exercises)):
            before = sum(number.rstrip("0123456789") == prefix for number in numbers.values())
            for count, label in enumerate(pattern.findall(text), before + 1):
                numbers[label], found.home[label] = f"{prefix}{count}", page
    return found
