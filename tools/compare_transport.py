"""Print the manual's tables of transport and heating: `python tools/compare_transport.py [MUTATION.csv]`.

The file has Mutation++'s results at 1 atm, in the columns mixture, T, rho, mu, the frozen k, the reactions' k
and the electrical conductivity.
"""

import sys
import warnings

import cantera as ct
import numpy as np
from CoolProp.CoolProp import PropsSI

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._backend import status_of, transport_of, trial

PEERS = {
    **{"CF4": "R14", "C2F6": "R116", "R12": "R12", "Air": "Air", "CO2": "CO2"},
    **{"N2": "Nitrogen", "Ar": "Argon", "He": "Helium", "R134a": "R134a", "SF6": "SF6"},
    **{"H2": "Hydrogen", "O2": "Oxygen", "H2O": "Water", "CH4": "Methane"},
}


def worst(ours: np.ndarray, theirs: np.ndarray) -> str:
    return f"{100 * np.nanmax(np.abs(ours / theirs - 1)):.1f} %"


def heading(*names: str) -> None:
    print(f"\n| {' | '.join(names)} |\n|---|{'--:|' * (len(names) - 1)}")


def with_coolprop(name: str, low: float, high: float, coldest: float = 0.0) -> tuple[tg.State, np.ndarray]:
    """Gas states between two reduced densities, clear of the critical point, and CoolProp's mu and k."""
    peer = PEERS[name]
    top = 520 if peer == "R14" else min(PropsSI("Tmax", peer), 900)  # R14's transport fails above that
    T = np.geomspace(max(PropsSI("Tmin", peer) + 1, coldest * PropsSI("Tcrit", peer)), top, 40)
    T, rho = np.meshgrid(T, PropsSI("rhocrit", peer) * np.geomspace(low, high, 25))
    states = trial(tg.gas(name), T=T, rho=rho)
    states = states[(status_of(states) == 0) & (transport_of(states)[-1] == 0)]
    truth = PropsSI(["V", "L"], "T", states.T, "Dmass", states.rho, peer).T
    return states, np.where(np.isfinite(truth) & (truth > 0), truth, np.nan)


def cold() -> None:
    heading("gas", "dilute mu", "dilute k", "dense mu", "dense k")
    for name in PEERS:
        bands = with_coolprop(name, 1e-6, 1e-4), with_coolprop(name, 1e-4, 2)
        cells = [
            worst(x, true)
            for states, truth in bands
            for x, true in zip((states.mu, states.k), truth, strict=True)
        ]
        print(f"| `{name}` | {' | '.join(cells)} |")


def chung() -> None:
    heading("file", "viscosity", "conductivity")
    for name in ("CF4", "C2F6", "R12"):
        states, (mu, k) = with_coolprop(name, 0.05, 1.5, coldest=1.1)
        phase = ct.Solution(f"{name.lower()}.yaml", "real", transport_model="high-pressure-Chung")
        theirs = []
        for T, p in zip(states.T, states.p, strict=True):
            phase.TP = T, 1e3
            phase.TP = T, p
            theirs.append((phase.viscosity, phase.thermal_conductivity))
        their_mu, their_k = np.transpose(theirs)
        print(f"| `{name.lower()}.yaml` | {worst(their_mu, mu)} | {worst(their_k, k)} |")


def hot(path: str) -> None:
    table, names = (
        np.genfromtxt(path, delimiter=",", skip_header=1),
        np.genfromtxt(path, str, delimiter=",")[1:, 0],
    )
    mixture = tg.mixture({"CO2": 0.96, "N2": 0.04}, "mole", reacting=True)
    heading("gas", "viscosity", "conductivity", "frozen conductivity", "electrical conductivity")
    for name, gas in {
        "air": tg.gas("Air"),
        "N2": tg.gas("N2"),
        "CO2": tg.gas("CO2"),
        "CO2-N2": mixture,
        "H2-He": tg.gas("Uranus"),
        "Titan": tg.gas("Titan"),
    }.items():
        if name not in names:
            continue
        _, T, _, mu, frozen, carried, sigma = table[names == name].T
        s = gas.state(T=T, p=101325)
        pairs = (s.mu, mu), (s.k, frozen + carried), (s.k_frozen, frozen), (s.electrical_conductivity, sigma)
        print(f"| {name}, {T.min():g}-{T.max():g} K | {' | '.join(worst(*pair) for pair in pairs)} |")


def heating() -> None:
    """K of q = K sqrt(p/radius) (h_e - h_w), with p in atm, near 1 atm over 4-70 MJ/kg and a 500 K wall."""
    heading("gas", "our K", "Sutton and Graves's", "difference")
    velocity = np.sqrt(2 * np.geomspace(4e6, 70e6, 30))
    for name, theirs in (("Air", 0.1113), ("CO2", 0.1210)):
        gas = tg.gas(name)
        stream = flow.Stream(gas.state(T=250, rho=105000 / velocity**2), velocity)
        p = flow.pitot_pressure(stream)
        K = (
            flow.stagnation_heating(stream, 1, 500)
            / np.sqrt(p / 101325)
            / (stream.total_enthalpy - gas.state(T=500, p=p).h)
        )
        low, high = 100 * (K.min() / theirs - 1), 100 * (K.max() / theirs - 1)
        print(f"| `{name}` | {K.min():.3f}-{K.max():.3f} | {theirs:.4f} | {low:+.0f} to {high:+.0f} % |")


if __name__ == "__main__":
    warnings.simplefilter("ignore", tg.RangeWarning)
    cold()
    chung()
    heating()
    for path in sys.argv[1:]:
        hot(path)
