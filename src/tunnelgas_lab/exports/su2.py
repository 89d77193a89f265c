"""SU2's table for its data-driven fluid: entropy and its derivatives, on triangles in density and energy."""

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, Region, quietly, warn_of_doubts

from .files import Export, comment, word_for
from .meshes import Reader, refined

# Some versions ask for dsde, and some for dsde_rho.
_NAMES = ("Density", "Energy", "s", "dsde", "dsde_rho", "dsdrho_e", "d2sde2", "d2sdedrho", "d2sdrho2")


def _derivatives(e: Array, state: tg.State) -> Array:
    """From ds/de = 1/T and ds/drho = -p/(rho^2 T)."""
    T, rho, p = state.T, state.rho, state.p
    dT_drho = (T * state.dp_dT - p) / (rho**2 * state.cv)
    by_rho = -p / (rho**2 * T)
    return np.array(
        [
            1 / T,
            by_rho,
            -1 / (T**2 * state.cv),
            -dT_drho / T**2,
            by_rho * (state.dp_drho_u / p - 2 / rho - dT_drho / T),
        ]
    )


def _results(e: Array, rho: Array, items: Array) -> tuple[Array, ...]:
    by_e, by_rho, by_ee, by_both, by_rhos = items
    p = -(rho**2) * by_rho / by_e
    dp_de, dp_drho = p * (by_both / by_rho - by_ee / by_e), p * (2 / rho + by_rhos / by_rho - by_both / by_e)
    return 1 / by_e, p, np.sqrt(dp_drho + p / rho**2 * dp_de)


def export(region: Region, tolerance: float) -> Export:
    with quietly():
        mesh, error = refined(region, tolerance, Reader(True, _derivatives, _results))
        values = mesh.values(lambda e, states: np.vstack([states.s, 1 / states.T, _derivatives(e, states)]))
    warn_of_doubts(region.sample(), transport=False)
    e = np.repeat(mesh.e, len(mesh.rho))
    points = np.column_stack([np.tile(mesh.rho, len(mesh.e)), e, values.reshape(len(e), -1)])
    number = np.arange(1, len(e) + 1).reshape(len(mesh.e), -1)
    first, last = number[:-1, :-1].ravel(), number[1:, 1:].ravel()
    triangles = np.vstack(
        [np.c_[first, number[:-1, 1:].ravel(), last], np.c_[first, last, number[1:, :-1].ravel()]]
    )
    hull = np.r_[number[0, :-1], number[:-1, -1], number[-1, :0:-1], number[:0:-1, 0]]
    counts = {
        "points": len(e),
        "triangles": len(triangles),
        "hull points": len(hull),
        "variables": len(_NAMES),
    }
    sections = {
        "Header": [
            "[Version]\n1.0.1\n",
            *(f"[Number of {name}]\n{count}\n" for name, count in counts.items()),
            "[Variable names]",
            *(f"{i}:{name}" for i, name in enumerate(_NAMES, 1)),
            "",
        ],
        "Data": [" ".join(["%.10e"] * len(_NAMES)) % tuple(row) for row in points.tolist()],
        "Connectivity": [f"{a} {b} {c}" for a, b, c in triangles.tolist()],
        "Hull": [str(i) for i in hull.tolist()],
    }
    table = "Dragon library\n\n" + "\n".join(
        "\n".join([f"<{name}>", *lines, f"</{name}>\n"]) for name, lines in sections.items()
    )
    stem = word_for(region.gas)
    notes = (
        *mesh.notes(error),
        f"The table has no transport. Copy the lines of {stem}.cfg into the case's own.",
    )
    settings = [
        *comment("%", (mesh.source(), *notes[:2])),
        "FLUID_MODEL= DATADRIVEN_FLUID\nINTERPOLATION_METHOD= LUT",
        f"FILENAMES_INTERPOLATOR= ({stem}.drg)\n",
    ]
    return Export({f"{stem}.drg": table.encode(), f"{stem}.cfg": "\n".join(settings).encode()}, notes)
