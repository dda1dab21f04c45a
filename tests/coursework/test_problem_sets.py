"""Each real problem set, issued and graded as a course would."""

import re

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest

from coursework import drawing, model
from coursework.handout import handout
from coursework.master import load_masters
from olgbook import printed

MASTERS = {master.name: master for master in load_masters()}
CLASS = {name: name.title() for name in ("model", "blank", "hard", "copier")}


def test_every_paper_has_a_problem_set_out_of_100():
    assert {name: master.points for name, master in MASTERS.items()} == dict.fromkeys(
        printed.PAPERS, 100
    )


@pytest.mark.parametrize("name", MASTERS)
def test_a_class_all_pass_the_visible_checks_with_answers_of_their_own(name):
    master, answers = MASTERS[name], []
    for student in range(20):
        variables = model.solve(master, drawing.draw_for_student(master, "s", str(student)))
        for check in master.of_kind("check"):
            exec(check.public, variables)
        answers.append(model.flatten(eval(check.hidden, variables)))
        plt.close("all")
    same = sum(model.agrees(a, b, check.tolerance) for a in answers for b in answers)
    assert same == len(answers)


def remembered_answers(master, numbers):
    """Code that replays every call that the visible checks make, and knows nothing else."""
    variables, calls = model.solve(master, numbers), {}
    answers = "\n".join(cell.public for cell in master.of_kind("answer"))

    def recording(name, function):
        def call(*args, **options):
            value = function(*args, **options)
            found = model.flatten(value)
            key = repr(([np.asarray(arg).tolist() for arg in args], options))
            calls[name, key] = found if hasattr(value, "__len__") else found[0]
            return value

        return call

    functions = re.findall(r"^def (\w+)", answers, re.MULTILINE)
    for name in functions:
        variables[name] = recording(name, variables[name])
    for check in master.of_kind("check"):
        exec(check.public, variables)
    lines = [f"CALLS = {calls!r}"]
    for name in functions:
        last = [value for (called, _), value in calls.items() if called == name][-1]
        lines.append(
            f"def {name}(*a, **o):\n    key = repr(([np.asarray(x).tolist() for x in a], o))\n"
            f"    return CALLS.get(({name!r}, key), {last!r})"
        )
    for name in variables:
        if name.startswith(("my_", "chapter_")):
            found = model.flatten(variables[name])
            lines.append(f"{name} = {found if len(found) > 1 else found[0]!r}")
    return "\n".join(lines)


@pytest.fixture(scope="module", params=MASTERS)
def graded(request, classroom, nbgrader):
    room = classroom(CLASS, masters=None, only=request.param)
    room.hand_in("model")
    room.hand_in("blank", room.blank("blank"))
    hard = room.blank("hard")
    numbers = room.course.issues[request.param].numbers["hard"]
    hard.cells.append(nbformat.v4.new_code_cell(remembered_answers(room.master, numbers)))
    room.hand_in("hard", hard)
    room.hand_in("copier", room.solved("model"), name="copier/mine.ipynb")
    room.grade(timeout=120)
    return room


def lost(room, student):
    return {name for name, score in room.results[student].record.scores.items() if not score.points}


def test_the_model_solution_gets_every_automatic_mark(graded):
    record = graded.results["model"].record
    assert record.points == 60 and record.notes == record.private_notes == []


def test_a_blank_copy_gets_nothing(graded):
    assert graded.results["blank"].total == 0
    assert graded.results["blank"].status == "complete"


def test_hard_coded_answers_earn_no_mark_for_any_function(graded):
    # The last check is of the student's own numbers, and these are right.
    functions = {check.id for check in graded.master.of_kind("check")} - {"advice"}
    scores = graded.results["hard"].record.scores
    assert lost(graded, "hard") == functions
    assert all("visible check passed" in scores[name].message for name in functions)


def test_another_students_numbers_lose_the_marks_for_numbers(graded):
    assert lost(graded, "copier") == {"calibration", "advice"}
    assert "It was issued to model (Model)" in graded.report_on("copier")


def test_feedback_holds_no_solution_rubric_or_hidden_check(graded):
    pages = "\n".join(graded.feedback(student) for student in CLASS)
    assert [line for line in private_lines(graded.master) if line in pages] == []


def private_lines(master):
    public = "\n".join(cell.public for cell in master.cells if cell.kind != "private")
    public = "\n".join([public, *(cell.hint for cell in master.cells)])
    lines = {line.strip() for cell in master.cells for line in cell.source.splitlines()}
    return {line for line in lines if len(line) > 12 and line not in public}


@pytest.mark.parametrize("name", MASTERS)
def test_a_handout_is_a_valid_notebook_with_nothing_private(classroom, name):
    room = classroom({"007": "A"}, masters=None, only=name)
    notebook = room.blank("007")
    nbformat.validate(notebook)
    text = "\n".join(cell.source for cell in notebook.cells)
    secrets = [cell.hidden for cell in room.master.of_kind("check")]
    secrets += [cell.source for cell in room.master.of_kind("written", "private")]
    secrets += re.findall(r"BEGIN SOLUTION\n(.*?)\n *### END", room.master.text, re.DOTALL)
    assert len(secrets) > 10 and len(private_lines(room.master)) > 30
    assert [secret for secret in [*secrets, *private_lines(room.master)] if secret in text] == []
    assert "between(" not in text and "%run" not in text and "tests" not in str(notebook.metadata)
    assert "Binder does not keep your work" in notebook.cells[0].source


@pytest.mark.parametrize("name", MASTERS)
def test_nbgrader_would_strip_the_same_code_and_accepts_the_metadata(nbgrader, name):
    from nbgrader.nbgraderformat import MetadataValidator
    from nbgrader.preprocessors import ClearHiddenTests, ClearSolutions

    master = MASTERS[name]
    for cell in master.of_kind("answer", "check"):
        theirs = nbformat.v4.new_code_cell(cell.source)
        ClearSolutions()._replace_solution_region(theirs, "python")
        ClearHiddenTests()._remove_hidden_test_region(theirs)
        assert theirs.source.rstrip() == cell.public
    ones = {match[0]: 1.0 for match in model.BETWEEN.findall(master.parameters.source)}
    MetadataValidator().validate_nb(handout(master, ones, "007"))


@pytest.mark.parametrize("name", MASTERS)
def test_a_rubric_and_its_question_share_out_the_same_marks(name):
    master = MASTERS[name]
    for cell in master.of_kind("written"):
        question = master.cells[master.cells.index(cell) - 1].source
        asked = re.findall(r"\*\((\d+) marks\)\*", question)
        assert asked == re.findall(r"\*\*\(\w\), (\d+) marks", cell.source)
        assert sum(map(int, asked)) == cell.points
    headings = re.findall(r"^## .*\((\d+) marks\)", master.text, re.MULTILINE)
    assert sum(map(int, headings)) == master.points
