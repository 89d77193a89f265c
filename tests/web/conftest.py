import threading

import pytest

from tunnelgas_lab._web.server import create_app, listen


@pytest.fixture(scope="module")
def port():
    server = listen(0, ("h2o2.yaml",))
    assert server.socket.getsockname()[0] == "127.0.0.1"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield server.port
    server.shutdown()


@pytest.fixture
def client():
    """The same routes with no browser. An exception that would be an HTTP 500 reaches the test."""
    app = create_app(("h2o2.yaml",))
    app.testing = True
    return app.test_client()
