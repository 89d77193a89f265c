"""The page's answer to a single condition, over a real connection, beside the time that it may take."""

import http.client
import itertools
import threading
import time
from collections.abc import Iterator
from functools import partial

from tunnelgas_lab._web.server import HOST, listen

from . import Race

BUDGET = 0.2  # s
# By tab, an input of its example and a value near the example's, in SI
_VARIED = {
    "state": ("T", 5000.0),
    "tunnel": ("T0", 811.0),
    "match-entry": ("velocity", 5000.0),
    "nozzle": ("T0", 750.0),
    "shock": ("T", 250.0),
    "shock-tube": ("T", 295.0),
    "expansion-tube": ("T", 298.0),
}
_requests = itertools.count()


def _ask(port: int, tab: str) -> int:
    """No two requests are alike, so that none is answered from the cache. The chart is fetched later."""
    name, value = _VARIED[tab]
    connection = http.client.HTTPConnection(HOST, port)
    connection.request("GET", f"/results?tab={tab}&{name}={value + 1e-4 * next(_requests)}")
    response = connection.getresponse()
    response.read()
    connection.close()
    return response.status


def _wait() -> int:
    time.sleep(BUDGET)
    return http.client.OK


def single_conditions() -> Iterator[Race]:
    server = listen(0, ())
    threading.Thread(target=server.serve_forever, daemon=True).start()
    for tab in _VARIED:
        yield Race(f"the page's {tab} tab", f"{BUDGET} s", 1, 1, partial(_ask, server.port, tab), _wait, 0)
    server.shutdown()
