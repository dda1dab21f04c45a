"""Text files, whatever their encoding and whichever mark separates their cells."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from olgbook.core.errors import DataError, shown

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # Before UTF-16's, with which it begins.
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1259), 874, 932, 949, 950)] + ["gbk"]
# What other alphabets look like when read as Western: runs of accents, or symbols in words.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0]{3}|[¹³¥£¯¾¼][a-zó]{2}|[a-z][¹¿][a-z]|\ufffd")
# No line of a file with commas can start like this, however many commas the other lines have.
_QUOTED_THEN_SEMICOLON = re.compile(r'^"(?:[^"\r\n]|"")++";', re.MULTILINE)
_SAMPLE = 200_000


def decode(content: bytes, name: str) -> tuple[str, str | None]:
    """Return a file's text, and its code page if that had to be guessed."""
    declared = _declared_encoding(content)
    guessed = None
    try:
        text = content.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        if declared:
            line = content[: error.start].decode(declared, errors="replace").count("\n") + 1
            raise DataError(
                f"{name} begins as {declared.upper()} text, but at line {line} it is damaged or "
                "cut short. Download or save it again."
            ) from None
        guessed = _code_page(content)
        text = content.decode(guessed, errors="replace")
    if control := re.search(r"[\x00-\x08]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise DataError(
            f"{name} is neither text nor an Excel workbook: line {line} has the control "
            f"character {shown(control[0])}. Save it again as CSV or .xlsx."
        )
    return text.lstrip("\ufeff").rstrip("\x1a"), guessed


def _declared_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark gives itself away: every other byte of plain text is zero.
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(content: bytes) -> str:
    lines = (line for line in io.BytesIO(content) if not line.isascii())
    sample = b"".join(islice(lines, 500))[:_SAMPLE]
    if not _NOT_WESTERN.search(sample.decode("cp1252", errors="replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def split(text: str, name: str) -> tuple[Iterator[list[str]], str]:
    """Return the rows of a text, and the mark that separates their cells."""
    if re.match(r"\s*<(!doctype|html|\?xml)", text[:200], re.IGNORECASE):
        raise DataError(f"{name} is a web page, not a table. Download the raw file instead.")
    if hint := re.match(r'"?sep=([,;\t|])"?(?=[\r\n])', text, re.IGNORECASE):
        text, separator = text[hint.end() :], hint[1]
    else:
        separator = max("\t;,", key=lambda mark: _regularity(text[:_SAMPLE], mark))
        separator = separator if _regularity(text[:_SAMPLE], separator) else ","
        if separator == "," and _QUOTED_THEN_SEMICOLON.search(text[:_SAMPLE]):
            separator = ";"
    return _rows(text, separator, name), separator


def _regularity(sample: str, separator: str) -> int:
    """Score a separator by how many rows it cuts to one width, and by that width."""
    widths: Counter[int] = Counter()
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        for row in islice(filter(None, reader), 200):
            widths[len(row)] += 1
    except csv.Error:
        pass  # The rows so far will do, and reading in earnest reports the fault.
    return max((count**2 * (width - 1) for width, count in widths.items()), default=0)


def _rows(text: str, separator: str, name: str) -> Iterator[list[str]]:
    # Strict reading catches a stray quotation mark, which would swallow the rows after it.
    # It would also refuse harmless spaces after a quoted cell, so those go first.
    if '" ' in text:
        cell = rf'(?<![^{separator}\r\n])( *+"(?:[^"]|"")*+") *+'
        text = re.sub(cell, r"\1", text)
    lines = io.StringIO(text, newline="")
    done = 0
    try:
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True):
            yield row
            done += 1
    except csv.Error as error:
        fault = "is not closed where its cell ends, or the file is cut short"
        fault = f'a quotation mark (") {fault}'
        if "field limit" in str(error):
            fault = f"a cell has over {csv.field_size_limit():,} characters, or {fault}"
        raise DataError(f"{name}, row {done + 1}: {fault}.") from None
