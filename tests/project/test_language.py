"""Every operation of the kernels' language, plain against compiled, and the checks on its records."""

import itertools
import math
import sys
from typing import NamedTuple

import numpy as np
import pytest
from support import assert_close

from tunnelgas._engine import driver, language
from tunnelgas._engine.driver import Job
from tunnelgas._engine.language import (
    Columns,
    Floats,
    Record,
    RecordError,
    Table,
    arcsin,
    arctan2,
    block_at,
    blocks,
    cbrt,
    clip,
    cos,
    exp,
    largest,
    log,
    log1p,
    loop,
    maximum,
    minimum,
    padded,
    sin,
    sqrt,
    total,
    vector,
    where,
)

EDGES = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    0.3,
    5e-324,
    1e-310,
    -1e-20,
    709.7,
    709.79,
    750,
    -707.9,
    -750,
    sys.float_info.max,
    math.inf,
    -math.inf,
    math.nan,
]


class Operands(Record):
    count: int
    x: Floats
    y: Floats


@loop
def on_blocks(given: Operands, out: Table, start: int, stop: int) -> None:
    for b in blocks(given.count):
        x, y = given.x[b], given.y[b]
        out[0][b], out[1][b], out[2][b], out[3][b], out[4][b] = exp(x), log(x), sqrt(x), abs(x), -x
        out[5][b], out[6][b], out[7][b], out[8][b] = x + y, x - y, x * y, x / y
        out[9][b], out[10][b], out[11][b] = minimum(x, y), maximum(x, y), where((x < y) & (x > 0), x, 2.0)
        out[12][b], out[13][b] = where(x == y, 1.0, 0.0), where(x != y, 1.0, 0.0)
        out[14][b], out[15][b] = where(x <= y, 1.0, 0.0), where(x >= y, 1.0, 0.0)


@loop
def on_numbers(given: Operands, out: Table, start: int, stop: int) -> None:
    for i in range(given.count):
        x, y = given.x[i], given.y[i]
        out[0][i], out[1][i], out[2][i], out[3][i], out[4][i] = exp(x), log(x), sqrt(x), sin(x), cos(x)
        out[5][i], out[6][i], out[7][i], out[8][i], out[9][i] = (
            arcsin(x),
            arctan2(x, y),
            log1p(x),
            cbrt(x),
            x / y,
        )
        out[10][i], out[11][i], out[12][i] = minimum(x, y), maximum(x, y), clip(x, 0.5, y)
        out[13][i], out[14][i] = total(vector(x, 0.0, 0.0, y)), largest(vector(0.5, x, y, -1.0))
        out[15][i] = given.x[block_at(i // 4 * 4)][i % 4]


def run(kernel, x, y, plain):
    given = Operands(count=len(x), x=padded(x), y=padded(y))
    out = [np.zeros_like(given.x) for _ in range(16)]
    job = Job(kernel, lambda: given, shared=False, plain=plain)
    job.compile()
    job.over(1, out)
    return np.array(out)[:, : len(x)]


@pytest.mark.parametrize("kernel", [on_blocks, on_numbers])
def test_each_operation_is_the_same_compiled(kernel):
    x, y = np.transpose(list(itertools.product(EDGES, EDGES)))
    np.testing.assert_allclose(run(kernel, x, y, False), run(kernel, x, y, True), rtol=1e-15, equal_nan=True)


def test_no_operation_is_left_out_of_that():
    for_python = {
        "fields_of",
        "leaves",
        "padded",
        "zeros",
        "columns",
        "kernel",
        "routine",
        "dispatched",
        "entry",
        "loop",
    }
    public = {name for name, value in vars(language).items() if type(value) is type(run) and name[0] != "_"}
    assert public - for_python <= {*on_blocks.__code__.co_names, *on_numbers.__code__.co_names}


def test_the_vector_exp_and_log_are_good_to_the_last_digit():
    x = np.concatenate([np.linspace(-707.9, 709.78, 20001), np.linspace(-1, 1, 2001)])
    assert_close(run(on_blocks, x, x, False)[0], np.exp(x), 5e-16)
    y = np.concatenate([np.exp(x), 1 + np.geomspace(1e-15, 1, 100)])
    assert_close(run(on_blocks, y, y, False)[1], np.log(y), 5e-16)


class Inner(NamedTuple):
    code: int
    size: float


class Outer(NamedTuple):
    first: float
    inner: Inner


@loop
def doubled(given: Operands, source: Columns[Outer], copy: Columns[Outer], start: int, stop: int) -> None:
    for i in range(start, stop):
        item = source[i]
        copy[i] = Outer(2 * item.first, Inner(2 * item.inner.code, 2 * item.inner.size))


@pytest.mark.parametrize("plain", [True, False])
def test_columns_hold_named_fields(plain):
    source = Columns(Outer(np.arange(3.0), Inner(np.array([1, 2, 100], np.uint8), np.arange(3.0) + 5)))
    copy = Columns.empty(Outer, 3)
    Job(doubled, lambda: Operands(count=0, x=padded([]), y=padded([])), shared=False, plain=plain).over(
        3, source, copy
    )
    assert [copy[i] for i in range(3)] == [(0, (2, 10)), (2, (4, 12)), (4, (200, 14))]


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"cuont": 4}, "has no field 'cuont'"),
        ({"count": 4}, r"Operands\.y was left out"),
        ({"count": 4, "y": None}, r"Operands\.y must be"),
        ({"count": 4.0, "y": np.ones(4)}, r"Operands\.count must be"),
        ({"count": 4, "y": np.ones(4, int)}, r"Operands\.y must be"),
        ({"count": 4, "y": np.ones(8)[::2]}, "contiguous"),
    ],
)
def test_a_faulty_record_is_an_error(fields, fault):
    with pytest.raises(RecordError, match=fault):
        Job(on_blocks, lambda: Operands(x=np.ones(4), **fields), shared=False, plain=False).compile()


@pytest.mark.parametrize("seconds_each", [1e-7, 3.5e-4, 0.02])
def test_no_chunk_takes_a_second_even_after_quick_elements(seconds_each, monkeypatch):
    clock, covered, waits = [0.0], [], []
    monkeypatch.setattr(driver.time, "perf_counter", lambda: clock[0])
    quick = 5000 if seconds_each < 1e-3 else 0
    for start, stop in driver._Chunks(40_001, 16):
        assert start % 16 == 0
        waits.append(seconds_each * max(stop - max(start, quick), 0))
        clock[0] += waits[-1]
        covered += range(start, stop)
    assert covered == list(range(40_001)) and max(waits) < 0.5
    assert len(waits) < 50 or min(waits[20:-1]) > 0.04
