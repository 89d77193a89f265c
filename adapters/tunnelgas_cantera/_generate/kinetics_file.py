"""The Cantera file of the gases that have rates."""

from typing import Any

import tunnelgas as tg
from tunnelgas import forms
from tunnelgas._backend import model_of

from .._files import ENTRY_FILE, ENTRY_PHASES
from .document import GENERATOR, paragraphs


def _entry(reaction: forms.Reaction, source: str) -> dict[str, Any]:
    rate = {"A": float(reaction.A), "b": reaction.n, "Ea": reaction.Ta}
    third = (
        {"type": "three-body", "efficiencies": reaction.efficiencies} if "M" in reaction.sides()[0] else {}
    )
    return {"equation": reaction.equation, "rate-constant": rate, **third, "note": source}


def kinetics_document(entry: dict[str, Any]) -> dict[str, Any]:
    """From the document of the phases that have no reactions."""
    phases, sections = [], {}
    sources: dict[str, str] = {}
    for phase in entry["phases"]:
        model: Any = model_of(tg.gas(ENTRY_PHASES[name := phase["name"].removesuffix("-neutral")]))
        if kinetics := model.data.kinetics:
            section = sources.setdefault(kinetics.source, f"{name}-reactions".replace("co2", "mars"))
            sections[section] = [_entry(one, kinetics.source) for one in kinetics.reactions]
            ((place, names),) = phase["species"][0].items()
            species = [{place: [own for own in names if own in model.mechanism().species]}]
            reactions = {"reactions": [{section: "declared-species"}], "skip-undeclared-third-bodies": True}
            phases.append(phase | {"species": species, **reactions})
    used = {name for phase in phases for names in phase["species"][0].values() for name in names}
    description = paragraphs(
        f"The phases of {ENTRY_FILE} that have rates: {', '.join(phase['name'] for phase in phases)}. Each "
        "has only the species that its reactions reach, and the neutral ones have transport. See that file "
        "for the species' sources and ranges, and for the transport's errors.",
        *(f"{section}: {source}." for source, section in sources.items()),
        "Cantera runs these two-temperature rates at one temperature. They are uncertain threefold. Below "
        "some 200 K its backward rates underflow; and those of CN + M, C2 + M and CN + C grow far too large "
        "when cold, since their Ta is below the heat of reaction.",
    )
    return {
        "description": description,
        "generator": GENERATOR,
        "units": {"length": "cm", "quantity": "mol", "activation-energy": "K"},
        "phases": phases,
        **{key: [one for one in entry[key] if one["name"] in used] for key in ("species", "neutral-species")},
        **sections,
    }
