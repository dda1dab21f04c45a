import os

from hypothesis import settings

from tools.kernels import encrypt_kernels

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

os.environ.pop("BOOK_STATIC", None)
encrypt_kernels()


def pytest_collectstart(collector):
    # Snapshots keep each output's plain text, which holds its numbers and its plotted data.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html", "text/latex")
