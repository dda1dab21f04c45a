import os
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import pytest

from tools.browser import NoChromium, chromium, open_typeset
from tools.pages import site_pages


@pytest.fixture(scope="module")
def browser():
    with ExitStack() as stack:
        try:
            yield stack.enter_context(chromium())
        except NoChromium as reason:
            (pytest.fail if os.environ.get("BOOK_REQUIRE_BROWSER") else pytest.skip)(str(reason))


@contextmanager
def offline_tab(browser):
    """A tab that blocks every request beyond loopback. It fails if there was one."""
    context = browser.new_context(viewport={"width": 1300, "height": 900})
    outside = []

    def block(route):
        outside.append(route.request.url)
        route.abort()

    context.route(lambda url: urlsplit(url).hostname not in ("127.0.0.1", None), block)
    yield context.new_page()
    context.close()
    assert outside == []


@contextmanager
def visiting(tab, site):
    """Yield what opens a page of the site. It fails on a script error or a missing file."""
    problems = []
    tab.on("pageerror", lambda error: problems.append(str(error)))
    tab.on("response", lambda r: r.status >= 400 and problems.append(f"{r.status} {r.url}"))

    def open_page(name):
        open_typeset(tab, f"{site}/{name}.html")
        return tab

    yield open_page
    assert problems == []


@pytest.fixture
def tab(browser):
    with offline_tab(browser) as tab:
        yield tab


@pytest.fixture
def visit(tab, site):
    with visiting(tab, site) as open_page:
        yield open_page


@pytest.fixture(scope="module", params=site_pages())
def name(request):
    return request.param


@pytest.fixture(scope="module")
def loaded(browser, site, name):
    """Each page of the site in turn, loaded once for all the tests of a file."""
    with offline_tab(browser) as tab, visiting(tab, site) as open_page:
        tab.emulate_media(reduced_motion="reduce")
        yield open_page(name)
