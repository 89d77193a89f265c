"""Chemkin's files, in the strict form that OpenFOAM's chemkinToFoam also reads."""

import re
import tempfile
from pathlib import Path

import cantera as ct
import numpy as np
from cantera import yaml2ck

from tunnelgas import InputError
from tunnelgas_cantera import Solution

from . import openfoam
from .files import Export

_PHASES = ("nasa7-wide", "nasa7")
# What would make one export differ from the next.
_VARYING = re.compile(r"^! (date|cantera-version|input-files):.*\n", re.MULTILINE)


def _strict(text: str, phase: ct.Solution) -> str:
    seams = f"{phase.min_temp:10.3f}{1000:10.3f}{phase.max_temp:10.3f}"
    text = re.sub(r"^THERMO.*\n.*\n", f"THERMO ALL\n{seams}\n", _VARYING.sub("", text), flags=re.MULTILINE)
    text = re.sub(r"(?ms)^ELEM.*?^END", lambda section: section[0].upper(), text)
    return re.sub(r"(?m)^(.{24})(.{20})(.{35}1)$", lambda card: card[1] + card[2].upper() + card[3], text)


def _transport_dictionary(mechanism: Path) -> str:
    phase = Solution(mechanism)
    states = ct.SolutionArray(phase, 60)
    low, high = phase.species(0).input_data["transport-laws"]["temperature-range"]
    states.TP = np.geomspace(max(low, 200), high, 60), 1.0
    As, Ts, error = openfoam.sutherland(states.T, states.viscosity)
    note = f"For chemkinToFoam. Viscosity is within {100 * error:.2g} % over {states.T[0]:g}-{high:g} K."
    entries = {'".*"': {"transport": {"As": As, "Ts": Ts}}}
    return f"// {note}\n{openfoam.dictionary(entries)}\n"


def export(mechanism: Path, name: str | None) -> Export:
    if ct.__version__.startswith("3.0."):  # whose yaml2ck fails on a phase with no reactions
        raise InputError("the Chemkin export needs Cantera 3.1 or later")
    name = name or _PHASES[0]
    if name not in _PHASES:
        raise InputError(f"`phase` {name} has no NASA-7 polynomials; use {' or '.join(_PHASES)}")
    phase = ct.Solution(mechanism, name)
    source, *others = phase.input_header["description"].split("\n\n")
    kept = [source, *(text for text in others if text.startswith((f"{name}:", "Air's")))]
    phase.update_user_header({"description": " ".join(kept)})
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, mechanism.stem + ending) for ending in (".ck", "-thermo.dat", "-transport.dat")]
        yaml2ck.convert(phase, mechanism_path=paths[0], thermo_path=paths[1], transport_path=paths[2])
        texts = {path.name: _strict(path.read_text(), phase) for path in paths}
    texts[f"{mechanism.stem}-transportProperties"] = _transport_dictionary(mechanism)
    return Export({file: text.encode() for file, text in texts.items()})
