"""Write _data/transport.json from CoolProp's reference correlations: `python tools/write_transport.py`.

Each gas gets a dilute law in T and a dense addition. The fits are held to stay sound beyond the data.
"""

import json
import math
from dataclasses import dataclass, replace

import CoolProp
import CoolProp.CoolProp as coolprop
import generated
import numpy as np
from scipy.linalg import null_space
from scipy.optimize import linprog
from write_fluids import FLUIDS

from tunnelgas.forms import DenseSum, Eucken, LennardJones, LogPolynomial, Transport
from tunnelgas.reports import cf4

# Huber, Laesecke and Perkins (2003), and Klein, McLinden and Laesecke (1997), whose dilute laws these are.
LENNARD_JONES = {"C2F6": (5.249e-10, 226.16), "R12": (5.186e-10, 297.24)}
WITH_LIQUID = ("CF4", "C2F6", "R12")  # which the drop-in answers
TO_THE_DENSEST = ("H2", "O2", "H2O")  # judged from the thin vapour to 2.9 critical densities, with more terms
# Their conductivity would run wild under its critical peak, where nothing is fitted. So there it is held
# between these shares of the value without the peak and of that with it.
HELD_UNDER_PEAK, UNDER_PEAK = ("R134a", "SF6"), (0.85, 1.15)
TOPS = {"CF4": 520.0}  # above it, CoolProp's corresponding states fail or turn negative
POWERS = [(t, d) for d in (1, 2, 3, 4, 6, 8, 12, 16, 24) for t in (0, 0.5, 1, 2, 3, 5, 8, 12, 18)]
TOP_PRESSURE = 3e8
MOST_TERMS, AIM = 16, 0.04
PEAKS = [(0.08, 0.7), (0.12, 0.9), (0.16, 1.1), (0.2, 1.25), (0.25, 1.4), (0.3, 1.6), (0.4, 1.8)]


@dataclass
class Samples:
    T: np.ndarray
    rho: np.ndarray
    mu: np.ndarray
    k: np.ndarray
    cp: np.ndarray  # of the ideal gas
    peak: np.ndarray  # the part of k that the critical point adds

    def __getitem__(self, chosen: np.ndarray) -> "Samples":
        return Samples(*(values[chosen] for values in vars(self).values()))


def sample(fluid: str, T: np.ndarray, rho: np.ndarray) -> Samples:
    """At those states that are one phase, within CoolProp's pressures, and solved by it."""
    state, rows = coolprop.AbstractState("HEOS", fluid), []
    for t, density in np.broadcast(T, rho):
        try:
            state.update(coolprop.DmassT_INPUTS, density, t)
            p = state.p()
            frozen = (
                state.has_melting_line()
                and p > 1e6
                and state.melting_line(coolprop.iT, coolprop.iP, min(p, 7e7)) > t
            )
            if not 0 <= state.Q() <= 1 and p < min(state.pmax(), TOP_PRESSURE) and not frozen:
                peak = max(state.conductivity_contributions()["critical"], 1e-30)
                rows.append((t, density, state.viscosity(), state.conductivity(), state.cp0mass(), peak))
        except ValueError:
            continue
    table = np.array(rows)
    return Samples(*table[(table > 0).all(1) & np.isfinite(table).all(1)].T)


def log_polynomial(T: np.ndarray, y: np.ndarray, powers: tuple[float, float]) -> tuple[LogPolynomial, float]:
    """Its range reaches beyond the data, to where its slopes are these powers."""
    ends = generated.rounded((T.min() / 1.5, 2 * T.max()), 3)
    half = math.log(ends[1] / ends[0]) / 2
    for count in range(5, 19):
        slopes = np.array([[i * x ** max(i - 1, 0) for i in range(count)] for x in (-1.0, 1.0)]) / half
        fixed, free = np.linalg.lstsq(slopes, np.array(powers))[0], null_space(slopes)
        basis = np.vander(np.log(T / ends[0]) / half - 1, count, increasing=True)
        curvature = np.polynomial.polynomial.polyval(
            np.linspace(-1, 1, 50), np.polynomial.polynomial.polyder(np.eye(count), 2)
        ).T
        rows, target = np.vstack([basis, 2e-4 * curvature]), np.concatenate([np.log(y), np.zeros(50)])
        c = fixed + free @ np.linalg.lstsq(rows @ free, target - rows @ fixed)[0]
        if (error := np.abs(basis @ c - np.log(y)).max()) < 0.003:
            break
    return LogPolynomial(ends, generated.rounded(c, 9), powers), error


def dilute_values(name: str, laws: Transport, samples: Samples) -> tuple[np.ndarray, np.ndarray]:
    from tunnelgas._kernels.transport.laws import dilute_law
    from tunnelgas._models.records import laws_record

    record = laws_record(laws)
    mu, factor = (
        np.array([dilute_law(law, t, math.log(t)) for t in samples.T])
        for law in (record.viscosity, record.conductivity)
    )
    return mu, factor * mu * samples.cp


def dense_sum(
    critical: tuple[float, float],
    samples: Samples,
    total: np.ndarray,
    dilute: np.ndarray,
    weight: np.ndarray,
    densest: float,
    most_terms: int,
    rising: bool,
    held: tuple[Samples, np.ndarray] | None = None,
) -> tuple[DenseSum, np.ndarray]:
    """The least worst fit of few terms that stays positive, and nowhere falls much with density.

    `held` has samples under the peak in conductivity, and their dilute values.
    """

    powers = POWERS + [(t, d) for d in (1, 2, 3, 4) for t in (-0.5, -1) if rising]  # with T

    def basis(T: np.ndarray, rho: np.ndarray) -> np.ndarray:
        return np.transpose([(critical[0] / T) ** t * (rho / critical[1]) ** d for t, d in powers])

    T, delta = (
        x.ravel()
        for x in np.meshgrid(critical[0] * np.geomspace(0.15, 300, 50), np.geomspace(0.003, densest, 50))
    )
    gas = delta < np.where(critical[0] > T, 0.6 * (T / critical[0]) ** 3, np.inf)
    T, everywhere = T[gas], basis(T[gas], critical[1] * delta[gas])
    order = np.argsort(samples.T)
    floor = np.interp(T, samples.T[order], dilute[order]) * np.minimum(T / samples.T.min(), 1)
    everywhere = everywhere / floor[:, None]
    design, goal = (
        basis(samples.T, samples.rho) * (weight / total)[:, None],
        (total - dilute) * weight / total,
    )
    size = np.abs(design).max(0)
    sound = -np.vstack([everywhere, everywhere * [d for _, d in powers]]) / size
    reach = np.maximum(np.abs(sound).max(1), 1)
    bounds, bounded = 0.15 / reach, sound / reach[:, None]
    if held:
        under, thin = held
        scaled = basis(under.T, under.rho) / size / under.k[:, None]
        least, most = UNDER_PEAK[0] * (under.k - under.peak) - thin, UNDER_PEAK[1] * under.k - thin
        bounds, bounded = (
            np.r_[bounds, most / under.k, -least / under.k],
            np.vstack([bounded, scaled, -scaled]),
        )
    for penalty in 1e-3 * 1.6 ** np.arange(20):
        # The unknowns are the terms' positive and negative parts, the worst error, and each sample's error.
        rows = np.vstack([design / size, -design / size, bounded])
        worst = np.concatenate([-np.ones(2 * len(goal)), np.zeros(len(bounded))])
        limits = np.concatenate([goal, -goal, bounds])
        x = linprog([penalty] * (2 * len(powers)) + [1], np.column_stack([rows, -rows, worst]), limits).x
        c = (x[: len(powers)] - x[len(powers) : -1]) / size
        if np.count_nonzero(c) <= most_terms:
            break
    terms = tuple((float(f"{value:.7g}"), *own) for value, own in zip(c, powers, strict=True) if value)
    return DenseSum(*generated.rounded(critical, 7), terms), np.abs(design @ c - goal) / weight


def fitted(name: str) -> tuple[str, Transport]:
    fluid, _, densest = FLUIDS[name]
    state = coolprop.AbstractState("HEOS", fluid)
    critical = Tc, rho_c = state.T_critical(), state.rhomass_critical()
    low, top = max(state.Tmin(), 2.2), TOPS.get(name, state.Tmax())
    thin = sample(fluid, np.geomspace(low, top, 200), 1e-5 * rho_c)
    if name == "CF4":
        laws = Transport(cf4.VISCOSITY, cf4.CONDUCTIVITY)
    else:
        viscosity = log_polynomial(thin.T, thin.mu, (1.0, 0.7))[0]
        if name in LENNARD_JONES:
            viscosity = LennardJones(state.molar_mass(), *LENNARD_JONES[name])
        laws = Transport(viscosity, Eucken(1.0))
        factor = thin.k / dilute_values(name, laws, thin)[1]
        laws = Transport(viscosity, Eucken(log_polynomial(thin.T, factor, (0.0, 0.0))[0]))
    dilute_errors = np.abs(np.divide(dilute_values(name, laws, thin), (thin.mu, thin.k)) - 1).max(1)

    T = np.union1d(np.geomspace(low, top, 45), np.geomspace(0.8 * Tc, min(1.6 * Tc, top), 25))
    is_wide, deltas = name in TO_THE_DENSEST, np.r_[np.geomspace(0.004, 0.2, 8), np.arange(0.25, 3.3, 0.06)]
    most_terms, deltas = (24, np.r_[np.geomspace(1e-5, 1e-3, 5), deltas]) if is_wide else (MOST_TERMS, deltas)
    dense = sample(fluid, T[:, None], rho_c * deltas)
    liquid = (Tc > dense.T) & (dense.rho > rho_c)
    dense, liquid = (dense, liquid) if name in WITH_LIQUID else (dense[~liquid], liquid[~liquid])
    judged = ~liquid & (dense.rho <= (2.9 if is_wide else 2) * rho_c)
    weight = np.where(judged, 1.0, 0.2 if name == "R12" else 0.3) * np.where(dense.rho < 0.1 * rho_c, 2, 1)
    dilute_mu, dilute_k = dilute_values(name, laws, dense)
    viscosity_sum, mu_errors = dense_sum(
        critical, dense, dense.mu, dilute_mu, weight, densest, most_terms, name == "H2"
    )
    for peak in PEAKS:
        far = (np.abs(np.log(dense.T / Tc)) >= peak[0]) | (np.abs(np.log(dense.rho / rho_c)) >= peak[1])
        held = (dense[~far], dilute_k[~far]) if name in HELD_UNDER_PEAK else None
        conductivity_sum, k_errors = dense_sum(
            critical,
            dense[far],
            dense.k[far],
            dilute_k[far],
            weight[far],
            densest,
            most_terms,
            name == "H2",
            held,
        )
        if k_errors[judged[far]].max() < AIM:
            break
    peak = (peak[0], round(peak[1] + 0.15, 2))  # out to the nearest samples that were fitted

    def percent(*errors: float) -> str:
        return " and ".join(f"{100 * error:.1f} %" for error in errors)

    transport = json.loads(coolprop.get_fluid_param_string(fluid, "JSON"))[0]["TRANSPORT"]
    sources = dict.fromkeys(np.ravel([transport[key]])[0]["BibTeX"] for key in ("viscosity", "conductivity"))
    comment = (
        f"{', '.join(sources)}. Over {low:g}-{top:g} K, viscosity and conductivity are within "
        f"{percent(*dilute_errors)} when dilute, and "
        f"{percent(mu_errors[judged].max(), k_errors[judged[far]].max())} "
        f"to {2.9 if is_wide else 2:g} critical densities"
    )
    if not judged.all():
        denser = percent(mu_errors[~judged].max(), k_errors[~judged[far]].max())
        comment += f"; denser{' or liquid' * (name in WITH_LIQUID)}, {denser}"
    comment += "."
    print(name, comment, peak, flush=True)
    return comment, replace(
        laws,
        dense_viscosity=viscosity_sum,
        dense_conductivity=conductivity_sum,
        peak=peak,
        limits=(
            min(state.pmax(), TOP_PRESSURE),
            round(dense.rho[judged | (not is_wide)].max() + 0.06 * rho_c),
        ),
    )


if __name__ == "__main__":
    about = f"""
Fits to the reference transport correlations of CoolProp {CoolProp.__version__}, whose keys name the sources.

Written by tools/write_transport.py. The errors in conductivity leave out the peak at the critical point.
"""
    generated.write("transport", about, {name: fitted(name) for name in FLUIDS if name != "CO"})
