"""Each learning platform's class list, and the file of grades that it takes back.

docs/coursework.md says where each layout comes from, and which could not be confirmed.
"""

import csv
import io
import re
from dataclasses import dataclass, field

from coursework import headings as known
from coursework.headings import plain, words
from olgbook.data.files import csv_text

TITLES = {
    "canvas": "Canvas",
    "moodle": "Moodle",
    "blackboard": "Blackboard",
    "brightspace": "Brightspace",
    "classroom": "Google Classroom",
}
CANVAS_ID = "canvasid"  # Canvas heads its own number "ID", as other lists do a student's.
PARTICIPANT = re.compile(r"(?:\D+ |\w{8,}/in)(\d+)")  # A row of Moodle's grading worksheet.
_NAMES = (*known.NAMES, *known.FIRST_NAMES, *known.LAST_NAMES)
_CANVAS = {
    plain(heading): heading
    for heading in (
        *("Student", "LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID"),
        *("Integration ID", "Root Account", "Section"),
    )
}
_GROUPS = ("groups", "gruppen", "groupes", "grupos", "gruppi", "groepen", "institution")
_TEST_STUDENTS = ("studenttest", "teststudent", "demostudent", "studentdemo")
# What each platform adds to an assignment's title, in the heading of its column.
_GRADE_COLUMNS = {
    "canvas": r"(.+) \(\d+\)",
    "blackboard": r"(.+?) *(\[.*\])? *\|\d+",
    "brightspace": r"(.+) Points Grade( <.*>)?",
}
_ANY_TITLE = re.compile(r"(problem|set|ps|homework|hw|assignment|coursework|week|\d)+")


@dataclass
class Enrolment:
    """What the rosters gave beyond ids and names. `cells` are by student id, then plain heading."""

    platform: str = ""
    headings: list[str] = field(default_factory=list)
    cells: dict[str, dict[str, str]] = field(default_factory=dict)
    on_platform: list[str] = field(default_factory=list)

    def add(self, newer: "Enrolment") -> None:
        """Take in another roster. No identifier is forgotten, since old downloads may use it."""
        for student_id, cells in newer.cells.items():
            self.cells[student_id] = self.cells.get(student_id, {}) | cells
        if newer.platform:
            earlier = self.on_platform if newer.platform == self.platform else []
            self.on_platform = list(dict.fromkeys([*newer.on_platform, *earlier]))
            self.platform, self.headings = newer.platform, newer.headings


def recognise(headings: list[str], body: list[list[str]]) -> str:
    """Return the platform that exported a class list, or "" for any other list."""
    have = [plain(heading) for heading in headings]
    first, second, third, fourth = [*have, "", "", ""][:4]
    if {"id", "section"} <= {*have} and ("sisloginid" in have or have[:2] == ["student", "id"]):
        return "canvas"
    ends_each_line = bool(body) and all(row[-1] == "#" for row in body)
    if ends_each_line or {"endoflineindicator", *known.BRIGHTSPACE_NUMBERS} & set(have):
        return "brightspace"
    if first in known.LAST_NAMES and second in known.FIRST_NAMES:
        has_column = any(re.search(r"\|\d+$", heading) for heading in headings)
        if third in known.LOGINS and (fourth in known.NUMBERS or has_column):
            return "blackboard"
        if third in known.EMAILS and fourth and not {*known.NUMBERS, *known.LOGINS} & set(have):
            return "classroom"
    is_export = first in _NAMES and second in _NAMES and {*known.MOODLE_NUMBERS, *_GROUPS} & {*have}
    is_worksheet = first in (*known.PARTICIPANTS, "id") and all(
        PARTICIPANT.fullmatch(row[0]) for row in body
    )
    return "moodle" if (is_export or is_worksheet) and {*known.EMAILS} & {*have} else ""


def is_extra_row(platform: str, row: list[str], cells: dict[str, str]) -> bool:
    """Tell a row of points, dates, averages or posting policies from a student's."""
    if platform == "canvas":
        return not (cells.get("id") or cells.get("sisloginid") or "," in cells.get("student", ""))
    if platform == "classroom":
        return sum(map(bool, row[:3])) <= 1 and "@" not in "".join(row[:3])
    return plain(row[0]) == "pointspossible"


def is_test_student(platform: str, name: str, cells: dict[str, str]) -> bool:
    """Tell whether a row is the account with which an instructor sees a course as students do."""
    login = known.first_of(cells, known.LOGINS).lower()
    if (
        platform == "canvas"
        and not cells.get("sisuserid")
        and re.fullmatch(r"[0-9a-f]{32,}", login)
    ):
        return True
    if platform == "brightspace" and re.match(r"#?(zzdemo|demo[._]?student)", login):
        return True
    is_so_named = plain(name) in _TEST_STUDENTS and (platform or name == "Student, Test")
    return bool(is_so_named) or login.endswith("_previewuser")


def identifying(platform: str, cells: dict[str, str]) -> dict[str, str]:
    """Return the cells of a row that say who a student is, by their plain headings."""
    wanted = {*known.IDENTIFIERS, *(_NAMES if platform else ())}
    if platform == "canvas":
        cells = {CANVAS_ID if heading == "id" else heading: cell for heading, cell in cells.items()}
        wanted |= {*_CANVAS, CANVAS_ID}
    return {heading: cell for heading, cell in cells.items() if cell and heading in wanted}


def column_for(enrolment: Enrolment, name: str) -> str:
    """Return the heading of the platform's assignment that is named after a set, or a new one."""
    pattern, found = _GRADE_COLUMNS.get(enrolment.platform), []
    for heading in enrolment.headings if pattern else ():
        if pattern and (title := re.fullmatch(pattern, heading)):
            rest = [word for word in words(title[1]) if not _ANY_TITLE.fullmatch(word)]
            wanted = [word for word in words(name) if not _ANY_TITLE.fullmatch(word)]
            if rest == wanted and set(words(name)) <= set(words(title[1])):
                found.append(title[1] if enrolment.platform == "brightspace" else heading)
    column = found[0] if len(found) == 1 else name
    return f"{column} Points Grade" if enrolment.platform == "brightspace" else column


def grades_file(
    enrolment: Enrolment, points: dict[str, float], totals: dict[tuple[str, str], str]
) -> bytes:
    """Return the file to import. `points` is by problem set, and `totals` by student and set."""
    platform, leading = enrolment.platform, _leading_columns(enrolment)
    blank = "-" if platform == "moodle" else ""
    columns = {name: column_for(enrolment, name) for name in points}
    rows = [[*leading.values(), *columns.values()]]
    if platform == "canvas":
        # A number here would change the points of an assignment that exists.
        possible = [f"{points[name]:g}" if new == name else "" for name, new in columns.items()]
        rows.append(["Points Possible", *[""] * (len(leading) - 1), *possible])
    for student_id in enrolment.on_platform:
        who = [enrolment.cells[student_id].get(heading, "") for heading in leading]
        rows.append([*who, *(totals.get((student_id, name)) or blank for name in points)])
    if platform == "brightspace":
        rows = [[*rows[0], "End-of-Line Indicator"], *([*row, "#"] for row in rows[1:])]
    text = io.StringIO()
    writer = csv.writer(
        text, quoting=csv.QUOTE_ALL if platform == "blackboard" else csv.QUOTE_MINIMAL
    )
    writer.writerows([cell if cell == blank else csv_text(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _leading_columns(enrolment: Enrolment) -> dict[str, str]:
    """Return the headings that say who each student is, by their plain forms."""
    have = {plain(heading): heading for heading in enrolment.headings}
    if enrolment.platform == "canvas":
        return identifying("canvas", {h: title for h, title in _CANVAS.items() if h in have})
    if enrolment.platform == "brightspace":
        kinds = {"OrgDefinedId": known.NUMBERS, "Username": known.LOGINS}
        found = {next((h for h in have if h in kind), ""): title for title, kind in kinds.items()}
        return {heading: title for heading, title in found.items() if heading}
    return identifying(enrolment.platform, have)
