"""Text files, whatever their encoding and whichever mark separates their cells."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import IO

import pandas as pd

from olgbook.core.errors import DataError, shown
from olgbook.data.reading import archives, limits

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
_EUROSTAT = re.compile(r"(?m)^\w+(?:,\w+)*\\\w+ ?([\t;])")  # Its first cells are full of commas.
_NOT_TABLES = {
    "<(!doctype|html)": "a web page",
    r"<\?xml": "XML",
    r'(\[\s*){0,2}\{\s*"|\[\s*\[': "JSON",
    "<stata_dta>": "a Stata file",
    "%PDF-": "a PDF",
}
_SAMPLE = 200_000
_BLOCK = 2_000_000


class Text:
    """A text's `rows` as they are read, their `separator`, and any guessed `code_page`."""

    def __init__(self, stream: IO[bytes], name: str) -> None:
        with archives.whole(name):
            start = stream.read(limits.MAX_BYTES + 1)
            stream.seek(0)
        for start_of, kind in _NOT_TABLES.items():
            if re.match(start_of, start[:200].decode("utf-8-sig", "replace").lstrip(), re.I):
                raise DataError(f"{name} is {kind}, not a table. Download the raw CSV instead.")
        encoding, guessed = _encoding(start, name)
        blocks = filter(None, _blocks(stream, encoding, name))
        text = next(blocks, "").lstrip("\ufeff")
        hint = re.match(r'"?sep=([,;\t|])"?(?=[\r\n])', text, re.IGNORECASE)
        self.separator = hint[1] if hint else _separator(text[:_SAMPLE])
        self.code_page = encoding if guessed else None
        self._skim: tuple[list[int], Callable[[dict[int, str]], object]] | None = None
        self._in_quotes = False
        first = text[hint.end() :] if hint else text
        self.rows = _rows(map(self._skimmed, chain([first], blocks)), self.separator, name)

    def skim(self, columns: list[int], wanted: Callable[[dict[int, str]], object]) -> None:
        """From now on, a row may come blank if it is not `wanted` for the cells in its `columns`.

        Pandas reads a column or two several times faster than Python splits the rows.
        """
        self._skim = sorted(columns), wanted

    def _skimmed(self, text: str) -> str:
        began_in_quotes = self._in_quotes
        self._in_quotes ^= text.count('"') % 2 == 1
        if not self._skim or began_in_quotes or self._in_quotes or not text.endswith("\n"):
            return text
        columns, wanted = self._skim
        try:
            cells = pd.read_csv(
                io.BytesIO(text.encode()),
                sep=self.separator,
                header=None,
                index_col=False,
                usecols=columns,
                dtype=object,
                na_filter=False,
                skipinitialspace=True,
                skip_blank_lines=False,
                low_memory=False,
            )
        except ValueError:  # Reading in earnest will pass over the fault, or name it.
            return text
        if len(cells) != text.count("\n") or text.count("\r") not in (0, len(cells)):
            return text  # Its rows are not its lines.
        distinct = cells.drop_duplicates().values
        if not (found := [row for row in distinct if wanted(dict(zip(columns, row, strict=True)))]):
            return "\n" * len(cells)
        keep = cells[columns[0]].isin([row[0] for row in found])
        lines = zip(text.split("\n"), keep.tolist(), strict=False)
        return "".join(line + "\n" if kept else "\n" for line, kept in lines)


def _encoding(start: bytes, name: str) -> tuple[str, bool]:
    declared = _declared_encoding(start)
    decoder = codecs.getincrementaldecoder(declared or "utf-8")()
    try:
        decoder.decode(start, final=len(start) <= limits.MAX_BYTES)
    except UnicodeDecodeError as error:
        if not declared:
            return _code_page(start), True
        line = start[: error.start].decode(declared, errors="replace").count("\n") + 1
        raise DataError(
            f"{name} begins as {declared.upper()} text, but at line {line} it is damaged or "
            "cut short. Download or save it again."
        ) from None
    return declared or "utf-8", False


def _blocks(stream: IO[bytes], encoding: str, name: str) -> Iterator[str]:
    """Yield the text in pieces that end where a line does."""
    decoder, tail, lines, last = codecs.getincrementaldecoder(encoding)("replace"), "", 1, False
    while not last:
        with archives.whole(name):
            chunk = stream.read(_BLOCK)
        limits.check_size(stream.tell(), f"{name}, once unpacked,", limits.MAX_UNPACKED)
        limits.check_size(len(tail), f"{name}, line {lines},", limits.MAX_BYTES)
        text = tail + decoder.decode(chunk, last := len(chunk) < _BLOCK)
        if controls := [at for code in range(9) if (at := text.find(chr(code))) >= 0]:
            lines += text.count("\n", 0, at := min(controls))
            raise DataError(
                f"{name} is neither text nor an Excel workbook: line {lines} has the control "
                f"character {shown(text[at])}. Save it again as CSV or .xlsx."
            )
        end = len(text) if last else max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
        tail, lines = text[end:], lines + text.count("\n")
        yield text[:end].rstrip("\x1a")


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


def _separator(sample: str) -> str:
    if eurostat := _EUROSTAT.search(sample[:2000]):
        return eurostat[1]
    separator = max("\t;,|", key=lambda mark: _regularity(sample, mark))
    separator = separator if _regularity(sample, separator) else ","
    return ";" if separator == "," and _QUOTED_THEN_SEMICOLON.search(sample) else separator


def _regularity(sample: str, separator: str) -> int:
    """Score a separator by how many rows it cuts to one width, and by that width."""
    widths: Counter[int] = Counter()
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        for row in islice(filter(None, reader), 200):
            widths[len(row)] += 1
    except csv.Error:
        pass  # The rows so far will do, and reading in earnest reports the fault.
    if separator == "|":  # It is more often a part of some cell.
        widths = Counter({width: count for width, count in widths.items() if width > 3})
    return max((count**2 * (width - 1) for width, count in widths.items()), default=0)


def _rows(blocks: Iterable[str], separator: str, name: str) -> Iterator[list[str]]:
    # Strict reading catches a stray quotation mark, which would swallow the rows after it.
    # It would also refuse harmless spaces after a quoted cell, so those go first.
    cell = re.compile(rf'(?<![^{separator}\r\n])( *+"(?:[^"]|"")*+") *+')
    tidied = (cell.sub(r"\1", text) if '" ' in text else text for text in blocks)
    lines = chain.from_iterable(io.StringIO(text, newline="") for text in tidied)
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
