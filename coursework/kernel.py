"""Running cells with nbgrader, in a kernel and a scratch folder of their own.

This guards against accidents: endless loops, floods of output and crashes. It is not a sandbox.
"""

import logging
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook, new_output
from nbgrader.preprocessors import Execute

from coursework import CourseError, installs
from coursework.submission import PICTURES

TIMED_OUT, CRASHED, NOT_RUN = "CellTimeoutError", "KernelCrashed", "NotRun"
RESTARTS = 4
# Only Linux enforces this, and it stops a list that grows for ever from taking the machine down.
_LIMIT_MEMORY = """\
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_DATA, (4 * 2**30, 4 * 2**30))
"""
# As in a student's own Jupyter, each cell's figures are drawn and closed when it ends.
_INLINE = "module://matplotlib_inline.backend_inline"
# Asking for a window for figures would stop the student's cell. And `exit()` would end the kernel
# a moment later, in some other cell.
_STAY_PUT = """\
get_ipython().register_magic_function(lambda line: None, "line", "matplotlib")
get_ipython().ask_exit = lambda: None
"""
_MOST_PICTURES = 12  # In one cell.
_SILENT = logging.getLogger(__name__)
_SILENT.disabled = True


class _Runner(Execute):
    """nbgrader's runner, which keeps only errors, data and pictures, and knows where it got to."""

    reached = -1
    scratch = ""
    patience = 0
    trusted = 0

    def setup_kernel(self, **options: Any) -> Any:
        settings = {"IPYTHONDIR": self.scratch, "MPLBACKEND": _INLINE, "OMP_NUM_THREADS": "1"}
        settings |= installs.idle_installers(Path(self.scratch, ".installers"))
        silence = dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
        return super().setup_kernel(cwd=self.scratch, env={**os.environ, **settings}, **silence)

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        self.reached = index
        # The first imports can be slow on a busy machine, which is no fault of the student's.
        self.timeout = max(self.patience, 300) if index < self.trusted else self.patience
        return super().preprocess_cell(cell, resources, index)

    def output(self, outs: Any, msg: Any, display_id: Any, cell_index: int) -> Any:
        # nbgrader would take a warning for a failure, and a printed result for a mark.
        formats = msg["content"].get("data", {})
        is_data = msg["msg_type"] == "display_data" and "application/json" in formats
        if msg["msg_type"] == "error" or is_data and len(outs) < 100:
            return super().output(outs, msg, None, cell_index)
        pictures = {kind: formats[kind] for kind in PICTURES if kind in formats}
        if pictures and len(outs) < _MOST_PICTURES:
            outs.append(NotebookNode(output_type="display_data", data=pictures, metadata={}))
        return None


def run_cells(trusted: list[str], sources: list[str], timeout: int) -> list[NotebookNode]:
    """Run `trusted`, then `sources`, and return the cells of `sources` with their outputs.

    A cell that kills the kernel, or ignores an interrupt, fails. The rest are run again without it.
    """
    trusted = [_LIMIT_MEMORY + _STAY_PUT + installs.IDLE_MAGICS, *trusted]
    fatal: dict[int, str] = {}
    for _ in range(RESTARTS + 1):
        kept = ["" if i in fatal else source for i, source in enumerate([*trusted, *sources])]
        cells = [new_code_cell(source) for source in kept]
        stopped = _attempt(cells, len(trusted), timeout)
        if stopped is None:
            break
        fatal[stopped[0]] = stopped[1]
    else:
        fatal.update(dict.fromkeys(range(next(reversed(fatal)) + 1, len(cells)), NOT_RUN) | fatal)
    for index, reason in fatal.items():
        cells[index].outputs = [failure(reason)]
    for cell in cells[1 : len(trusted)]:
        if error := error_in(cell):
            raise CourseError(f"The problem set's own cells fail: {error.ename}: {error.evalue}")
    return cells[len(trusted) :]


def failure(name: str, message: str = "") -> NotebookNode:
    return new_output("error", ename=name, evalue=message, traceback=[])


def error_in(cell: NotebookNode) -> NotebookNode | None:
    """Return a cell's last error: after a timeout, the first is only the interrupt."""
    errors = (out for out in reversed(cell.outputs) if out.output_type == "error")
    # IPython adds an error of this name when it cannot display a result.
    return next((error for error in errors if error.ename != "NoneType"), None)


def _attempt(cells: list[NotebookNode], trusted: int, timeout: int) -> tuple[int, str] | None:
    """Run the cells in place. If the kernel is lost, return at which cell and how."""
    notebook = new_notebook()
    notebook.cells = cells
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        runner = _Runner(kernel_name="python3", shutdown_kernel="immediate", log=_SILENT)
        runner.scratch, runner.patience, runner.trusted = scratch, timeout, trusted
        runner.iopub_timeout = 10
        try:
            runner.preprocess(notebook, {})
        except (CellTimeoutError, RuntimeError) as error:
            if runner.reached < trusted:
                raise CourseError(f"Python could not be started for grading: {error}") from error
            return runner.reached, CRASHED if isinstance(error, DeadKernelError) else TIMED_OUT
    return None
