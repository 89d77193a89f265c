"""Each molecule's vibrational temperatures, in K, with a degenerate mode repeated.

They are those of PICLas's species database, which GDTk, Mutation++ and hyStrath confirm; CO+'s is GDTk's.
"""

from .._base.constants import SECOND_RADIATION_CONSTANT

VIBRATIONS: dict[str, tuple[float, ...]] = {
    "N2": (3393.3,),
    "O2": (2272.8,),
    "NO": (2738.8,),
    "CO": (3120.7,),
    "CN": (2975.4,),
    "C2": (2667.7,),
    "CO2": (959.2, 959.2, 1917.0, 3378.1),
    "N2+": (3174.7,),
    "O2+": (2741.7,),
    "NO+": (3419.2,),
    "CO+": (3186.0,),
    "CN+": (2924.4,),
    "H2": (6332.4,),
    "HCN": (1023.9, 1023.9, 3015.7, 4761.5),
    "CH4": (1878.1,) * 3 + (2206.0,) * 2 + (4194.9,) + (4341.6,) * 3,
}
# These are fundamentals, in 1/cm, as in the NIST Chemistry WebBook; they were not checked against it.
_WAVENUMBERS = {
    "C3": (63, 63, 1224, 2040),
    "NO2": (750, 1318, 1618),
    "N2O": (589, 589, 1285, 2224),
    "OH": (3570,),
    "H2O": (1595, 3657, 3756),
    "HNC": (464, 464, 2024, 3653),
    "C2H": (372, 372, 1841, 3298),
    "C2H2": (612, 612, 730, 730, 1974, 3289, 3374),
}
VIBRATIONS |= {
    name: tuple(SECOND_RADIATION_CONSTANT * x for x in wavenumbers)
    for name, wavenumbers in _WAVENUMBERS.items()
}
