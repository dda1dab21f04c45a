"""Finding each file's owner, however a learning platform or a student has named it."""

import io
import os
import zipfile

import nbformat
import pytest

from coursework import inbox
from coursework.sorting import sort_uploads
from coursework.submission import own_work, read_submission

CLASS = {
    "0042": "Ada Obi",
    "0043": "Núñez, José",
    "2": "Bo Chen",
    "2027": "Cy Diaz",
    "s-1": "Sam Roy",
    "s-10": "Sam Roy",
}


def owners(room):
    piles, strays = sort_uploads(room.course)
    return [student for (_, student), pile in piles.items() if pile.notebooks], strays


@pytest.mark.parametrize(
    ("issued_to", "name", "owner"),
    [
        ("0042", "toy-0042.ipynb", "0042"),
        ("0042", "toy-0042 (2).ipynb", "0042"),
        ("0042", "week 2/FINAL final.ipynb.txt", "0042"),
        ("0042", "Ada Obi_48213_assignsubmission_file/toy-0042.ipynb", "0042"),
        ("0042", "obiada_LATE_5512_2027_toy-0042-1.ipynb", "0042"),
        ("0042", "Week 2_aobi_attempt_2027-01-18-09-30-12_toy-0042.ipynb", "0042"),
        ("0042", "81-77 - A Obi - Jan 18, 2027 930 AM - toy-0042.ipynb", "0042"),
        ("0042", "Participant_2027_assignsubmission_file/toy-0042.ipynb", "0042"),
        ("0042", "Participant_2027_assignsubmission_file_Untitled.ipynb", "0042"),
        ("s-10", "roysam_1_5_toy-s-10-1.ipynb", "s-10"),
        ("s-1", "Sam Roy_7_assignsubmission_file/Untitled.ipynb", "s-1"),
        # A friend's notebook counts as the sender's, so that it cannot replace the friend's.
        ("0042", "Jose Nunez_48214_assignsubmission_file/toy-0042.ipynb", "0043"),
        ("0042", "nunezjose_5513_90818_toy-0042.ipynb", "0043"),
        ("0042", "Week 2_0043_attempt_2027-01-18-09-30-12_toy-0042.ipynb", "0043"),
        ("0042", "toy-0043.ipynb", "0043"),
        ("0042", "2/toy-0042.ipynb", "2"),
    ],
)
def test_a_file_goes_to_its_sender(classroom, issued_to, name, owner):
    room = classroom(CLASS)
    room.hand_in(issued_to, name=name)
    assert owners(room) == ([owner], [])


def test_a_notebook_stripped_of_all_metadata_is_still_recognised(classroom):
    room = classroom({'a/"b': "Ann", "2": "Bo"})
    notebook = room.solved('a/"b', words="Substitution.")
    notebook.metadata = {}
    for number, cell in enumerate(notebook.cells):
        cell.metadata, cell.id = {}, f"new{number}"
    notebook.cells.append(nbformat.v4.new_markdown_cell("And income."))
    file = room.hand_in('a/"b', notebook, "Untitled.ipynb")
    assert owners(room) == (['a/"b'], [])
    work = own_work(read_submission(file.read_bytes()), room.master)
    assert work.written == {"why": "Substitution.\n\nAnd income."}
    assert work.deleted_checks == work.changed_checks == []


@pytest.mark.parametrize(("code", "is_run"), [("plt.plot([1])", True), ("print(1)", False)])
def test_a_figure_is_run_only_if_the_students_code_relies_on_it(classroom, code, is_run):
    room = classroom({"1": "Ann"}, masters=None, only="vsl")
    notebook = room.solved("1")
    notebook.cells.append(nbformat.v4.new_code_cell(code))
    work = own_work(read_submission(room.hand_in("1", notebook).read_bytes()), room.master)
    (figure,) = room.master.of_kind("figure")
    assert (figure.source in work.code.values()) == is_run


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def test_a_platforms_zip_is_read_where_it_lies(classroom):
    room = classroom(CLASS)
    ada, bo = (room.handout(student).read_bytes() for student in ("0042", "2"))
    files = {"../a.ipynb": ada, "Bo Chen_1/work.zip": zipped({"b.ipynb": bo}), "__MACOSX/._a": "x"}
    room.hand_in("2", zipped(files), "download.zip")
    room.hand_in("2", name=".ipynb_checkpoints/toy-0043-checkpoint.ipynb")
    before = room.files()
    found, strays = owners(room)
    assert sorted(found) == ["0042", "2"] and strays == [] and room.files() == before


def test_the_newest_version_comes_last(classroom):
    room = classroom(CLASS)
    for name, saved in [("a.ipynb", 3e8), ("b.ipynb", 1e8), ("c.ipynb", 2e8)]:
        os.utime(room.hand_in("2", name=name), (saved, saved))
    (pile,) = sort_uploads(room.course)[0].values()
    assert [upload.path.stem for upload in pile.notebooks] == ["b", "c", "a"]


def test_every_file_that_cannot_be_placed_gets_a_line(classroom, monkeypatch):
    room = classroom(CLASS)
    monkeypatch.setattr(inbox, "MAX_BYTES", 20_000)
    elsewhere = room.blank("2")
    elsewhere.metadata.olgbook.problem_set = "vsl"
    room.hand_in("2", elsewhere, "a.ipynb")
    room.hand_in("2", nbformat.v4.new_notebook(), "b.ipynb")
    room.hand_in("2", b"PK\x03\x04 cut short", "c.zip")
    room.hand_in("2", b"%PDF", "d.pdf")
    room.hand_in("2", b" " * 30_000, "e.ipynb")
    room.hand_in("2", name="Sam Roy/f.ipynb")
    found, strays = owners(room)
    assert found == [] and sorted(strays) == [
        "Sam Roy/f.ipynb does not point to one student of this course. "
        "Move it into submitted/THEIR-ID/.",
        "a.ipynb is for the problem set 'vsl', which this course has not issued. "
        "It seems to be from 2 (Bo Chen).",
        "b.ipynb does not point to one student of this course. Move it into submitted/THEIR-ID/.",
        "c.zip is a corrupt zip file.",
        "d.pdf is not a Jupyter notebook.",
        "e.ipynb is larger than the limit of 0 MB.",
    ]
