"""A fluid's reference state and its texts."""

import math
from typing import Any

from tunnelgas import InputError
from tunnelgas._backend import catalog

from . import _inputs, _liquid, _names
from ._fluid import Fluid
from ._fluid_json import fluid_json, is_private
from ._identities import IDENTITIES
from ._names import lookup
from ._real import coolprop


def set_reference_state(name: str, *reference: Any) -> None:
    """Set a fluid's zero: "IIR", "ASHRAE", "NBP", (T, rhomolar, hmolar, smolar), or "DEF" for the first."""
    fluid = lookup(name) if isinstance(name, str) else None
    if fluid is None:
        coolprop().set_reference_state(name, *reference)
    elif len(reference) == 4:
        _names.set_shifts(fluid, *_shifts_to(fluid, *(float(value) for value in reference)))
    elif reference in (("DEF",), ("RESET",)):
        _names.set_shifts(fluid, 0.0, 0.0)
    elif reference in [(key,) for key in _liquid.REFERENCES]:
        _names.set_shifts(fluid, *_liquid.reference_shifts(fluid, reference[0]))
    else:
        raise InputError(f"the reference {reference!r} is unknown; use 'DEF', or T, rhomolar, hmolar, smolar")


def _shifts_to(fluid: Fluid, T: float, density: float, h: float, s: float) -> tuple[float, float]:
    if not (math.isfinite(h) and math.isfinite(s)):
        raise InputError(f"hmolar = {h:g} and smolar = {s:g} must be finite")
    try:
        state = _inputs.plan(fluid, "T", "Dmolar").solve_one(T, density)
        now_h, now_s = state.h, state.s
    except _liquid.CondensedError as refusal:
        if not _liquid.exists(fluid):
            raise
        liquid = _liquid.Liquid(fluid)
        liquid.solve(coolprop().DmolarT_INPUTS, density, T, refusal)
        now_h, now_s = liquid.peer.hmass() - fluid.h_shift, liquid.peer.smass() - fluid.s_shift
    return h / fluid.gas.molar_mass - now_h, s / fluid.gas.molar_mass - now_s


def get_fluid_param_string(name: str, parameter: str) -> str:
    """A fluid's name, aliases, CAS, formula, source or other identifier or, for a :real model, its JSON."""
    fluid = lookup(name) if isinstance(name, str) else None
    return param_string(fluid, parameter) if fluid else coolprop().get_fluid_param_string(name, parameter)


def param_string(fluid: Fluid, parameter: str) -> str:
    substance = fluid.data.substance
    if parameter == "JSON":
        return fluid_json(fluid.data.name)
    identity = IDENTITIES.get(substance)
    texts = {
        "name": fluid.name,
        "aliases": ",".join(catalog.find(substance).aliases),
        "pure": "true" if identity and identity.formula != "N/A" else "false",
        **(
            {"CAS": identity.cas, "CAS_number": identity.cas, "formula": identity.formula} if identity else {}
        ),
    }
    if parameter in texts:
        return texts[parameter]
    if parameter.startswith("BibTeX-"):
        return fluid.gas.source if parameter[7:] in ("EOS", "CP0") else ""
    try:
        return coolprop().get_fluid_param_string(fluid.original, parameter)
    except ValueError:
        raise InputError(f"{fluid.name} has no {parameter!r}; it has {', '.join(texts)} and JSON") from None


def get_global_param_string(parameter: str) -> str:
    """CoolProp's, less the fluids that we add to it for our own use."""
    return ",".join(
        name for name in coolprop().get_global_param_string(parameter).split(",") if not is_private(name)
    )


def FluidsList() -> list[str]:
    """The names of CoolProp's fluids, less those that we add to it for our own use."""
    return [name for name in coolprop().FluidsList() if not is_private(name)]


# Short cuts to set_reference_state and get_fluid_param_string.


def set_reference_stateS(name: str, reference: str) -> None:
    """set_reference_state, by a reference's name."""
    if lookup(name) is None:
        return coolprop().set_reference_stateS(name, reference)
    return set_reference_state(name, reference)


def set_reference_stateD(name: str, *reference: float) -> None:
    """set_reference_state, by T, rhomolar, hmolar and smolar."""
    if lookup(name) is None:
        return coolprop().set_reference_stateD(name, *reference)
    return set_reference_state(name, *reference)


def get_aliases(name: str) -> list[str]:
    """A fluid's other names."""
    fluid = lookup(name)
    return list(catalog.find(fluid.data.substance).aliases) if fluid else coolprop().get_aliases(name)


def get_BibTeXKey(name: str, key: str) -> str:
    """The source of a fluid's "EOS", or of another of its parts."""
    fluid = lookup(name)
    return param_string(fluid, f"BibTeX-{key}") if fluid else coolprop().get_BibTeXKey(name, key)
