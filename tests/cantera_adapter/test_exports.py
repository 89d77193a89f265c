"""The Chemkin and OpenFOAM exports have the files' data, and say where those come from."""

import cantera as ct
import numpy as np
import pytest
from cantera import ck2yaml
from support import assert_close

import tunnelgas as tg
import tunnelgas_lab as lab


def comments(path):
    return " ".join(path.read_text(encoding="utf-8").replace("!", "").replace("//", "").split())


@pytest.mark.parametrize(("name", "conductivity"), [("C2F6", 0.03), ("R12", 0.03), ("Air", 0.045)])
def test_chemkin_has_the_best_dilute_gas(name, conductivity, tmp_path):
    mechanism, thermo, transport, _ = map(str, lab.export(name, "chemkin", tmp_path))
    ck2yaml.convert(mechanism, thermo, transport, out_name=str(tmp_path / "back.yaml"), quiet=True)
    states = ct.SolutionArray(ct.Solution(tmp_path / "back.yaml"), 30)
    states.TP = np.linspace(200, 950, 30), 1e3
    ours = tg.gas(name).state(T=states.T, p=1e3)
    assert_close((states.cp, states.viscosity), (ours.cp, ours.mu), 0.009)
    assert_close(states.thermal_conductivity, ours.k, conductivity)


@pytest.mark.filterwarnings("ignore::tunnelgas.RangeWarning")
@pytest.mark.parametrize("kind", ["chemkin", "openfoam"])
@pytest.mark.parametrize(
    ("name", "used", "unused"),
    [
        ("CF4", "Sutton", "Platzer"),
        ("C2F6", "Lemmon and Span", "Hunt"),
        ("C2F6:report", "Hunt", "Lemmon"),
        ("R12", "McLinden", "Marx"),
    ],
)
def test_each_cites_the_source_that_it_used(kind, name, used, unused, tmp_path):
    text = comments(lab.export(name, kind, tmp_path)[0])
    assert "ideal gas" in text and used in text and unused not in text
