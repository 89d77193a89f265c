"""Runs in a heavy gas of which each has its own share of air."""

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import WORDS, Array, Value, catalog, collected, constants, model_of

Machine = Callable[..., facility.Conditions]
Rows = NDArray[np.intp]

INPUTS = ("purity", "air_fraction", "a", "sound_T", "sound_p")
# It mixes by Dalton's rule, which `flow.air_fraction` inverts. Air:real would mix by the multi-fluid model,
# which has no data for air with a heavy gas.
_AIR = "Air:report"
_HEAVY = 1.1  # times air's molar mass; a lighter gas's sound speed does not tell it from air
_NOISE = 0.005  # of a measured sound speed: the accuracy of Huber's meter
_MOSTLY_AIR = 0.02  # a purity below this is more likely a fraction under a heading in percent
_LEAST_PERCENT = 1.1  # A share just above 1 is a noisy reading, and a greater one is in percent.
_TRACE = 1e-12  # of air, which gives a pure run the same columns as the others
# A new mixture takes as long as a thousand runs in one that is there. So beyond this many, each run is
# interpolated between three mixtures of a fixed series, whose gas constants are this far apart in logarithm.
_MOST_MIXTURES, _STEP = 32, 0.02
# These go nearly as a power of the gas constant, so their logarithms are interpolated.
_POWERS = ("T", "p", "rho", "a", "mu", "velocity", "dynamic_pressure", "unit_reynolds", "heat_flux")


def roles_for(gas: tg.Gas) -> tuple[str, ...]:
    """The columns that tell this gas's share of air. None does for a mixture, or for a gas that reacts."""
    if gas.reacts or len(getattr(model_of(gas), "parts", ())) > 1 or catalog.substance_of(gas.name) == "Air":
        return ()
    return INPUTS[:3] if gas.molar_mass >= _HEAVY * tg.gas(_AIR).molar_mass else INPUTS[:2]


class _Node(NamedTuple):
    """Some runs, worked in one mixture, and the weight that each gives to it."""

    rows: Rows
    weights: Array
    run: facility.Conditions
    mixing_entropy: float


class _Air(NamedTuple):
    mass_fraction: Array  # NaN in a run that has none
    notes: dict[int, str]  # by run, a status that is not ok


def _from_sound_speed(gas: tg.Gas, T: Array, p: Array, a: Array) -> _Air:
    x, notes = np.array(flow.air_fraction(gas, T, p, a, errors="nan")), {}
    failed = np.flatnonzero(np.isnan(x))
    pure, air = (part.state(T=T[failed], p=p[failed], errors="nan").a for part in (gas, tg.gas(_AIR)))
    for i, lowest, highest in zip(failed.tolist(), pure.tolist(), air.tolist(), strict=True):
        measured = f"the sound speed, {a[i]:g} m/s,"
        if (1 - _NOISE) * lowest <= a[i] <= (1 + _NOISE) * lowest:
            x[i] = 0.0
            notes[i] = (
                f"warning: {measured} is just below the pure gas's, {lowest:g} m/s, so no air was taken"
            )
        elif np.isnan(lowest):
            notes[i] = f"error: {gas.name} has no gas state at T = {T[i]:g} K, p = {p[i]:g} Pa"
        else:
            notes[i] = (
                f"error: {measured} is not between the pure gas's and air's at {T[i]:g} K, {lowest:g} and "
                f"{highest:g} m/s; if it was not measured there, write `using` pure"
            )
    return _Air(x, notes)


def _weights(place: Array) -> list[Array]:
    """Lagrange's, of the points at 0, 1 and 2."""
    return [(place - 1) * (place - 2) / 2, place * (2 - place), place * (place - 1) / 2]


class Mixtures:
    """A heavy gas with any share of air, by Dalton's rule, which `flow.air_fraction` inverts."""

    def __init__(self, gas: tg.Gas) -> None:
        self.gas, self._air = gas, tg.gas(_AIR)
        self._mass_ratio = gas.molar_mass / self._air.molar_mass
        self.with_air = functools.lru_cache(maxsize=256)(self._with_air)

    def _with_air(self, x: float) -> tg.Gas:
        x = min(max(x, _TRACE), 1 - _TRACE)
        return tg.mixture({self.gas: 1 - x, self._air: x}, basis="mass")

    def purity(self, x: Value) -> Value:
        return (1 - x) / (1 - x + x * self._mass_ratio)

    def mixing_entropy(self, x: Value) -> Value:
        """Its slope is infinite in the pure gas, so it must not be interpolated."""
        x = np.clip(x, _TRACE, 1 - _TRACE)
        purity = self.purity(x)
        moles = (1 - x) * np.log(purity) + x * self._mass_ratio * np.log1p(-purity)
        return -constants.GAS_CONSTANT / self.gas.molar_mass * moles

    def air(self, given: Mapping[str, Value]) -> _Air:
        """From whichever column tells it. A sound speed is by default the reservoir's, or else the fill's."""
        if "a" in given:
            T, p = (given.get(f"sound_{name}", given.get(f"{name}0", given.get(name))) for name in "Tp")
            return _from_sound_speed(self.gas, T, p, given["a"])
        name = "purity" if "purity" in given else "air_fraction"
        share = given[name]
        is_valid = (share >= 0) & (share <= 1)
        notes = {
            i: f"error: {name} = {share[i]:g} must be from 0 to 1"
            + ("; for percent, head its column with [%]" if share[i] > _LEAST_PERCENT else ", that is 100 %")
            for i in np.flatnonzero(~is_valid).tolist()
        }
        x = np.where(is_valid, share, np.nan)
        x = (1 - x) / (1 - x + x * self._mass_ratio) if name == "purity" else x
        for i in np.flatnonzero(self.purity(x) < _MOSTLY_AIR).tolist():
            notes[i] = f"warning: with {name} = {share[i]:g}, the gas is nearly all air; check its unit"
        return _Air(x, notes)

    def exactly(self, x: Array, rows: Rows) -> Iterator[tuple[float, Rows, Array]]:
        """Each mixture's share of air, its rows and their weights."""
        for share in np.unique(x[rows]).tolist():
            alike = rows[x[rows] == share]
            yield share, alike, np.ones(len(alike))

    def on_grid(self, x: Array, rows: Rows) -> Iterator[tuple[float, Rows, Array]]:
        """The same, where each row has three mixtures."""
        span = np.log(self._mass_ratio)  # of the gas constant, from the pure gas to air
        steps = 2 * max(int(np.ceil(abs(span) / _STEP / 2)), round(0.5 / _STEP))
        place = steps * (np.log1p(x[rows] * (self._mass_ratio - 1)) / span if span else x[rows])
        first = np.minimum(place // 2 * 2, steps - 2).astype(int)
        points, weights = np.r_[first, first + 1, first + 2], np.concatenate(_weights(place - first))
        for point in np.unique(points).tolist():
            share = np.expm1(span * point / steps) / (self._mass_ratio - 1) if span else point / steps
            yield float(share), np.tile(rows, 3)[points == point], weights[points == point]


class _WithAir(facility.Conditions):
    """The columns of runs in many mixtures. It has no stations, since a State is of one gas."""

    def __init__(self, mixtures: Mixtures, air: _Air, nodes: list[_Node]) -> None:
        super().__init__(air.mass_fraction.shape, {}, {}, ({}, {}))
        self._mixtures, self._air, self._nodes = mixtures, air, nodes
        self._shares = {"air_fraction": air.mass_fraction, "purity": mixtures.purity(air.mass_fraction)}
        self.columns = {name: ("", name) for name in self._shares} | nodes[0].run.columns

    def __getattr__(self, name: str) -> Value:
        if name not in vars(self).get("columns", ()):
            raise AttributeError(name)
        return self.to_dict([name])[name]

    @property
    def status(self) -> Value:
        return self.to_dict([])["status"]

    def to_dict(self, columns: Iterable[str] | None = None) -> dict[str, Value]:
        names = list(self.columns if columns is None else columns)
        tables = [
            node.run.to_dict([name for name in names if name not in self._shares]) for node in self._nodes
        ]
        table: dict[str, Value] = {}
        for name in names:
            table[name] = self._shares[name] if name in self._shares else self._column(name, tables)
            if name in self._spreads:
                table[f"u({name})"], table[f"dominant({name})"] = self._spreads[name]
        return table | {"status": self._status(tables)}

    def _column(self, name: str, tables: list[dict[str, Value]]) -> Value:
        quantity, parts = self.columns[name][1], [table[name] for table in tables]
        if quantity in WORDS:
            return self._nearest([part.astype(object) for part in parts], "")
        is_power = quantity in _POWERS and not any(np.any(part <= 0) for part in parts)
        total = np.where(np.isnan(self._air.mass_fraction), np.nan, 0.0)
        for node, part in zip(self._nodes, parts, strict=True):
            smooth = np.log(part) if is_power else part - node.mixing_entropy if quantity == "s" else part
            total[node.rows] += node.weights * smooth
        if quantity == "s":
            total += self._mixtures.mixing_entropy(self._air.mass_fraction)
        return np.exp(total) if is_power else total

    def _nearest(self, parts: list[Value], usual: str) -> Value:
        """For each run, the words of the nearest mixture that has any but the usual."""
        words, greatest = np.full(self.shape, usual, object), np.full(self.shape, -np.inf)
        for node, part in zip(self._nodes, parts, strict=True):
            is_nearer = (part != usual) & (node.weights > greatest[node.rows])
            words[node.rows[is_nearer]], greatest[node.rows[is_nearer]] = (
                part[is_nearer],
                node.weights[is_nearer],
            )
        return words

    def _status(self, tables: list[dict[str, Value]]) -> Value:
        statuses = self._nearest([table["status"] for table in tables], "ok")
        for i, note in self._air.notes.items():
            if statuses[i] == "ok":
                statuses[i] = note
            elif statuses[i].startswith("warning"):
                statuses[i] = f"{note}; {statuses[i].removeprefix('warning: ')}"
        return statuses


def _at_an_edge(nodes: list[_Node], count: int) -> Rows:
    """The runs that fail in some of their three mixtures, but not in all."""
    failures = np.zeros(count, int)
    for node in nodes:
        failures[node.rows] += np.isnan(node.run.to_dict(["h0"])["h0"])
    return np.flatnonzero(failures % 3)


def with_air(machine: Machine) -> Machine:
    """The machine for flat arrays of runs, each with one of the INPUTS beside its others."""
    mixtures_of = functools.cache(Mixtures)

    def solve(gas: tg.Gas, **given: Value) -> facility.Conditions:
        mixtures = mixtures_of(gas)
        others = {name: value for name, value in given.items() if name not in INPUTS}

        def work(share: float, rows: Rows, weights: Array) -> _Node:
            inputs = {name: x[rows] if isinstance(x, np.ndarray) else x for name, x in others.items()}
            return _Node(
                rows, weights, machine(mixtures.with_air(share), **inputs), mixtures.mixing_entropy(share)
            )

        with collected():
            air = mixtures.air(given)
        x = air.mass_fraction
        rows = np.flatnonzero(~np.isnan(x))
        if not len(rows):  # the columns are still needed
            return _WithAir(mixtures, air, [work(0.0, rows, np.ones(0))])
        if len(np.unique(x[rows])) <= _MOST_MIXTURES:
            return _WithAir(mixtures, air, [work(*part) for part in mixtures.exactly(x, rows)])
        nodes = [work(*part) for part in mixtures.on_grid(x, rows)]
        if len(edge := _at_an_edge(nodes, len(x))):
            parts = (*mixtures.on_grid(x, np.setdiff1d(rows, edge)), *mixtures.exactly(x, edge))
            nodes = [work(*part) for part in parts]
        return _WithAir(mixtures, air, nodes)

    return solve
