"""What a user's editor and help() show."""

import inspect

import pytest
from support import ROOT

import tunnelgas as tg

PROGRAM = """
import math
import tunnelgas as tg

state = tg.gas("CF4:report").state(T=800, p=2e4)
stream = tg.flow.expand(state, mach=[2, 3])
speed: float = math.sqrt(state.T) + round(state.p, 1) + (2 * stream.mach)[0] + stream.mach.max()
reveal_type(state.T)
reveal_type(stream.mach)
reveal_type(tg.flow.pitot_pressure(stream))
label: str = state.T
"""
MACHINES = """
import tunnelgas as tg

run = tg.facility.shock_tube(tg.gas("N2"), T=300, p=1e4, mach=3, area_ratio=10)
reveal_type(run.reflected)
reveal_type(run.free_stream)
reveal_type(run.h0)
reveal_type(run.profile.T)
run.free_strem
tg.facility.shock_tube(tg.gas("N2"), drivr=None)
tg.facility.uncertainty(tg.facility.tunnel, tg.gas("N2"), spreads={}).driver
"""


def test_a_type_checker_knows_the_results(tmp_path, monkeypatch):
    api = pytest.importorskip("mypy.api", reason="mypy is in the dev extra")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MYPYPATH", str(ROOT / "src"))
    lines = api.run(["-c", PROGRAM, "--follow-imports=silent", "--no-error-summary"])[0].splitlines()
    assert len(lines) == 4 and all("FloatOrArray" in line for line in lines)
    assert [": error:" in line for line in lines] == [False, False, False, True]


def test_a_type_checker_knows_the_machines(tmp_path, monkeypatch):
    api = pytest.importorskip("mypy.api", reason="mypy is in the dev extra")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MYPYPATH", str(ROOT / "src"))
    lines = api.run(["-c", MACHINES, "--follow-imports=silent", "--no-error-summary"])[0].splitlines()
    said = [line for line in lines if line.startswith("<string>") and "defined in" not in line]
    expected = (".State", ".Stream", "FloatOrArray", "FloatOrArray", '"free_strem"', '"drivr"', '"driver"')
    assert all(word in line for word, line in zip(expected, said, strict=True))


def test_signatures_are_short():
    for function in (tg.Gas.state, *(getattr(tg.flow, name) for name in tg.flow.__all__)):
        signature = inspect.signature(function)
        assert len(str(signature)) < max(450, 25 * len(signature.parameters)), function
