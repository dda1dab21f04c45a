import os
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tools.environment import COLAB, python_of


class Machine:
    """A Python with Colab's packages and no olgbook, which a test may install into."""

    def __init__(self, folder, index):
        if not python_of(COLAB).exists():
            pytest.skip("`python tasks.py test` makes the environment with Colab's versions")
        self.python, self.work = python_of(folder / "venv"), folder / "course" / "work"
        self.work.mkdir(parents=True)
        ours = ("PYTHONPATH", "BOOK_", "PIP_", "UV_", "MPL")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env |= {"PIP_INDEX_URL": index, "PIP_CONFIG_FILE": os.devnull, "PYTHONUTF8": "1"}
        self.env["IPYTHONDIR"] = str(folder / "ipython")
        subprocess.run(
            [python_of(COLAB), "-m", "venv", "--without-pip", folder / "venv"], check=True
        )
        (self.packages,) = (folder / "venv").glob("[Ll]ib/**/site-packages")
        shared = COLAB / self.packages.relative_to(folder / "venv")
        (self.packages / "colab.pth").write_text(f"import site; site.addsitedir({str(shared)!r})")

    def run(self, code):
        command = [self.python, "-c", code]
        return subprocess.run(
            command, cwd=self.work, env=self.env, capture_output=True, encoding="utf-8"
        )

    def added(self):
        return sorted(found.name.partition("-")[0] for found in self.packages.glob("*.dist-info"))


@pytest.fixture(scope="module")
def new_machine(tmp_path_factory):
    """Its package index is empty and on loopback. The tests fail if anything asks it a question."""
    asked = []

    class Index(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Index) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        index = f"http://127.0.0.1:{server.server_port}"
        yield lambda: Machine(tmp_path_factory.mktemp("machine"), index)
        server.shutdown()
    assert asked == []
