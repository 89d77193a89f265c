"""Walls that an earlier release wrote still open, and give the flow that they were drawn for."""

import pickle
from pathlib import Path

import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas_lab import read_nozzle

STORED = Path(__file__).parent / "stored"
NITROGEN = tg.gas("N2").state(T=600, p=2e6)  # All were drawn for Mach 2.5 from this, with an exit of 0.2 m.


def read(path):
    if path.suffix == ".dxf":
        pytest.importorskip("ezdxf")
    return read_nozzle(path)


@out_of_range
@pytest.mark.parametrize("suffix", ["csv", "tsv", "xlsx", "dxf", "su2"])
@pytest.mark.parametrize(("name", "width", "temperature"), [("round", 0, 400), ("planar", 0.3, None)])
def test_wall_files_of_0_4_need_no_option_and_name_no_temperature(suffix, name, width, temperature):
    wall = read(STORED / "walls-0.4" / f"{name}.{suffix}")
    assert wall.wall_temperature == "auto"
    assert_close((wall.width or 0, wall.y[-1]), (width, 0.1), 1e-9)
    assert_close(flow.nozzle_flow(NITROGEN, wall, wall_temperature=temperature).stream.mach, 2.5, 1e-3)


@pytest.mark.parametrize("suffix", ["csv", "dxf", "su2"])
@pytest.mark.parametrize(("name", "temperature"), [("round", 400), ("planar", None)])
def test_wall_files_of_0_5_carry_their_temperature(suffix, name, temperature):
    wall = read(STORED / "walls-0.5" / f"{name}.{suffix}")
    assert wall.wall_temperature == (pytest.approx(temperature) if temperature else None)
    assert_close(wall.y[-1], 0.1, 1e-9)


def test_designs_of_0_4_keep_their_inviscid_walls_inviscid():
    stored = pickle.loads((STORED / "walls-0.4" / "designs.pickle").read_bytes())
    for wall in (stored["with layer"].inviscid, stored["inviscid"].nozzle):
        assert_close(flow.nozzle_flow(NITROGEN, wall).stream.mach, 2.5, 2e-4)
    assert stored["with layer"].nozzle.wall_temperature == stored["cones"].wall_temperature == "auto"
    assert_close(stored["cones"].y_at(0.25), 0.035, 1e-12)
    _, result = pickle.loads((STORED / "nozzles-format-1.pickle").read_bytes())
    assert (result.method, result.wall_temperature) == ("characteristics", None)


def test_pickles_of_format_2():
    design, result = pickle.loads((STORED / "walls-0.5" / "nozzles-format-2.pickle").read_bytes())
    assert (design.nozzle.wall_temperature, design.inviscid.wall_temperature) == (400, None)
    assert result.method == "Euler"
    assert_close(result.survey()[1].mach.mean(), result.stream.mach, 0.1)
