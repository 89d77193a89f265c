"""A copy of a Cantera phase that shares nothing with it."""

import json
import warnings
from collections.abc import Sequence

import cantera as ct

from ._solution import POLYNOMIALS, Solution, polynomials


class Snapshot:
    """A phase as it was at one moment. It pickles as that phase."""

    def __init__(self, phase: ct.ThermoPhase) -> None:
        entry = {
            "name": phase.name,
            "thermo": phase.thermo_model,
            "elements": phase.element_names,
            "transport": getattr(phase, "transport_model", "none"),
            "state": {"T": phase.T, "density": phase.density, "Y": phase.mass_fraction_dict()},
        }
        if phase.thermo_model == "pure-fluid":
            with warnings.catch_warnings(action="ignore"):  # about Cantera's own name for a model
                entry = {key: value for key, value in phase.input_data.items() if key != "kinetics"}
        weights = zip(phase.element_names, phase.atomic_weights.tolist(), strict=True)
        document = {
            "elements": [{"symbol": symbol, "atomic-weight": w} for symbol, w in weights if symbol != "E"],
            "phases": [{**entry, "species": "all"}],
            "species": [species.input_data for species in phase.species()],
        }
        self._arguments = json.dumps(document), isinstance(phase, Solution), polynomials(phase)
        reactions = (
            phase.reactions() if isinstance(phase, ct.Kinetics) and phase.kinetics_model != "none" else []
        )
        self.reactions = [(reaction, phase.multiplier(i)) for i, reaction in enumerate(reactions)]

    def restore(self, kinetics: bool = False) -> ct.Solution:
        return _restore(*self._arguments, self._rates() if kinetics else [])

    def _rates(self) -> list[tuple[str, float]]:
        """None, if one of them is Python's own."""
        try:
            return [(json.dumps(reaction.input_data), multiplier) for reaction, multiplier in self.reactions]
        except (ct.CanteraError, NotImplementedError, TypeError):
            return []

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (*self._arguments, self._rates())


def _restore(
    text: str, has_laws: bool, fits: list[list[list[float]]], rates: Sequence[tuple[str, float]] = ()
) -> ct.Solution:
    """Pickles name this."""
    with warnings.catch_warnings(action="ignore"):  # the original has given them all
        if rates:
            document = json.loads(text) | {"reactions": [json.loads(reaction) for reaction, _ in rates]}
            document["phases"][0] |= {
                "kinetics": "gas",
                "reactions": "all",
                "skip-undeclared-third-bodies": True,
            }
            text = json.dumps(document)
        phase = (Solution if has_laws else ct.Solution)(yaml=text)
    if isinstance(phase, Solution):
        phase._comparison = None  # a solver's trial states must not warn
    for i, (_, multiplier) in enumerate(rates):
        phase.set_multiplier(multiplier, i)
    for k, pair in enumerate(fits):
        for name, coefficients in zip(POLYNOMIALS, pair, strict=True):
            getattr(phase, f"set_{name}_polynomial")(k, coefficients)
    return phase
