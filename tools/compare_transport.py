"""Print how far the :real models' transport is from CoolProp's, where CoolProp gives a sound answer."""

import numpy as np
from CoolProp.CoolProp import PropsSI

import tunnelgas as tg

# CoolProp's name, and the top of its range; R14's transport fails above 520 K.
PEERS = {"CF4": ("R14", 520), "C2F6": ("R116", 425), "R12": ("R12", 525)}
BANDS = {"below 0.01": (1e-4, 0.01), "0.01 to 0.5": (0.01, 0.5), "0.5 to 2": (0.5, 2)}


def spread(ours: np.ndarray, theirs: np.ndarray) -> str:
    errors = 100 * (ours / theirs - 1)[np.isfinite(theirs) & (theirs > 0)]
    return f"{errors.min():+.0f} to {errors.max():+.0f} %"


if __name__ == "__main__":
    print("| gas | rho/rho_c | viscosity | conductivity |\n|---|---|---|---|")
    for name, (peer, top) in PEERS.items():
        gas, T_critical, rho_critical = (
            tg.gas(f"{name}:real"),
            PropsSI("Tcrit", peer),
            PropsSI("rhocrit", peer),
        )
        for label, (low, high) in BANDS.items():
            # The dense bands keep clear of the critical point, whose peak in conductivity we do not model.
            coldest = (0.7 if high < 0.1 else 1.1) * T_critical
            T, rho = np.meshgrid(np.linspace(coldest, top, 30), rho_critical * np.geomspace(low, high, 20))
            states = gas._trial(T=T.ravel(), rho=rho.ravel())
            states = states[states.p < np.minimum(5e7, gas._dew_pressure(T.ravel()))]
            mu, k = PropsSI(["V", "L"], "T", states.T, "Dmass", states.rho, peer).T
            print(f"| {name} | {label} | {spread(states.mu, mu)} | {spread(states.k, k)} |")
