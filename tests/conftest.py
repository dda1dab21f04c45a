import os

import pytest
from hypothesis import settings

from tools.browser import serving
from tools.kernels import encrypt_kernels
from tools.pages import SITE, require_site

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

os.environ.pop("BOOK_STATIC", None)
encrypt_kernels()


def pytest_collectstart(collector):
    # Snapshots keep each output's plain text, which holds its numbers and its plotted data.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html", "text/latex")


@pytest.fixture(scope="session")
def built_site():
    require_site()
    return SITE


@pytest.fixture(scope="session")
def site(built_site):
    with serving(built_site) as address:
        yield address
