"""Class lists as people save them."""

import re

import openpyxl
import pytest

from coursework import CourseError
from coursework.roster import folder_name, read_roster

CLASS = [("00417", "Zoë Müller"), ("00020", "José Núñez")]


def read(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "roster.csv").write_bytes(text.encode(encoding))
    return [(s.id, s.name) for s in read_roster(tmp_path / "roster.csv", **options).students]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_any_encoding_and_separator_with_a_title_and_blank_rows(tmp_path, encoding, separator):
    text = (
        "Growth 301|\r\n\r\nName|Student ID\r\nZoë Müller|00417\r\n|\r\nJosé Núñez| 00020 \r\n\r\n"
    )
    assert read(tmp_path, text.replace("|", separator), encoding) == CLASS


@pytest.mark.parametrize(
    "text",
    [
        "First name,Last name,ID number,Email address\nZoë,Müller,00417,z@x\nJosé,Núñez,00020,j@x",
        "Student,ID,SIS User ID\n  Points Possible,,\nZoë Müller,8,00417\nJosé Núñez,9,00020\n"
        '"Student, Test",3,',
        "Last Name,First Name,Username,Student ID\nMüller,Zoë,00417,\nNúñez,José,00020,",
        "Matrikelnummer;Name;Vorname\n00417;Müller;Zoë\n00020;Núñez;José",
        'id,name\n="00417",Zoë  Müller\n\'00020,"José\nNúñez"',
        "id,name\n00417,Zoë Müller\nid,name\n00020,José Núñez",
        "Course ID,301\nid,name\n00417,Zoë Müller\n00020,José Núñez",
    ],
    ids=["moodle", "canvas", "blackboard", "german", "kept-zeros", "two-pages", "preamble"],
)
def test_the_layouts_of_common_exports(tmp_path, text):
    assert read(tmp_path, text) == CLASS


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Growth 301"], [], ["ID", "Name"], ["00417", "Zoë Müller"], [20, "José Núñez"]):
        book.active.append(row)
    book.active["A5"].number_format = "00000"
    book.save(tmp_path / "class.xlsx")
    assert [(s.id, s.name) for s in read_roster(tmp_path / "class.xlsx").students] == CLASS


def test_another_column_can_be_named(tmp_path):
    assert read(tmp_path, "id,Exam code\n1,X9", id_column="exam code") == [("X9", "")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n7,Ann\n8,Bo\n7,Cy", "The id 7 is a duplicate: Ann in row 2 and Cy in row 4"),
        ("id,name\nab1,Ann\nAB1,Bo", "The id ab1 is a duplicate: Ann in row 2 and Bo in row 3"),
        ("id,name\n7,Ann\n,Bo", "Row 3 (Bo) has no id"),
        ("id,name\n1.23457E+11,Ann", "a spreadsheet rounded"),
        ("id,name\n7,Ann\nPrinted on Monday,", "Row 3 (Printed on Monday) looks like a note"),
        ("id,name\n7,Ann\n8,Obi, Ada", "Row 3 (8, Obi, Ada) has more cells"),
        ("00417,Ann\n00020,Bo", "no column headed 'id'"),
        ("id,name\n7,Ann\n-----", "Row 3 (-----) looks like a note"),
        ("id,name\n", "has no student ids"),
    ],
)
def test_a_doubtful_roster_is_refused_by_row_and_name(tmp_path, text, message):
    with pytest.raises(CourseError, match=re.escape(message)):
        read(tmp_path, text)


def test_any_id_gets_a_folder_name_of_its_own_that_is_safe_everywhere():
    ids = [
        "..",
        ".",
        "../x",
        "a/b",
        "a\\b",
        "a-b",
        "/etc",
        "C:x",
        "CON",
        "nul.1",
        "a.",
        "学生",
        "x" * 300,
    ]
    names = [folder_name(student_id) for student_id in ids]
    assert len(set(names)) == len(ids) and not {"CON", "nul.1"} & set(names)
    assert all(re.fullmatch(r"[a-z0-9][a-z0-9-]{1,62}[a-z0-9]", name) for name in names)
    assert folder_name("00417") == "00417"
