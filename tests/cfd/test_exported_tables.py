"""The C and Fortran files in their compilers, and the Ansys file in a strict reader."""

import shutil
import subprocess
import textwrap

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import cfd
from tunnelgas._backend import trial

pytestmark = out_of_range

COMPILERS = {
    "c": "gcc -std=c99 -O2 -Wall -Wextra -Wpedantic -Wshadow -o program main.c -lm",
    "fortran": "gfortran -std=f2008 -cpp -O2 -Wall -Wextra -pedantic -fcheck=all -o program {} main.f90",
}
# Each reads rho, u, p and T as raw doubles, and writes every result and status in the same way.
PROGRAMS = {
    "c": """
        #define CF4_TABLE_IMPLEMENTATION
        #include "cf4_table.h"
        #include <stdio.h>
        int main(void) {
            FILE *in = fopen("in", "rb"), *out = fopen("out", "wb");
            double x[4], y[16];
            cf4_state s;
            while (fread(x, sizeof x, 1, in)) {
                y[11] = cf4_thermo(x[0], x[1], &s);
                y[0] = s.p, y[1] = s.T, y[2] = s.a, y[3] = s.dp_drho_u, y[4] = s.dp_du;
                y[12] = cf4_transport(x[0], x[1], y + 5, y + 6);
                y[13] = cf4_entropy(x[0], x[1], y + 7);
                y[14] = cf4_energy(x[0], x[2], y + 8);
                y[15] = cf4_density_and_energy(x[2], x[3], y + 9, y + 10);
                fwrite(y, sizeof y, 1, out);
            }
            return fclose(out);
        }
    """,
    "fortran": """
        program check
          use cf4_table
          implicit none
          double precision :: x(4), y(11)
          integer :: status(5), ended
          open(11, file="in", access="stream")
          open(12, file="out", access="stream")
          do
            read(11, iostat=ended) x
            if (ended /= 0) exit
            call thermo(x(1), x(2), y(1), y(2), y(3), y(4), y(5), status(1))
            call transport(x(1), x(2), y(6), y(7), status(2))
            call entropy(x(1), x(2), y(8), status(3))
            call energy(x(1), x(3), y(9), status(4))
            call density_and_energy(x(3), x(4), y(10), y(11), status(5))
            write(12) y, dble(status)
          end do
        end program
    """,
}
each_language = pytest.mark.parametrize(
    "language",
    [
        pytest.param(
            language, marks=pytest.mark.skipif(not shutil.which(name), reason=f"{name} is not installed")
        )
        for language, name in (("c", "gcc"), ("fortran", "gfortran"))
    ],
)


def run(language, table_file, program):
    folder = table_file.parent
    (folder / ("main.c" if language == "c" else "main.f90")).write_text(textwrap.dedent(program), "utf-8")
    for command in (COMPILERS[language].format(table_file.name).split(), [folder / "program"]):
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0 and "arning" not in done.stderr, done.stderr
    return done.stdout


@each_language
def test_the_compiled_code_meets_numba(language, tmp_path):
    ranges, random = {"T": (150, 1000), "rho": (1e-3, 600)}, np.random.default_rng(0)
    (path,) = lab.export("CF4", language, tmp_path, **ranges)
    s = trial(tg.gas("CF4"), T=random.uniform(130, 1050, 4000), rho=10 ** random.uniform(-3.2, 2.9, 4000))
    odd = np.array(np.meshgrid(*[[0, -1, np.nan, np.inf, 1, 3e5]] * 4)).reshape(4, -1)
    rho, u, p, T = inputs = np.hstack([[s.rho, s.u, s.p, s.T], odd])
    inputs.T.tofile(tmp_path / "in")
    run(language, path, PROGRAMS[language])

    table = cfd.table("CF4", **ranges)
    *values, status = cfd.thermo(table, rho, u)
    energy, both = cfd.energy(table, rho, p), cfd.density_and_energy(table, p, T)
    values += [*cfd.transport(table, rho, u), cfd.entropy(table, rho, u), energy, *both]
    statuses = [status] * 3 + [cfd.thermo(table, rho, energy).status, cfd.thermo(table, *both).status]
    assert set(status) == {0, 1, 2}
    np.testing.assert_allclose(np.fromfile(tmp_path / "out").reshape(-1, 16).T, values + statuses, 1e-12)


@each_language
def test_the_headers_example_runs_whatever_the_gas_is_called(language, tmp_path):
    name = "3 */ \N{GREEK SMALL LETTER ALPHA} /* ??/\nend $gas \N{RIGHT-TO-LEFT OVERRIDE}\\"
    ideal = tg.forms.IdealPart(tg.forms.Polynomial({0: 2.5}))
    gas = tg.gas(
        tg.forms.GasData(
            substance=name,
            model="own",
            source=name,
            molar_mass=0.02,
            thermo=ideal,
            T_range=(100, 2000),
            T_computable=(50, 3000),
        )
    )
    (path,) = lab.export(gas, language, tmp_path, T=(200, 900), p=(1e3, 1e6))
    mark = " *" if language == "c" else "!"
    header = [
        line[len(mark) :] for line in path.read_text("utf-8").splitlines()[:50] if line.startswith(mark)
    ]
    printed = run(language, path, "\n".join(line for line in header if line.startswith("     ")) + "\n")
    stated = " ".join("".join(header).split())
    assert_close(float(printed.split()[2]), float(stated.partition("J/kg at T = ")[2].split()[0]), 1e-5)
    assert "200-900 K" in stated and "no transport" in stated and "\N{GREEK SMALL LETTER ALPHA}" in stated


KEYS = """
    DESCRIPTION NAME INDEX DATABASE MODEL UNITS PMIN_SUPERHEAT PMAX_SUPERHEAT TMIN_SUPERHEAT TMAX_SUPERHEAT
    TMIN_SATURATION TMAX_SATURATION SUPERCOOLING P_CRITICAL P_TRIPLE T_CRITICAL T_TRIPLE GAS_CONSTANT
"""


def read_rgp(path):
    """The keys, T, p, and the nine tables by p and T. Every line must be where the format puts it."""
    lines = iter(path.read_text("ascii").splitlines())

    def expect(*texts):
        assert [next(lines).strip() for _ in texts] == list(texts)

    def block():
        name = next(lines)
        expect("1", "$$PARAM", "27")
        keys = {next(lines): next(lines).strip() for _ in range(27)}
        assert list(keys) == KEYS.split() + [f"TABLE_{n}" for n in range(1, 10)]
        assert name == "$$$" + keys["NAME"] and len(keys["NAME"]) <= 8 and len(keys["DESCRIPTION"]) <= 50
        return keys

    def numbers(count):
        rows = [next(lines) for _ in range(0, count, 5)]
        assert all(row.startswith(" ") and len(row.split()) <= 5 for row in rows)
        return np.array(" ".join(rows).split(), float).reshape(count)

    expect("$$$$HEADER")
    keys = block()
    expect("$$$$DATA")
    assert block() == keys and (keys["MODEL"], keys["UNITS"]) == ("3", "1")
    expect("$$SUPER_TABLE", "9")
    tables = []
    for n in range(1, 10):
        expect(f"$TABLE_{n}", keys[f"TABLE_{n}"])
        nt, np_ = map(int, keys[f"TABLE_{n}"].split())
        T, p = numbers(nt), numbers(np_)
        tables.append(numbers(nt * np_).reshape(np_, nt))
        assert (numbers(np_) == T[0]).all() and (numbers(np_) == tables[-1][:, 0]).all()
        assert (np.diff(T) > 0).all() and (np.diff(p) > 0).all()
    assert next(lines, None) is None
    assert [float(keys[f"{end}_SUPERHEAT"]) for end in ("PMIN", "PMAX", "TMIN", "TMAX")] == [
        p[0],
        p[-1],
        T[0],
        T[-1],
    ]
    return keys, T, p, tables


@pytest.mark.parametrize(
    ("name", "T_range", "p_range", "tolerance"),
    [("CF4", (260, 900), (1e4, 2e7), 0.002), ("Air", (300, 6000), (1e4, 1e6), 0.01)],
)
def test_the_ansys_file(name, T_range, p_range, tolerance, tmp_path):
    (path,) = lab.export(name, "rgp", tmp_path, T=T_range, p=p_range, tolerance=tolerance)
    keys, T, p, tables = read_rgp(path)
    h, a, v, cv, cp, dp_dv, s, *_ = tables
    assert path.name == f"{name.lower()}.rgp" and "not run in Ansys" in keys["DESCRIPTION"]
    assert_close(a**2, -(v**2) * cp / cv * dp_dv, 1e-7)
    mean_cp = (cp[:, 1:] + cp[:, :-1]) / 2
    assert_close([np.diff(h) / np.diff(T), np.diff(s) / np.diff(np.log(T))], [mean_cp] * 2, tolerance)

    random = np.random.default_rng(0)
    at_p, at_T = (np.exp(random.uniform(*np.log(ends), 3000)) for ends in (p_range, T_range))
    found, true = (
        RegularGridInterpolator((p, T), np.dstack(tables))((at_p, at_T)).T,
        tg.gas(name).state(T=at_T, p=at_p),
    )
    assert_close(found[1:5], (true.a, 1 / true.rho, true.cv, true.cp), tolerance)
    assert_close(found[7:], (true.mu, true.k), 2 * tolerance)
    if name == "CF4":  # Platzer, Polt and Maurer's critical point, and 8.314/0.088
        assert_close(
            [float(keys[key]) for key in ("T_CRITICAL", "P_CRITICAL", "GAS_CONSTANT")],
            (227.5, 3.75e6, 94.48),
            5e-3,
        )
