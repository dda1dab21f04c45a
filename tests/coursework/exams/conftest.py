"""Fixtures for test_CHAPTER.py, which checks the solutions in assignments/exams/CHAPTER.md."""

import re
from pathlib import Path

import pytest
from scipy.optimize import minimize_scalar

EXAMS = Path(__file__).parents[3] / "assignments" / "exams"


@pytest.fixture(scope="module")
def prints(request):
    """Return a function that holds a solution's bold figures, in order, to computed values."""
    exam = EXAMS / f"{request.path.stem.removeprefix('test_')}.md"
    solutions = exam.read_text(encoding="utf-8").split("## Solutions")[1].split("\n### ")

    def compare(question, *values):
        figures = re.findall(r"\\mathbf\{(.*?)\}", solutions[question])
        assert len(figures) == len(values)
        for figure, value in zip(figures, values, strict=True):
            decimals = len(figure.partition(".")[2])
            assert round(float(value), decimals) == float(figure)

    return compare


@pytest.fixture(scope="session")
def best():
    """Return a function that maximises a function of one variable on an interval."""

    def maximise(function, low, high):
        options = {"method": "bounded", "options": {"xatol": 1e-11}}
        return minimize_scalar(lambda x: -function(x), bounds=(low, high), **options).x

    return maximise
