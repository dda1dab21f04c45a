"""Rows come out the same however a file was saved."""

import datetime
import warnings
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from olgbook.data.files import MAX_BYTES, DataError, csv_text, read_rows
from olgbook.data.reading.files import parse_grid

ROWS = [["A title, with a comma"], [], ["name", "id", "mark"], ["Côte; d'Or", "007", "1,5"]]


def saved(tmp_path, content):
    path = tmp_path / "file.csv"
    path.write_bytes(content)
    return path


def workbook(tmp_path, cells):
    book = Workbook()
    for place, (value, number_format) in cells.items():
        book.active[place] = value
        book.active[place].number_format = number_format
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_separators_and_line_ends(tmp_path, encoding, separator, newline):
    lines = [separator.join(f' "{cell} " ' for cell in row) + separator for row in ROWS]
    assert read_rows(saved(tmp_path, newline.join(lines).encode(encoding))) == ROWS


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "São Tomé – Côte d’Ivoire"),
        ("cp1250", "Główny Urząd Statystyczny, ludność według płci"),
        ("cp1251", "Федеральная служба государственной статистики"),
        ("cp932", "総務省統計局による日本の人口の推計です"),
    ],
)
def test_a_code_page_is_guessed_aloud(tmp_path, encoding, text):
    path = saved(tmp_path, f"id;source\n1;{text}\n".encode(encoding))
    with pytest.warns(UnicodeWarning, match="row 2"):
        assert read_rows(path)[1] == ["1", text]


def test_decimal_commas_and_titles_do_not_hide_semicolons(tmp_path):
    text = "Marks, term 1\nSaved, today\nname;id;mark\na;1;1,5\nb;2;2,5\n"
    assert read_rows(saved(tmp_path, text.encode()))[-1] == ["b", "2", "2,5"]
    assert read_rows(saved(tmp_path, b"sep=;\na,b;c\n")) == [[], ["a,b", "c"]]


def test_quoted_cells_are_kept_whole(tmp_path):
    text = 'a,b\n"one\ntwo","say ""no"" , twice"\n'
    assert read_rows(saved(tmp_path, text.encode()))[1] == ["one\ntwo", 'say "no" , twice']


def test_workbook_cells_read_as_their_owner_meant(tmp_path):
    cells = {
        "A2": (42, "00000"),
        "B2": (0.07, "0.0%"),
        "C2": (1234.5, "#,##0"),
        "D2": (datetime.date(2020, 5, 9), "d-mmm"),
        "F2": (7, '0" %"'),
        "A4": (" text ", "General"),
        "B4": ("=1+1", "General"),
        "C4": (None, "0.0"),
    }
    assert read_rows(workbook(tmp_path, cells)) == [
        [],
        ["00042", "7%", "1234.5", "2020-05-09", "", "7"],
        [],
        ["text", "=1+1"],
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0rest", "cannot be read as a workbook"),
        (b"PK\x03\x04rest", "damaged"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "neither text nor"),
        (b"<!DOCTYPE html><html>", "web page"),
        (b'a,b\n"open,1\nc,2\n', "row 2: a quotation mark"),
        ("a,b".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_unreadable_files_say_why(tmp_path, content, message):
    with pytest.raises(DataError, match=message):
        read_rows(saved(tmp_path, content))


def test_missing_files_folders_and_archives(tmp_path):
    with pytest.raises(DataError, match="absent.csv cannot be opened"):
        read_rows(tmp_path / "absent.csv")
    with pytest.raises(DataError, match="is a folder"):
        read_rows(tmp_path)
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.writestr("API.csv", "a,b")
    with pytest.raises(DataError, match="Unpack it"):
        read_rows(tmp_path / "download.zip")


def test_the_size_limit_holds_packed_and_unpacked(tmp_path):
    with open(tmp_path / "large.csv", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(DataError, match="larger than the limit of 20 MB"):
        read_rows(tmp_path / "large.csv")
    path = workbook(tmp_path, {"A1": (1, "0")})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * MAX_BYTES)
    with pytest.raises(DataError, match="once unpacked, is larger"):
        read_rows(path)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.binary(max_size=60) | st.text('a1,;\t"\n\r é', max_size=40).map(str.encode))
def test_any_bytes_give_rows_or_a_message(content):
    with warnings.catch_warnings(action="error"):
        try:
            assert any(parse_grid(content, "file.csv").rows)
        except DataError as error:
            assert "file.csv" in str(error)


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\tx", "＝1", "-1+1"])
def test_formulas_become_text(text):
    assert csv_text(text) == "'" + text


def test_other_values_are_left_alone():
    values = [-1.5, "-1.5", "Benin", "a - b", None]
    assert [csv_text(value) for value in values] == ["-1.5", "-1.5", "Benin", "a - b", ""]
    assert csv_text("a;=1") == "a;'=1"
