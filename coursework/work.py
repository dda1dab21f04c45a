"""The code that the grader runs for a notebook: the student's own, less our checks and stubs."""

import dis
import re
from collections import defaultdict
from dataclasses import dataclass, field

from coursework.installs import without_installs
from coursework.issued import Issued, Match, asked_for
from coursework.statements import Statement, meanings, statements, without


@dataclass(frozen=True)
class Work:
    """`code` is by the number of its cell. `doubts` may explain why a check failed."""

    code: dict[int, str] = field(default_factory=dict)
    parameters: list[str] = field(default_factory=list)
    on_checks: list[str] = field(default_factory=list)
    repairs: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def own_work(matches: list[Match], issued: Issued) -> Work:
    work, asked = Work(), asked_for(issued.master)
    defined: dict[str, list[int]] = defaultdict(list)
    for match in matches:
        source = match.entry.source
        if match.kind == "parameters":
            work.parameters.append(source)
        if not match.entry.is_code or match.kind in ("written", "installer"):
            continue
        checks = _checks_in(match, issued)
        stubs = _stubs_in_the_way(match, issued, defined, work.repairs)
        code = without(source, [*checks, *stubs])
        if match.kind == "check" and not (match.own and statements(code)):
            continue
        work.code[match.number] = without_installs(code)
        if checks and match.own:
            work.repairs.append(f"Cell {match.number} has other code beside a check. It was run.")
        if match.own and re.search(r"^ +raise NotImplementedError", code, re.MULTILINE):
            work.doubts.append(
                f"Cell {match.number} still has a line `raise NotImplementedError()`. "
                "A function that reaches that line counts as not answered."
            )
    _skip_unused(work.code, [m.number for m in matches if m.kind == "figure" and not m.own])
    work.on_checks.extend(_on_checks(matches, issued))
    work.doubts.extend(_on_code_not_run(matches, set(asked) - set(defined)))
    work.doubts.extend(_on_names_of_the_setup(work.code, issued))
    work.doubts.extend(
        f"`{name}` is defined in cells {', '.join(map(str, cells))}, and the last one counts."
        for name, cells in defined.items()
        if len(cells) > 1 and len(name) > 2
    )
    return work


def _checks_in(match: Match, issued: Issued) -> list[Statement]:
    """Return the statements that belong to a check. Any cell may have been merged with one."""
    found, is_check = statements(match.entry.source), match.kind == "check"
    here = meanings(match.entry.source)
    ours = {m for _, check in issued.checks if is_check or check <= here for m in check}
    return [s for s in found if (s.meaning in ours or is_check and s.is_test) and not s.is_import]


def _stubs_in_the_way(
    match: Match, issued: Issued, defined: dict[str, list[int]], notes: list[str]
) -> list[Statement]:
    """Return the stubs that would undo or stop an answer. Add the cell's answers to `defined`."""
    stubs, asked = [], asked_for(issued.master)
    for statement in statements(match.entry.source):
        names = sorted(statement.names & asked.keys())
        if not statement.is_stub and statement.meaning not in issued.meanings:
            for name in names:
                defined[name] = sorted({*defined[name], match.number})
        elif statement.is_stub and not statement.names:
            stubs += [statement] if match.own else []
        elif (is_answered := [name for name in names if name in defined]) and (
            statement.is_stub or "NotImplementedError" in statement.meaning
        ):
            stubs.append(statement)
            notes.append(
                f"The empty `{is_answered[0]}` in cell {match.number} was left out, since it "
                f"would have replaced the answer in cell {defined[is_answered[0]][-1]}."
            )
    return stubs


def _on_checks(matches: list[Match], issued: Issued) -> list[str]:
    cells = [meanings(match.entry.source) for match in matches if match.entry.is_code]
    ids = {match.cell.id for match in matches if match.cell}
    titles: dict[str, list[str]] = {"deleted": [], "changed": []}
    for check in issued.master.of_kind("check"):
        versions = [version for name, version in issued.checks if name == check.id]
        if any(version <= cell for version in versions for cell in cells):
            continue
        if check.id in ids:
            titles["changed"].append(check.title)
        elif all(check.id in (e.id for e in handout.entries) for handout in issued.handouts):
            titles["deleted"].append(check.title)
    return [
        f"Checks were {how}, and the originals were used: {'; '.join(which)}."
        for how, which in titles.items()
        if which
    ]


def _on_code_not_run(matches: list[Match], missing: set[str]) -> list[str]:
    """Point to an answer that is in a cell of text, or inside a check."""
    return [
        f"`{name}` is in cell {match.number}, but not as code that the grader can use. "
        "An answer must be in an ordinary code cell, and outside any check."
        for match in matches
        if match.own
        and (not match.entry.is_code or match.kind in ("check", "written", "installer"))
        for name in sorted(missing)
        if re.search(rf"^\s*(def {name}\(|{name} *=[^=])", match.own.source, re.MULTILINE)
    ]


def _on_names_of_the_setup(code: dict[int, str], issued: Issued) -> list[str]:
    """The setup is run again before the checks, and takes its names back."""
    ours = [s for cell in issued.master.of_kind("setup") for s in statements(cell.source)]
    taken = {name for statement in ours for name in statement.names}
    return [
        f"Cell {number} defines `{name}`, and so does the problem set. The checks were run with "
        "the problem set's, so code that relies on the other one may have failed."
        for number, source in code.items()
        for statement in statements(source)
        if statement.meaning not in issued.meanings
        for name in sorted(statement.names & taken)
    ]


def _skip_unused(code: dict[int, str], figures: list[int]) -> None:
    """Leave out each figure, to save time, unless other code may use its names, such as `plt`."""
    rest = "\n".join(source for number, source in code.items() if number not in figures)
    mentioned = set(re.findall(r"\w+", rest))
    for number in code.keys() & figures:
        try:
            # Not symtable: from Python 3.12 it also lists a comprehension's own variables.
            steps = dis.get_instructions(compile(code[number], "figure", "exec"))
        except SyntaxError:
            continue
        if not any(step.opname == "STORE_NAME" and step.argval in mentioned for step in steps):
            del code[number]
