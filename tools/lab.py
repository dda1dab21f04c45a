"""A real JupyterLab on loopback, driven through a browser tab."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Page

from tools.pages import ROOT

OFFLINE = [
    *("--no-browser", "--allow-root", "--ip=127.0.0.1"),
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
_NOTEBOOK = "window.jupyterapp?.shell.currentWidget"


@contextmanager
def jupyterlab(folder: Path) -> Iterator[str]:
    """Start JupyterLab in a scratch folder, with Binder's settings. Yield an address template."""
    port, private, token = free_port(), folder / ".jupyter", secrets.token_hex()
    private.mkdir()
    shutil.copy(ROOT / "binder" / "overrides.json", private)
    options = [
        f"--port={port}",
        "--MappingKernelManager.transport_encryption=auto",
        *("--LabApp.expose_app_in_browser=True", f"--LabApp.app_settings_dir={private}", *OFFLINE),
    ]
    homes = ["JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"]
    environment = {**os.environ, "JUPYTER_TOKEN": token, **dict.fromkeys(homes, str(private))}
    with (private / "log").open("w") as log:
        command = [sys.executable, "-m", "jupyterlab", *options]
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
    try:
        wait_for(port, private / "log")
        yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token={token}"
    finally:
        server.terminate()
        server.wait(60)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_for(port: int, log: Path, patience: int = 120) -> None:
    for _ in range(4 * patience):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.25)
    raise TimeoutError(f"JupyterLab did not start:\n{log.read_text()}")


def open_notebook(tab: Page, address: str) -> list[dict[str, Any]]:
    """Open a file as a notebook, wait for its kernel, and return its cells."""
    tab.set_default_timeout(180_000)
    tab.goto(address)
    context = f"{_NOTEBOOK}?.sessionContext"
    name = json.dumps(urlsplit(address).path.rpartition("/")[2])
    tab.wait_for_function(
        f"{context}?.name === {name} && {context}.session?.kernel?.status === 'idle'"
    )
    return list(tab.evaluate(f"{_NOTEBOOK}.model.toJSON().cells"))


def run_notebook(tab: Page, address: str) -> list[str]:
    """Open a page as a notebook and run all of it. Return the errors that its cells raised."""
    open_notebook(tab, address)
    tab.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
    cells = tab.evaluate(f"{_NOTEBOOK}.model.toJSON().cells")
    code = [cell for cell in cells if cell["cell_type"] == "code" and cell["source"]]
    errors = [o["evalue"] for c in code for o in c["outputs"] if o["output_type"] == "error"]
    return errors or [f"not run: {c['source']}" for c in code if c["execution_count"] is None]


def scroll_to(tab: Page, text: str) -> None:
    """Bring the first cell that contains `text` into view: Lab only draws the cells in sight."""
    tab.evaluate(
        f"""async text => {{
          const notebook = {_NOTEBOOK}.content;
          const at = notebook.widgets.findIndex(c => c.model.sharedModel.source.includes(text));
          await notebook.scrollToItem(at, "end");
        }}""",
        text,
    )
