import os
import pickle
import re
from html import unescape

import pytest
from starlette.testclient import TestClient

from benchmarks.browser import driven_browser, find_chromium
from benchmarks.serving import serving
from expert.files.shop import open_shop
from expert.web.access import Access
from expert.web.app import create_app
from expert.web.workers import Pool


@pytest.fixture
def client_of(monkeypatch):
    """Make a client of an application whose tasks run in this process, which saves starting workers."""

    def make(folder=None, access=None, address="http://127.0.0.1:8000"):
        def here(pool, call):
            task, arguments, keywords = pickle.loads(pickle.dumps(call))
            return task(open_shop(folder), *arguments, **keywords)

        monkeypatch.setattr(Pool, "_ask", here)
        return TestClient(create_app(folder, access or Access()), base_url=address)

    return make


@pytest.fixture
def client(client_of):
    return client_of()


@pytest.fixture
def shaft():
    return {"material": "4140", "start_diameter": "50", "final_diameter": "40", "length": "100"}


@pytest.fixture
def text_of():
    """The words of a page, or of its paragraph with this id."""

    def words(reply, paragraph=None):
        html = re.search(f'id="{paragraph}"[^>]*>(.*?)</p>', reply.text, re.DOTALL)[1] if paragraph else reply.text
        return " ".join(unescape(re.sub("<[^>]+>", " ", html)).split())

    return words


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The address of a real server, and its shop folder."""
    folder = tmp_path_factory.mktemp("shop")
    with serving("--shop", folder) as served:
        yield served.address, folder


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("EXPERT_REQUIRE_TOOLS") == "1" else pytest.skip)("Chromium is not on PATH")
    with driven_browser() as driven:
        yield driven


@pytest.fixture
def tab(browser, server):
    """A phone's browser. No script may fail, break the content policy, or fetch from outside."""
    context, faults = browser.new_context(base_url=server[0], viewport={"width": 360, "height": 740}), []
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    context.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    context.on("request", lambda request: request.url.startswith(server[0]) or faults.append(request.url))
    yield page
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    context.close()
    assert faults == []
