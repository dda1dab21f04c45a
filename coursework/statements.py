"""A cell of code as top-level statements, which can be known again after any change of layout."""

import ast
import re
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

_MAGIC = re.compile(r"^([ \t]*)([%!].*|pip3? +\w.*)$", re.MULTILINE)
_STRING_OR_COMMENT = re.compile(
    r'''""".*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#[^\n]*''', re.DOTALL
)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_SENTENCE = 4  # A string of so many words may be an answer.


@dataclass(frozen=True)
class Statement:
    """`is_stub` is for the issued `raise`, and for a function that holds nothing else."""

    meaning: str
    lines: range
    names: frozenset[str] = frozenset()
    is_stub: bool = False
    is_test: bool = False
    is_import: bool = False


@lru_cache(maxsize=4096)
def statements(source: str) -> tuple[Statement, ...]:
    """Return a cell's statements. If it is not valid Python, it is all one statement."""
    for text in (source, _MAGIC.sub(lambda m: m[1] + repr(m[2]), source)):
        try:
            with warnings.catch_warnings(action="ignore"):
                return _one_to_a_line(map(_statement, ast.parse(text).body))
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            continue
    return (Statement(" ".join(source.split()), range(source.count("\n") + 1)),)


def meanings(source: str) -> set[str]:
    return {statement.meaning for statement in statements(source)}


def without(source: str, dropped: Iterable[Statement]) -> str:
    gone = {line for statement in dropped for line in statement.lines}
    return "\n".join(line for n, line in enumerate(source.split("\n")) if n not in gone)


@lru_cache(maxsize=4096)
def prose_in(source: str) -> dict[str, str]:
    """Return some code's comments, and its strings that may be sentences, by their bare words."""
    found = ((text, re.findall(r"\w+", text)) for text in _STRING_OR_COMMENT.findall(source))
    return {
        " ".join(words): text
        for text, words in found
        if len(words) >= (1 if text.startswith("#") else _SENTENCE)
    }


def _statement(node: ast.stmt) -> Statement:
    decorators = getattr(node, "decorator_list", [])
    first = min(part.lineno for part in (node, *decorators))
    body = [node]
    if isinstance(node, _DEFINITIONS):
        names = {node.name}
        body = node.body[bool(ast.get_docstring(node)) :]
    else:
        targets = node.targets if isinstance(node, ast.Assign) else []
        targets = [node.target] if isinstance(node, ast.AnnAssign) else targets
        parts = (part for target in targets for part in ast.walk(target))
        names = {p.id for p in parts if isinstance(p, ast.Name) and isinstance(p.ctx, ast.Store)}
    return Statement(
        meaning=ast.dump(node),
        lines=range(first - 1, node.end_lineno or node.lineno),
        names=frozenset(names),
        is_stub=len(body) == 1 and ast.unparse(body[0]).startswith("raise NotImplementedError"),
        is_test=isinstance(node, ast.Assert) or "check" in map(ast.unparse, decorators),
        is_import=isinstance(node, ast.Import | ast.ImportFrom),
    )


def _one_to_a_line(found: Iterable[Statement]) -> tuple[Statement, ...]:
    """Join statements that share a line, since they can only be kept or dropped together."""
    joined: list[Statement] = []
    for statement in found:
        if joined and statement.lines.start < joined[-1].lines.stop:
            last = joined.pop()
            lines = range(last.lines.start, statement.lines.stop)
            statement = Statement(
                last.meaning + statement.meaning, lines, last.names | statement.names
            )
        joined.append(statement)
    return tuple(joined)
