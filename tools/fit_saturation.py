"""Print the saturation fits stored in src/tunnelgas/_data/saturation_fits.py."""

import numpy as np
from CoolProp.CoolProp import PropsSI

TERMS = {"R14": 12, "R116": 12, "R12": 12, "Air": 6, "CO2": 8}


def fit(fluid: str, terms: int) -> None:
    """Least squares for ln(p/pc) = (Tc/T) sum c_i (1 - T/Tc)^(1 + i/2) on the dew curve."""
    T_critical, T_low = PropsSI("Tcrit", fluid), PropsSI("Tmin", fluid)
    p_critical = PropsSI("pcrit", fluid)
    root = np.linspace(0.003, np.sqrt(1 - T_low / T_critical), 600)
    T = T_critical * (1 - root**2)
    T[-1] = T_low
    log_ratio = np.log(PropsSI("P", "T", T, "Q", 1, fluid) / p_critical)
    basis = (T_critical / T)[:, None] * root[:, None] ** np.arange(2, terms + 2)
    coefficients = np.linalg.lstsq(basis, log_ratio, rcond=None)[0]
    error = np.abs(basis @ coefficients - log_ratio).max()
    print(f"{fluid}: from {T_low:g} K, within {error:.1e}")
    print("   ", ", ".join(f"{c:.12g}" for c in coefficients))


if __name__ == "__main__":
    for name, count in TERMS.items():
        fit(name, count)
