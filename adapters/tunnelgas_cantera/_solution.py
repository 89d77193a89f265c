"""A Cantera Solution that applies the transport laws which its species carry."""

import warnings
from typing import Any

import cantera as ct

from tunnelgas import MissingPropertyError
from tunnelgas._constants import SLACK
from tunnelgas._errors import warn

from . import _laws
from ._files import FILE_BY_SUBSTANCE, mechanism_path

# The models that take both properties from the polynomials that we set.
_POLYNOMIAL_MODELS = ("mixture-averaged", "unity-Lewis-number")
_TRACE = 1e-3  # a smaller mole fraction has no say in the mixture's transport


class Solution(ct.Solution):
    """`cantera.Solution`, with each report's viscosity and conductivity in place of Cantera's.

    A bare name of ours, such as "cf4.yaml", is always our file; write "./cf4.yaml" for your own.
    """

    def __new__(cls, infile: Any = "", *args: Any, **kwargs: Any) -> "Solution":
        # Cantera reads the file here. Python allows only the constructor of the base that fixes the layout.
        return ct.Solution.__base__.__new__(cls, _resolve(infile), *args, **kwargs)

    def __init__(self, infile: Any = "", *args: Any, **kwargs: Any) -> None:
        super().__init__(_resolve(infile), *args, **kwargs)
        self._trusted: dict[str, tuple[float, float]] = getattr(kwargs.get("origin"), "_trusted", {})
        if kwargs.get("origin") is None and kwargs.get("init", True):  # a slice shares its origin's transport
            self._apply_laws()

    def __setstate__(self, state: str) -> None:
        super().__setstate__(state)
        self._apply_laws()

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

    @property
    def viscosity(self) -> float:
        """Viscosity, Pa s."""
        return self._checked("viscosity", ct.Solution.viscosity.__get__(self))

    @property
    def thermal_conductivity(self) -> float:
        """Thermal conductivity, W/m/K."""
        return self._checked("conductivity", ct.Solution.thermal_conductivity.__get__(self))

    def _checked(self, name: str, value: float) -> float:
        """A polynomial that follows a law closely strays far outside its range."""
        for species, (low, high) in self._trusted.items():
            if not low / SLACK <= self.T <= high * SLACK and self[species].X[0] > _TRACE:
                limits = f"{low:.0f}-{high:.0f} K, where this phase's transport laws for {species} hold"
                if not value > 0:
                    raise MissingPropertyError(f"there is no {name} at T = {self.T:g} K, outside {limits}")
                warn(f"T is outside {limits}")
                break
        return value

    def _apply_laws(self) -> None:
        self._trusted = {}
        if self.transport_model == "none":
            return
        carriers = [
            (k, species) for k, species in enumerate(self.species()) if _laws.KEY in species.input_data
        ]
        if not carriers:
            return
        if self.transport_model not in _POLYNOMIAL_MODELS:
            warnings.warn(
                f"{self.transport_model} transport cannot take the laws of {carriers[0][1].name}, so "
                f"Cantera's own are used; {' and '.join(_POLYNOMIAL_MODELS)} can",
                stacklevel=3,
            )
            return
        ct.Solution.viscosity.__get__(self)  # Cantera notices a new species only now, and then refits
        for k, species in carriers:
            fit = _laws.fit(species, (self.min_temp, self.max_temp))
            self.set_viscosity_polynomial(k, fit.viscosity)
            self.set_thermal_conductivity_polynomial(k, fit.conductivity)
            self._trusted[species.name] = fit.T_low, fit.T_high


def _resolve(infile: Any) -> Any:
    ours = isinstance(infile, str) and infile in FILE_BY_SUBSTANCE.values()
    return str(mechanism_path(infile)) if ours else infile
