"""Write _data/pairs.json from the CoolProp package: `python tools/write_pairs.py`."""

import itertools
import json
import math
import re
from pathlib import Path

import CoolProp
import CoolProp.CoolProp as coolprop
import generated


def departure_functions() -> list[dict]:
    """CoolProp has no call that gives them, but its library holds them as JSON."""
    library = next(Path(CoolProp.__file__).parent.glob("CoolProp.*.so")).read_bytes()
    start = re.search(rb'\[\s*\{[^{}]*"R32-R125"[^{}]*"Exponential"', library).start()
    return json.JSONDecoder().raw_decode(library[start:].decode(errors="ignore"))[0]


def in_our_forms(function: dict) -> tuple[list, list]:
    """The `terms` and the `gaussians` of a Multiparameter."""
    count, terms, gaussians = len(function["n"]), [], []
    plain = count if function["type"] == "Exponential" else function["Npower"]
    keys = ("n", "t", "d", "l", "eta", "epsilon", "beta", "gamma")
    for i, (n, t, d, c, eta, epsilon, beta, gamma) in enumerate(
        zip(*(function.get(key, [0] * count) for key in keys), strict=True)
    ):
        if i < plain:
            terms.append((n, t, d, c))
        elif function["type"] != "GERG-2008":
            gaussians.append((n, t, d, eta, epsilon, beta, gamma))
        elif eta:  # exp(-eta (delta - epsilon)^2 - beta (delta - gamma)), with its square completed
            n *= math.exp(beta * (gamma - epsilon + beta / (4 * eta)))
            gaussians.append((n, t, d, eta, epsilon - beta / (2 * eta), 0, 0))
        else:
            terms.append((n * math.exp(beta * gamma), t, d, 1, beta))
    return terms, gaussians


def pair(*numbers: str) -> tuple | None:
    def value(key: str) -> str:
        return coolprop.get_mixture_binary_pair_data(*numbers, key)

    try:
        if value("name1") and coolprop.get_fluid_param_string(value("name1"), "CAS") != numbers[0]:
            return None
        *reducing, weight = (float(value(key)) for key in ("betaT", "gammaT", "betaV", "gammaV", "F"))
    except ValueError:
        return None
    # GERG-2008 lists a pair for which it had no data with Lorentz and Berthelot's values.
    return (
        None
        if {*reducing, weight + 1} == {1}
        else (*reducing, weight, value("function") if weight else "", value("BibTeX"))
    )


if __name__ == "__main__":
    numbers = sorted({coolprop.get_fluid_param_string(name, "CAS") for name in coolprop.FluidsList()})
    pairs = {" ".join(both): row for both in itertools.permutations(numbers, 2) if (row := pair(*both))}
    used = {row[5] for row in pairs.values()}
    functions = {
        name: in_our_forms(one)
        for one in departure_functions()
        for name in (one["Name"], *one["aliases"])
        if name in used
    }
    about = f"""
The pairs of the multi-fluid model, as CoolProp {CoolProp.__version__} carries them.

Written by tools/write_pairs.py. Each source is a key of CoolProp's bibliography.
"""
    columns = (
        "By CAS numbers: beta_T, gamma_T, beta_v, gamma_v, the departure function's weight and name, and "
        "the source."
    )
    values = {"pairs": (columns, pairs), "departures": ("The terms and the Gaussians of each.", functions)}
    generated.write("pairs", about, values)
