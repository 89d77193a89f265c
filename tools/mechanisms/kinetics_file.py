"""The Cantera file of the gases that have rates."""

from dataclasses import replace
from typing import Any

import tunnelgas as tg
from tunnelgas import forms
from tunnelgas._backend import mechanism_of, model_of
from tunnelgas_cantera import _nasa as nasa
from tunnelgas_cantera._files import ENTRY_FILE, ENTRY_PHASES
from tunnelgas_cantera._laws import Entry
from tunnelgas_cantera._nasa import percent

from . import species, tails
from .document import GENERATOR, paragraphs
from .entry_file import entry_document
from .recipes import CHEMKIN_BOUNDS, ENTRY_RANGE, NASA7_NOTE

_SPECIES_SECTIONS = ("species", "neutral-species")


def _entry(reaction: forms.Reaction, source: str) -> Entry:
    rate = {"A": float(reaction.A), "b": reaction.n, "Ea": reaction.Ta}
    third = (
        {"type": "three-body", "efficiencies": reaction.efficiencies} if "M" in reaction.sides()[0] else {}
    )
    return {"equation": reaction.equation, "rate-constant": rate, **third, "note": source}


def _reactions_among(kinetics: forms.Kinetics, names: list[str]) -> list[Entry]:
    """Those that name no other species, even as a third body, which some readers would refuse."""
    reactions = [
        replace(
            reaction, efficiencies={name: x for name, x in reaction.efficiencies.items() if name in names}
        )
        for reaction in kinetics.reactions
        if {*reaction.sides()[0], *reaction.sides()[1]} <= {*names, "M"}
    ]
    return [_entry(reaction, kinetics.source) for reaction in reactions]


def _nasa7_species(name: str) -> tuple[Entry, float]:
    """Its entry, and the worst error in its cp."""
    library_species = next(known for known in species.system_of("Mars").species if known.name == name)
    accurate = species.polynomials_of(library_species, *ENTRY_RANGE)
    fit = nasa.fit_through_standard_state("NASA7", accurate, CHEMKIN_BOUNDS)
    entry = species.with_transport(species.entry(name, library_species.atoms, fit))
    return entry, fit.cp_error(accurate, CHEMKIN_BOUNDS[0], CHEMKIN_BOUNDS[-1])


def kinetics_document() -> Entry:
    entry = entry_document()
    phases, twins, sections, twin_sections = [], [], {}, {}
    sources: dict[str, str] = {}
    for phase in entry["phases"]:
        name = phase["name"].removesuffix("-neutral")
        model: Any = model_of(tg.gas(ENTRY_PHASES[name]))
        if not (kinetics := model.data.kinetics):
            continue
        section = sources.setdefault(kinetics.source, f"{name}-reactions".replace("co2", "mars"))
        sections[section] = [_entry(reaction, kinetics.source) for reaction in kinetics.reactions]
        ((place, names),) = phase["species"][0].items()
        reached = [known for known in names if known in mechanism_of(model).species]
        reactions = {"reactions": [{section: "declared-species"}], "skip-undeclared-third-bodies": True}
        phases.append(phase | {"species": [{place: reached}], **reactions})
        if name != phase["name"]:
            twin = f"{name}-nasa7"
            twin_sections[f"{twin}-reactions"] = _reactions_among(kinetics, reached)
            lists = {"species": [{"nasa7-species": reached}], "reactions": [f"{twin}-reactions"]}
            twins.append(phase | {"name": twin, **lists, "description": f"{NASA7_NOTE}."})
    used = {name for phase in phases for names in phase["species"][0].values() for name in names}
    used_species = {
        key: [known for known in entry[key] if known["name"] in used] for key in _SPECIES_SECTIONS
    }
    nasa7, errors = zip(
        *(_nasa7_species(known["name"]) for known in used_species["neutral-species"]), strict=True
    )
    description = paragraphs(
        f"The phases of {ENTRY_FILE} that have rates: {', '.join(phase['name'] for phase in phases)}. Each "
        "has only the species that its reactions reach, and the neutral ones have transport. See that file "
        "for the species' sources and ranges, and for the transport's errors.",
        f"{', '.join(phase['name'] for phase in twins)}: twins of the neutral phases on NASA-7 species, for "
        f"Chemkin and the codes that read its files. Over {CHEMKIN_BOUNDS[0]}-{CHEMKIN_BOUNDS[-1]} K, each "
        f"species' cp is within {percent(max(errors))} of the neutral phase's. They are ideal gases, after "
        f"{species.SOURCE}, with GRI-Mech 3.0's transport parameters, refitted for the atoms. {NASA7_NOTE}.",
        *(f"{section}: {source}." for source, section in sources.items()),
        "Cantera runs these two-temperature rates at one temperature. They are uncertain threefold. Below "
        "some 200 K its backward rates underflow; and those of CN + M, C2 + M and CN + C grow far too large "
        "when cold, since their Ta is below the heat of reaction.",
        tails.NOTE,
    )
    return {
        "description": description,
        "generator": GENERATOR,
        "units": {"length": "cm", "quantity": "mol", "activation-energy": "K"},
        "phases": phases + twins,
        **used_species,
        "nasa7-species": list(nasa7),
        **sections,
        **twin_sections,
    }
