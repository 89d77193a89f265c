import numpy as np
from support import assert_close

from tunnelgas._engine.driver import Job
from tunnelgas._engine.language import Floats, Record, blocks, exp, log, loop, padded


class Nothing(Record):
    unused: int


@loop
def apply(record: Nothing, x: Floats, y: Floats, count: int, start: int, stop: int) -> None:
    for block in blocks(count):
        x[block], y[block] = exp(x[block]), log(y[block])


def compiled(x, y):
    results = padded(np.resize(x, len(y))), padded(y, 1)
    job = Job(apply, Nothing, shared=False, plain=False)
    job.compile()
    job.over(1, *results, len(y))
    return results[0][: len(x)].tolist(), results[1][: len(y)]


def test_the_vector_friendly_exp_and_log_are_numpys():
    x = np.concatenate([np.linspace(-707.9, 709, 20001), np.linspace(-1, 1, 2001)])
    y = np.concatenate([np.exp(x), 1 + np.geomspace(1e-15, 1, 100)])
    exponentials, logarithms = compiled(x, y)
    assert_close(exponentials, np.exp(x), 5e-16)
    assert_close(logarithms, np.log(y), 5e-16)
    assert compiled(np.array([-709, -1e9, -np.inf]), y)[0] == [0, 0, 0]
