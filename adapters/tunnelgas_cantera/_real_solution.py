"""A Cantera Solution whose properties are those of a Gas.

Cantera takes no equation of state from Python. So its C++ object is a placeholder that holds T and the
density and nothing else, and each getter asks the Gas about those two. They must stay in that object, because
SolutionArray and Quantity restore them there without a call that Python could see.
"""

import json
import math
import operator
import re
import sys
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas import Gas, InputError, MissingPropertyError, State
from tunnelgas._backend import codes, model_of, resting_state, warn

from . import _guards

_FORMAT = 1  # of its pickles
_HUGE = sys.float_info.max  # Cantera's YAML has no infinity and no NaN
_ELEMENT = "(a RealSolution cannot be used in a reactor)"  # Cantera names it, if it fails to copy the phase
_SPECIES_NAMES = {"R12": "CCl2F2"}  # where our files name a gas otherwise

# What the placeholder itself knows as well as the Gas does. Any other attribute is overridden or refused.
_FROM_CANTERA = (
    *("T", "Te", "density", "density_mass", "density_mole", "v", "volume_mass", "volume_mole"),
    *("state", "state_size", "concentrations", "X", "Y", "mole_fraction_dict", "mass_fraction_dict"),
    *("set_unnormalized_mass_fractions", "set_unnormalized_mole_fractions"),
    *("mean_molecular_weight", "molecular_weights", "charges", "basis", "name", "source"),
    *("phase_of_matter", "is_compressible", "is_pure", "kinetics_model", "transport_model"),
    *("n_species", "n_selected_species", "n_total_species", "selected_species", "add_species_alias"),
    *("species_index", "species_name", "species_names", "case_sensitive_species_names"),
    *("n_phases", "n_reactions", "reactions", "reaction_equations"),
)

# By Cantera's letter for a state variable: the library's code for it, and the property that reads it.
_VARIABLES = {
    "T": (codes.TEMPERATURE, "T"),
    "D": (codes.DENSITY, "density"),
    "V": (codes.DENSITY, "v"),
    "P": (codes.PRESSURE, "P"),
    "S": (codes.ENTROPY, "s"),
    "H": (codes.ENTHALPY, "h"),
    "U": (codes.ENERGY, "u"),
}
# By the stem of Cantera's names: its short name, its name for each species, its unit, and its value per kg.
_SPECIFIC: dict[str, tuple[str, str | None, str, Callable[[State], float]]] = {
    "enthalpy": ("h", "partial_molar_enthalpies", "J/{}", operator.attrgetter("h")),
    "int_energy": ("u", "partial_molar_int_energies", "J/{}", operator.attrgetter("u")),
    "entropy": ("s", "partial_molar_entropies", "J/{}/K", operator.attrgetter("s")),
    "gibbs": ("g", "chemical_potentials", "J/{}", lambda state: state.h - state.T * state.s),
    "cp": ("cp", "partial_molar_cp", "J/{}/K", operator.attrgetter("cp")),
    "cv": ("cv", None, "J/{}/K", operator.attrgetter("cv")),
}


def _placeholder(gas: Gas) -> str:
    """The YAML of a phase of one species, whose numbers overflow, so that its pressure in C++ is NaN.

    That stops any solver which gets past `_guards`.
    """
    substance = model_of(gas).substance
    name = _SPECIES_NAMES.get(substance, substance) if re.fullmatch(r"[\w()+-]+", substance) else "gas"
    document = {
        "elements": [{"symbol": _ELEMENT, "atomic-weight": 1e3 * gas.molar_mass}],
        "phases": [
            {
                "name": "gas",
                "thermo": "Redlich-Kwong",
                "elements": [_ELEMENT],
                "species": "all",
                "state": {"T": 300.0, "density": 1e-3},
            }
        ],
        "species": [
            {
                "name": name,
                "composition": {_ELEMENT: 1},
                "thermo": {"model": "constant-cp", "cp0": _HUGE},
                "equation-of-state": {"model": "Redlich-Kwong", "a": [_HUGE, _HUGE], "b": _HUGE},
            }
        ],
    }
    return json.dumps(document)


def _gas_of(gas: Gas | str) -> Gas:
    if isinstance(gas, str) and gas.endswith((".yaml", ".yml")):
        raise InputError(f"RealSolution takes a gas, such as 'CF4', and not a file: {gas!r}")
    gas = gas if isinstance(gas, Gas) else tg.gas(gas)
    if model_of(gas).shape:
        raise InputError(f"{gas.name} has a composition for each of many states; index the state first")
    return gas


class RealSolution(ct.Solution):
    """A `cantera.Solution` whose properties are those of any Gas, such as "CF4".

    Set its state and read its properties as usual, alone or in a `SolutionArray` or a `Quantity`. Whatever
    the Gas cannot give, such as diffusion coefficients, raises a `MissingPropertyError`.

    A reactor, a reservoir, a flame or a `Mixture` cannot use it, as those run in C++, where its properties do
    not exist. Each raises a `MissingPropertyError` when it is made. Use a phase of one of our files there.

    Parameters
    ----------
    gas : Gas or str
        The gas, or its name as `tunnelgas.gas` takes it.
    origin : RealSolution, optional
        Used by Cantera, in place of `gas`, to make a slice.

    Raises
    ------
    InputError
        If the gas is unknown, or if a state is set at which it is not a gas, such as a `TP` at which it
        is liquid. The state then stays as it was.

    Warns
    -----
    RangeWarning
        When the state moves to where the Gas warns.

    Notes
    -----
    It starts at 300 K and 1 atm, or at a lower pressure if the gas would condense there. h and s have the
    Gas's zeros, and not the formation enthalpies of our files. It has one species. A reacting Gas is always
    in equilibrium: its cp, sound speed and conductivity include the reactions, and its molar quantities
    are for a kilomole of the cold gas.

    Examples
    --------
    >>> import tunnelgas_cantera as tct
    >>> gas = tct.RealSolution("CF4")
    >>> gas.TP = 800, 17e6
    >>> round(gas.density, 3)
    201.478
    >>> gas.SV = None, 2 * gas.v
    >>> round(gas.T, 2)
    737.05
    """

    # Without a __dict__, a misspelt setter raises, as on Cantera's own class.
    __slots__ = ("_gas", "_key", "_solve", "_solved", "_status")

    def __new__(cls, gas: Gas | str | None = None, *, origin: "RealSolution | None" = None) -> "RealSolution":
        # Python allows only the constructor of the base that fixes the layout.
        if origin is not None:
            return ct.Solution.__base__.__new__(cls, origin=origin)
        if gas is None:
            raise InputError("RealSolution needs a gas, such as 'CF4'")
        _guards.install(RealSolution)
        return ct.Solution.__base__.__new__(cls, yaml=_placeholder(_gas_of(gas)))

    def __init__(self, gas: Gas | str | None = None, *, origin: "RealSolution | None" = None) -> None:
        super().__init__(origin=origin)
        self._gas: Gas = origin.gas if origin is not None else _gas_of(gas or "")
        self._solve = model_of(self._gas).flash
        self._key, self._status = (math.nan, math.nan), 0
        if origin is not None:
            return
        low, high = self._gas.T_range
        T = min(max(300.0, low), high)
        self.TP = T, min(ct.one_atm, model_of(self._gas).dew_pressure(T) / 2)  # type: ignore[misc]

    def __reduce__(self) -> tuple[object, ...]:
        state = {"format": _FORMAT, "name": self.name, "basis": self.basis, "TD": (self.T, self.density_mass)}
        return RealSolution, (self._gas,), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] != _FORMAT:
            raise InputError(f"a pickled RealSolution of format {state['format']} needs a newer tunnelgas")
        phase: ct.Solution = self
        phase.name, phase.basis, phase.state = state["name"], state["basis"], (*state["TD"], 1.0)

    @property
    def gas(self) -> Gas:
        """The Gas whose properties it has."""
        return self._gas

    def _move_to(self, held: int, a: float, sought: int, b: float) -> State:
        """The Gas's state. A run of states with the same warning, as in a SolutionArray, gives it once."""
        row = self._solve.call(held, a, sought, b)
        if row[codes.STATUS] and (held, sought) == (codes.TEMPERATURE, codes.PRESSURE):
            resting_state(self._gas, "raise", T=a, p=b)  # which refuses a liquid
        if row[codes.STATUS] and row[codes.STATUS] != self._status:
            pair: dict[str, Any] = {codes.NAMES[held]: a, codes.NAMES[sought]: b}
            self._gas.state(**pair, errors="raise")  # or warn
        self._solved, self._status = State(self._gas, row), row[codes.STATUS]
        self._key = row[codes.TEMPERATURE], row[codes.DENSITY]
        return self._solved

    def _state(self) -> State:
        T, rho = key = self.T, self.density_mass
        return self._solved if key == self._key else self._move_to(codes.TEMPERATURE, T, codes.DENSITY, rho)

    def _kilograms(self) -> float:
        """In the amount of gas that `basis` refers to."""
        return 1.0 if self.basis == "mass" else self.mean_molecular_weight

    def _in_si(self, letter: str, value: float | None) -> float:
        """One of a setter's inputs, as the library takes it. None keeps the present value."""
        value = getattr(self, _VARIABLES[letter][1]) if value is None else float(value)
        if letter in "TP":
            return value
        if letter == "D":
            return value * self._kilograms()
        if letter == "V":
            return self._kilograms() / value if value else math.inf
        return value / self._kilograms()

    @property
    def P(self) -> float:
        """Pressure, Pa."""
        return self._state().p

    @property
    def sound_speed(self) -> float:
        """Sound speed, m/s."""
        return self._state().a

    @property
    def isothermal_compressibility(self) -> float:
        """Isothermal compressibility, 1/Pa."""
        state = self._state()
        return 1 / (state.rho * state.dp_drho)

    @property
    def thermal_expansion_coeff(self) -> float:
        """Thermal expansion coefficient at constant pressure, 1/K."""
        return self._state().dp_dT * self.isothermal_compressibility

    @property
    def viscosity(self) -> float:
        """Viscosity, Pa s."""
        return self._state().mu

    @property
    def thermal_conductivity(self) -> float:
        """Thermal conductivity, W/m/K."""
        return self._state().k

    @property
    def electrical_conductivity(self) -> float:
        """Electrical conductivity, S/m."""
        return self._state().electrical_conductivity

    @property
    def min_temp(self) -> float:
        """The lowest temperature of the Gas's range, K."""
        return self._gas.T_range[0]

    @property
    def max_temp(self) -> float:
        """The highest temperature of the Gas's range, K."""
        return self._gas.T_range[1]

    @property
    def P_sat(self) -> float:
        """The pressure above which the gas condenses at the present temperature, Pa."""
        return self._gas.saturation_pressure(self.T)

    def equilibrate(self, *args: object, **kwargs: object) -> None:
        """Leave the state as it is: a reacting Gas is always in equilibrium, and any other warns."""
        if not self._gas.reacts:
            warn(f"{self._gas.name} does not react, so equilibrate changes nothing", UserWarning)

    def report(self, *args: object, **kwargs: object) -> str:
        """The present state as text. Calling the object prints it."""
        rows = [
            ("temperature", self.T, "K"),
            ("pressure", self.P, "Pa"),
            ("density", self.density_mass, "kg/m3"),
        ]
        rows += [
            (stem, read(self._state()), unit.format("kg")) for stem, (*_, unit, read) in _SPECIFIC.items()
        ]
        return "\n".join(
            [f"  {self._gas.name}:", "", *(f"{row[0]:>16}  {row[1]:.6g} {row[2]}" for row in rows)]
        )

    def __call__(self, *args: object, **kwargs: object) -> None:
        print(self.report())


def _state_property(letters: str) -> property:
    """Such as TP or HPX."""
    # The library's solver takes the variable of the lower code first.
    first, second = sorted((0, 1), key=lambda place: _VARIABLES[letters[place]][0])
    held, sought = _VARIABLES[letters[first]][0], _VARIABLES[letters[second]][0]
    set_placeholder = ct.Solution.TD.__set__

    def setter(solution: RealSolution, values: Sequence[Any]) -> None:
        if len(values) != len(letters):
            raise InputError(f"{letters} takes {len(letters)} values, not {len(values)}")
        if len(letters) == 3 and values[2] is not None:
            setattr(solution, letters[2], values[2])  # which only checks that it names the one species
        a, b = (
            solution._in_si(letters[first], values[first]),
            solution._in_si(letters[second], values[second]),
        )
        solution._move_to(held, a, sought, b)
        T, rho = solution._key
        set_placeholder(solution, (T, rho / solution._kilograms()))

    names = [_VARIABLES[letter][1] if letter in _VARIABLES else letter for letter in letters]
    return property(operator.attrgetter(*names), setter, doc=getattr(ct.Solution, letters).__doc__)


def _specific_properties(stem: str) -> dict[str, property]:
    short, by_species, unit, read = _SPECIFIC[stem]

    def per_kilomole(solution: RealSolution) -> float:
        return read(solution._state()) * solution.mean_molecular_weight

    properties = {
        f"{stem}_mass": property(lambda solution: read(solution._state()), doc=f"In {unit.format('kg')}."),
        f"{stem}_mole": property(per_kilomole, doc=f"In {unit.format('kmol')}."),
        short: property(
            lambda solution: read(solution._state()) * solution._kilograms(),
            doc=f"In {unit.format('kg')} or {unit.format('kmol')}, as `basis` says.",
        ),
    }
    if by_species:
        properties[by_species] = property(
            lambda solution: np.array([per_kilomole(solution)]), doc=f"In {unit.format('kmol')}."
        )
    return properties


def _critical_property(field: str, doc: str) -> property:
    def getter(solution: RealSolution) -> float:
        points = model_of(solution.gas).critical_points()
        if len(points) != 1:
            raise MissingPropertyError(f"{solution.gas.name} has no critical point of its own")
        return getattr(points[0][1], field)

    return property(getter, doc=doc)


def _refusal(name: str) -> property | Callable[..., NoReturn]:
    def refuse(solution: RealSolution, *args: object, **kwargs: object) -> NoReturn:
        raise MissingPropertyError(
            f"a RealSolution has no {name}: it gives only the state, the thermodynamic properties and the "
            f"transport of {solution.gas.name} as a whole"
        )

    refuse.__doc__ = "Not available in a RealSolution."
    return refuse if callable(getattr(ct.Solution, name, None)) else property(refuse, refuse)


def _complete_the_class() -> None:
    pairs = ("TD", "TP", "HP", "UV", "SP", "SV", "DP")
    added: dict[str, object] = {
        **{pair + third: _state_property(pair + third) for pair in pairs for third in ("", "X", "Y")},
        **{name: attribute for stem in _SPECIFIC for name, attribute in _specific_properties(stem).items()},
        "partial_molar_volumes": property(
            lambda solution: np.array([solution.volume_mole]), doc="In m3/kmol."
        ),
        "critical_temperature": _critical_property("T_critical", "Critical temperature, K."),
        "critical_pressure": _critical_property("p_critical", "Critical pressure, Pa."),
    }
    known = {*added, *vars(RealSolution), *_FROM_CANTERA}
    for name in (*dir(ct.Solution), "TQ", "PQ"):
        if not name.startswith("_") and name not in known:
            added[name] = _refusal(name)
    for name, attribute in added.items():
        setattr(RealSolution, name, attribute)


_complete_the_class()
