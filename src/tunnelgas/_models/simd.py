"""From a model's record to that of the solver for blocks of states."""

import itertools
import math
from typing import Protocol

import numpy as np

from .._engine.driver import Job
from .._engine.language import WIDTH, Routine, padded, zeros
from .._kernels.model import Point
from .._kernels.thermo import simd
from .._kernels.thermo.ideal import Ideal
from .._kernels.thermo.residual import MULTIPARAMETER, Residual, residual_part

# Each ideal part with its share of R, and the temperature up to which the gas is their sum
FixedGas = tuple[list[tuple[float, Ideal]], float]
_Term = tuple[tuple[int, float, float], float, tuple[float, float, float], float]


class _Model(Protocol):
    R: float

    @property
    def new_record(self) -> Routine: ...  # whose record has a `residual`
    def point(self, T: float, rho: float) -> Point: ...


_THIN = 1e-3  # kg/m3, and not so thin that a cold gas reacts
_USUAL = 400.0  # K


def _sorted_terms(residual: Residual) -> list[_Term]:
    """Each as its family, d, its factor in tau, and n."""
    a, b = residual.powers, residual.gaussians
    terms = [((int(a.c[i]), a.g[i], 0.0), a.d[i], (a.t[i], 0.0, 0.0), a.n[i]) for i in range(a.count)]
    terms += [((-1, b.g[i], b.c[i]), b.d[i], (b.t[i], b.beta[i], b.gamma[i]), b.n[i]) for i in range(b.count)]
    return sorted(terms)


def _two_earlier(factors: list[tuple[float, float, float]], i: int) -> tuple[int, int]:
    """The places of two plain powers of tau whose product is this one, or else -1."""
    plain = {t: 3 * WIDTH * j for j, (t, beta, _) in enumerate(factors[:i]) if not beta}
    t, beta, _ = factors[i]
    places = ((place, plain.get(round(t - first, 12), -1)) for first, place in plain.items())
    return next((both for both in places if both[1] >= 0 and not beta), (-1, -1))


def build_simd_job(model: _Model, fixed: FixedGas) -> Job | None:
    """None unless every power of delta is a small whole number."""
    residual = model.new_record().residual
    if residual.equation != MULTIPARAMETER or not all(d in range(40) for _, d, *_ in _sorted_terms(residual)):
        return None
    return Job(simd.solve_blocks, lambda: _record(model, fixed), shared=False, plain=False)


def _record(model: _Model, fixed: FixedGas) -> simd.SimdGas:
    record, (ideals, T_fixed) = model.new_record(), fixed
    terms = _sorted_terms(record.residual)
    factors = sorted({term[2] for term in terms})
    left, right = np.array([_two_earlier(factors, i) for i in range(len(factors))], np.int64).T.copy()
    groups = [(key, len(list(members))) for key, members in itertools.groupby(terms, lambda term: term[:2])]
    families = [
        (key, len(list(members))) for key, members in itertools.groupby(groups, lambda group: group[0][0])
    ]
    highest = int(max(max(d, family[0]) for family, d, *_ in terms))
    gas = simd.SimdGas(
        model=record,
        residual=record.residual,
        ideal_count=len(ideals),
        ideals=[ideal for _, ideal in ideals],
        shares=padded(share for share, _ in ideals),
        u_zero=0.0,
        s_zero=0.0,
        T_fixed=T_fixed,
        T_usual=min(_USUAL, 0.99 * T_fixed),
        factor_count=len(factors),
        left=left,
        right=right,
        **{name: padded(factor[i] for factor in factors) for i, name in enumerate(("t", "beta", "gamma"))},
        n=padded(term[3] for term in terms),
        factor=np.array([3 * WIDTH * factors.index(term[2]) for term in terms], np.int64),
        group_count=len(groups),
        term_ends=np.cumsum([count for _, count in groups], dtype=np.int64),
        d=padded(key[1] for key, _ in groups),
        power=np.array([WIDTH * key[1] for key, _ in groups], np.int64),
        family_count=len(families),
        group_ends=np.cumsum([count for _, count in families], dtype=np.int64),
        c=np.array([key[0] for key, _ in families], np.int64),
        g=padded(key[1] for key, _ in families),
        middle=padded(key[2] for key, _ in families),
        highest=highest,
        factors=zeros(3 * WIDTH * len(factors)),
        coefficients=zeros(3 * WIDTH * len(groups)),
        powers=zeros(WIDTH * (highest + 1)),
    )
    # The zeros, with the entropy of mixing, are the model's own.
    T = gas.T_usual
    with np.errstate(all="ignore"):
        u, s, cv = simd.set_temperatures(gas, np.full(WIDTH, T))
        r, thin = residual_part(record.residual, T, _THIN), model.point(T, _THIN)
    gas.u_zero = thin.u - record.residual.R * T * r.t - u[0]
    gas.s_zero = thin.s - record.residual.R * (r.t - r.alpha) + model.R * math.log(_THIN) - s[0]
    gas.u_usual, gas.s_usual, gas.cv_usual = u[0] + gas.u_zero, s[0] + gas.s_zero, cv[0]
    return gas
