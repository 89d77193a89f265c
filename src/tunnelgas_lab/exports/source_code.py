"""A `cfd` table as one file of C or Fortran: a description of it, set into the language's template."""

from collections.abc import Callable, Iterator
from importlib.resources import files
from string import Template
from typing import NamedTuple

import numpy as np

from tunnelgas import cfd
from tunnelgas._backend import RHO_BITS, U_BITS, Region, Value

from .files import Export, comment, identifier_for

_STATEMENT = 1000  # numbers, which keeps within Fortran's 255 continuation lines


def _lines(words: list[str], kind: str) -> list[str]:
    count = 4 if kind == "f" else 16
    return [", ".join(words[i : i + count]) for i in range(0, len(words), count)]


def _c_arrays(arrays: dict[str, Value], prefix: str) -> Iterator[str]:
    for name, values in arrays.items():
        kind = "double" if values.dtype.kind == "f" else "uint16_t"
        body = ",\n".join(_lines(list(map(repr, values.tolist())), values.dtype.kind))
        yield f"static const {kind} {prefix}_{name}[{len(values)}] = {{\n{body}\n}};"


def _fortran_arrays(arrays: dict[str, Value], prefix: str) -> Iterator[str]:
    for name, values in arrays.items():
        kind = "real(real64)" if values.dtype.kind == "f" else "integer"
        yield f"  {kind}, save :: {name}(0:{len(values) - 1})"
    for name, values in arrays.items():
        for start in range(0, len(values), _STATEMENT):
            words = [_fortran_number(x) for x in values[start : start + _STATEMENT].tolist()]
            body = ", &\n".join(_lines(words, values.dtype.kind))
            yield f"  data {name}({start}:{start + len(words) - 1}) / &\n{body} /"


def _fortran_number(x: float) -> str:
    return f"{x}_real64" if isinstance(x, float) else str(x)


class _Language(NamedTuple):
    suffix: str
    comment_mark: str
    number: Callable[[float], str]
    arrays: Callable[[dict[str, Value], str], Iterator[str]]


_LANGUAGES = {
    "c": _Language("h", " *", repr, _c_arrays),
    "fortran": _Language("f90", "!", _fortran_number, _fortran_arrays),
}


def _numbers(table: cfd.Table) -> dict[str, float]:
    return {
        "R": table.R,
        "shift": table.shift,
        "rho_low": table.rho_range[0],
        "rho_high": table.rho_range[1],
        "rho_bits": RHO_BITS,
        "u_bits": U_BITS,
        "rho_first": int(table.rho_axis.first_bin),
        "u_first": int(table.u_axis.first_bin),
        "rho_bins": len(table.rho_axis.cells),
        "u_bins": len(table.u_axis.cells),
        "columns": table.main.shape[1],
        "extras": 3 if table.has_transport else 1,
    }


def _arrays(table: cfd.Table) -> dict[str, Value]:
    """Flat, with the last index varying fastest."""
    arrays: dict[str, Value] = {
        "rho_cells": table.rho_axis.cells,
        "u_cells": table.u_axis.cells,
        "rho_cubics": table.rho_axis.cubics,
        "u_cubics": table.u_axis.cubics,
        "limits": table.limits,
        "main": table.main,
        "extra": table.extra if table.has_transport else table.extra[..., 0],
    }
    return {name: np.ravel(values) for name, values in arrays.items()}


def _summary(table: cfd.Table) -> str:
    (cold, hot), (thin, dense), errors = table.T_range, table.rho_range, table.errors._asdict()
    measured = ", ".join(f"{error:.1e} in {name}" for name, error in errors.items() if not np.isnan(error))
    lacking = "" if table.has_transport else " It has no transport, so mu and k are NaN."
    return (
        f"The table covers {cold:g}-{hot:g} K and {thin:g}-{dense:g} kg/m3. The worst relative errors "
        f"measured at good states are {measured}.{lacking}"
    )


def export(region: Region, tolerance: float, kind: str) -> Export:
    gas, language, prefix = region.gas, _LANGUAGES[kind], identifier_for(region.gas)
    table = cfd.table(gas, T=region.T_range, rho=region.rho_range, tolerance=tolerance)
    sample, middle = region.sample(), np.log([region.T_range, region.rho_range]).mean(axis=1)
    example = sample[np.abs(np.log([sample.T, sample.rho]).T - middle).sum(axis=1).argmin()]
    header = (
        f"{gas.name}, from tunnelgas. Source: {gas.source}.",
        _summary(table),
        "Units are SI, on a mass basis. The internal energy u has the zero of the gas in tunnelgas, so that "
        f"u = {example.u:.9g} J/kg at T = {example.T:.9g} K and rho = {example.rho:.9g} kg/m3.",
        "A status of 0 is good. 1 is doubtful: the vapour is supersaturated, or very near its critical "
        "point. 2 is outside the table or the gas, and the results are then NaN.",
    )
    template = Template((files(__package__) / "templates" / f"table.{language.suffix}").read_text("utf-8"))
    text = template.substitute(
        {name: language.number(x) for name, x in _numbers(table).items()},
        gas=prefix,
        GAS=prefix.upper(),
        header="\n".join(comment(language.comment_mark, header)),
        arrays="\n".join(language.arrays(_arrays(table), prefix)),
        example_rho=language.number(float(f"{example.rho:.9g}")),
        example_u=language.number(float(f"{example.u:.9g}")),
    )
    return Export({f"{prefix}_table.{language.suffix}": text.encode()}, (_summary(table),))
