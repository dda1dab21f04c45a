"""Fixtures for test_NAME.py, which tests the economics and the checks of assignments/NAME.md."""

from types import SimpleNamespace

import matplotlib.pyplot as plt
import pytest
from scipy.optimize import minimize_scalar

from coursework import drawing, model
from coursework.master import load_masters


@pytest.fixture(scope="module")
def master(request):
    return load_masters(only=request.path.stem.removeprefix("test_"))[0]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.fixture(scope="module")
def solution(master):
    """Return a function that gives the model solution's variables for a student's id."""

    def solve(student):
        numbers = drawing.draw_for_student(master, "s", student)
        return SimpleNamespace(**model.solve(master, numbers))

    return solve


@pytest.fixture(scope="module", params=["1", "2", "3"])
def s(request, solution):
    """The model solution for each of three students. Tests share it, so must not change it."""
    return solution(request.param)


@pytest.fixture(scope="session")
def best():
    """Return a function that maximises a function of one variable on an interval."""

    def maximise(function, low, high):
        options = {"method": "bounded", "options": {"xatol": 1e-10}}
        return minimize_scalar(lambda x: -function(x), bounds=(low, high), **options).x

    return maximise


@pytest.fixture(scope="module")
def complaint(master):
    """Return a function that plants a slip in the answers, and gives the first check's message."""
    numbers = drawing.draw_for_student(master, "s", "1")

    def plant(right, wrong):
        assert sum(cell.source.count(right) for cell in master.of_kind("answer")) == 1
        variables = {"__name__": "__main__"}
        for cell in master.of_kind("setup", "parameters", "answer", "check"):
            if cell.kind == "check":
                try:
                    exec(cell.public, variables)
                except AssertionError as error:
                    return str(error)
            elif cell.kind == "parameters":
                exec(model.parameters_source(master, numbers), variables)
            else:
                planted = cell.source.replace(right, wrong)
                exec(planted if cell.kind == "answer" else cell.source, variables)
        return "Every visible check passed."

    return plant


@pytest.fixture(scope="module")
def earns_the_marks(master):
    """Return a function that says whether other code for one question passes both its checks."""
    numbers, others = drawing.draw_for_practice(master), drawing.draw_others(master, "s")
    expected = model.expected(master, numbers, others)

    def attempt(question, code):
        (check,) = [cell for cell in master.cells if cell.id == question]
        variables = model.solve(master, numbers) | {"minimize_scalar": minimize_scalar}
        others_then_mine = (
            model.others_source(master, others),
            model.parameters_source(master, numbers),
        )
        for source in (code, check.public, *others_then_mine):
            exec(source, variables)
        found = model.flatten(eval(check.hidden, variables))
        return model.agrees(found, expected[question], check.tolerance)

    return attempt
