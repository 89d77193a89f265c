"""Write _data/collisions.json from published tables: `python tools/write_collisions.py FOLDER`.

FOLDER holds collision-integrals*.csv, screened-coulomb.csv and polarizabilities*.csv: the published values as
Mutation++ tabulates them. They are not part of this project.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import generated
import numpy as np

from tunnelgas._data import load
from tunnelgas._kernels.transport.collisions import COULOMB_RANGE, DEGREE, T_RANGE, position

Curve = tuple[np.ndarray, np.ndarray]
SPECIES = load("species")["species"]
NEUTRALS = (
    "N2",
    "O2",
    "NO",
    "N",
    "O",
    "Ar",
    "CO2",
    "CO",
    "C",
    "CN",
    "H2",
    "H",
    "He",
    "H2O",
    "OH",
    "CH4",
    "C2H2",
    "C2H",
    "HCN",
    "HNC",
)
T = np.geomspace(*T_RANGE, 200)


def read(folder: Path, pattern: str) -> list[dict[str, str]]:
    texts = [path.read_text().splitlines() for path in sorted(folder.glob(pattern))]
    return [row for lines in texts for row in csv.DictReader(lines)]


def held(curve: Curve, x: np.ndarray) -> np.ndarray:
    """Between the table's points as a power law if it can be; beyond them, its end values."""
    at, values = curve
    if values.min() <= 0:
        return np.interp(x, at, values)
    return np.exp(np.interp(np.log(x), np.log(at), np.log(values)))


def fit(
    x: np.ndarray, values: np.ndarray, limits: tuple[float, float], errors: list[float]
) -> tuple[float, ...]:
    """Its worst error where it matters joins `errors`."""
    scaled = np.array([position(point, *limits) for point in x])
    matters = (x >= 2000) & (x <= 20000) if limits == T_RANGE else x > 0
    series = np.polynomial.polynomial.polyfit(scaled, np.log(values), DEGREE, w=np.where(matters, 1, 0.15))
    series = np.round(series, 4)
    errors.append(np.abs(np.polynomial.polynomial.polyval(scaled, series) - np.log(values))[matters].max())
    return tuple(series.tolist())


def first_three(Q11: np.ndarray, B: np.ndarray, C: np.ndarray) -> list[np.ndarray]:
    return [Q11, C * Q11, (5 * C - B) * Q11 / 4]


def with_electron(curves: dict[str, Curve]) -> list[np.ndarray]:
    """Q11 to Q15. The ratios r_s = (s + 2) Q1,s+1 / Q1,s go on linearly, and never fall."""
    Q = first_three(*(held(curves[name], T) for name in ("Omega11", "Bstar", "Cstar")))
    first, second = 3 * Q[1] / Q[0], 4 * Q[2] / Q[1]
    for s in (3, 4):
        Q.append(Q[-1] * (second + (s - 2) * np.maximum(second - first, 0)) / (s + 2))
    return Q


def coulomb(rows: list[dict[str, str]], errors: list[float]) -> dict[str, list[tuple[float, ...]]]:
    at, x = np.array([float(row["Tstar"]) for row in rows]), np.geomspace(*COULOMB_RANGE, 200)
    fits = {}
    for sign in ("attractive", "repulsive"):
        Q11, Q22, Q14, Q15, Q24, B, C, E = (
            held((at, np.array([float(row[f"{name}_{sign}"]) for row in rows])), x)
            for name in (*(f"Tstar2_Omega{n}" for n in (11, 22, 14, 15, 24)), "Bstar", "Cstar", "Estar")
        )
        wanted = (
            [*first_three(Q11, B, C), Q14, Q15] if sign == "attractive" else [Q11, Q22, B * Q11, E * Q22, Q24]
        )
        fits[sign] = [fit(x, values, COULOMB_RANGE, errors) for values in wanted]
    return fits


def summary(errors: list[float]) -> str:
    half, every = 100 * np.median(errors), 100 * max(errors)
    return f"Half of the fits are within {half:.1f} %, and all within {every:.1f} %"


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    points = defaultdict(lambda: defaultdict(list))
    for row in read(folder, "collision-integrals*.csv"):
        points[row["species1"], row["species2"]][row["integral"]].append(
            (float(row["T_K"] or 1), float(row["value"]))
        )
    tables = {
        pair: {name: tuple(np.transpose(sorted(rows))) for name, rows in own.items()}
        for pair, own in points.items()
        if set(pair) <= SPECIES.keys()
    }
    heavy = {
        tuple(sorted(pair)): [held(curves[name], T) for name in ("Omega11", "Omega22")]
        for pair, curves in tables.items()
        if "e-" not in pair
    }
    for a in NEUTRALS:
        for b in NEUTRALS:  # a missing pair takes the mean of the two diameters
            heavy.setdefault(tuple(sorted((a, b))), ((np.sqrt(heavy[a, a]) + np.sqrt(heavy[b, b])) / 2) ** 2)

    heavy_errors, electron_errors, coulomb_errors = [], [], []
    pairs = {
        " ".join(pair): [fit(T, Q, T_RANGE, heavy_errors) for Q in both]
        for pair, both in sorted(heavy.items())
    }
    electron = {
        b: [fit(T, Q, T_RANGE, electron_errors) for Q in with_electron(curves)]
        for (a, b), curves in tables.items()
        if a == "e-"
    }
    charged = coulomb(read(folder, "screened-coulomb.csv"), coulomb_errors)
    about = """
Collision integrals. Each row holds the coefficients of ln(Omega) in `transport.collisions.position`.

Written by tools/write_collisions.py: fits to published values, as Mutation++ tabulates them. Those are
themselves uncertain by 10-25 %. The errors given here are the fits', over 2000-20,000 K.
"""
    values = {
        "heavy": (
            "Omega11 and Omega22 in square angstroms. Wright, Bose, Palmer and Levin, AIAA J. 43, "
            "2558, 2005; Wright, "
            "Hwang and Schwenke, AIAA J. 45, 281, 2007; for ions, Levin and Wright, 2004. With hydrogen "
            "and helium, Bruno and others, Phys. Plasmas 17, 112315, 2010; with their compounds, "
            "Bellemans as in Mutation++, the viscosities of NASA's cea, and Laricchiuta and others, Chem. "
            "Phys. Lett. 445, 133, 2007. "
            f"{summary(heavy_errors)}.",
            pairs,
        ),
        "with_electron": (f"Omega11 to Omega15, from the same. {summary(electron_errors)}.", electron),
        "attractive": (
            "Screened Coulomb pairs, over the square of their closest approach: Omega11 to Omega15. "
            "Mason, Munn "
            f"and Smith, 1967; Devoto, 1973. {summary(coulomb_errors)}.",
            charged["attractive"],
        ),
        "repulsive": ("Omega11, Omega22, B* Omega11, Omega23 and Omega24.", charged["repulsive"]),
        "polarizabilities": (
            "In cubic angstroms. Wright, Hwang and Schwenke, 2007; C2 and C3, Jaffe; "
            "Ar, Schwerdtfeger, 2023; H2, H and He, Bruno and others, 2010; hydrogen's compounds, Andre, "
            "2010, and Jaffe.",
            {
                row["species"]: float(row["alpha_A3"])
                for row in read(folder, "polarizabilities*.csv")
                if row["species"] in SPECIES
            },
        ),
    }
    generated.write("collisions", about, values)
