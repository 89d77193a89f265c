"""A Cantera Solution that has our transport, and says when it is far from the real gas."""

import functools
import math
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import cantera as ct

from tunnelgas import MissingPropertyError, State
from tunnelgas._backend import Value, constants, warn

from . import _laws
from ._comparison import DILUTE, Comparison
from ._files import FILES, mechanism_path
from ._real_gas import Counterpart

_NARROW = 1500.0  # K; Cantera finds no equilibrium above twice the top of a phase's range
_CUBICS = ("Redlich-Kwong", "Peng-Robinson")
_THIN = 1e-9  # kg/m3, a density from which Cantera's search finds the gas's root
# The models that take both properties from the polynomials that we set.
_POLYNOMIAL_MODELS = ("mixture-averaged", "unity-Lewis-number")
POLYNOMIALS = ("viscosity", "thermal_conductivity")
_BAND = 10.0  # K, within which the conductivity is compared with the real gas's only once
_TRACE = 1e-3  # a smaller mole fraction has no say in the mixture's transport
# Cantera's properties whose values rest on the equation of state.
_OF_DENSITY = (
    *("P", "density", "density_mass", "density_mole", "v", "volume_mass", "volume_mole", "concentrations"),
    *(pair + composition for pair in ("TD", "TP", "DP", "UV", "SV") for composition in ("", "X", "Y")),
)
_OF_PRESSURE = [pair + composition for pair in ("TP", "HP", "SP") for composition in ("", "X", "Y")]


class Solution(ct.Solution):
    """A `cantera.Solution` with our transport, which warns where it is far from the real gas.

    CF4, C2F6 and Freon-12 get their sources' laws of viscosity and conductivity in place of Cantera's
    estimates, also inside Cantera's solvers; in the phase `report`, those of their reports. The phases with
    ions, which have no transport in Cantera, get `viscosity` and `thermal_conductivity` at their present
    composition. Like Cantera's own, that conductivity leaves out the heat that reactions carry. A cubic
    phase takes the gas's root whenever its pressure is set, whatever state it had before.

    Parameters
    ----------
    infile : str or pathlib.Path, optional
        The YAML file. A bare name of ours, such as "cf4.yaml", is always our file; write "./cf4.yaml" for
        your own.
    *args, **kwargs
        As for `cantera.Solution`. The second argument is the name of the phase, by default the file's first.

    Warns
    -----
    RangeWarning
        Once for the density and once for the conductivity, when it is first read at a state where it is more
        than 5 % from the real gas's. Also for the density of a gas that would condense, and for transport
        outside the range of its laws.

    See Also
    --------
    RealSolution : The real gas's properties, though not for reactors or flames.

    Examples
    --------
    >>> import tunnelgas_cantera as tct
    >>> air = tct.Solution("entry-gases.yaml", "air")
    >>> air.TP = 10000, 101325
    >>> air.equilibrate("TP")
    >>> round(air.thermal_conductivity, 3)
    1.034
    """

    # What the quick getters read is in slots, which Python finds sooner.
    __slots__ = ("__dict__", "__weakref__", "_compared_bands", "_high", "_is_cubic", "_low")
    _comparison: Comparison | None = None  # None where the phase is not of our gases
    _is_cubic: bool
    _is_in_flame = False
    # Cantera's own getters. Every call costs a good part of their time, so they are read as attributes.
    _viscosity, _conductivity = ct.Solution.viscosity, ct.Solution.thermal_conductivity
    _molar_density = ct.Solution.density_mole

    def __new__(cls, infile: str | os.PathLike[str] = "", *args: object, **kwargs: object) -> "Solution":
        # Cantera reads the file here. Python allows only the constructor of the base that fixes the layout.
        new, path = ct.Solution.__base__.__new__, _resolve(infile)
        try:
            return new(cls, path, *args, **kwargs)
        except (ct.CanteraError, UnicodeError):
            # On Windows, Cantera cannot open a path that is not ASCII.
            if str(path).isascii() or not Path(path).is_file():
                raise
        return new(cls, "", *args, **kwargs, yaml=Path(path).read_text(encoding="utf-8"))

    def __init__(self, infile: str | os.PathLike[str] = "", *args: object, **kwargs: object) -> None:
        super().__init__(_resolve(infile), *args, **kwargs)
        self._start()
        origin = kwargs.get("origin")
        if isinstance(origin, Solution):  # a slice shares its origin's state and transport
            self.__dict__.update(vars(origin))
            self._is_cubic = origin._is_cubic
        elif origin is None and kwargs.get("init", True):
            self._apply_laws()

    def __setstate__(self, state: str) -> None:
        super().__setstate__(state)
        self._start()
        self._apply_laws()

    def _start(self) -> None:
        self._trusted: dict[str, tuple[float, float]] = {}
        # By species, the conductivity polynomial that we set: any other shows that Cantera has refitted.
        self._applied: dict[int, list[float]] = {}
        self._model_seen, self._counterpart, self._is_cubic = self.transport_model, Counterpart([]), False
        self._low = self._high = 0.0  # K; between these, the polynomials need no check
        self._compared_bands: set[float] = set()  # those in which a dilute pure gas's conductivity needs none

    @property
    def transport_model(self) -> str:
        """The transport model. Setting it applies the laws again."""
        return ct.Solution.transport_model.__get__(self)

    @transport_model.setter
    def transport_model(self, model: str | None) -> None:
        ct.Solution.transport_model.__set__(self, model)
        self._apply_laws()

    def add_species(self, species: ct.Species) -> None:
        """Add a species, and apply the laws again."""
        super().add_species(species)
        self._apply_laws()

    def modify_species(self, k: int, species: ct.Species) -> None:
        """Replace a species' thermodynamic data, and apply the laws again."""
        super().modify_species(k, species)
        self._apply_laws()

    def set_thermal_conductivity_polynomial(self, i: int, values: Value) -> None:
        """Replace a species' polynomial, until Cantera next refits."""
        super().set_thermal_conductivity_polynomial(i, values)
        if i in self._applied:
            self._applied[i] = self.get_thermal_conductivity_polynomial(i).tolist()

    @property
    def viscosity(self) -> float:
        """Viscosity, Pa s."""
        if self._low < self.T < self._high:
            return self._viscosity
        if state := self._library_state():
            return state.mu
        return self._checked("viscosity", ct.Solution.viscosity)

    @property
    def thermal_conductivity(self) -> float:
        """Thermal conductivity without the heat that reactions carry, W/m/K."""
        if self.T // _BAND in self._compared_bands and self._molar_density < DILUTE:
            return self._conductivity
        if self._low + _BAND < self.T < self._high - _BAND:
            value = self._conductivity
            if self._molar_density < DILUTE and (self.n_species == 1 or not self._comparison):
                self._compared_bands.add(self.T // _BAND)
        elif state := self._library_state():
            return state.k_frozen
        else:
            value = self._checked("conductivity", ct.Solution.thermal_conductivity)
        if self._comparison:
            self._comparison.check(self, "conductivity")
        return value

    def _library_state(self) -> State | None:
        """The library's State at the present composition, if Cantera has no transport and the library has."""
        if not self._counterpart.has_reacting_species or self.transport_model != "none":
            return None
        real, state = self._counterpart.real_state(self)
        if real and real.is_estimate:
            warn(
                f"at T = {self.T:g} K this mixture's transport is scaled from that of {real.name}, and can "
                "be tens of percent off; a phase that has transport, such as air-neutral, suits cold gas"
            )
        return state

    def _was_refitted(self) -> bool:
        return self._model_seen != self.transport_model or (
            any(self.get_thermal_conductivity_polynomial(k).tolist() != c for k, c in self._applied.items())
        )

    def _notice_refit(self) -> None:
        if self._was_refitted():
            self._apply_laws()
            if self._applied:
                warn(
                    "Cantera has refitted this phase's transport, so what it has solved since lacks the laws "
                    f"of {', '.join(self._trusted)}; they are now applied again",
                    UserWarning,
                )

    def _checked(self, name: str, getter: property) -> float:
        """A polynomial that follows a law closely strays far outside its range."""
        self._notice_refit()
        value = getter.__get__(self)
        if limits := self._limits_passed(self.T, lambda: self.X):
            if not value > 0:
                raise MissingPropertyError(f"there is no {name} at T = {self.T:g} K, outside {limits}")
            warn(f"T is outside {limits}")
        return value

    def _limits_passed(self, T: Value, mole_fractions: Callable[[], Value]) -> str | None:
        """At one state, or at a flame's."""
        for species, (low, high) in self._trusted.items():
            outside = (low / constants.SLACK > T) | (high * constants.SLACK < T)
            if (
                outside is not False
                and (outside & (mole_fractions()[self.species_index(species)] > _TRACE)).any()
            ):
                return f"{low:.0f}-{high:.0f} K, where this phase's transport laws for {species} hold"
        return None

    def _apply_laws(self) -> None:
        self._model_seen = self.transport_model
        self._trusted.clear()
        self._applied.clear()
        self._is_cubic = self.thermo_model in _CUBICS
        self._skip_checks(0.0, math.inf)
        every = self.species()
        carriers = [(k, species) for k, species in enumerate(every) if _laws.KEY in species.input_data]
        self._counterpart = Counterpart(every)
        if carriers or self._counterpart.has_reacting_species:
            self._comparison = Comparison(self._counterpart, self._comparison)
        if carriers:
            self._warn_of_narrowing({species.name for _, species in carriers})
            _follow_flames()
        if not carriers or self.transport_model == "none":
            return
        if self.transport_model not in _POLYNOMIAL_MODELS:
            warn(
                f"{self.transport_model} transport cannot take the laws of {carriers[0][1].name}, so "
                f"Cantera's own are used; {' and '.join(_POLYNOMIAL_MODELS)} can",
                UserWarning,
            )
            return
        ct.Solution.viscosity.__get__(self)  # Cantera notices a new species only now, and then refits
        for k, species in carriers:
            fit = _laws.fit(species, (self.min_temp, self.max_temp))
            self.set_viscosity_polynomial(k, fit.viscosity)
            self.set_thermal_conductivity_polynomial(k, fit.conductivity)
            self._trusted[species.name] = fit.T_low, fit.T_high
            self._applied[k] = self.get_thermal_conductivity_polynomial(k).tolist()
        lows, highs = zip(*self._trusted.values(), strict=True)
        self._skip_checks(max(lows), min(highs))

    def _skip_checks(self, low: float, high: float) -> None:
        """Between these temperatures; but a flame may refit its gas at any time."""
        is_steady = self._model_seen != "none" and not self._is_in_flame
        self._low, self._high = (low, high) if is_steady else (0.0, 0.0)
        self._compared_bands.clear()

    def _warn_of_narrowing(self, ours: set[str]) -> None:
        tops = {species.name: species.thermo.max_temp for species in self.species()}
        theirs = min((top for name, top in tops.items() if name not in ours), default=0.0)
        if narrow := [name for name in tops if name in ours and tops[name] < min(theirs, _NARROW)]:
            warn(
                f"{narrow[0]} ends this phase's range at {tops[narrow[0]]:g} K, where the other species "
                f"reach {theirs:g} K, which spoils equilibria and every species' transport. Take it with "
                "Species.list_from_file, which gives the wide one"
            )


def _compared(theirs: property) -> Callable[[Solution], object]:
    """Cantera's getter, which first compares a dense phase with the real gas."""

    def getter(phase: Solution) -> object:
        if phase._comparison and phase._molar_density > DILUTE:
            phase._comparison.check(phase, "density")
        return theirs.__get__(phase)

    return getter


def _keeping_the_gas_root(name: str) -> Callable[[Solution, Sequence[Any]], None]:
    """Cantera's setter, which first thins a cubic phase, since Cantera takes the nearest root."""
    alias = sys.intern(f"_{name}")  # an attribute is quicker to set than its descriptor is to call
    setattr(Solution, alias, getattr(ct.Solution, name))

    def set_cubic(phase: Solution, values: Sequence[Any]) -> None:
        before, present = phase.state, getattr(phase, alias)
        values = [old if new is None else new for new, old in zip(values, present, strict=True)]
        phase.TD = None, _THIN
        try:
            setattr(phase, alias, values)
        except Exception:
            phase.state = before
            raise

    def setter(phase: Solution, values: Sequence[Any]) -> None:
        if phase._is_cubic:
            set_cubic(phase, values)
        else:
            setattr(phase, alias, values)

    return setter


for _name in {*_OF_DENSITY, *_OF_PRESSURE}:
    _theirs = getattr(ct.Solution, _name)
    _getter = _compared(_theirs) if _name in _OF_DENSITY else _theirs.__get__
    _setter = _keeping_the_gas_root(_name) if _name in _OF_PRESSURE else _theirs.__set__
    setattr(Solution, _name, property(_getter, _setter, doc=_theirs.__doc__))


@functools.cache
def _follow_flames() -> None:
    """A flame refits its gas and then solves without a call that a Solution could see."""
    theirs = ct.FlameBase.transport_model

    def set_model(flame: ct.FlameBase, model: str) -> None:
        theirs.fset(flame, model)
        if isinstance(flame.gas, Solution):
            flame.gas._apply_laws()

    def mend(flame: ct.FlameBase) -> None:
        gas = flame.gas
        if isinstance(gas, Solution) and gas._was_refitted():
            gas._apply_laws()

    def mended(method: Callable[..., object]) -> Callable[..., object]:
        @functools.wraps(method)
        def wrapper(flame: ct.FlameBase, *arguments: object, **named: object) -> object:
            mend(flame)
            result = method(flame, *arguments, **named)
            mend(flame)
            solved = method.__name__ == "solve" and isinstance(flame.gas, Solution)
            if solved and (limits := flame.gas._limits_passed(flame.T, lambda: flame.X)):
                warn(f"the flame's T leaves {limits}; plain cantera.Solution stays sound when hot")
            return result

        return wrapper

    make = ct.FlameBase.__init__

    @functools.wraps(make)
    def init(flame: ct.FlameBase, *arguments: object, **named: object) -> None:
        make(flame, *arguments, **named)
        if isinstance(flame.gas, Solution):
            flame.gas._is_in_flame = True
            flame.gas._skip_checks(0.0, 0.0)

    ct.FlameBase.__init__ = init
    ct.FlameBase.transport_model = theirs.setter(set_model)
    for name in ("restore", "from_array", "solve"):  # the first two take the transport model that was saved
        setattr(ct.FlameBase, name, mended(getattr(ct.FlameBase, name)))


def polynomials(phase: ct.ThermoPhase) -> list[list[list[float]]]:
    """Each species' POLYNOMIALS, if the phase's transport has any."""
    if getattr(phase, "transport_model", "none") in ("none", "water", "Water"):
        return []
    if isinstance(phase, Solution):
        phase._notice_refit()
    else:
        _ = phase.viscosity  # Cantera fits a new species only now
    getters = [getattr(phase, f"get_{name}_polynomial") for name in POLYNOMIALS]
    return [[get(k).tolist() for get in getters] for k in range(phase.n_species)]


def _resolve(infile: str | os.PathLike[str]) -> str | os.PathLike[str]:
    if isinstance(infile, str) and infile in FILES:
        return str(mechanism_path(infile))
    # Cantera would look for "./cf4.yaml" in its data folders too.
    return os.path.abspath(infile) if str(infile).startswith("./") else infile
