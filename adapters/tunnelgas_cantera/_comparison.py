"""Telling the user, once, when a phase's density or conductivity is far from the real gas's."""

import math

import cantera as ct
import numpy as np

from tunnelgas._backend import Array, model_of, quietly, trial, warn

from ._real_gas import Counterpart, every_mole_fraction

TOLERANCE = 0.05
DILUTE = 0.045  # kmol/m3, a little denser than at 300 K and 1 atm: no vapour is 5 % from ideal below it
_STEPS = 100  # to a unit of ln T, ln density or mole fraction: states nearer than that are compared once
_DILUTE_STEPS = 20  # to a unit of ln T, in dilute gas, whose errors change slowly
_MOST_REMEMBERED = 100_000
_molar_density = ct.Solution.density_mole.__get__


class Comparison:
    """What is still to be said of one phase."""

    def __init__(self, counterpart: Counterpart, earlier: "Comparison | None" = None) -> None:
        self.unsaid: set[str] = earlier.unsaid if earlier else {"density", "conductivity"}
        self._counterpart = counterpart
        self._compared: set[tuple[object, ...]] = set()
        self._is_pure = counterpart.n_species == 1
        self._last_mixture = self._last_rounded = b""

    def _rounded(self, mole_fractions: Array) -> bytes:
        if (mixture := mole_fractions.tobytes()) != self._last_mixture:
            self._last_mixture, self._last_rounded = mixture, np.rint(_STEPS * mole_fractions).tobytes()
        return self._last_rounded

    def check(self, phase: ct.Solution, quantity: str) -> None:
        """Warn if `quantity` is off, and then name the other one too if that is."""
        if quantity not in self.unsaid:
            return
        T, molar_density = phase.T, _molar_density(phase)
        mixture = b"" if self._is_pure else self._rounded(every_mole_fraction(phase))
        if molar_density < DILUTE:
            key: tuple[object, ...] = int(_DILUTE_STEPS * math.log(T)), mixture
        else:
            key = quantity, int(_STEPS * math.log(T)), int(_STEPS * math.log1p(molar_density)), mixture
        if key in self._compared:
            return
        if len(self._compared) > _MOST_REMEMBERED:
            self._compared.clear()
        self._compared.add(key)
        real = self._counterpart.real_gas(phase)
        if real is None or real.is_estimate or not real.gas.T_range[0] <= T <= real.gas.T_range[1]:
            return
        p = ct.Solution.P.__get__(phase)
        if quantity == "density" and p > (dew := model_of(real.gas).dew_pressure(T)):
            self.unsaid.remove("density")
            warn(
                f"at T = {T:g} K, p = {p:g} Pa, {real.name} at rest is no gas: it condenses above {dew:g} Pa"
            )
            return
        with quietly():
            state = trial(real.gas, T=T, p=p)
            ratios = {"density": ct.Solution.density_mass.__get__(phase) / state.rho[0]}
            if phase.transport_model != "none":
                ratios["conductivity"] = ct.Solution.thermal_conductivity.__get__(phase) / state.k_frozen[0]
        off = {name: r - 1 for name, r in ratios.items() if name in self.unsaid and abs(r - 1) > TOLERANCE}
        if quantity in off:
            self.unsaid -= off.keys()
            faults = " and its ".join(
                f"{name} is {100 * abs(error):.1f} % {'high' if error > 0 else 'low'}"
                for name, error in off.items()
            )
            argument = (
                repr(real.name.removesuffix(":real")) if " " not in real.name else "tunnelgas.mixture(...)"
            )
            warn(
                f"at T = {T:g} K, p = {p:g} Pa, this phase's {faults} against {real.name}; "
                f"tunnelgas_cantera.RealSolution({argument}) has the real gas's properties"
            )
