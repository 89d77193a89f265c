"""Sublimation curves, as (c, e) of ln(p/p_triple) = (T_triple/T) sum c (1 - T/T_triple)^e."""

import math

Terms = tuple[tuple[float, float], ...]


def _from_powers(*terms: tuple[float, float]) -> Terms:
    """The same of ln(p/p_triple) = (T_triple/T) sum c (T/T_triple)^e, by the binomial series."""
    return tuple(
        (sum(c * math.prod((i - e) / (i + 1) for i in range(n)) for c, e in terms), float(n))
        for n in range(1, 9)
    )


# Each is from the paper that gives the fluid's equation of state.
CO2: Terms = ((-14.740846, 1.0), (2.4327015, 1.9), (-5.3061778, 2.9))
N2: Terms = ((-13.088692, 1.0),)
AR: Terms = ((-11.391604, 1.0), (-0.39513431, 2.7))
SF6 = _from_powers((11.6942141, 1.0), (-11.6942141, -0.07))
# IAPWS, 2011
WATER = _from_powers((-21.2144006, 0.00333333333), (27.3203819, 1.20666667), (-6.1059813, 1.70333333))
