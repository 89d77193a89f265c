"""Chemkin's files, in the strict form that OpenFOAM's chemkinToFoam also reads."""

import re
import tempfile
from pathlib import Path

import cantera as ct
import numpy as np
from cantera import yaml2ck

from tunnelgas import InputError
from tunnelgas._backend import catalog, quietly
from tunnelgas.forms import GasData
from tunnelgas_cantera import Solution
from tunnelgas_cantera._files import (
    ENTRY_PHASES,
    FILE_BY_SUBSTANCE,
    KINETICS_FILE,
    open_phase,
    text_of,
)

from . import openfoam
from .files import Export

_PURE_PHASES = ("nasa7-wide", "nasa7")
# By substance, the phases that have its report's data. For CF4 those are the best.
_REPORTS_PHASES = {
    "CF4": _PURE_PHASES,
    "C2F6": ("report-nasa7",),
    "R12": ("report-nasa7",),
    "Air": ("nasa7",),
}
_GASES_WITH_RATES = ("air", "nitrogen", "co2", "mars", "venus")
# What would make one export differ from the next.
_VARYING = re.compile(r"^! (date|cantera-version|input-files):.*\n", re.MULTILINE)


def _strict(text: str, phase: ct.Solution) -> str:
    seams = f"{phase.min_temp:10.3f}{1000:10.3f}{phase.max_temp:10.3f}"
    text = re.sub(r"^THERMO.*\n.*\n", f"THERMO ALL\n{seams}\n", _VARYING.sub("", text), flags=re.MULTILINE)
    text = re.sub(r"(?m)^(REACTIONS.* MOLE)$", r"\1S", text)
    text = re.sub(r"(?ms)^ELEM.*?^END", lambda section: section[0].upper(), text)
    return re.sub(r"(?m)^(.{24})(.{20})(.{35}1)$", lambda card: card[1] + card[2].upper() + card[3], text)


def _transport_dictionary(phase: Solution) -> str:
    """Sutherland's law for each species, which chemkinToFoam asks for."""
    entries, errors = {}, []
    laws = phase.species(0).input_data.get("transport-laws", {})
    low, high = laws.get("temperature-range", (phase.min_temp, phase.max_temp))
    T = np.geomspace(max(low, 200), high, 60)
    states = ct.SolutionArray(phase, len(T))
    for name in phase.species_names:
        states.TPX = T, 1.0, {name: 1}
        with quietly():
            As, Ts, error = openfoam.sutherland(T, states.viscosity)
        entries[name if phase.n_species > 1 else '".*"'] = {"transport": {"As": As, "Ts": Ts}}
        errors.append(error)
    note = f"For chemkinToFoam. Viscosity is within {100 * max(errors):.2g} % over {T[0]:g}-{high:g} K."
    return f"// {note}\n{openfoam.dictionary(entries)}\n"


def _files_by_phase(gas: GasData) -> dict[str, str]:
    """The gas's NASA-7 phases, with the default first."""
    file = FILE_BY_SUBSTANCE[gas.substance]
    is_pure = gas.substance in _REPORTS_PHASES
    files = {}
    if is_pure:
        files = dict.fromkeys(_PURE_PHASES if gas.model == "real" else _REPORTS_PHASES[gas.substance], file)
    for phase in _GASES_WITH_RATES:
        real = catalog.find(ENTRY_PHASES[phase])
        if real.name == gas.name or (is_pure and real.substance == gas.substance):
            files[f"{phase}-nasa7"] = KINETICS_FILE
    return files


def export(gas: GasData, name: str | None) -> Export:
    files = _files_by_phase(gas)
    if not files:
        instead = ", or plain CO2, which has a phase to 6000 K with rates" if gas.substance == "CO2" else ""
        raise InputError(
            f"Chemkin's two polynomials a species cannot span {gas.substance}'s range; "
            f"use `format` cantera{instead}"
        )
    name = name or next(iter(files))
    if name not in files:
        raise InputError(f"`phase` {name} has no NASA-7 polynomials for {gas.name}; use {' or '.join(files)}")
    has_rates = files[name] == KINETICS_FILE
    phase, stem = open_phase(files[name], name), name if has_rates else files[name].removesuffix(".yaml")
    paragraphs = phase.input_header["description"].split("\n\n")
    if has_rates:
        words = name, "-reactions:", "two-temperature"
        paragraphs = [text for text in paragraphs[1:] if any(word in text for word in words)]
    else:
        paragraphs = [text for text in paragraphs if text.startswith((f"{name}:", "Air's"))]
    phase.update_user_header({"description": " ".join([f"{gas.substance}, from tunnelgas.", *paragraphs])})
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, stem + ending) for ending in (".ck", "-thermo.dat", "-transport.dat")]
        yaml2ck.convert(phase, mechanism_path=paths[0], thermo_path=paths[1], transport_path=paths[2])
        texts = {path.name: _strict(path.read_text(encoding="utf-8"), phase) for path in paths}
    with_laws = Solution(yaml=text_of(files[name]), name=name)
    texts[f"{stem}-transportProperties"] = _transport_dictionary(with_laws)
    return Export({file: text.encode() for file, text in texts.items()})
