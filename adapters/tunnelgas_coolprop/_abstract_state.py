"""CoolProp's AbstractState for our gases."""

import functools
import re
import sys
from collections.abc import Callable, Sequence
from typing import Any

from tunnelgas import InputError, State
from tunnelgas._backend import Remixable, Value, codes, model_of, row_of

from . import _derivatives, _helmholtz, _inputs, _keys, _liquid, _names
from ._extrapolation import their_state
from ._fluid import BACKEND, Fluid, Part, is_full_mixture
from ._forwarding import NO_STATE, Method, PeerRow, forward_the_rest, of_fluid, of_state
from ._metadata import param_string
from ._outputs import CONSTANTS, OUTPUTS, UNKEYED
from ._props import finite
from ._real import PeerState, coolprop

# The hot paths read these without a look-up in their module.
_T, _RHO, _P, _S, _H, _STATUS = (
    codes.TEMPERATURE,
    codes.DENSITY,
    codes.PRESSURE,
    codes.ENTROPY,
    codes.ENTHALPY,
    codes.STATUS,
)
_KEY_IN_PAIR = re.compile(r"[DHSUQ]m(?:ass|olar)|[PTQ]")


@functools.cache
def _keys_of_pair(pair: int) -> tuple[str, str]:
    first, second = _KEY_IN_PAIR.findall(_enum_name("input_pairs", pair).removesuffix("_INPUTS"))
    return first, second


@functools.cache
def _enum_name(enum: str, number: int) -> str:
    try:
        return getattr(coolprop(), enum)(number).name
    except ValueError:
        raise InputError(f"{number!r} is not one of CoolProp's {enum}") from None


def _getter(key: str) -> Method:
    output = OUTPUTS.get(key) or UNKEYED[key]

    def get(self: "AbstractState") -> float:
        return finite(key, output(self._fluid, State(self._fluid.gas, self._row)))

    get.__doc__ = f"The output {key}."
    return of_state(get)


def _constant(key: str) -> Method:
    def get(self: "AbstractState") -> float:
        return CONSTANTS[key](self._fluid)

    get.__doc__ = f"The constant {key}."
    return of_fluid(get)


def _liquid_only(self: "AbstractState", *arguments: Value) -> float:
    advice = "update to a saturated state first" if _liquid.exists(self._fluid) else self._fluid.advice
    raise InputError(f"a gas state has no such property: {advice}")


def _find(backend: str, fluid: str) -> list[Part] | None:
    prefix, names, _ = _names.split(fluid)
    return _names.parts_of(prefix if backend in _names.ANY_BACKEND else backend, names)


class _Type(type):
    def __instancecheck__(cls, instance: object) -> bool:
        theirs = cls is AbstractState and "CoolProp" in sys.modules
        return super().__instancecheck__(instance) or (
            theirs and isinstance(instance, coolprop().AbstractState)
        )


class AbstractState(metaclass=_Type):
    """AbstractState("TUNNELGAS", "CF4"). Any other backend gives the real CoolProp's object."""

    _foreign: PeerState = None  # CoolProp's state, where a user's subclass is given one of CoolProp's fluids
    _parts: list[Part]
    _phase: str | None = None

    def __new__(cls, *arguments: str, **named: str) -> Any:
        given = [*arguments, *(named[key] for key in ("backend", "fluid") if key in named)]
        is_plain = len(given) == 2 and all(isinstance(text, str) for text in given)
        if cls is AbstractState and not (is_plain and _find(*given)):
            return their_state(*given) if is_plain else coolprop().AbstractState(*given)
        self = super().__new__(cls)
        if is_plain and cls is not AbstractState:  # as in CoolProp, a subclass need not call __init__
            AbstractState.__init__(self, *given)
        return self

    def __init__(self, backend: str, fluid: str) -> None:
        # What is known of each pair that has been used: how to reach the kernel, or else how to tell a liquid
        self._direct_pairs: dict[int, tuple[Any, int, int, bool]] = {}
        self._wet_pairs: dict[int, Callable[[float, float], bool]] = {}
        self._row: Any = NO_STATE
        self._h_shift = self._s_shift = 0.0
        if (parts := _find(backend, fluid)) is None:
            self._foreign = their_state(backend, fluid)
            self._row = PeerRow(self._foreign)
            forward_the_rest(AbstractState)
            return
        self._parts, self._foreign = parts, None
        if fractions := _names.split(fluid)[2] or (["1"] if len(parts) == 1 else []):
            self._become(Fluid(parts, [float(x) for x in fractions]))

    def _become(self, fluid: Fluid) -> None:
        self._fluid, self._h_shift, self._s_shift = fluid, fluid.h_shift, fluid.s_shift
        self._row, self._direct_pairs, self._wet_pairs = NO_STATE, {}, {}

    @functools.cached_property
    def _fluid(self) -> Fluid:
        raise InputError("this mixture has no composition: call set_mole_fractions first")

    def __reduce__(self) -> tuple[object, ...]:
        if self._foreign is not None:
            raise TypeError("CoolProp's own states do not pickle")
        name = "&".join(part.data.name for part in self._parts)
        shifts = [(part.h_shift, part.s_shift) for part in self._parts]
        names = [part.name for part in self._parts]
        row = self._row if type(self._row) is tuple else None
        liquid = (self.rhomass(), self.T()) if type(self._row) is PeerRow else None
        fractions = self._fluid.mole_fractions if "_fluid" in vars(self) else None
        attributes = {key: value for key, value in vars(self).items() if key not in _INTERNAL}
        stored = (*shifts[0], self._phase, row, shifts, fractions, liquid, attributes, names)
        return _restored, (type(self), name), stored

    def __setstate__(self, stored: tuple[Any, ...]) -> None:
        if len(stored) < 9:
            from tunnelgas._backend import abstract_state_items

            stored = abstract_state_items(stored, [part.name for part in self._parts])
        *_, self._phase, row, shifts, fractions, liquid, attributes, names = stored
        vars(self).update(attributes)
        self._parts = [
            Part(part.data, name, *shift)
            for part, name, shift in zip(self._parts, names, shifts, strict=True)
        ]
        if fractions:
            self._become(Fluid(self._parts, fractions))
        self._row = row or NO_STATE
        if liquid:
            AbstractState.update(self, coolprop().DmassT_INPUTS, *liquid)

    def update(self, pair: int, first: float, second: float) -> None:
        """Move to the state that one of CoolProp's input pairs gives."""
        if direct := self._direct_pairs.get(pair):
            self._row = NO_STATE
            job, held, sought, swapped = direct
            row = job.call(held, second, sought, first) if swapped else job.call(held, first, sought, second)
            if not row[_STATUS]:
                self._row = row
                return
        elif (is_condensed := self._wet_pairs.get(pair)) and is_condensed(first, second):
            liquid, self._row = self._condensed, NO_STATE
            if not liquid.failure(pair, first, second):
                self._row = liquid.row
                return
        if self._foreign is not None:
            self._foreign.update(pair, first, second)
        else:
            self._solve(pair, first, second)

    def _solve(self, pair: int, first: float, second: float) -> None:
        """The general path, which also finds the pair's short cut."""
        self._row, fluid, plan = NO_STATE, self._fluid, None
        try:
            plan = _inputs.plan(fluid, *_keys_of_pair(pair), self._phase)
            self._row = row_of(plan.solve_one(first, second))
        except _liquid.CondensedError as refusal:
            if not _liquid.exists(fluid):
                raise InputError(*refusal.args) from None
            self._condensed.solve(pair, first, second, refusal)
            self._row = self._condensed.row
            self._wet_pairs[pair] = plan.condensed_test() if plan else lambda first, second: True
            self._direct_pairs.pop(pair, None)
            return
        held, sought = plan.held, plan.sought
        if pair not in self._wet_pairs and held.is_plain and sought.is_plain:
            self._direct_pairs[pair] = fluid.model.flash, held.variable, sought.variable, plan.swapped

    @functools.cached_property
    def _condensed(self) -> _liquid.Liquid:
        forward_the_rest(AbstractState)
        return _liquid.Liquid(self._fluid, self._phase)

    @of_fluid
    def update_with_guesses(self, pair: int, first: float, second: float, guesses: object) -> None:
        """The same as update, which needs no guesses."""
        self.update(pair, first, second)

    @of_fluid
    def clear(self) -> bool:
        """Forget the state."""
        self._row = NO_STATE
        return True

    @of_fluid
    def specify_phase(self, phase: int) -> None:
        """iphase_gas allows a supersaturated vapour."""
        imposed = _inputs.imposed_phase("|" + _enum_name("phases", phase))
        if imposed in _inputs.LIQUID_PHASES and not _liquid.exists(self._fluid):
            _inputs.refuse_liquid(self._fluid, imposed)
        self._impose(imposed)

    @of_fluid
    def unspecify_phase(self) -> None:
        """Undo specify_phase."""
        self._impose(None)

    def _impose(self, phase: str | None) -> None:
        self._phase, self._direct_pairs, self._wet_pairs = phase, {}, {}
        if "_condensed" in vars(self):
            self._condensed.impose(phase)

    @of_state
    def phase(self) -> int:
        """One of CoolProp's iphase constants."""
        if self._row is NO_STATE:
            return coolprop().iphase_unknown
        return getattr(coolprop(), _enum_name("phases", int(self._read("Phase", OUTPUTS["Phase"]))))

    def _read(self, name: str, output: _derivatives.Output) -> float:
        return finite(name, output(self._fluid, State(self._fluid.gas, self._row)))

    @of_fluid
    def keyed_output(self, index: int) -> float:
        """The output for one of CoolProp's constants, such as iHmass."""
        key = _keys.from_index(index)
        if key in CONSTANTS:
            return CONSTANTS[key](self._fluid)
        return (
            self._row.peer.keyed_output(index)
            if type(self._row) is PeerRow
            else self._read(key, OUTPUTS[key])
        )

    @of_fluid
    def trivial_keyed_output(self, index: int) -> float:
        """The same, for an output that needs no state."""
        key = _keys.from_index(index)
        if key not in CONSTANTS:
            raise InputError(f"{key} depends on the state; use keyed_output")
        return CONSTANTS[key](self._fluid)

    @of_state
    def first_partial_deriv(self, of: int, by: int, constant: int) -> float:
        """(d of / d by) at fixed `constant`."""
        return self._read("this derivative", _derivative(of, by, constant))

    @of_state
    def second_partial_deriv(
        self, of: int, by: int, constant: int, then_by: int, then_constant: int
    ) -> float:
        """The derivative of first_partial_deriv, by central differences."""
        return self._read("this derivative", _derivative(of, by, constant, then_by, then_constant))

    @of_state
    def fugacity_coefficient(self, index: int) -> float:
        """Of one component."""
        return self._read("the fugacity", lambda f, s: _helmholtz.fugacity_coefficient(f, s, index))

    @of_state
    def fugacity(self, index: int) -> float:
        """Of one component, Pa."""
        return self.fugacity_coefficient(index) * self._fluid.mole_fractions[index] * self.p()

    @of_state
    def chemical_potential(self, index: int) -> float:
        """Of one component, J/mol."""
        return self._read("the chemical potential", lambda f, s: _helmholtz.chemical_potential(f, s, index))

    fugacities = of_state(lambda self: [self.fugacity(i) for i in range(len(self._parts))])
    fugacity_coefficients = of_state(
        lambda self: [self.fugacity_coefficient(i) for i in range(len(self._parts))]
    )
    chemical_potentials = of_state(lambda self: [self.chemical_potential(i) for i in range(len(self._parts))])

    def T(self) -> float:
        """Temperature, K."""
        return self._row[_T]

    def p(self) -> float:
        """Pressure, Pa."""
        return self._row[_P]

    def rhomass(self) -> float:
        """Density, kg/m3."""
        return self._row[_RHO]

    def hmass(self) -> float:
        """Enthalpy, J/kg."""
        return self._row[_H] + self._h_shift

    def smass(self) -> float:
        """Entropy, J/kg/K."""
        return self._row[_S] + self._s_shift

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
    hmass_idealgas, hmolar_idealgas = _getter("Hmass_idealgas"), _getter("Hmolar_idealgas")
    smass_idealgas, smolar_idealgas = _getter("Smass_idealgas"), _getter("Smolar_idealgas")
    umass_idealgas, umolar_idealgas = _getter("Umass_idealgas"), _getter("Umolar_idealgas")
    hmolar_residual, smolar_residual = _getter("Hmolar_residual"), _getter("Smolar_residual")
    gibbsmolar_residual, alphar, alpha0 = _getter("Gmolar_residual"), _getter("alphar"), _getter("alpha0")
    dalphar_dDelta, dalphar_dTau = _getter("dalphar_ddelta_consttau"), _getter("dalphar_dtau_constdelta")
    dalpha0_dDelta, dalpha0_dTau = _getter("dalpha0_ddelta_consttau"), _getter("dalpha0_dtau_constdelta")
    d2alphar_dDelta2, d2alphar_dTau2 = _getter("d2alphar_dDelta2"), _getter("d2alphar_dTau2")
    d2alphar_dDelta_dTau, d2alpha0_dTau2 = _getter("d2alphar_dDelta_dTau"), _getter("d2alpha0_dTau2")
    d2alpha0_dDelta2, d3alpha0_dDelta3 = (
        _getter("d2alpha0_ddelta2_consttau"),
        _getter("d3alpha0_ddelta3_consttau"),
    )
    Bvirial, dBvirial_dT = _getter("Bvirial"), _getter("dBvirial_dT")
    Cvirial, dCvirial_dT = _getter("Cvirial"), _getter("dCvirial_dT")

    molar_mass, gas_constant = _constant("molar_mass"), _constant("gas_constant")
    T_critical, p_critical = _constant("T_critical"), _constant("p_critical")
    rhomass_critical, rhomolar_critical = _constant("rhomass_critical"), _constant("rhomolar_critical")
    rhomass_reducing, rhomolar_reducing = _constant("rhomass_reducing"), _constant("rhomolar_reducing")
    T_reducing, acentric_factor = _constant("T_reducing"), _constant("acentric")
    Tmin, Tmax, pmax = _constant("T_min"), _constant("T_max"), _constant("P_max")
    Ttriple, p_triple = _constant("T_triple"), _constant("p_triple")

    surface_tension, melting_line = of_state(_liquid_only), of_state(_liquid_only)
    saturated_liquid_keyed_output, saturated_vapor_keyed_output = (
        of_state(_liquid_only),
        of_state(_liquid_only),
    )
    first_saturation_deriv, second_saturation_deriv = of_state(_liquid_only), of_state(_liquid_only)
    first_two_phase_deriv, second_two_phase_deriv = of_state(_liquid_only), of_state(_liquid_only)
    first_two_phase_deriv_splined = of_state(_liquid_only)

    @functools.cached_property
    def _envelope(self) -> PeerState:
        """A state of its own, since tracing the envelope moves one."""
        return _liquid.new_state(self._fluid)

    @of_fluid
    def build_phase_envelope(self, kind: str = "") -> None:
        """Trace the saturation curve of CF4, C2F6 or Freon-12."""
        self._envelope.build_phase_envelope(kind)

    @of_fluid
    def get_phase_envelope_data(self) -> Any:
        """What build_phase_envelope found."""
        return self._envelope.get_phase_envelope_data()

    @of_fluid
    def saturation_ancillary(self, output: int, quality: int, given: int, value: float) -> float:
        """CoolProp's rough fit to a saturated property."""
        return self._envelope.saturation_ancillary(output, quality, given, value)

    @of_fluid
    def has_melting_line(self) -> bool:
        """None of our models has one."""
        return False

    @of_fluid
    def name(self) -> str:
        """The gas's name, with its model if one was given."""
        return "&".join(self.fluid_names())

    @of_fluid
    def fluid_names(self) -> list[str]:
        """Each component's name."""
        return [part.name for part in self._parts]

    @of_fluid
    def backend_name(self) -> str:
        """The name of our backend."""
        return BACKEND

    @of_fluid
    def fluid_param_string(self, parameter: str) -> str:
        """See get_fluid_param_string."""
        return param_string(self._fluid, parameter)

    @of_fluid
    def get_mole_fractions(self) -> list[float]:
        """Of the components; a gas that dissociates counts as one."""
        return list(self._fluid.mole_fractions)

    @of_fluid
    def get_mass_fractions(self) -> list[float]:
        """Of the components."""
        return list(self._fluid.mass_fractions)

    @of_fluid
    def set_mole_fractions(self, fractions: Sequence[float]) -> None:
        """They must add up to 1. A change of composition forgets the state."""
        earlier = vars(self).get("_fluid")
        if earlier and list(fractions) == earlier.mole_fractions:
            return
        if not (earlier and is_full_mixture(self._parts, fractions)):
            self._become(Fluid(self._parts, fractions))
            return
        direct_pairs = self._direct_pairs
        self._become(fluid := Fluid(self._parts, fractions, self._remixed))
        if fluid.model is earlier.model and not (fluid.h_shift or fluid.s_shift):
            self._direct_pairs = direct_pairs

    @functools.cached_property
    def _remixed(self) -> Remixable:
        """This state's own model, for a composition that keeps changing."""
        return Remixable([model_of(part.gas) for part in self._parts])

    @of_fluid
    def set_mass_fractions(self, fractions: Sequence[float]) -> None:
        """They must add up to 1."""
        if not is_full_mixture(self._parts, fractions):
            Fluid(self._parts, fractions)  # for its errors
        moles = [mass / part.data.molar_mass for mass, part in zip(fractions, self._parts, strict=True)]
        self.set_mole_fractions([amount / sum(moles) for amount in moles])


_INTERNAL = (
    "_direct_pairs",
    "_envelope",
    "_fluid",
    "_foreign",
    "_h_shift",
    "_condensed",
    "_parts",
    "_phase",
    "_remixed",
    "_row",
    "_s_shift",
    "_wet_pairs",
)


def _restored(kind: type[AbstractState], name: str) -> AbstractState:
    """Pickles name this. It leaves out a subclass's __init__, whose arguments it cannot know."""
    state = object.__new__(kind)
    AbstractState.__init__(state, BACKEND, name)
    return state


@functools.lru_cache(maxsize=256)
def _derivative(*indices: int) -> _derivatives.Output:
    """Of three parameters, or the second derivative of five."""
    keys = [_keys.from_index(index) for index in indices]
    if constants := [key for key in keys if key in CONSTANTS]:
        raise InputError(f"{constants[0]} is a constant, so it has no place in a derivative")
    of, by, constant, *again = (OUTPUTS[key] for key in keys)
    inner = _derivatives.first(of, by, constant)
    return _derivatives.first(inner, *again) if again else inner
