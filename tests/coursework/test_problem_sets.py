"""Each real problem set, issued and graded as a course would."""

import ast
import re
from contextlib import suppress

import nbformat
import pytest

from coursework import drawing, model
from coursework.handout import handout
from coursework.master import load_masters
from olgbook import printed

MASTERS = {master.name: master for master in load_masters()}
CLASS = {name: name.title() for name in ("model", "copier")}


def test_pensions_and_every_paper_have_a_problem_set_out_of_100():
    assert {name: master.points for name, master in MASTERS.items()} == dict.fromkeys(
        ["pensions", *printed.PAPERS], 100
    )


@pytest.mark.parametrize("name", MASTERS)
def test_a_class_all_pass_the_visible_checks_with_answers_of_their_own(name, capsys):
    master, answers = MASTERS[name], []
    (own,) = [cell for cell in master.of_kind("check") if cell.id == "advice"]
    for student in range(5):
        variables = model.solve(master, drawing.draw_for_student(master, "s", str(student)))
        for check in master.of_kind("check"):
            exec(check.public, variables)
        answers.append(model.flatten(eval(own.hidden, variables)))
    same = sum(model.agrees(a, b, own.tolerance) for a in answers for b in answers)
    assert same == len(answers)
    assert "uses `mine`" not in capsys.readouterr().out


@pytest.mark.parametrize("name", MASTERS)
def test_the_stubs_pass_no_check(name):
    master, variables = MASTERS[name], {"__name__": "__main__"}
    parameters = model.parameters_source(master, drawing.draw_for_practice(master))
    for cell in master.of_kind("setup", "parameters", "answer"):
        with suppress(NotImplementedError, NameError):
            exec(parameters if cell.kind == "parameters" else cell.public, variables)
    for check in master.of_kind("check"):
        with pytest.raises((NotImplementedError, NameError)):
            exec(check.public, variables)


@pytest.mark.parametrize("name", MASTERS)
def test_answers_remembered_from_the_visible_checks_earn_no_mark_for_any_function(name):
    master, calls = MASTERS[name], {}
    numbers, others = drawing.draw_for_practice(master), drawing.draw_others(master, "s")
    variables = model.solve(master, numbers)

    def remembering(name, function):
        def call(*args, **options):
            key = name, repr((args, options))
            if "others" not in variables:
                calls[key] = function(*args, **options)
            return calls[key]

        return call

    for node in ast.parse("\n".join(cell.source for cell in master.of_kind("answer"))).body:
        if isinstance(node, ast.FunctionDef):
            variables[node.name] = remembering(node.name, variables[node.name])
    for check in master.of_kind("check"):
        exec(check.public, variables)
    exec(model.others_source(master, others), variables)
    exec(model.parameters_source(master, numbers), variables)
    of_functions = [c for c in master.cells if c.id in checks_that_use(master, r"\bothers\b")]
    assert sum(check.points for check in of_functions) >= 45
    for check in of_functions:
        with pytest.raises(KeyError):
            eval(check.hidden, variables)


def checks_that_use(master, pattern):
    return {check.id for check in master.of_kind("check") if re.search(pattern, check.hidden)}


@pytest.fixture(scope="module", params=MASTERS)
def graded(request, classroom, nbgrader):
    room = classroom(CLASS, masters=None, only=request.param)
    room.hand_in("model")
    room.hand_in("copier", room.solved("model"), name="copier/mine.ipynb")
    room.grade(timeout=120)
    return room


def lost(room, student):
    return {name for name, score in room.results[student].record.scores.items() if not score.points}


def test_the_model_solution_gets_every_automatic_mark(graded):
    record = graded.results["model"].record
    assert record.points == 60 and record.notes == record.private_notes == []


def test_another_students_numbers_lose_the_marks_for_numbers(graded):
    own_numbers = checks_that_use(graded.master, r"\bmy_")
    assert own_numbers and lost(graded, "copier") == own_numbers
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
    assert "Binder does not keep your work" in notebook.cells[1].source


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
