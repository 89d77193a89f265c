"""The Cantera file of the reacting gases."""

from collections.abc import Iterable
from typing import Any

from .._files import ENTRY_PHASES
from . import species, tails
from .document import GENERATOR, paragraphs
from .recipes import ENTRY_RANGE, NEUTRAL_NOTE

# With one Lennard-Jones diameter each for H and O, these would be 25-70 % off once they dissociate.
_NO_TRANSPORT = ("hydrogen", "oxygen", "steam", "jupiter", "saturn", "uranus")


def _in_released_order(names: Iterable[str]) -> list[str]:
    """Those that came after release 0.2 go last, which leaves each other species its index."""
    return sorted(names, key=lambda name: ("H" in name, name.endswith("+++")))


def entry_document() -> dict[str, Any]:
    systems = {name: species.system_of(gas) for name, gas in ENTRY_PHASES.items()}
    every = {one.name: one for system in systems.values() for one in system.species}
    every = {name: every[name] for name in _in_released_order(every)}
    kept = {
        one.name for name, system in systems.items() if name not in _NO_TRANSPORT for one in system.species
    }
    neutral = [name for name, one in every.items() if "E" not in one.atoms and name in kept]
    ionized, without_ions = [], []
    for name, system in systems.items():
        names = _in_released_order(one.name for one in system.species)
        ionized.append(species.phase(name, "species", names, system.cold_gas))
        names = [own for own in names if own in neutral]
        if name not in _NO_TRANSPORT:
            without_ions.append(species.phase(f"{name}-neutral", "neutral-species", names, system.cold_gas))
    body = {
        "phases": ionized + without_ions,
        "species": [species.whole_entry(one) for one in every.values()],
        "neutral-species": [species.neutral_entry(every[name]) for name in neutral],
    }
    description = paragraphs(
        f"The ideal-gas parts of tunnelgas's {', '.join(ENTRY_PHASES.values())}, as the phases "
        f"{', '.join(ENTRY_PHASES)}. They have single, double and triple ions, and neither reactions nor "
        "transport of Cantera's own. tunnelgas_cantera.Solution gives their viscosity and conductivity.",
        f"The species are continuous fits to {species.SOURCE} over 300-20000 K. They are rigid rotors and "
        f"oscillators below that, down to {ENTRY_RANGE[0]} K, and continued above it to {ENTRY_RANGE[1]} K. "
        "The higher ions come from their lowest levels. H2 is normal hydrogen. Solid carbon is left out.",
        f"Each but {', '.join(_NO_TRANSPORT)} also has a phase such as air-neutral. {NEUTRAL_NOTE}",
        *(
            f"{name}-neutral: {species.neutral_summary(body, f'{name}-neutral', gas)}."
            for name, gas in ENTRY_PHASES.items()
            if name not in _NO_TRANSPORT
        ),
        tails.NOTE,
    )
    return {"description": description, "generator": GENERATOR, **body}
