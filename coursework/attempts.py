"""Which of a student's notebooks counts, and what the instructor should know about the choice."""

from dataclasses import dataclass
from functools import cached_property

from coursework.envelope import Envelope, envelope_of
from coursework.inbox import Upload
from coursework.issued import Issued
from coursework.script import Script, read_script
from coursework.submission import Submission

_TOGETHER = 60  # Seconds. Files that were unpacked or copied together have dates this close.


@dataclass(frozen=True)
class Attempt:
    """A notebook is borrowed if it was issued to another student.

    It is signed if a platform's label names this student as its sender.
    """

    upload: Upload
    script: Script
    is_borrowed: bool
    is_signed: bool = False

    @classmethod
    def of(cls, upload: Upload, notebook: Submission, issued: Issued, owner: str) -> "Attempt":
        script = read_script(list(issued.matches(notebook)), issued)
        return cls(upload, script, notebook.issued_to not in (None, owner))

    @cached_property
    def envelope(self) -> Envelope | None:
        return envelope_of(self.upload.path)

    @property
    def done(self) -> int:
        return len(self.script.answered)

    @property
    def is_real(self) -> bool:
        """False for an untouched handout, and for a scratch notebook that answers nothing."""
        return bool(self.done or self.script.is_copy and self.script.pieces)

    @property
    def standing(self) -> tuple[bool, bool, bool]:
        return self.done > 0, not self.is_borrowed, self.script.is_copy

    @property
    def time(self) -> float:
        sent = self.envelope and self.envelope.time
        return sent.timestamp() if sent else self.upload.saved


@dataclass(frozen=True)
class Choice:
    """`to_read` are the other notebooks that hold work which the one that counts does not."""

    counts: Attempt
    to_read: list[Upload]
    remarks: list[str]


def choose(attempts: list[Attempt]) -> Choice:
    """Take the last real attempt. Of those that came together, take the one that answers most."""
    best = max(attempt.standing for attempt in attempts)
    most = max(attempt.done for attempt in attempts if attempt.standing == best)
    # A student may have started again in a new notebook, and got further there.
    rivals = [
        a for a in attempts if a.standing == best or a.standing[:2] == best[:2] and a.done > most
    ]
    by_serial = all(attempt.envelope and attempt.envelope.serial for attempt in rivals)

    def order(attempt: Attempt) -> tuple[float, str]:
        """Of files with one date, "vsl (1)" and "vsl-1" are later than "vsl"."""
        when = attempt.envelope.serial if by_serial and attempt.envelope else attempt.time
        return when, str(attempt.upload.path.with_suffix(""))

    last = max(rivals, key=order)
    counts = max(
        (a for a in rivals if _together(a, last)), key=lambda a: (a.is_signed, a.done, order(a))
    )
    others = [a for a in attempts if a.upload.content != counts.upload.content]
    remarks = [f"{counts.upload.path} counts."] if others else []
    remarks += [f"{a.upload.path} does not: {_why_not(a, counts, rivals)}." for a in others]
    return Choice(counts, [a.upload for a in others if _adds_to(a, counts)], remarks)


def _together(one: Attempt, other: Attempt) -> bool:
    """Tell whether two notebooks came in one hand-in, or in an order that cannot be trusted."""
    first, second = one.envelope, other.envelope
    if first and second:
        if first.label == second.label or _senders_differ(one, other):
            return True
        if first.time and second.time:
            return first.time == second.time
        if first.serial and second.serial:
            return False
    return abs(one.time - other.time) <= _TOGETHER


def _senders_differ(one: Attempt, other: Attempt) -> bool:
    first, second = one.envelope, other.envelope
    return bool(first and second and first.folders == second.folders and first.name != second.name)


def _adds_to(other: Attempt, counts: Attempt) -> bool:
    if {p.digest for p in other.script.pieces} <= {p.digest for p in counts.script.pieces}:
        return False
    is_a_draft = other.standing == counts.standing and not _together(other, counts)
    return not (is_a_draft and other.script.answered <= counts.script.answered)


def _why_not(other: Attempt, counts: Attempt, rivals: list[Attempt]) -> str:
    parts = f"it answers {other.done} of the parts, against {counts.done}"
    if not other.done:
        return "it answers nothing"
    if other not in rivals:
        return "it was issued to another student" if other.is_borrowed else f"{parts}"
    if _senders_differ(other, counts):
        return f"it came from another sender, whom the roster may lack, and {parts}. Please check"
    if _together(other, counts):
        return f"nothing shows which was sent later, and {parts}. Please check"
    dated = all(a.envelope and (a.envelope.time or a.envelope.serial) for a in (other, counts))
    reason = "the platform had it earlier" if dated else "the file's own date is earlier"
    fuller = other.script.answered - counts.script.answered
    return f"{reason}. But {parts}. Please check" if fuller else reason
