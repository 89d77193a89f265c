import numba
import numpy as np
from support import assert_close

from tunnelgas._kernels.elementary import exp, log


def test_the_vector_friendly_exp_and_log_are_numpys():
    compiled = numba.njit(lambda x, y: ([exp(v) for v in x], [log(v) for v in y]))
    x = np.concatenate([np.linspace(-707.9, 709, 20001), np.linspace(-1, 1, 2001)])
    y = np.concatenate([np.exp(x), 1 + np.geomspace(1e-15, 1, 100)])
    exponentials, logarithms = compiled(x, y)
    assert_close(exponentials, np.exp(x), 5e-16)
    assert_close(logarithms, np.log(y), 5e-16)
    assert compiled(np.array([-709, -1e9, -np.inf]), y)[0] == [0, 0, 0]
