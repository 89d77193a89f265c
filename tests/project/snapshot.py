"""Every machine's output from Python, the command and the page. The inputs have the changelog's steps."""

import contextlib
import csv
import io
import json
import warnings

import numpy as np

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import QUANTITIES
from tunnelgas_lab._cli.main import run
from tunnelgas_lab._web.server import create_app

ARTICLE = {
    "cone": 0.2,
    "deflection": 0.1,
    "nose_radius": 0.05,
    "wall_T": 300,
    "wall_x": 0.3,
    "turbulent": False,
}
CONE = {"finite_rate": True, "throat_diameter": 0.03, "half_angle": 0.12}
EQUILIBRIUM = {"finite_rate": False}
FILL = {"T": 295, "p": 2e4}
HELIUM = {"driver": "He", "driver_T": 295, "driver_p": 1e7}
ACCELERATOR = {"T": 298, "p": 3e3, "accelerator": "Air:real", "accelerator_T": 298, "accelerator_p": 10}
CASES = [
    ("tunnel", "CF4:real", {"p0": 17e6, "T0": 811, "mach": 6, "throat_diameter": 0.01, **ARTICLE}),
    ("tunnel", "CF4:real", {"p0": 17e6, "T0": [811, -1, 600], "mach": 6, "cone": 0.3}),
    ("tunnel", "R12:report", {"p0": 1e5, "T0": 300, "area_ratio": 1.3, "subsonic": True}),
    ("tunnel", "N2", {"T0": "coldest", "p0": 5e6, "mach": 8}),
    ("tunnel", "Air:report", {"T0": 900, "unit_reynolds": 1e7, "p": 2000}),
    ("tunnel", "Air:real", {"altitude": 30e3, "velocity": 2000, "deflection": -0.1}),
    ("tunnel", "Air:real", {"p0": 1e7, "h0": 8e6, "pitot": 1e5, "frozen": True}),
    ("tunnel", "N2", {"p0": 1e7, "T0": 7000, "mach": 5, **CONE, "vibration": "equilibrium"}),
    ("tunnel", "C2F6:report", {"p0": 1e6, "T0": 600, "area_ratio": 30, **CONE, "rate_factor": 0.01}),
    ("shock", "CO2:real", {"T": 250, "p": 100, "velocity": 4e3, "deflection": 0.5, "strong": True}),
    ("shock", "Air:real", {"T": 250, "rho": 3e-4, "velocity": 11e3, **ARTICLE, "radiation": True}),
    ("shock", "Air:real", {"T": 250, "p": 1e3, "mach": [5, 10], "angle": 0.7, "frozen": True}),
    (
        "shock-tube",
        "Air:real",
        {**FILL, **HELIUM, "interface": "equilibrium", "nozzle_mach": 5, **EQUILIBRIUM, **ARTICLE},
    ),
    ("shock-tube", "N2", {**FILL, **HELIUM, "velocity": 1500, "throat": 0.8}),
    ("shock-tube", "N2", {**FILL, "driver": "He", "driver_T": 295, "tailored": True}),
    ("shock-tube", "Air:report", {**FILL, **HELIUM, "driver_p": 1e5, "burst_p": 2e7, "mach": 3}),
    (
        "shock-tube",
        "Air:real",
        {**FILL, "velocity": [2000, 2400], "supply_p": 5e6, "area_ratio": 27, **EQUILIBRIUM},
    ),
    ("shock-tube", "CO2:real", {"T": 295, "reflected_T": 1100, "reflected_p": 2e7}),
    ("expansion-tube", "Air:real", {**ACCELERATOR, "velocity": 4e3, "length": 5, "frozen": True}),
    (
        "expansion-tube",
        "Air:real",
        {**ACCELERATOR, **HELIUM, "interface": "shock", "area_ratio": 5, **EQUILIBRIUM},
    ),
    (
        "expansion-tube",
        "Air:real",
        {**ACCELERATOR, **HELIUM, "secondary": "He", "secondary_T": 298, "secondary_p": 1e5},
    ),
    ("detonation", "CO=0.6,O2=0.4 by mass", {"T": 295, "p": 1e5}),
]


def from_python(machine, gas, inputs):
    gas = tg.mixture({"CO": 0.6, "O2": 0.4}, basis="mass", reacting=True) if "=" in gas else tg.gas(gas)
    gases = {name: tg.gas(inputs[name]) for name in inputs.keys() & {"driver", "accelerator", "secondary"}}
    table = getattr(facility, machine.replace("-", "_"))(gas, **inputs | gases).to_dict()
    return {name: np.nan_to_num(x, nan=-1e99).tolist() for name, x in table.items() if name != "status"}


def as_typed(inputs):
    def typed(name, value):
        unit = QUANTITIES[name].si if name in QUANTITIES and not isinstance(value, str) else ""
        return f"{value} {unit}".strip()

    return {
        name: ", ".join(typed(name, x) for x in np.atleast_1d(value).tolist())
        for name, value in inputs.items()
    }


def flag(name, text):
    name = name.replace("_", "-")
    return {"True": f"--{name}", "False": f"--no-{name}"}.get(text, f"--{name}={text}")


def from_the_command(machine, gas, inputs):
    flags = [flag(name, text) for name, text in as_typed(inputs).items()]
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(io.StringIO()):
        run([machine, gas, *flags, "--units", "us", "--json"])
    document = json.loads(printed.getvalue())
    for row in document if isinstance(document, list) else ():
        del row["status"]
    return document


def from_the_page(machine, gas, inputs):
    if machine == "detonation":
        return {}
    query = {"tab": machine, "gas": gas, **as_typed(inputs)}
    query = {name: "off" if text == "False" else text for name, text in query.items()}
    text = create_app().test_client().get("/tunnelgas.csv", query_string=query).text
    columns = {name: cells for name, *cells in zip(*csv.reader(io.StringIO(text)), strict=True)}
    return {name: [number_in(cell) for cell in cells] for name, cells in columns.items()}


def number_in(cell):
    try:
        return float(cell or -1e99)
    except ValueError:
        return cell


def outputs(case):
    with warnings.catch_warnings(action="ignore"):
        return [source(*case) for source in (from_python, from_the_command, from_the_page)]
