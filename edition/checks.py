"""Taking the authors' checks out of a cell, and leaving the rest as it was written."""

import ast
import re
from collections.abc import Callable

_ONLY_FOR_AUTHORS = ("quoted", "next_plot")


def is_quotation(statement: ast.stmt) -> bool:
    """Say whether a statement compares a number in the prose with the model's."""
    return isinstance(statement, ast.Expr) and ast.unparse(statement).startswith("quoted(")


def is_check(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Assert) or is_quotation(statement)


def without(source: str, unwanted: Callable[[ast.stmt], bool]) -> str:
    """Remove the unwanted statements, and any loop that is then empty."""

    def goes(node: ast.AST) -> bool:
        if isinstance(node, ast.For | ast.If | ast.With) and not getattr(node, "orelse", None):
            return all(map(goes, node.body))
        return isinstance(node, ast.stmt) and unwanted(node)

    lines: dict[int, str] = dict(enumerate(source.splitlines(), 1))
    for node in ast.walk(ast.parse(source)):
        if not isinstance(node, ast.stmt):
            continue
        span = [n for n in range(node.lineno, (node.end_lineno or 0) + 1) if n in lines]
        if isinstance(node, ast.ImportFrom) and node.module == "olgbook.show":
            if any(alias.name not in _ONLY_FOR_AUTHORS for alias in node.names):
                lines.update({n: _without_imports(lines[n]) for n in span})
                continue
        elif not goes(node):
            continue
        for n in span:
            del lines[n]
    return re.sub(
        r"\n{3,}(?!\n|def |class |@)(?=\s*print)", "\n\n", "\n".join(lines.values())
    ).strip()


def as_an_answer(source: str) -> str:
    """Remove a solution's checks, except one that is the only use of something it computes.

    Such a check is the answer itself, as when the exercise asks for a comparison.
    """
    bare = ast.parse(without(source, is_check))
    made = _names(bare, ast.Store) | {n.name for n in bare.body if isinstance(n, ast.FunctionDef)}
    unused = made - _names(bare, ast.Load)
    return without(
        source, lambda s: is_quotation(s) or is_check(s) and not _names(s, ast.Load) & unused
    )


def _names(tree: ast.AST, use: type) -> set[str]:
    return {n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, use)}


def _without_imports(line: str) -> str:
    for name in _ONLY_FOR_AUTHORS:
        line = re.sub(rf"\b{name}, ?|, {name}\b", "", line).rstrip()
    return line
