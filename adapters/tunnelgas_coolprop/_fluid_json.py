"""The :real models as fluids of the real CoolProp."""

import functools
import itertools
import json
import math
import threading
from os import PathLike
from pathlib import Path

import tunnelgas as tg
from tunnelgas._backend import catalog, guarding, model_of, write_files
from tunnelgas.forms import GasData, IdealPart, Multiparameter

from ._formulas import transport_entry
from ._identities import IDENTITIES
from ._real import Json, coolprop

_MODELS = {substance: catalog.find(f"{substance}:real") for substance in ("CF4", "C2F6", "R12")}
_registering = threading.Lock()
_copies = itertools.count(1)
_private: set[str] = set()


def liquid_model(data: GasData) -> GasData | None:
    """The model of the same substance that has a fluid file, and so a liquid."""
    return _MODELS.get(data.substance)


def has_fluid_file(data: GasData) -> bool:
    return liquid_model(data) is data


def _name(data: GasData) -> str:
    return f"{data.substance}-tunnelgas"


def _ideal_terms(data: GasData, h_shift: float, s_shift: float) -> list[Json]:
    """a/RT = ln(delta) + a1 + a2 tau + (c - 1) ln(tau) + sum n ln(1 - exp(-t tau))."""
    part, equation = data.thermo, data.residual
    assert isinstance(part, IdealPart) and isinstance(equation, Multiparameter)
    (constant_cp,) = part.polynomial.coefficients.values()
    T, rho = equation.T_reducing, equation.rho_reducing
    n, t = [weight for _, weight in part.oscillators], [theta / T for theta, _ in part.oscillators]
    # At the reducing state, u and s fix the two constants.
    thin = model_of(tg.gas(data.name)).point(T, 1e-20 * rho)
    u, s = (thin.u + h_shift) / (data.R * T), (thin.s + s_shift) / data.R + math.log(1e-20)
    a2 = u - (constant_cp - 1) - sum(w * x / math.expm1(x) for w, x in zip(n, t, strict=True))
    a1 = u - s - a2 - sum(w * math.log(-math.expm1(-x)) for w, x in zip(n, t, strict=True))
    return [
        {"type": "IdealGasHelmholtzLead", "a1": a1, "a2": a2},
        {"type": "IdealGasHelmholtzLogTau", "a": constant_cp - 1},
        {"type": "IdealGasHelmholtzPlanckEinstein", "n": n, "t": t},
    ]


def _fluid(data: GasData, name: str, h_shift: float = 0.0, s_shift: float = 0.0) -> Json:
    (fluid,) = json.loads(coolprop().get_fluid_param_string(IDENTITIES[data.substance].name, "JSON"))
    fluid["INFO"].update(NAME=name, CAS=name, ALIASES=[], REFPROP_NAME="N/A")
    fluid["TRANSPORT"] = transport_entry(data)
    equation = fluid["EOS"][0]
    M = data.molar_mass
    ratio = data.R * M / equation["gas_constant"]
    equation.update(
        alpha0=_ideal_terms(data, h_shift, s_shift),
        BibTeX_CP0="tunnelgas",
        gas_constant=data.R * M,
        T_max=data.T_range[1],
        p_max=max(data.p_max, equation["p_max"]),
    )
    # Every stored pressure scales with the gas constant, and every stored h and s moves to our zero.
    for piece in equation["SUPERANCILLARY"]["jexpansions_p"]:
        piece["coef"] = [ratio * c for c in piece["coef"]]
    fluid["ANCILLARIES"]["pS"]["reducing_value"] *= ratio
    for state in (*equation["STATES"].values(), *fluid["STATES"].values()):
        rho = state["rhomolar"] * M
        point = model_of(tg.gas(data.name)).point(state["T"], rho)
        state.update(
            p=ratio * state["p"],
            hmolar=M * (point.u + point.p / rho + h_shift),
            smolar=M * (point.s + s_shift),
        )
    return fluid


def fluid_json(*names: str) -> str:
    """The text for CoolProp's add_fluids_as_JSON: the :real model of each name, or all three."""
    substances = [catalog.find(name).substance for name in names] or list(_MODELS)
    if missing := [substance for substance in substances if substance not in _MODELS]:
        raise tg.InputError(f"{missing[0]} has no CoolProp fluid file; only {', '.join(_MODELS)} have one")
    return json.dumps([_fluid(data, _name(data)) for data in map(_MODELS.__getitem__, substances)])


def write_json(path: str | PathLike[str], *names: str, force: bool = False) -> None:
    """Write `fluid_json(*names)`, for CoolProp in other languages. `force` replaces one that differs."""
    with guarding(force):
        write_files({Path(path): fluid_json(*names).encode()})


def _interactions() -> list[Json]:
    """The originals' binary parameters, for every pair that has one of our fluids in an original's place."""
    ours = {IDENTITIES[substance].cas: _name(data) for substance, data in _MODELS.items()}
    entries = []
    for pair in coolprop().get_global_param_string("mixture_binary_pairs_list").split(","):
        first, second = pair.split("&")
        if first in ours or second in ours:
            read = functools.partial(coolprop().get_mixture_binary_pair_data, first, second)
            entry = {key: float(read(key)) for key in ("betaT", "betaV", "gammaT", "gammaV", "F")}
            texts = {"BibTeX": read("BibTeX")} | ({"function": read("function")} if entry["F"] else {})
            for a, b in itertools.product(
                {first, ours.get(first, first)}, {second, ours.get(second, second)}
            ):
                if a in ours.values() or b in ours.values():
                    entries.append({**entry, **texts, "CAS1": a, "CAS2": b, "Name1": a, "Name2": b})
    return entries


def register() -> list[str]:
    """Add "CF4-tunnelgas", "C2F6-tunnelgas" and "R12-tunnelgas" to the real CoolProp; return the names."""
    with _registering:
        known = coolprop().get_global_param_string("FluidsList").split(",")
        if missing := [substance for substance, data in _MODELS.items() if _name(data) not in known]:
            coolprop().add_fluids_as_JSON("HEOS", fluid_json(*missing))
        if _name(_MODELS["CF4"]) not in coolprop().get_global_param_string("mixture_binary_pairs_list"):
            coolprop().set_interaction_parameters(json.dumps(_interactions()))
    return [_name(data) for data in _MODELS.values()]


def is_private(name: str) -> bool:
    return name in _private


@functools.cache
def private_copy(model: str, h_shift: float, s_shift: float) -> str:
    """The name of a registered fluid with these zeros, which no user's set_reference_state moves."""
    data = catalog.find(model)
    with _registering:
        name = f"{_name(data)}-{next(_copies)}"
        _private.add(name)
        coolprop().add_fluids_as_JSON("HEOS", json.dumps([_fluid(data, name, h_shift, s_shift)]))
    return name
