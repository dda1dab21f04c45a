"""Finding each file's owner, however a learning platform or a student has named it."""

import shutil

import nbformat
import pytest

from coursework import inbox
from coursework.assign import assign

CLASS = {
    "0042": "Ada Obi",
    "0043": "Núñez, José",
    "2": "Bo Chen",
    "2027": "Cy Diaz",
    "s-1": "Sam Roy",
    "s-10": "Sam Roy",
}
CANVAS = 'Student,ID,SIS User ID,SIS Login ID,Section\n"Roy, Sam",41,0042,a,A\n"Roy, Sam",42,7,b,A'
BLACKBOARD = "Last Name,First Name,Username,Student ID\nRoy,Sam,r,0042\nRoy,Sam,s_r,7"
WORKSHEET = (
    "Identifier,Full name,ID number,Email address,Status,Grade\n"
    "Participant 41,Sam Roy,0042,roy@x,,\nParticipant 42,Sam Roy,7,sam@x,,"
)


def owners(room):
    piles, strays = room.sorted()
    return [student for (_, student), pile in piles.items() if pile.attempts], strays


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
        ("0042", "Jose Nunez_48214_assignsubmission_file/0042/toy-0042.ipynb", "0043"),
        ("0042", "2027-0042 - José Núñez - 18 janv. 2027 2126/toy-0042.ipynb", "0043"),
        ("0042", "toy-0043.ipynb", "0043"),
        ("0042", "2/toy-0042.ipynb", "2"),
    ],
)
def test_a_file_goes_to_its_sender(classroom, issued_to, name, owner):
    room = classroom(CLASS)
    room.hand_in(issued_to, name=name)
    assert owners(room) == ([owner], [])


def test_a_platforms_zip_is_read_where_it_lies_and_litter_is_ignored(classroom):
    room = classroom(CLASS)
    own = {"b.ipynb": room.solved("2"), "olgbook-0.1.0-py3-none-any.whl": "PK", ".DS_Store": "x"}
    files = {"../a.ipynb": room.solved("0042"), "Bo Chen_1/work.zip": room.zipped(own)}
    files |= {"__MACOSX/._a": "x", "chenbo_7_8_olgbook-0.1.0-py3-none-any-1.whl": "PK"}
    room.hand_in("2", room.zipped(files), "download.zip")
    room.hand_in("2", name=".ipynb_checkpoints/toy-0043-checkpoint.ipynb")
    before = room.files()
    found, strays = owners(room)
    assert sorted(found) == ["0042", "2"] and strays == [] and room.files() == before
    assert not any(pile.files for pile in room.sorted()[0].values())


def test_a_name_in_a_zip_is_read_as_utf8_even_if_the_zip_does_not_say_so(classroom):
    room = classroom(CLASS)
    packed = room.zipped({"JosXX NXXXXez_1_assignsubmission_file/a.ipynb": room.solved("2")})
    room.hand_in("2", packed.replace(b"JosXX NXXXXez", "José Núñez".encode()), "all.zip")
    assert owners(room) == (["0043"], [])


@pytest.mark.parametrize(
    ("roster", "name"),
    [
        (CANVAS, "married_LATE_42_9_toy-0042.ipynb"),
        (CANVAS, "roysam_42_10042_toy-0042.ipynb"),
        (BLACKBOARD, "PS_1 0042_s_r_attempt_2027-01-18-09-30-12_toy-0042.ipynb"),
        (BLACKBOARD, "PS 1_s_r_Versuch_2027-01-18-09-30-12_toy-0042.ipynb"),
        (WORKSHEET, "Teilnehmer in_42_assignsubmission_file/toy-0042.ipynb"),
        (WORKSHEET, "PS1_sam_attempt_2027-01-18-09-30-12_toy-0042.ipynb"),
    ],
)
def test_a_download_may_use_any_identifier_that_the_roster_gave(classroom, roster, name):
    room = classroom({"0042": "Sam Roy", "7": "Sam Roy"})
    (room.home / "export.csv").write_text(roster)
    assign(room.home / "export.csv", room.folder, masters=room.masters)
    room.assign({"0042": "Sam Roy", "7": "Sam Roy"})  # A barer roster takes nothing away.
    room.hand_in("0042", name=name)
    assert owners(room) == (["7"], [])


@pytest.fixture
def two_sets(classroom, curves):
    room = classroom(CLASS)
    shutil.copy(curves / "curves.md", room.masters)
    room.assign(CLASS, only="curves")
    assert room.master.name == "toy"
    room.next_week = room.course.handout_file(room.course.students["0042"], "curves").read_bytes()
    return room


@pytest.mark.parametrize(
    ("notebook", "file"),
    [
        ("0042/a.ipynb", "0042/scans/IMG_1.jpg"),
        ("0042/a.ipynb", "0042/curves.png"),
        ("mail/a.ipynb", "mail/IMG_20270118_093012_123.jpg"),
        ("mail/a.ipynb", "mail/IMG_1.jpg"),
        ("a.ipynb", "Ada Obi.pdf"),
        ("obiada_5_6_a.ipynb", "obiada_5_7_Bo Chen helped.pdf"),
        (
            "Participant_9_assignsubmission_file/a.ipynb",
            "Participant_9_assignsubmission_file/b.pdf",
        ),
        (
            "Participant_9_assignsubmission_file_a.ipynb",
            "Participant_9_assignsubmission_file_b.pdf",
        ),
        ("0042/a.ipynb", "Ada Obi_9_assignsubmission_onlinetext/onlinetext.html"),
    ],
)
def test_a_file_beside_a_notebook_goes_with_it(two_sets, notebook, file):
    two_sets.hand_in("0042", name=notebook)
    two_sets.hand_in("0042", two_sets.next_week, notebook.replace("a.ipynb", "next.ipynb"))
    two_sets.hand_in("2")
    two_sets.hand_in("0042", b"x", file)
    piles, strays = two_sets.sorted()
    found = {
        place: [str(f.path) for f in pile.files] for place, pile in piles.items() if pile.files
    }
    assert (found, strays) == ({("toy", "0042"): [file]}, [])


def test_a_practice_copy_with_no_name_is_not_given_to_its_neighbour(classroom):
    room = classroom(CLASS)
    practice = room.solved("2", words="Somebody's.")
    practice.metadata.olgbook.student = None
    room.hand_in("0042", name="week 1/toy-0042.ipynb")
    room.hand_in("2", practice, "week 1/toy.ipynb")
    piles, (stray,) = room.sorted()
    assert len(piles["toy", "0042"].attempts) == 1 and "does not point to one student" in stray


def test_a_file_with_no_notebook_is_for_the_set_that_its_download_holds(two_sets):
    files = {"chenbo_1_2_a.ipynb": two_sets.solved("2"), "obiada_3_4_all.pdf": "x"}
    files["stranger_5_6_all.pdf"] = "y"
    two_sets.hand_in("2", two_sets.zipped(files), "submissions.zip")
    piles, (stray,) = two_sets.sorted()
    assert [f.content for f in piles["toy", "0042"].files] == [b"x"] and "stranger" in stray


@pytest.mark.parametrize(
    ("comment", "kept"),
    [("There are no student comments for this assignment.", 0), ("For 1(a), see page 2.", 1)],
)
def test_blackboards_receipt_is_read_only_if_the_student_typed_in_it(classroom, comment, kept):
    room, name = classroom(CLASS), "PS1_0042_attempt_2027-01-18-09-30-12"
    receipt = f"Name: Ada Obi (0042)\r\n\r\nComments:\r\n{comment}\r\n\r\nFiles:\r\n\tFilename: a"
    room.hand_in("0042", name=f"{name}_a.ipynb")
    room.hand_in("0042", receipt.encode(), f"{name}.txt")
    assert len(room.sorted()[0]["toy", "0042"].files) == kept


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
        "b.ipynb is a notebook with nothing in it.",
        "c.zip is a corrupt zip file.",
        "d.pdf does not point to one student of this course. Move it into submitted/THEIR-ID/.",
        "e.ipynb is larger than the limit of 0 MB.",
    ]
