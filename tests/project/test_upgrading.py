"""The tutorials and examples of release 0.4 print what they did, after only the changelog's steps."""

import json
import os
import re

import matplotlib.pyplot as plt
import pytest
from support import ROOT, out_of_range

STORED = json.loads((ROOT / "tests/project/stored/programs-0.4.json").read_text(encoding="utf-8"))

# Words of the changelog's step, and the same step as a replacement in any program
STEPS = [
    ('tg.gas("CF4:report")', r'gas\("(CF4|C2F6|R12|Air|CO2)"\)', r'gas("\1:report")'),
    ('basis="mass"', r'\}, "mole"\)', '}, basis="mole")'),
    ("finite_rate=False", "area_ratio=5.64,", "area_ratio=5.64, finite_rate=False,"),
    ("nozzle_wall_T=None", '"nozzle": nozzle', '"nozzle": nozzle, "nozzle_wall_T": None'),
]

pytestmark = pytest.mark.skipif(
    not os.environ.get("TUNNELGAS_SLOW_TESTS"), reason="TUNNELGAS_SLOW_TESTS is not set"
)


def test_each_step_is_the_changelogs():
    changelog = (ROOT / "CHANGELOG.md").read_text(encoding="utf-8")
    assert [words for words, _, _ in STEPS if words not in changelog] == []


@out_of_range
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", STORED["programs"])
def test_a_program_prints_what_it_did(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "calibration.csv").write_text(STORED["calibration.csv"], encoding="utf-8")
    code = "\n".join(STORED["programs"][name]["code"])
    for _, before, after in STEPS:
        code = re.sub(before, after, code)
    plt.switch_backend("agg")
    exec(code, {"__name__": "__main__"})
    plt.close("all")
    # As the changelog says, CF4 now holds down to 100 K, and a run has no `total_enthalpy`.
    printed = [line.replace("120-1100 K", "100-1100 K") for line in STORED["programs"][name]["printed"]]
    assert capsys.readouterr().out.splitlines() == [
        line for line in printed if not line.startswith("total_enthalpy")
    ]
