"""A nozzle at finite rates in plain SciPy and Cantera, with A/A* = 1 + (x/L)^2."""

import functools

import cantera as ct
import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline, PchipInterpolator

from tunnelgas._data import rates, vibrations

NAMES, R = ("N2", "O2", "NO", "N", "O"), ct.gas_constant
RIGID_CP = 3.5 * R  # of translation and rotation
THETA = np.array([vibrations.VIBRATIONS[name][0] for name in NAMES[:3]])


@functools.cache
def five_species() -> ct.Solution:
    whole = ct.Solution("entry-kinetics.yaml", "air-neutral")
    species = [whole.species(name) for name in NAMES]
    return ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=whole.reactions())


def exit_temperature(T0: float, p0: float, length: float, area_ratio: float) -> float:
    gas = five_species()
    masses, molecules = gas.molecular_weights, [gas.species(name).thermo for name in NAMES[:3]]
    reduced = 1 / (1 / masses[:3, None] + 1 / masses)
    a, b = 1.16e-3 * reduced**0.5 * THETA[:, None] ** (4 / 3), 0.015 * reduced**0.25
    for i, j in np.ndindex(a.shape):
        known = rates.AIR.relaxation.get(NAMES[i], {})
        a[i, j], b[i, j] = known.get(NAMES[j], known.get("*", (a[i, j], b[i, j])))
    stoichiometry = gas.product_stoich_coeffs - gas.reactant_stoich_coeffs
    breaking = [
        (i, int(np.argmin(change)), gas.reaction(i).rate)
        for i, change in enumerate(stoichiometry.T)
        if change.sum() > 0
    ]

    gas.TPX = T0, p0, "N2:0.79,O2:0.21"
    gas.equilibrate("TP")
    h0, s0 = gas.h, gas.s

    def flux(ratio: float) -> float:
        gas.SP = s0, ratio * p0
        gas.equilibrate("SP")
        return gas.density * np.sqrt(2 * (h0 - gas.h))

    def energy(T: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        x = THETA / T
        return R * THETA / np.expm1(x), R * x * x * np.exp(x) / np.expm1(x) ** 2

    def slopes(x: float, y: np.ndarray, path: PchipInterpolator | None = None) -> np.ndarray:
        """Along x; or, with the `path` of x, along ln ln(p0/p)."""
        (p, u, T), Tv, n = (np.exp(y[0]), y[1], y[2]), y[3:6], y[6:]
        gas.set_unnormalized_mass_fractions(n * masses)
        gas.TP = T, p
        rho, forward = gas.density, gas.forward_rates_of_progress
        for i, molecule, rate in breaking:
            forward[i] *= rate(np.sqrt(T * Tv[molecule])) / rate(T)
        dn = stoichiometry @ (forward - gas.reverse_rates_of_progress) / rho
        (e, _), (lagging, lagging_cv) = energy(T), energy(Tv)
        limit = ct.boltzmann * T / p / (3e-21 * (5e4 / T) ** 2 * np.sqrt(8 * R * T / (np.pi * reduced)))
        de = (e - lagging) * (gas.X / (np.exp(a * (T ** (-1 / 3) - b) - 18.42) * ct.one_atm / p + limit)).sum(
            1
        )
        # All of a molecule's enthalpy beyond translation and rotation is at its Tv.
        h, cps = gas.partial_molar_enthalpies, gas.partial_molar_cp
        h_at_Tv, cp_at_Tv = np.array(
            [(data.h(at), data.cp(at)) for data, at in zip(molecules, Tv, strict=True)]
        ).T
        h[:3], cps[:3] = h_at_Tv + RIGID_CP * (T - Tv), RIGID_CP
        dTv = de / np.maximum(lagging_cv, cp_at_Tv - RIGID_CP)
        cp, q = n @ cps, h @ dn + n[:3] @ ((cp_at_Tv - RIGID_CP) * dTv)
        swelling, mach2 = dn.sum() / n.sum() - q / (cp * T), u * u * rho / p * (1 - R * n.sum() / cp)
        if path:
            dp, dt = -p * np.exp(x), path(x, 1) / u
        else:
            dp, dt = rho * u * (swelling - u * 2 * x / (length**2 + x * x)) / (mach2 - 1), 1 / u
        return np.r_[dp / p, -dp / (rho * u), (dp / rho - q * dt) / cp, dTv * dt, dn * dt]

    # The mass flux along the pressures says where each lies. It starts as that of the equilibrium flow.
    settings, t = {"method": "BDF", "rtol": 1e-7, "atol": 1e-15}, np.linspace(np.log(0.002), np.log(1.3), 40)
    fluxes = np.array([flux(ratio) for ratio in np.exp(-np.exp(t[::-1]))])[::-1]
    start, fine = (
        np.r_[np.log(gas.P), fluxes[0] / gas.density, np.full(4, gas.T), gas.Y / masses],
        np.linspace(-1, 0, 999),
    )
    for _ in range(2):
        curve = CubicSpline(t, fluxes)(fine)
        x = np.sign(t - fine[curve.argmax()]) * length * np.sqrt(np.maximum(curve.max() / fluxes - 1, 0))
        y = solve_ivp(slopes, t[[0, -1]], start, t_eval=t, args=(PchipInterpolator(t, x),), **settings).y
        fluxes = np.exp(y[0]) * y[1] / (R * y[2] * y[6:].sum(0))
    joint = length * np.sqrt(CubicSpline(t, fluxes)(fine).max() / fluxes[-1] - 1)
    return solve_ivp(slopes, (joint, length * np.sqrt(area_ratio - 1)), y[:, -1], **settings).y[2, -1]
