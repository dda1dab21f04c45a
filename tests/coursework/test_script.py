"""Whatever a student added reaches the marker."""

import re

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell

from coursework import rendering
from coursework.enclosures import keep
from coursework.inbox import Upload
from coursework.marking_page import marking_page
from coursework.marks import Mark
from coursework.results import Result
from coursework.script import read_script
from coursework.submission import read_submission

PNG = "iVBORw0KGgo="
SHOWN = f'<img src="data:image/png;base64,{PNG}"'
STUB = "YOUR ANSWER HERE"


@pytest.fixture(scope="module")
def room(classroom, curves):
    return classroom({"1": "Ann"}, masters=curves)


def marked(room, notebook, files=(), drawn=None):
    """The questions that wait for a mark, and each one's part of the page."""
    script = read_script(*room.matched("1", notebook), drawn)
    folder, marks = room.folder / "marking", {"derive": Mark(), "bend": Mark()}
    kept = keep(folder / "files" / str(id(notebook)), files, ())
    result = Result(room.course.students["1"], room.master, None, marks, [], script, kept)
    page = marking_page(room.master, room.course.issues["curves"], [result], folder).decode()
    return result.unmarked, dict(re.findall(r"<h3>(\w+)/1 (.*?)</section>", page, re.DOTALL))


def position(notebook, text):
    return next(
        n for n, cell in enumerate(notebook.cells) if text in (cell.id, *cell.source.split())
    )


def with_output(source, **formats):
    data = {kind.replace("_", "/"): content for kind, content in formats.items()}
    return new_code_cell(source, outputs=[new_output("display_data", data)])


ADDITIONS = {
    "markdown": (new_markdown_cell("Zebra"), "Zebra"),
    "raw": (new_raw_cell("Zebra"), "Zebra"),
    "comment": (new_code_cell("# Zebra"), "Zebra"),
    "string": (new_code_cell('"""Zebra"""'), "Zebra"),
    "prose as code": (new_code_cell("Zebra, it's clear"), "Zebra"),
    "printed": (with_output("print(x)", text_plain="Zebra"), "Zebra"),
    "rendered": (with_output("Markdown(x)", text_markdown="Zebra", text_plain="<M>"), "Zebra"),
    "photo": (with_output("Image('a.png')", image_png=PNG), SHOWN),
    "photo in html": (with_output("HTML(x)", text_html=f"{SHOWN}>"), SHOWN),
    "attachment": (new_markdown_cell("", attachments={"a": {"image/png": PNG}}), SHOWN),
    "pdf": (new_raw_cell("", attachments={"a.pdf": {"application/pdf": "JVBE"}}), "base64,JVBE"),
}


@pytest.mark.parametrize("kind", ADDITIONS)
def test_any_kind_of_cell_in_any_place_is_shown_and_waits_for_a_mark(room, kind):
    cell, sign = ADDITIONS[kind]
    for place in range(len(room.blank("1").cells) + 1):
        notebook = room.solved("1", words=STUB)
        notebook.cells.insert(place, cell)
        unmarked, shown = marked(room, notebook)
        assert any(sign in shown[question] for question in unmarked), place


def test_words_typed_into_any_issued_cell_are_shown(room):
    for place in range(len(room.blank("1").cells)):
        notebook = room.blank("1")
        cell = notebook.cells[place]
        cell.source += "\n# Zebra"
        unmarked, shown = marked(room, notebook)
        assert unmarked and all("Zebra" in shown[question] for question in unmarked), cell.id


@pytest.mark.parametrize("new", [new_raw_cell, new_code_cell, new_markdown_cell])
def test_an_answer_stays_with_its_question_when_its_cell_changes_kind(room, new):
    notebook = room.blank("1")
    notebook.cells[position(notebook, "derive")] = new("Zebra", id="derive")
    unmarked, shown = marked(room, notebook)
    assert unmarked == list(shown) == ["derive"] and "Zebra" in shown["derive"]


def test_code_alone_leaves_nothing_to_mark(room):
    notebook = room.blank("1")
    cell = notebook.cells[position(notebook, "price):")]
    cell.source = cell.source.replace("raise NotImplementedError()", "return 1")
    assert marked(room, notebook) == ([], {})


def test_a_notebook_stripped_of_all_metadata_keeps_its_answers(room):
    notebook = room.solved("1", words="Substitution.")
    notebook.metadata = {}
    for number, cell in enumerate(notebook.cells):
        cell.metadata, cell.id = {}, f"new{number}"
    notebook.cells.append(new_markdown_cell("And income."))
    script = read_script(*room.matched("1", notebook))
    assert script.text_of("bend") == "Substitution.\n\nAnd income." and len(script.answered) == 4


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("![](attachment:a.png)", "a.png"),
        ('<IMG width=400 src="attachment:a.png" />', "a.png"),
        ("![](attachment:Screenshot 1.png)", "Screenshot 1.png"),
        ("![](<attachment:Screenshot 1.png>)", "Screenshot 1.png"),
        ("![](attachment:Bildschirmfoto%20%C3%A4.png)", "Bildschirmfoto ä.png"),
        ("See the picture.", "a.png"),
        (f"![](data:image/png;base64,{PNG})", None),
        (f"<img src='data:image/png;base64,{PNG}'>", None),
    ],
)
def test_a_picture_is_shown_once_however_it_was_put_in(room, text, name):
    notebook = room.blank("1")
    notebook.cells[-1].source = text
    notebook.cells[-1].attachments = {name: {"image/png": [PNG[:4], "\n", PNG[4:]]}} if name else {}
    html = marked(room, notebook)[1]["bend"]
    assert html.count(SHOWN) == html.count(PNG) == 1 and "attachment:" not in html


def test_files_are_shown_or_linked_and_a_picture_appears_where_it_is_named(room):
    notebook = room.blank("1")
    notebook.cells[-1].source = "Here: ![](scans/Page%202.JPG) ![](https://example.org/a.png)"
    scratch = room.hand_in("1", new_notebook(cells=[new_raw_cell("Zebra")])).read_bytes()
    contents = {"Page 2.JPG": b"1", '"><b>.pdf': b"2", "a.txt": b"<Yak>", "b.ipynb": scratch}
    files = [Upload(room.course.submitted / name, 0, data) for name, data in contents.items()]
    unmarked, shown = marked(room, notebook, files)
    assert unmarked == ["derive", "bend"] and "Here: <img" in shown["bend"]
    for html in shown.values():
        assert html.count("<img") == 1 and "&lt;Yak&gt;" in html and "Zebra" in html
        links = re.findall(r'href="([^"]+)"', html)
        assert [(room.folder / "marking" / x).read_bytes() for x in links] == [*contents.values()]
        assert '"><b>' not in html


@pytest.mark.parametrize("text", ["[1]: Zebra", "<!-- Zebra -->", "<div hidden>Zebra</div>"])
def test_no_markup_hides_words(text):
    assert "Zebra" in rendering.markdown(text) and "<div" not in rendering.markdown(text)


def test_a_damaged_output_or_attachment_does_not_lose_the_notebook():
    cell = '{"cell_type": "code", "source": "x", "outputs": [7, {}], "attachments": {"a": {}}}'
    assert read_submission(f'{{"cells": [{cell}]}}'.encode()).entries[0].source == "x"


@pytest.mark.parametrize("saved", [True, False])
def test_a_plot_goes_to_the_next_question_and_the_saved_one_comes_first(room, saved):
    notebook = room.solved("1")
    place = position(notebook, "plot_revenue(p):")
    notebook.cells[place].outputs = with_output("", image_png=PNG).outputs * saved
    _, shown = marked(
        room, notebook, drawn={str(place + 1): ["data:,ours"], "revenue": ["data:,x"]}
    )
    assert "<img" not in shown["derive"] and shown["bend"].count("<img") == 1
    assert (SHOWN if saved else "data:,ours") in shown["bend"]


def test_a_function_that_only_its_check_calls_still_has_its_plot_shown(room):
    assert "data:,x" in marked(room, room.solved("1"), drawn={"revenue": ["data:,x"]})[1]["bend"]
    assert marked(room, room.blank("1"), drawn={"revenue": ["data:,x"]}) == ([], {})
