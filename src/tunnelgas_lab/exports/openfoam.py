"""OpenFOAM's thermophysicalProperties: janaf and Sutherland's law, for a perfect or a Peng-Robinson gas."""

import math
import textwrap
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

import tunnelgas as tg
from tunnelgas._backend import Array, codes, constants, model_of, quietly, row_of, trial, warn
from tunnelgas_cantera import _nasa as nasa
from tunnelgas_cantera._files import dilute_source
from tunnelgas_cantera._nasa import DILUTE, percent

from .files import Export

_ROOM = 300.0  # K
_REACTING_P, _REACTING = 1e3, 0.01  # at this pressure, reactions add this share to cp
_CP_ERROR, _VISCOSITY_ERROR = 0.01, 0.05  # the most in a sound range
_IDEAL = "It is an ideal gas, which is several percent off when dense; the option `real` gives Peng-Robinson."
_USUAL_SEAM = 1000.0
_TOP_PRESSURE = 1e7  # up to which density is judged


class _Fit(NamedTuple):
    T: Array
    thermo: nasa.Polynomials
    As: float
    Ts: float
    cp_error: float
    viscosity_error: float
    conductivity_error: float


def sutherland(T: Array, mu: Array) -> tuple[float, float, float]:
    """As and Ts of mu = As sqrt(T) / (1 + Ts/T) with the least worst error, and that error."""

    def factors(Ts: float) -> Array:
        return mu * (1 + Ts / T) / np.sqrt(T)

    Ts = minimize_scalar(lambda x: np.ptp(np.log(factors(x))), bounds=(0, 3000), method="bounded").x
    low, high = factors(Ts).min(), factors(Ts).max()
    return 2 * low * high / (low + high), Ts, (high - low) / (high + low)


def _fit(gas: tg.Gas, low: float, high: float) -> _Fit:
    properties = nasa.ideal_gas(gas, constants.BAR)
    T = np.geomspace(low, high, 200)
    states = trial(gas, T=T, p=DILUTE)
    with quietly():
        mu, k = states.mu, states.k
    if np.isnan(mu + k).any():
        limits = f"{gas.T_range[0]:g}-{gas.T_range[1]:g} K"
        raise tg.InputError(
            f"{gas.name} has no values at {T[np.isnan(mu + k)][0]:g} K; keep `T` within {limits}"
        )
    pin = min(max(constants.STANDARD_TEMPERATURE, low), high)
    exact = pin, properties(np.array([pin]))[:, 0] * [np.nan, 1, 1]
    seams = (
        [_USUAL_SEAM] if 1.05 * low < _USUAL_SEAM < high / 1.05 else np.geomspace(low, high, 7)[1:-1].tolist()
    )
    fits = [nasa.fit("NASA7", properties, (low, float(f"{seam:.5g}"), high), exact) for seam in seams]
    errors = [float(np.abs(fit(T)[0] * gas.R / states.cp - 1).max()) for fit in fits]
    thermo, (As, Ts, viscosity_error) = fits[int(np.argmin(errors))], sutherland(T, mu)
    their_k = As * np.sqrt(T) / (1 + Ts / T) * gas.R * (1.32 * (thermo(T)[0] - 1) + 1.77)
    return _Fit(T, thermo, As, Ts, min(errors), viscosity_error, float(np.abs(their_k / k - 1).max()))


def _reaction_begins(gas: tg.Gas, cold: tg.Gas) -> float:
    if gas is cold:
        return math.inf
    T = np.geomspace(_ROOM, gas.T_range[1], 400)
    reacts = np.abs(trial(gas, T=T, p=_REACTING_P).cp / trial(cold, T=T, p=_REACTING_P).cp - 1) > _REACTING
    return (
        10 * math.floor(T[np.argmax(reacts) - 1 if not reacts[0] else 0] / 10) if reacts.any() else math.inf
    )


def _widest_sound(gas: tg.Gas, top: float) -> _Fit:
    """The range in which the model has no warning, cut at the end farther from 300 K until the fits hold."""
    T = np.geomspace(gas.T_range[0], min(gas.T_range[1], top, 6000), 300)
    states = trial(gas, T=T, p=DILUTE)
    doubts = row_of(states)[codes.STATUS] | codes.SUPERSATURATED != codes.SUPERSATURATED
    runs = np.split(np.arange(len(T)), np.flatnonzero(np.diff(doubts)) + 1)
    run = max((run for run in runs if not doubts[run[0]]), key=len, default=np.arange(len(T)))
    low, high = math.ceil(T[run[0]] - 1e-6), math.floor(T[run[-1]] + 1e-6)
    while True:
        fit = _fit(gas, low, high)
        if (fit.cp_error < _CP_ERROR and fit.viscosity_error < _VISCOSITY_ERROR) or high < 2 * low:
            return fit
        low, high = (math.ceil(1.2 * low), high) if low * high < _ROOM**2 else (low, math.floor(high / 1.2))


def _peng_robinson(gas: tg.Gas, T: Array) -> tuple[dict[str, float], str]:
    """Its constants, and a sentence on its error."""
    points = model_of(gas).critical_points()
    if not sum(x for x, _ in points) > 0.999:
        raise tg.InputError(f"{gas.name} has no known critical point, which `real` needs")
    names = {"Tc": "T_critical", "Pc": "p_critical", "omega": "acentric_factor"}
    entries = {key: sum(x * getattr(fluid, name) for x, fluid in points) for key, name in names.items()}
    Tc, Pc, omega = entries.values()
    density = 1 / sum(x / fluid.rho_critical for x, fluid in points)
    entries["Vc"] = 1e3 * gas.molar_mass / density
    better = model_of(gas).better_model
    truth, low = tg.gas(better) if better else gas, min(max(T[0], 1.2 * Tc), T[-1])
    mesh = np.meshgrid(np.geomspace(low, T[-1], 15), np.geomspace(1e5, _TOP_PRESSURE, 15))
    states = trial(truth, T=mesh[0], p=mesh[1])
    states = states[row_of(states)[codes.STATUS] & ~np.uint8(codes.OUTSIDE_TEMPERATURES) == 0]
    alpha = (1 + (0.37464 + 1.54226 * omega - 0.26992 * omega**2) * (1 - np.sqrt(states.T / Tc))) ** 2
    B = 0.07780 * states.p / Pc * Tc / states.T
    A = 0.45724 / 0.07780 * alpha * Tc / states.T * B
    cubics = np.transpose([B**0, B - 1, A - 2 * B - 3 * B**2, B**3 + B**2 - A * B])
    Z = np.array([max(root.real for root in np.roots(cubic) if abs(root.imag) < 1e-9) for cubic in cubics])
    rule = ", with the parts' critical points averaged by moles (Kay's rule)" if len(points) > 1 else ""
    return entries, (
        f"Peng-Robinson{rule}: density is within {percent(np.abs(states.Z / Z - 1).max(initial=0))} of "
        f"{truth.name}'s over {low:.0f}-{T[-1]:g} K, up to 10 MPa or its own limit. "
        "Transport is the dilute gas's. "
        f"The critical point is after {gas.source.partition('; ideal gas')[0]}."
    )


def dictionary(entries: dict[str, Any], indent: str = "") -> str:
    lines = []
    for key, value in entries.items():
        if isinstance(value, dict):
            lines += [f"{indent}{key}", f"{indent}{{", dictionary(value, indent + "    "), f"{indent}}}"]
        elif isinstance(value, np.ndarray):
            lines.append(f"{indent}{key:<15} ({' '.join(f'{c:.12g}' for c in value)});")
        else:
            lines.append(f"{indent}{key:<15} {value if isinstance(value, str) else f'{value:.8g}'};")
    return "\n".join(lines)


def export(gas: tg.Gas, T_range: tuple[float, float] | None, real: bool) -> Export:
    cold = trial(gas, T=_ROOM, p=_REACTING_P)[0].frozen().gas
    top = _reaction_begins(gas, cold)
    if top <= _ROOM or (T_range and T_range[1] > top):
        raise tg.InputError(
            f"{gas.name} reacts above {top:g} K, and janaf is for a fixed composition; end `T` there, or use "
            "`format` eilmer, whose table holds the equilibrium"
        )
    fit = _fit(cold, *T_range) if T_range else _widest_sound(cold, top)
    low, seam, high = fit.thermo.bounds
    _ = gas.state(T=[low, high], p=1e-3 if low > 100 else DILUTE, errors="nan").mu  # for its warnings
    if T_range and (fit.cp_error > _CP_ERROR or fit.viscosity_error > _VISCOSITY_ERROR):
        warn("OpenFOAM's forms fit this range poorly; narrow `T`", UserWarning)
    critical, density = _peng_robinson(gas, fit.T) if real else ({}, _IDEAL)
    errors = (
        f"Over {low:g}-{high:g} K, in the dilute gas, cp is within {percent(fit.cp_error)} and viscosity "
        f"within {percent(fit.viscosity_error)}. OpenFOAM makes its own conductivity from these, which is "
        f"within {percent(fit.conductivity_error)}."
    )
    source = f"{gas.name}, from tunnelgas. Its dilute gas is after {dilute_source(gas)}."
    clamped = "Outside that range OpenFOAM clamps T, and goes on with wrong results."
    document: dict[str, Any] = {
        "FoamFile": {
            "version": "2.0",
            "format": "ascii",
            "class": "dictionary",
            "object": "thermophysicalProperties",
        },
        "thermoType": {
            "type": "hePsiThermo",
            "mixture": "pureMixture",
            "transport": "sutherland",
            "thermo": "janaf",
            "equationOfState": "PengRobinsonGas" if real else "perfectGas",
            "specie": "specie",
            "energy": "sensibleInternalEnergy",  # with enthalpy, rhoCentralFoam's T is silently wrong
        },
        "mixture": {
            "specie": {"molWeight": 1e3 * constants.GAS_CONSTANT / cold.R},
            **({"equationOfState": critical} if real else {}),
            "thermodynamics": {
                **{"Tlow": low, "Thigh": high, "Tcommon": seam},
                **dict(zip(("lowCpCoeffs", "highCpCoeffs"), fit.thermo.coefficients, strict=True)),
            },
            "transport": {"As": fit.As, "Ts": fit.Ts},
        },
    }
    header = [
        f"// {line}" for text in (source, f"{errors} {clamped}", density) for line in textwrap.wrap(text, 76)
    ]
    files = {}
    for name in ("thermophysicalProperties", "physicalProperties"):  # openfoam.com's, and openfoam.org's
        document["FoamFile"]["object"] = name
        files[name] = "\n".join([*header, "", dictionary(document), ""]).encode()
    return Export(files, (f"{errors} {clamped}", density))
