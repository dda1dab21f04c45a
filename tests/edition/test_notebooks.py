"""What the reader's notebooks hold, and that they agree with the site."""

import ast
import re
import symtable
from functools import cache

import jupytext
import nbformat
import pytest
from bs4 import BeautifulSoup

from edition import addresses
from edition.checks import as_an_answer, is_check, is_quotation, without
from edition.citations import cited
from edition.contents import contents
from edition.notebook import notebook
from edition.prose import Prose
from tools.pages import ROOT, SITE, build_cells

ADDRESS = "https://example.org/book"
every_page = pytest.mark.parametrize("page", contents().notebooks())
edition = cache(lambda page: notebook(page, ADDRESS))


def sources(page, kind):
    return [cell.source for cell in edition(page).cells[1:] if cell.cell_type == kind]


@cache
def on_the_site(page):
    html = (SITE / f"{page}.html").read_text(encoding="utf-8")
    return BeautifulSoup(
        re.sub(r"<(svg|table|script)\b.*?</\1>", "", html, flags=re.S), "html.parser"
    )


@every_page
def test_it_is_a_valid_notebook_with_no_myst_left(page):
    nbformat.validate(edition(page))
    words = "\n".join(sources(page, "markdown"))
    assert re.findall(r"```\{.*|\{[\w:]+\}`.*|^\([\w-]+\)=|^:\w+:|\$\$ \(.*", words, re.M) == []
    assert words.count("<details>") == words.count("</details>")


@every_page
def test_the_authors_checks_are_gone_and_drawing_code_is_folded(page):
    assert not re.search(r"\b(quoted|next_plot)\b[(,]", nbformat.writes(edition(page)))
    hidden = len(re.findall(r"tags: \[(hide|remove)-input\]", contents().pages[page]))
    folded = [cell for cell in edition(page).cells[1:] if "jupyter" in cell.metadata]
    assert len(folded) == hidden
    for cell in folded:
        assert cell.metadata == {"jupyter": {"source_hidden": True}, "cellView": "form"}
        assert cell.source.startswith("# @title ")
        assert not any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(cell.source)))


@every_page
def test_the_build_cells_are_open_and_as_written(page):
    built = [c.source for c in edition(page).cells if c.metadata == {"tags": ["build"]}]
    assert built == build_cells(ROOT / f"{page}.md")


@every_page
def test_a_coding_exercise_has_an_empty_cell_and_then_a_folded_solution(page):
    cells = edition(page).cells
    solutions = [i for i, cell in enumerate(cells) if "<b>Solution</b>" in cell.source]
    assert len(solutions) == contents().pages[page].count("{exercise}")
    for at in solutions:
        coding = "```python" in cells[at].source
        assert coding == (cells[at - 1].cell_type == "code" and not cells[at - 1].source)
        assert cells[at].source.endswith("</details>")


@every_page
def test_equations_exercises_and_citations_read_as_on_the_site(built_site, page):
    site, words = on_the_site(page), "\n".join(sources(page, "markdown"))
    assert re.findall(r"\\tag\{(.*?)\}", words) == [
        e.text.strip("()#") for e in site.select(".eqno")
    ]
    titles = [title.text.strip() for title in site.select(".exercise .caption-number")]
    assert re.findall(r"^### (Exercise [\d.]+)", words, re.M) == titles
    keys = re.findall(r"\{cite:t\}`(.*?)`", contents().pages[page])
    theirs = [" ".join(span.text.split()) for span in site.select("article span[id^=id]") if span.a]
    assert [cited(key) for key in keys] == [re.sub(r"\[(.*)\]", r"(\1)", name) for name in theirs]


@every_page
def test_every_link_leads_to_something_on_the_site(built_site, page):
    words = re.sub(r"```.*?```|`.*?`", "", "\n".join(sources(page, "markdown")), flags=re.S)
    words = re.sub(r"\$\$.*?\$\$|\$[^$]*\$", "", words, flags=re.S)
    links = re.findall(r"\]\((.*?)\)", words)
    assert all(link.startswith("https://") for link in links)
    for link in (link.removeprefix(f"{ADDRESS}/") for link in links if link.startswith(ADDRESS)):
        file, _, anchor = link.partition("#")
        assert f'id="{anchor}"' in (built_site / file).read_text(encoding="utf-8") or not anchor


def test_without_a_site_links_lead_to_the_other_notebooks():
    myst = "[Japan](../../chapters/vsl.md), [terms](../glossary.md) and $[a](1-a)$"
    assert Prose("book/replication/vsl", "")(myst) == "[Japan](../vsl.ipynb), terms and $[a](1-a)$"


@pytest.mark.parametrize("myst", ["{term}`annuity`", "```{figure} a.png\n```", "[x](#nowhere)"])
def test_what_a_notebook_cannot_show_is_refused(myst):
    with pytest.raises(ValueError, match="term|figure|nowhere"):
        Prose("chapters/vsl", "")(myst)


def test_a_loop_of_checks_goes_whole_and_other_lines_stay_as_written():
    code = "x = [1,  2]  # Two.\nfor i in x:\n    assert (\n        i)\n"
    code += "for i in x:\n    quoted('1', i)\n    print(i)"
    assert without(code, is_check) == "x = [1,  2]  # Two.\nfor i in x:\n    print(i)"


def test_a_solution_keeps_only_a_check_that_is_its_answer():
    code = "mine, theirs = 1, 1\nassert mine > 0\nassert mine == theirs\nprint(mine)"
    assert as_an_answer(code) == "mine, theirs = 1, 1\nassert mine == theirs\nprint(mine)"


@pytest.mark.parametrize(
    ("repository", "named", "site"),
    [
        ("https://github.com/Ada/book.git", "", "https://ada.github.io/book"),
        ("git@github.com:ada/ada.github.io.git", "", "https://ada.github.io"),
        ("https://gitlab.com/ada/book", "", ""),
        ("https://github.com/ada/book", "https://example.org/olg/", "https://example.org/olg"),
    ],
)
def test_the_sites_address(monkeypatch, repository, named, site):
    monkeypatch.setenv("BOOK_REPO_URL", repository)
    monkeypatch.setenv("BOOK_SITE_URL", named)
    assert addresses.site() == site


def global_names(source):
    """Return the names that a cell binds, and those that it takes from earlier cells."""
    module = symtable.symtable(source, "cell", "exec")
    bound = {s.get_name() for s in module.get_symbols() if s.is_assigned() or s.is_imported()}
    read, scopes = set(), [module]
    for scope in scopes:
        scopes += scope.get_children()
        read |= {s.get_name() for s in scope.get_symbols() if s.is_referenced() and s.is_global()}
    return bound, read - bound


@every_page
def test_no_cell_that_a_reader_gets_uses_a_name_from_the_authors_checks(page):
    from_checks = set()
    for cell in jupytext.read(ROOT / f"{page}.md").cells:
        if cell.cell_type != "code":
            continue
        if "remove-cell" in cell.metadata.get("tags", []):
            from_checks |= global_names(cell.source)[0]
        else:
            bound, read = global_names(without(cell.source, is_quotation))
            assert not read & from_checks, cell.source[:80]
            from_checks -= bound
