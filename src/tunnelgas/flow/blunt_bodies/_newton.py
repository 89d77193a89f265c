"""Newton's method on one grid, which implicit steps in a false time keep from going astray."""

from collections.abc import Callable

import numpy as np

from ..._base.arrays import Array, Index
from ._residual import Problem, cells_of, flow_of, residual

_NUDGE = 1e-7
_CELL_COLOURS = 13  # With (column + 5 row) modulo this, no equation has two cells of one colour.
_AT_ONCE = 20_000  # unknowns in the trials of one call, whose arrays then stay in the processor's cache
_SHORTEST, _STEADY, _LONGEST = 1e-4, 100, 1e8  # steps of time, in that of crossing the layer
_LARGEST, _WILD = 0.4, 2  # sizes of a change, past which it is cut down, and is refused
_CONTRACTION, _MOST_STEPS = 0.6, 60


class _Jacobian:
    """The residual's derivatives, by differences. Unknowns that share no equation are nudged together.

    The unknowns are numbered one column after another, which makes the matrix banded.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, rows, columns = problem, problem.grid.rows, problem.grid.columns
        self.height = height = 3 * rows + 1
        self.half_band = 2 * height + 2
        row, variable = np.divmod(np.arange(height), 3)
        colours = 3 * ((np.arange(columns) + 5 * row[:, None]) % _CELL_COLOURS) + variable[:, None]
        colours[-1] = 3 * _CELL_COLOURS + np.arange(columns) % 3
        self.nudges = _NUDGE * (colours == np.arange(colours.max() + 1)[:, None, None])

        # Whether an unknown reaches an equation that is from two columns before it to two after it
        reaches = np.zeros((5, height, height), bool)
        reaches[:, :-1, :-1] = row[:-1, None] == row[:-1]
        reaches[2] = abs(row[:, None] - row) <= 2
        reaches[1:4, -1] = True
        offset, unknown, equation = np.nonzero(reaches)
        own = np.arange(columns)[:, None]
        other = own + offset - 2
        is_inside = (other >= 0) & (other < columns)
        self._sources = ((colours.T[:, unknown] * height + equation) * columns + other)[is_inside]
        self._places = self._in_band(other * height + equation, own * height + unknown)[is_inside]

    def _in_band(self, equation: Index, unknown: Index) -> Index:
        """The flat place of an entry in LAPACK's storage, which leaves room for pivoting."""
        return unknown * (3 * self.half_band + 1) + 2 * self.half_band + equation - unknown

    def _entries(self, unknowns: Array, misses: Array) -> Array:
        batches = np.array_split(self.nudges, min(self.nudges.size // _AT_ONCE + 1, len(self.nudges)))
        nudged = np.concatenate([residual(self.problem, unknowns + nudges) for nudges in batches])
        return ((nudged - misses) / _NUDGE).take(self._sources)

    def solver(self, unknowns: Array, misses: Array, step: float) -> Callable[[Array], Array]:
        """It gives the change of the unknowns that cancels a residual, over this step of time."""
        from scipy.linalg.lapack import dgbtrf, dgbtrs

        band = np.zeros(unknowns.size * (3 * self.half_band + 1))
        band[self._places] = self._entries(unknowns, misses)
        numbers: Index = np.arange(unknowns.size).reshape(-1, self.height).T
        of_cells = cells_of(numbers)
        band[self._in_band(of_cells[:, None], of_cells)] += _inertia(self.problem, unknowns) / step
        band[self._in_band(numbers[-1], numbers[-1])] += 1 / step
        widths = self.half_band, self.half_band
        factors, pivots, _ = dgbtrf(band.reshape(unknowns.size, -1).T, *widths, overwrite_ab=True)
        return lambda left: dgbtrs(factors, *widths, -left.T.ravel(), pivots)[0][numbers]


def _inertia(problem: Problem, unknowns: Array) -> Array:
    """The derivatives of a cell's mass and momentum by its unknowns, over the thickness of the layer.

    So a whole column takes one step. With steps in proportion to their widths, narrow ones would lag, and
    kink the shock.
    """
    _, u, v, log_rho = flow_of(problem.inflow, unknowns).cells
    e, one = problem.inflow.e(u, v), np.ones_like(u)
    derivatives = np.array([one, u, v])[:, None] * np.array([one, u / e, v / e])
    derivatives[1, 1] += 1
    derivatives[2, 2] += 1
    return derivatives * np.exp(log_rho - unknowns[-1]) * problem.grid.nodes(unknowns[-1]).areas


def _size(problem: Problem, unknowns: Array, change: Array) -> float:
    (_, u, v), (d_log_p, du, dv), e = cells_of(unknowns), cells_of(change), problem.inflow.e
    parts = (d_log_p / 2, change[-1], 2 * np.hypot(du, dv), e(u + du, v + dv) / e(u, v) - 1)
    return float(np.max([abs(part).max() for part in parts]))


def converged(problem: Problem, unknowns: Array, step: float, tolerance: float) -> Array | None:
    """The steady flow, from this guess and first step; or None if it is not found.

    Once the steps are long, one Jacobian serves for as long as each change is well below the last.
    """
    jacobian, solve, size = _Jacobian(problem), None, np.inf
    for _ in range(_MOST_STEPS):
        misses = residual(problem, unknowns)
        if solve:
            change = solve(misses)
            if not _size(problem, unknowns, change) < _CONTRACTION * size:
                solve = None
        if not solve:
            solve, is_steady = jacobian.solver(unknowns, misses, step), step >= _STEADY
            change = solve(misses)
        size = _size(problem, unknowns, change)
        if size < _WILD:
            unknowns = unknowns + change * _LARGEST / max(size, _LARGEST)
            step = min(step * 0.3 / np.clip(size, 0.03, 0.6), _LONGEST)
        elif (step := step / 4) < _SHORTEST:
            break
        if is_steady and size < tolerance:
            return unknowns
        if not (is_steady and size < _LARGEST):
            solve = None
    return None
