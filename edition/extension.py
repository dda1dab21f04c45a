"""A Sphinx extension that publishes the reader's notebooks and the wheel, and links to them."""

import os
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from edition import addresses, wheel
from edition.contents import contents, notebook_name
from edition.folder import as_bytes

# Colab opens only what is on GitHub, so the workflow pushes the notebooks to this branch.
COLAB_BRANCH = "notebooks"


def _configure(app: Sphinx, config: Config) -> None:
    if repository := addresses.repository():
        services = {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"}
        if addresses.on_github(repository):
            services["colab_url"] = "https://colab.research.google.com"
        config.html_theme_options.update(
            repository_url=repository,
            repository_branch=os.environ.get("BOOK_REPO_BRANCH", "main"),
            use_repository_button=True,
            launch_buttons=services,
        )


def _offer_download(app: Sphinx, page: str, _: str, context: dict[str, Any], __: object) -> None:
    if page in contents().notebooks():
        context["ipynb_source"] = f"{page}.ipynb"


def _launch_edition(app: Sphinx, page: str, _: str, context: dict[str, Any], __: object) -> None:
    """The theme's buttons open a page's source. Ours open its notebook."""
    branch = app.config.html_theme_options.get("repository_branch")
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", []):
            if button.get("text") == "Binder":
                start = button["url"].removesuffix(f"{page}.md")
                button["url"] = f"{start}notebooks/{notebook_name(page)}"
            elif button.get("text") == "Colab":
                start = button["url"].removesuffix(f"{branch}/{page}.md")
                button["url"] = f"{start}{COLAB_BRANCH}/{notebook_name(page)}"


def _publish(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    site = addresses.site()
    wheel.publish(Path(app.outdir))
    for page in app.env.found_docs.intersection(contents().notebooks()):
        target = Path(app.outdir, "_sources", f"{page}.ipynb")
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(as_bytes(page, site))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _configure)
    app.connect("html-page-context", _offer_download, priority=400)
    app.connect("html-page-context", _launch_edition, priority=600)
    app.connect("build-finished", _publish)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
