"""Every exam can be printed without its solutions, and its marks add up."""

import re
from pathlib import Path

import pytest

EXAMS = sorted((Path(__file__).parents[3] / "assignments" / "exams").glob("*.md"))


@pytest.mark.parametrize("exam", EXAMS, ids=lambda exam: exam.stem)
def test_three_questions_share_out_their_marks_as_their_solutions_do(exam):
    questions, solutions = (
        half.split("\n### ")[1:] for half in exam.read_text(encoding="utf-8").split("## Solutions")
    )
    assert len(questions) == len(solutions) == 3
    for question, solution in zip(questions, solutions, strict=True):
        title, total = re.match(r"(.*) \((\d+) marks\)", question).groups()
        asked = re.findall(r"\*\((\d+) marks?\)\*", question)
        assert solution.startswith(title) and sum(map(int, asked)) == int(total)
        assert asked == re.findall(r"\*\*\(\w\), (\d+) marks?", solution)
