"""An answer that shares a cell with a check or a stub gets its marks, or a note on why not."""

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from coursework.script import read_script
from coursework.work import own_work

RIGHT = "def demand(p, price):\n    return 100 - p.slope * price"
RAISE = "raise NotImplementedError()"


@pytest.fixture(scope="module")
def room(classroom, curves):
    return classroom({"1": "Ann"}, masters=curves)


def around_demand(room):
    """A blank notebook, and where its first stub is. The check comes next."""
    notebook = room.blank("1")
    return notebook, next(n for n, cell in enumerate(notebook.cells) if RAISE in cell.source)


def run(room, notebook):
    """Run the code as the kernel would, and return `demand` at a price of 0 with every note."""
    work, variables = own_work(*room.matched("1", notebook)), {}
    for source in work.code.values():
        if "plot_revenue(mine)" not in source:
            exec(source, variables)
    try:
        answer = variables["demand"](variables["mine"], 0)
    except (KeyError, NotImplementedError):
        answer = None
    return answer, " ".join([*work.on_checks, *work.repairs, *work.doubts])


@pytest.mark.parametrize("kept_id", [0, 1])
@pytest.mark.parametrize("layout", ["{answer}\n\n{check}", "{check}\n{answer}"])
def test_an_answer_merged_with_its_check_is_run_without_it(room, kept_id, layout):
    notebook, at = around_demand(room)
    merged = layout.format(answer=RIGHT, check=notebook.cells[at + 1].source)
    notebook.cells[at : at + 2] = [notebook.cells[at + kept_id]]
    notebook.cells[at].source = merged
    assert run(room, notebook) == (100, f"Cell {at + 1} has other code beside a check. It was run.")


def test_an_answer_beside_a_changed_check_is_run_and_the_check_is_not(room):
    notebook, at = around_demand(room)
    notebook.cells[at + 1].source = f"@check\ndef _():\n    assert False\n{RIGHT}"
    answer, notes = run(room, notebook)
    assert answer == 100 and "Checks were changed" in notes


@pytest.mark.parametrize("same_cell", [True, False])
def test_a_later_stub_does_not_replace_an_answer(room, same_cell):
    notebook, at = around_demand(room)
    if same_cell:
        notebook.cells[at].source = f"{RIGHT}\n{notebook.cells[at].source}"
    else:
        notebook.cells.insert(at, new_code_cell(RIGHT))
    answer, notes = run(room, notebook)
    assert answer == 100 and "The empty `demand` in cell" in notes


def test_a_raise_left_above_an_answer_does_not_stop_the_cell(room):
    notebook, at = around_demand(room)
    notebook.cells[at].source = f"{RAISE}\n{RIGHT}"
    assert run(room, notebook) == (100, "")


@pytest.mark.parametrize(
    ("cell", "offset", "note"),
    [
        (new_code_cell(RIGHT.replace("return", f"{RAISE}\n    return")), 0, "still has a line"),
        (new_markdown_cell(RIGHT), 0, "not as code that the grader can use"),
        (new_code_cell("@check\ndef _():\n    def demand(p, x): 1", id="demand"), 1, "not as code"),
    ],
)
def test_an_answer_that_cannot_count_gets_a_note(room, cell, offset, note):
    notebook, at = around_demand(room)
    notebook.cells[at + offset] = cell
    answer, notes = run(room, notebook)
    assert answer is None and note in notes


def test_a_second_definition_counts_and_is_pointed_out(room):
    notebook = room.solved("1")
    notebook.cells.append(new_code_cell("demand = lambda p, price: 7"))
    answer, notes = run(room, notebook)
    assert answer == 7 and "and the last one counts" in notes


def test_a_helper_with_a_name_from_the_setup_is_pointed_out(classroom):
    room = classroom({"1": "Ann"}, masters=None, only="pensions")
    notebook = room.solved("1")
    assert own_work(*room.matched("1", notebook)).doubts == []
    notebook.cells.append(new_code_cell("def slope_at(x):\n    return x"))
    (doubt,) = own_work(*room.matched("1", notebook)).doubts
    assert doubt.startswith(f"Cell {len(notebook.cells)} defines `slope_at`, and so does")


@pytest.mark.parametrize(("code", "is_run"), [("print(grid)", True), ("print(1)", False)])
def test_a_figure_is_run_only_if_the_students_code_relies_on_it(room, code, is_run):
    notebook = room.solved("1")
    notebook.cells.append(new_code_cell(code))
    (figure,) = room.master.of_kind("figure")
    assert (figure.source in own_work(*room.matched("1", notebook)).code.values()) == is_run


@pytest.mark.parametrize("has_id", [True, False])
def test_the_cell_that_installs_the_book_is_never_run_and_is_nobodys_work(classroom, has_id):
    room = classroom({"1": "Ann"})
    notebook = room.blank("1")
    notebook.cells = [cell for cell in notebook.cells if cell.id != "install-olgbook"]
    notebook.cells.insert(1, new_code_cell("# Fetch the book.\nfetch()", id="install-olgbook"))
    room.handout("1").write_bytes(room.hand_in("1", notebook).read_bytes())
    notebook.cells[1].id = "install-olgbook" if has_id else "another"
    matches, issued = room.matched("1", notebook)
    assert 2 not in own_work(matches, issued).code and read_script(matches, issued).pieces == []


def test_a_plot_is_checked_drawn_for_the_marker_and_complete_once_marked(room, nbgrader):
    notebook = room.solved("1", ("def plot_revenue", "%matplotlib widget\ndef plot_revenue"))
    room.hand_in("1", notebook)
    assert room.grade() == {"1": 6} and room.results["1"].record.notes == []
    assert room.marking("bend/1").count('<img src="data:image/png') == 1
    assert "<img" not in room.marking("derive/1")
    room.mark("derive/1,2,", "bend/1,2,")
    assert room.grade() == {"1": 10} and room.results["1"].status == "complete"
    assert "as the grader's run drew it" in room.marking("bend/1")
