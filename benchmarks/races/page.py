"""The page's answer to a single condition, beside the time that it may take; and a table as a workbook."""

import http.client
import io
import itertools
import threading
import time
from collections.abc import Iterator
from functools import partial

import openpyxl
from openpyxl.cell import WriteOnlyCell

import tunnelgas as tg
from tunnelgas_lab._web.server import HOST, listen
from tunnelgas_lab.state_grid import StateGrid
from tunnelgas_lab.table_output import Table
from tunnelgas_lab.workbook_output import write_workbook

from . import Race, spread

BUDGET, CAPSULE_BUDGET = 0.2, 1.0  # s
_CAPSULE = "&cone=70deg&nose_radius=0.05&base_radius=0.1&shoulder_radius=0.005&wall_T=300"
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


def _ask(port: int, tab: str, more: str = "") -> int:
    """No two requests are alike, so that none is answered from the cache. The chart is fetched later."""
    name, value = _VARIED[tab]
    connection = http.client.HTTPConnection(HOST, port)
    connection.request("GET", f"/results?tab={tab}&{name}={value + 1e-4 * next(_requests)}{more}")
    response = connection.getresponse()
    response.read()
    connection.close()
    return response.status


def _wait(budget: float = BUDGET) -> int:
    time.sleep(budget)
    return http.client.OK


def single_conditions() -> Iterator[Race]:
    server = listen(0, ())
    threading.Thread(target=server.serve_forever, daemon=True).start()
    for tab in _VARIED:
        yield Race(f"the page's {tab} tab", f"{BUDGET} s", 1, 1, partial(_ask, server.port, tab), _wait, 0)
    for tab in ("tunnel", "match-entry"):
        sides = partial(_ask, server.port, tab, _CAPSULE), partial(_wait, CAPSULE_BUDGET)
        yield Race(f"the page's {tab} tab, with a capsule", f"{CAPSULE_BUDGET} s", 1, 1, *sides, 0)
    server.shutdown()


def workbooks() -> Iterator[Race]:
    """Each side gives every number a format of six digits. The peer is the way of version 0.4."""
    axes = {"T": spread(300, 1000, 1000, 1), "p": spread(1e3, 1e6, 100, 2)}
    table = StateGrid(tg.gas("CF4"), axes).table("si")
    rows = list(table)

    def ours() -> int:
        write_workbook(io.BytesIO(), written := Table(table.header, rows))
        return len(written.header)

    def theirs() -> int:
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        sheet.append(table.header)
        for row in rows:
            cells = [WriteOnlyCell(sheet, value) for value in row]
            for cell in cells:
                cell.number_format = "0.00000E+00"
            sheet.append(cells)
        book.save(io.BytesIO())
        return len(cells)

    yield Race("a table of 100,000 rows as .xlsx", "openpyxl", 2.5, len(rows), ours, theirs, 0)
