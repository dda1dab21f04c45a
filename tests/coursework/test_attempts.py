"""Which of several notebooks counts."""

import os
from datetime import datetime

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from coursework.attempts import choose
from coursework.envelope import read_time


@pytest.fixture
def room(classroom):
    return classroom({"0042": "Ada Obi", "0043": "Bo Chen"})


def notebook(room, kind):
    if kind in ("finished", "revised", "borrowed"):
        return room.solved("0043" if kind == "borrowed" else "0042", words=kind)
    if kind in ("scratch", "fragment", "afresh"):
        cost, square = (cell.source for cell in room.master.of_kind("answer"))
        sources = {"scratch": ["1 + 1"], "fragment": [cost], "afresh": [cost, square]}[kind]
        return new_notebook(cells=[*map(new_code_cell, sources)])
    copy = room.blank("0043" if kind == "borrowed draft" else "0042")
    if "draft" in kind:
        copy.cells[-1].source = "A first thought."
    elif kind == "doodled":
        copy.cells.insert(4, new_code_cell("1 + 1"))
    return copy


def chosen(room):
    (pile,) = room.sorted()[0].values()
    return choose(pile.attempts), pile


@pytest.mark.parametrize(
    ("earlier", "later", "counts", "is_read", "remark"),
    [
        ("finished", "scratch", "earlier", True, ""),
        ("finished", "blank", "earlier", False, ""),
        ("finished", "doodled", "earlier", True, "it answers nothing"),
        ("finished", "fragment", "earlier", False, "it answers 1 of the parts, against 3"),
        ("finished", "borrowed draft", "earlier", True, "issued to another student"),
        ("draft", "borrowed", "earlier", True, "issued to another student"),
        ("draft", "finished", "later", False, "the file's own date is earlier."),
        ("finished", "revised", "later", False, "the file's own date is earlier."),
        ("draft", "afresh", "later", True, "is earlier. But"),
        ("finished", "draft", "later", True, "But it answers 3 of the parts, against 1. Please"),
    ],
)
def test_only_a_real_attempt_of_ones_own_displaces_another(
    room, earlier, later, counts, is_read, remark
):
    for name, kind, saved in (("earlier", earlier, 1e8), ("later", later, 2e8)):
        file = room.hand_in("0042", notebook(room, kind), f"0042/{name}.ipynb")
        os.utime(file, (saved, saved))
    choice, pile = chosen(room)
    assert choice.counts.upload.path.stem == counts and remark in " ".join(choice.remarks)
    assert bool(choice.to_read or pile.files) == is_read


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("8-7 - Ada Obi - Jan 18, 2027 926 PM/a", "8-7 - Ada Obi - Jan 18, 2027 1105 PM/a"),
        ("8-7 - Ada Obi - Jan 31, 2027 1159 PM - a", "8-7 - Ada Obi - Feb 1, 2027 1201 AM - a"),
        ("8-7 - Ada Obi - 31 janv. 2027 2126/a", "8-7 - Ada Obi - 2 févr. 2027 900/a"),
        ("Z_0042_attempt_2027-01-18-09-30-12_z", "A_0042_attempt_2027-01-18-09-30-13_a"),
        ("week/obiada_5_999_a", "late/obiada_LATE_5_1000_a"),
    ],
)
def test_the_platforms_own_order_is_followed_whatever_the_zip_says(room, earlier, later):
    files = {f"{later}.ipynb": room.solved("0042", words="Later.")}
    files[f"{earlier}.ipynb"] = room.solved("0042", words="Earlier.")
    room.hand_in("0042", room.zipped(files), "all.zip")
    choice, _ = chosen(room)
    assert choice.counts.script.text_of("why") == "Later."
    assert choice.remarks[-1].endswith("the platform had it earlier.") and not choice.to_read


@pytest.mark.parametrize(
    ("finished", "draft"),
    [
        ("Ada Obi_1_assignsubmission_file/toy", "Ada Obi_1_assignsubmission_file/toy-Copy1"),
        ("obiada_5_1_toy", "obiada_5_2_toy-Copy1"),
        ("0042/toy", "0042/toy (1)"),
        ("8-7 - Ada Obi - 2027年1月18日/a", "8-7 - Ada Obi - 2027年1月19日/a"),
        ("PS_0042_attempt_2027-01-18-09-30-12_a", "PS_xb_attempt_2027-01-19-09-30-12_a"),
        # Neither username is on the roster, so both files fall to the student in the stamp.
        ("PS_xa_attempt_2027-01-18-09-30-12_a", "PS_xb_attempt_2027-01-19-09-30-12_a"),
    ],
)
def test_when_the_order_is_in_doubt_the_fuller_one_counts_and_both_are_read(room, finished, draft):
    files = {f"{finished}.ipynb": room.solved("0042"), f"{draft}.ipynb": notebook(room, "draft")}
    room.hand_in("0042", room.zipped(files), "all.zip")
    choice, _ = chosen(room)
    assert choice.counts.done == 3 and "Please check" in choice.remarks[-1] and choice.to_read


def test_a_stranger_who_sends_a_students_notebook_does_not_displace_it(room):
    room.hand_in("0042", name="obiada_5_1_toy-0042.ipynb")
    room.hand_in("0042", room.solved("0042", words="Mine now."), "stranger_6_2_toy-0042.ipynb")
    choice, _ = chosen(room)
    assert choice.counts.upload.path.name.startswith("obiada") and "sender" in choice.remarks[-1]


@pytest.mark.parametrize(
    "text",
    [
        *("Mar 8, 2027 926 PM", "March 8, 2027 9_26 p.m.", "8 March, 2027 2126", "2027-03-08 2126"),
        *("8 mars 2027 21 h 26", "8. März 2027 2126", "8 de marzo de 2027 926 p. m."),
        *("8 mrt. 2027 21.26", "8 de março de 2027 21h26", "8 marca 2027 21_26", "08.03.2027 2126"),
    ],
)
def test_a_time_is_read_in_each_language(text):
    assert read_time(text) == datetime(2027, 3, 8, 21, 26)


@pytest.mark.parametrize("text", ["3-8-2027 926 PM", "Mar 8, 2027", "Mar 32, 2027 926", "2027", ""])
def test_a_doubtful_time_is_not_guessed(text):
    assert read_time(text) is None


@pytest.mark.parametrize("change", ["run", "stripped", "reformatted", "empty cells", "a friend's"])
def test_a_set_that_comes_back_untouched_is_not_handed_in_and_is_not_a_zero(room, change):
    copy = room.blank("0043" if change == "a friend's" else "0042")
    for number, cell in enumerate(copy.cells):
        if change == "stripped":
            copy.metadata, cell.metadata, cell.id = {}, {}, f"new{number}"
        elif change == "run" and cell.cell_type == "code":
            cell.outputs = [new_output("display_data", {"image/png": "AAAA"})]
        elif change == "reformatted" and cell.cell_type == "code":
            cell.source = cell.source.replace('"Nothing', "'Nothing").replace('ing."', "ing.'")
    copy.cells += [new_code_cell(""), new_markdown_cell(" ")] * (change == "empty cells")
    room.hand_in("0042", copy, "0042/toy.ipynb")
    assert room.grade() == {"0042": None}
    rows = [(row["toy"], row["notes"]) for row in room.table("grades.csv")]
    assert rows == [("", "toy: not handed in"), ("", "")]
