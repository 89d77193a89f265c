import shutil
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

from tunnelgas_lab._web.server import create_app, listen

expect.set_options(timeout=90_000)  # a kernel may have to compile


@pytest.fixture(scope="module")
def port():
    server = listen(0, ("h2o2.yaml",))
    assert server.socket.getsockname()[0] == "127.0.0.1"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield server.port
    server.shutdown()


@pytest.fixture(scope="module")
def browser():
    if not (path := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def page(browser, port):
    page, faults = browser.new_page(base_url=(home := f"http://127.0.0.1:{port}/")), []
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.startswith(home) or faults.append(request.url))
    yield page
    page.close()
    assert not faults


@pytest.fixture
def client():
    """The same routes with no browser. An exception that would be an HTTP 500 reaches the test."""
    app = create_app(("h2o2.yaml",))
    app.testing = True
    return app.test_client()
