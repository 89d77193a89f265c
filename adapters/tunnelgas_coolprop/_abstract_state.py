"""CoolProp's AbstractState for our gases."""

import functools
import re
from collections.abc import Callable, Sequence
from typing import Any

from tunnelgas import InputError, State
from tunnelgas._codes import DENSITY, ENTHALPY, ENTROPY, PRESSURE, STATUS, TEMPERATURE

from . import _derivatives, _inputs, _keys
from ._fluid import BACKEND, Fluid, lookup
from ._high_level import finite, get_fluid_param_string
from ._outputs import CONSTANTS, OUTPUTS
from ._real import coolprop

_KEY_IN_PAIR = re.compile(r"[DHSUQ]m(?:ass|olar)|[PTQ]")


class _NoState:
    """Stands for the solved row until an update succeeds, so that no getter returns a stale value."""

    def __getitem__(self, index: int) -> float:
        raise InputError("this AbstractState has no state: call update first")


_NO_STATE = _NoState()


@functools.cache
def _keys_of_pair(pair: int) -> tuple[str, str]:
    first, second = _KEY_IN_PAIR.findall(_enum_name("input_pairs", pair).removesuffix("_INPUTS"))
    return first, second


def _enum_name(enum: str, number: int) -> str:
    names = {int(member): name for name, member in getattr(coolprop(), enum).__members__.items()}
    if "INVALID" in names.get(number, "INVALID"):
        raise InputError(f"{number!r} is not one of CoolProp's {enum}")
    return names[number]


def _getter(key: str) -> Callable[["AbstractState"], float]:
    output = OUTPUTS[key]

    def get(self: "AbstractState") -> float:
        return finite(key, output(self._fluid, State(self._fluid.gas, self._row)))

    get.__doc__ = f"The output {key}."
    return get


def _constant(key: str) -> Callable[["AbstractState"], float]:
    def get(self: "AbstractState") -> float:
        return CONSTANTS[key](self._fluid)

    get.__doc__ = f"The constant {key}."
    return get


def _liquid_only(self: "AbstractState", *arguments: Any) -> float:
    raise InputError(self._fluid.advice)


class AbstractState:
    """AbstractState("TUNNELGAS", "CF4"). Any other backend gives the real CoolProp's object."""

    _fluid: Fluid

    def __new__(cls, backend: str, fluid: str) -> Any:
        if backend == BACKEND or (backend in ("", "?") and lookup(fluid)):
            return super().__new__(cls)
        return coolprop().AbstractState(backend, fluid)

    def __init__(self, backend: str, fluid: str) -> None:
        found = lookup(f"{BACKEND}::{fluid.removeprefix(BACKEND + '::')}")
        assert found is not None
        self._fluid = found
        self._solve = found.gas._model.solve_one
        self._row: Any = _NO_STATE
        self._impose(None)

    def __reduce__(self) -> tuple[Any, ...]:
        fluid, row = self._fluid, None if self._row is _NO_STATE else self._row
        return type(self), (BACKEND, fluid.data.name), (fluid.h_shift, fluid.s_shift, self._phase, row)

    def __setstate__(self, stored: tuple[Any, ...]) -> None:
        h_shift, s_shift, phase, row = stored
        self._fluid = Fluid(self._fluid.gas, self._fluid.data, h_shift, s_shift)
        self._row = row or _NO_STATE
        self._impose(phase)

    def _impose(self, phase: str | None) -> None:
        self._phase = phase
        self._direct_pairs: dict[int, tuple[int, int, bool]] = {}

    def update(self, pair: int, first: float, second: float) -> None:
        """Move to the state that one of CoolProp's input pairs gives."""
        self._row = _NO_STATE
        if direct := self._direct_pairs.get(pair):
            held, sought, swapped = direct
            row = (
                self._solve(held, second, sought, first)
                if swapped
                else self._solve(held, first, sought, second)
            )
            if not row[STATUS]:
                self._row = row
                return
        plan = _inputs.plan(self._fluid, *_keys_of_pair(pair), self._phase)
        self._row = plan.solve_one(first, second)._row
        # A pair that needs no conversion goes straight to the kernel from now on.
        if all((side.scale, side.shift) == (1, 0) for side in (plan.held, plan.sought)):
            self._direct_pairs[pair] = plan.held.variable, plan.sought.variable, plan.swapped

    def update_with_guesses(self, pair: int, first: float, second: float, guesses: Any) -> None:
        """The same as update, which needs no guesses."""
        self.update(pair, first, second)

    def clear(self) -> bool:
        """Forget the state."""
        self._row = _NO_STATE
        return True

    def specify_phase(self, phase: int) -> None:
        """iphase_gas allows a supersaturated vapour; a liquid or two-phase state is an error."""
        self._impose(_inputs.check_phase(self._fluid, _enum_name("phases", phase)))

    def unspecify_phase(self) -> None:
        """Undo specify_phase."""
        self._impose(None)

    def phase(self) -> int:
        """One of CoolProp's iphase constants."""
        if self._row is _NO_STATE:
            return coolprop().iphase_unknown
        return coolprop().phases(int(self._read("Phase", OUTPUTS["Phase"])))

    def _read(self, name: str, output: _derivatives.Output) -> float:
        return finite(name, output(self._fluid, State(self._fluid.gas, self._row)))

    def keyed_output(self, index: int) -> float:
        """The output for one of CoolProp's constants, such as iHmass."""
        key = _keys.from_index(index)
        return CONSTANTS[key](self._fluid) if key in CONSTANTS else self._read(key, OUTPUTS[key])

    def trivial_keyed_output(self, index: int) -> float:
        """The same, for an output that needs no state."""
        key = _keys.from_index(index)
        if key not in CONSTANTS:
            raise InputError(f"{key} depends on the state; use keyed_output")
        return CONSTANTS[key](self._fluid)

    def first_partial_deriv(self, of: int, by: int, constant: int) -> float:
        """(d of / d by) at fixed `constant`."""
        return self._read("this derivative", _derivatives.first(*_variables(of, by, constant)))

    def second_partial_deriv(
        self, of: int, by: int, constant: int, then_by: int, then_constant: int
    ) -> float:
        """The derivative of first_partial_deriv, by central differences."""
        inner = _derivatives.first(*_variables(of, by, constant))
        return self._read("this derivative", _derivatives.first(inner, *_variables(then_by, then_constant)))

    def T(self) -> float:
        """Temperature, K."""
        return self._row[TEMPERATURE]

    def p(self) -> float:
        """Pressure, Pa."""
        return self._row[PRESSURE]

    def rhomass(self) -> float:
        """Density, kg/m3."""
        return self._row[DENSITY]

    def hmass(self) -> float:
        """Enthalpy, J/kg."""
        return self._row[ENTHALPY] + self._fluid.h_shift

    def smass(self) -> float:
        """Entropy, J/kg/K."""
        return self._row[ENTROPY] + self._fluid.s_shift

    rhomolar, hmolar, smolar = _getter("Dmolar"), _getter("Hmolar"), _getter("Smolar")
    umass, umolar = _getter("Umass"), _getter("Umolar")
    gibbsmass, gibbsmolar = _getter("Gmass"), _getter("Gmolar")
    helmholtzmass, helmholtzmolar = _getter("Helmholtzmass"), _getter("Helmholtzmolar")
    cpmass, cpmolar = _getter("Cpmass"), _getter("Cpmolar")
    cvmass, cvmolar = _getter("Cvmass"), _getter("Cvmolar")
    cp0mass, cp0molar = _getter("Cp0mass"), _getter("Cp0molar")
    Q, Qmass, tau, delta = _getter("Q"), _getter("Qmass"), _getter("Tau"), _getter("Delta")
    speed_sound, compressibility_factor, PIP = _getter("speed_of_sound"), _getter("Z"), _getter("PIP")
    viscosity, conductivity, Prandtl = _getter("viscosity"), _getter("conductivity"), _getter("Prandtl")
    isobaric_expansion_coefficient = _getter("isobaric_expansion_coefficient")
    isothermal_compressibility = _getter("isothermal_compressibility")
    fundamental_derivative_of_gas_dynamics = _getter("fundamental_derivative_of_gas_dynamics")

    molar_mass, gas_constant = _constant("molar_mass"), _constant("gas_constant")
    T_critical, p_critical = _constant("T_critical"), _constant("p_critical")
    rhomass_critical, rhomolar_critical = _constant("rhomass_critical"), _constant("rhomolar_critical")
    rhomass_reducing, rhomolar_reducing = _constant("rhomass_reducing"), _constant("rhomolar_reducing")
    T_reducing, acentric_factor = _constant("T_reducing"), _constant("acentric")
    Tmin, Tmax, pmax = _constant("T_min"), _constant("T_max"), _constant("P_max")
    Ttriple, p_triple = _constant("T_triple"), _constant("p_triple")

    surface_tension = melting_line = saturation_ancillary = build_phase_envelope = _liquid_only
    saturated_liquid_keyed_output = saturated_vapor_keyed_output = _liquid_only
    first_saturation_deriv = second_saturation_deriv = _liquid_only
    first_two_phase_deriv = second_two_phase_deriv = first_two_phase_deriv_splined = _liquid_only

    def has_melting_line(self) -> bool:
        """No gas model has one."""
        return False

    def name(self) -> str:
        """The gas's name, with its model unless that is the report's."""
        return self._fluid.name

    def fluid_names(self) -> list[str]:
        """A list of the one name."""
        return [self.name()]

    def backend_name(self) -> str:
        """The name of our backend."""
        return BACKEND

    def fluid_param_string(self, parameter: str) -> str:
        """See get_fluid_param_string."""
        return get_fluid_param_string(self.name(), parameter)

    def get_mole_fractions(self) -> list[float]:
        """[1.0]: each gas counts as one fluid."""
        return [1.0]

    def set_mole_fractions(self, fractions: Sequence[float]) -> None:
        """Accepts [1.0] alone."""
        if list(fractions) != [1]:
            raise InputError(f"{self.name()} is one fluid, so its fractions are [1.0], not {fractions!r}")

    get_mass_fractions, set_mass_fractions = get_mole_fractions, set_mole_fractions


def _variables(*indices: int) -> list[_derivatives.Output]:
    keys = [_keys.from_index(index) for index in indices]
    if constants := [key for key in keys if key in CONSTANTS]:
        raise InputError(f"{constants[0]} is a constant, so it has no place in a derivative")
    return [OUTPUTS[key] for key in keys]
