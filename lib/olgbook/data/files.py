"""Rows of text in, and text that stays text out."""

import re
from numbers import Real

from olgbook.core.errors import DataError
from olgbook.data.reading.files import FilePath, read_rows
from olgbook.data.reading.limits import MAX_BYTES

__all__ = ["MAX_BYTES", "DataError", "FilePath", "csv_text", "read_rows"]

_PLAIN_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?%?")
# A spreadsheet set to another separator starts a new cell after a semicolon or a tab.
_FORMULA = re.compile(r'^(?=[\t\r]|\s*+[=+\-@＝＋－＠])|(?<=[;\t])(?=[ "]*+[=+\-@])')


def csv_text(value: object) -> str:
    """Return `value` as text that a spreadsheet will not run, to be given to a CSV writer.

    An apostrophe goes before anything that could start a formula. Numbers are left alone.
    """
    text = "" if value is None else str(value)
    if isinstance(value, Real) or _PLAIN_NUMBER.fullmatch(text):
        return text
    return _FORMULA.sub("'", text)
