"""Any fluid of the real CoolProp as a Gas: on our kernels if we have its terms, or else through it."""

import contextlib
import math
import threading
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from tunnelgas import Gas, InputError
from tunnelgas._backend import Array, ForeignModel, catalog, constants

from ._fluid_json import register
from ._identities import IDENTITIES
from ._names import split
from ._real import coolprop
from ._translate import UnknownTermError, densest, in_a_mixture, translate


def _sublimation(cas: str) -> tuple[tuple[float, float], ...]:
    ours = [
        catalog.find(f"{name}:real").fluid for name, identity in IDENTITIES.items() if identity.cas == cas
    ]
    return ours[0].saturation.sublimation if ours and ours[0] else ()


class CoolPropModel(ForeignModel):
    """It holds CoolProp to the gas phase, and so must find the edge of the gas region itself."""

    def __init__(self, backend: str, fluid: str, fractions: Sequence[float] = ()) -> None:
        self._cp = coolprop()
        self._gas, self._saturated = (self._cp.AbstractState(backend, fluid) for _ in range(2))
        self._lock = threading.RLock()
        state = self._gas
        self.names = names = state.fluid_names()
        if len(names) > 1:
            if not (fractions := fractions or state.get_mole_fractions()):
                raise ValueError("each gas needs its mole fraction, as in 'Methane[0.8]&Hydrogen[0.2]'")
            state.set_mole_fractions(fractions)
        self.parts = [
            (x, CoolPropModel(backend, name))
            for name, x in zip(names, fractions, strict=False)
            if x and len(names) > 1
        ]
        state.specify_phase(self._cp.iphase_gas)
        self.substance = "&".join(f"{part.substance}[{x:g}]" for x, part in self.parts) or names[0]
        self.name = f"{backend}::{self.substance}"
        self.source = f"CoolProp {self._cp.get_global_param_string('version')}"
        self.molar_mass, self.R = state.molar_mass(), state.gas_constant() / state.molar_mass()
        self.T_range, self.p_max = (state.Tmin(), state.Tmax()), state.pmax()
        self.T_floor, self.T_ceiling = 0.3 * state.Tmin(), 3 * state.Tmax()
        if self.parts:
            self.T_liquid = sum(x * part.T_liquid for x, part in self.parts)
            self.rho_liquid = self.molar_mass / sum(
                x * part.molar_mass / part.rho_liquid for x, part in self.parts
            )
            self.T_critical = max(part.T_critical for _, part in self.parts)
        else:
            self.T_liquid = self.T_critical = state.T_critical()
            self.rho_liquid = state.rhomass_critical()
        self.T_start = min(1.5 * self.T_critical, state.Tmax())
        self.rho_ceiling = (
            3.5 if backend != "HEOS" or self.parts else densest(state) / self.rho_liquid
        ) * self.rho_liquid
        try:  # a cubic backend knows no triple point
            substance = self._cp.AbstractState("HEOS", self.substance)
            self._T_low = max(state.Tmin(), substance.Ttriple())
            self.sublimation = _sublimation(substance.fluid_param_string("CAS"))
        except ValueError:
            self._T_low, self.sublimation = state.Tmin(), ()
        self.T_sound_curve = 0.0 if self.sublimation else self._T_low
        self._lacking = [name for name in ("viscosity", "conductivity") if self._is_absent(name)]

    def _is_absent(self, name: str) -> bool:
        """CoolProp has one class for all its errors, and some of its models fail over part of their range."""
        for T in np.linspace(*self.T_range, 6):
            with contextlib.suppress(ValueError):
                self._gas.update(self._cp.DmassT_INPUTS, 1e-3 * self.rho_liquid, T)
                getattr(self._gas, name)()
                return False
        return True

    def read(self, T: float, rho: float) -> tuple[float, ...]:
        cp, state = self._cp, self._gas
        with self._lock:
            state.update(cp.DmassT_INPUTS, rho, T)
            dp_dT = state.first_partial_deriv(cp.iP, cp.iT, cp.iDmass)
            dp_drho = state.first_partial_deriv(cp.iP, cp.iDmass, cp.iT)
            return state.p(), state.umass(), state.smass(), dp_dT, dp_drho, state.cvmass()

    def values(self, T: float, rho: float, moles: object = None) -> tuple[float, ...] | None:
        try:
            return self.read(T, rho)
        except ValueError as error:
            if self.T_critical < T:  # below it, CoolProp refuses the negative pressures inside the dome
                self.note_fault(f"CoolProp fails at T = {T:g} K, rho = {rho:g} kg/m3: {error}")
            return None

    def dew_pressure(self, T: float) -> float:
        if not self.T_critical >= T:
            return math.inf
        if self.parts:  # Raoult's law
            return 1 / sum(x / part.dew_pressure(T) for x, part in self.parts)
        if (low := self._T_low) > T:
            p = self.dew_pressure(low)
            slope = math.log(self.dew_pressure(1.001 * low) / p) / (1 / 1.001 - 1)
            return p * self.over_solid(T, low, self.sublimation or ((slope, 1.0),))
        with self._lock:
            try:
                self._saturated.update(self._cp.QT_INPUTS, 1, T)
            except ValueError:  # within rounding of the critical point
                return self._saturated.p_critical()
            return self._saturated.p()

    def is_vapour(self, T: float, rho: float, point: Any) -> bool:
        """Whether the isotherm is concave and rising all the way from zero density."""
        if rho >= self.rho_liquid:
            return False
        if (
            rho < 0.05 * self.rho_liquid
            and 0.5 * self.R * T < point.dp_drho <= point.p / rho * constants.SLACK
        ):
            return True
        slopes = (self.evaluate(T, 0.1 * tenths * rho).dp_drho for tenths in range(1, 10))
        return all(point.dp_drho < slope < self.R * T for slope in slopes)

    def lacks(self, name: str) -> str | None:
        return f"{self.name} has no {name} model" if name in self._lacking else None

    def one_transport(self, name: str, T: Array, rho: Array) -> Array:
        update, read, pair, values = self._gas.update, getattr(self._gas, name), self._cp.DmassT_INPUTS, []
        with self._lock:
            for t, density in zip(T.tolist(), rho.tolist(), strict=True):
                try:
                    update(pair, density, t)
                    values.append(read())
                except ValueError:
                    values.append(math.nan)
        return np.array(values)

    def transport(self, T: float, rho: float, moles: object = None) -> tuple[float, float, int]:
        values = []
        with self._lock:
            for name in ("viscosity", "conductivity"):
                try:
                    self._gas.update(self._cp.DmassT_INPUTS, rho, T)
                    values.append(getattr(self._gas, name)())
                except ValueError:
                    values.append(math.nan)
        return values[0], values[1], 0


def _translated(peer: CoolPropModel, mixture: Sequence[str] = ()) -> Any:
    data = translate(peer.substance)
    assert data.fluid is not None
    curve = replace(data.fluid.saturation, sublimation=peer.sublimation)
    data = replace(data, source=peer.source, fluid=replace(data.fluid, saturation=curve))
    return catalog.translated(
        in_a_mixture(data, "&".join(mixture), mixture.index(peer.substance)) if mixture else data, peer
    )


def _on_our_kernels(peer: CoolPropModel) -> Any:
    try:
        if peer.parts:
            parts = [_translated(part, peer.names) for _, part in peer.parts]
            model = catalog.translated_mixture(
                parts, [x * part.molar_mass / peer.molar_mass for x, part in peer.parts], peer
            )
        else:
            model = _translated(peer)
    except (UnknownTermError, ValueError):
        return None
    # A later CoolProp may give a term another meaning, and a user may give a pair other data.
    for T, rho in ((1.1 * peer.T_critical, 1.2 * peer.rho_liquid), (peer.T_range[1], 0.01 * peer.rho_liquid)):
        scales = np.array([rho * T, T, 1, rho, T, 1]) * peer.R
        if peer.parts:  # CoolProp's ideal part differs a little between a gas alone and in a mixture
            scales[[1, 2, 5]] *= 1e5
        if not np.all(np.abs(np.subtract(model.point(T, rho), peer.evaluate(T, rho))) < 1e-8 * scales):
            return None
    return model


def gas(name: str) -> Gas:
    """A fluid of the real CoolProp, such as "R134a", "PR::Nitrogen" or "Methane[0.8]&Hydrogen[0.2]", as a
    Gas."""
    if not isinstance(name, str):
        raise InputError(f"a fluid's name must be text, such as 'R134a', not {name!r}")
    backend, names, fractions = split(name)
    fluid = "&".join(names)
    backend = "HEOS" if backend in ("", "?") else backend
    if any(part.endswith("-tunnelgas") for part in names):  # as when a pickle opens in a new process
        register()
    try:
        if "&" in backend or backend in ("IF97", "INCOMP"):
            raise ValueError(f"the {backend} backend has no equation in T and density; use HEOS, PR or SRK")
        x = [float(fraction) for fraction in fractions]
        if x and not (len(x) == len(names) and min(x) >= 0 and abs(sum(x) - 1) < 1e-3):
            raise ValueError("each gas needs a mole fraction, and they must add up to 1")
        peer = CoolPropModel(backend, fluid, [share / sum(x) for share in x])
        peer.read(peer.T_start, 1e-6)
    except ValueError as error:
        raise InputError(f"CoolProp's {name!r} cannot be a Gas: {error}") from None
    return Gas((_on_our_kernels(peer) if backend == "HEOS" else None) or peer, (gas, (name,)))
