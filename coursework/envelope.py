"""What a learning platform adds to a file's name: who sent it and, for some platforms, when.

Moodle       Ada Obi_48213_assignsubmission_file/vsl-0042.ipynb
Canvas       obiada_LATE_5512_90817_vsl-0042-1.ipynb
Blackboard   Week 2_aobi_attempt_2027-01-18-09-30-12_vsl-0042.ipynb
Brightspace  397063-2557369 - Ada Obi - Jan 18, 2027 926 PM/vsl-0042.ipynb
"""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import PurePosixPath

from babel.dates import get_month_names

from coursework.headings import words

_PATTERNS = {
    "moodle": r"(?P<sender>.+?)_(?P<number>\d+)_assignsubmission_[a-z]+_?",
    "blackboard": r"(?P<sender>.+)_[^\W\d_]+_(?P<time>\d{4}(-\d\d){5})_?",
    "brightspace": r"\d+-\d+ - (?P<sender>.+?) - (?P<time>((?! - ).)*20\d\d((?! - ).)*)( - |$)",
    "canvas": r"(?P<sender>[^\W_A-Z]+?(_[^\W\d_]+?)*?)(_LATE|_late)?_(?P<number>\d+)_"
    r"((?P<serial>\d+)_|(?=(text|link)\.html$))",
}
# Where two languages give one abbreviation to different months, the earlier wins.
_LANGUAGES = (
    *("en", "en_GB", "fr", "fr_CA", "de", "es", "pt", "it", "nl"),
    *("sv", "da", "nb", "pl", "cs", "fi"),
)
_RECEIPT = re.compile(
    r"^\s*((Name|Assignment|Date Submitted|Current (Grade|Mark)|(Original f|F)ilename):.*"
    r"|(Submission Field|Comments|Files):|No files were attached.*"
    r"|There (is|are) no student (submission text data|comments) for this assignment\.?)\s*$",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Envelope:
    """`label` is the path up to the end of the platform's part, and `inside` is the rest.

    `number` is the platform's own for the student, and `serial` rises with each upload.
    """

    platform: str
    label: str
    inside: str
    sender: str
    number: str = ""
    time: datetime | None = None
    serial: int = 0

    @property
    def folders(self) -> list[str]:
        """The folders around it, which the instructor made."""
        return self.label.split("/")[:-1]

    @property
    def name(self) -> str:
        """The sender, without the assignment's title, which Blackboard puts in front."""
        return self.sender.rpartition("_")[2] if self.platform == "blackboard" else self.sender


def envelope_of(path: PurePosixPath) -> Envelope | None:
    """Read the outermost name that a platform gave. A student may have chosen any inside it."""
    for depth, part in enumerate(path.parts):
        for platform, pattern in _PATTERNS.items():
            if not (found := re.match(pattern, part)):
                continue
            fields = {name: text or "" for name, text in found.groupdict().items()}
            # Canvas numbers each file, but the files of one download were sent together.
            end = found.end("number") if platform == "canvas" else found.end()
            return Envelope(
                platform=platform,
                label="/".join([*path.parts[:depth], part[:end].rstrip("_- ")]),
                inside="/".join([part[found.end() :], *path.parts[depth + 1 :]]).lstrip("/"),
                sender=fields["sender"],
                number=fields.get("number", ""),
                time=read_time(fields.get("time", "")),
                serial=int(fields.get("serial") or 0),
            )
    return None


def is_bare_receipt(envelope: Envelope | None, content: bytes) -> bool:
    """Tell whether a file is Blackboard's receipt, with nothing that the student typed in it."""
    if not (envelope and envelope.platform == "blackboard" and envelope.inside == ".txt"):
        return False
    return not _RECEIPT.sub("", content.decode("utf-8-sig", errors="replace")).strip()


def read_time(text: str) -> datetime | None:
    """Read a date and a time in a European language. A file's name has lost any colon."""
    parts = re.findall(r"\d+|[^\W\d]+", " ".join(words(text)))
    numbers = [part for part in parts if part.isdigit()]
    months = [_months()[part] for part in parts if part in _months()]
    half = re.search(r"(?<![a-z])([ap]) ?m$", " ".join(parts))
    with suppress(ValueError, OverflowError):
        if months:
            first, second, *clock = numbers
            (day, year), month = sorted([int(first), int(second)]), months[-1]
        elif len(numbers[0] if numbers else "") == 4:
            year, month, day = map(int, numbers[:3])
            clock = numbers[3:]
        else:
            day, month, year = map(int, numbers[:3])
            clock = numbers[3:]
            if half and day != month and max(day, month) <= 12:
                return None  # With AM or PM, either the day or the month may come first.
            day, month = (month, day) if month > 12 else (day, month)
        hour, minute, *seconds = map(int, clock if len(clock) > 1 else divmod(int(*clock), 100))
        hour = hour % 12 + 12 * (half[1] == "p") if half else hour
        if clock and 2000 <= year < 2100:
            return datetime(year, month, day, hour, minute, sum(seconds[:1]))
    return None


@cache
def _months() -> dict[str, int]:
    return {
        "".join(words(name)): number
        for language in reversed(_LANGUAGES)
        for width in ("abbreviated", "wide")
        for context in ("format", "stand-alone")
        for number, name in get_month_names(width, context, language).items()
    }
