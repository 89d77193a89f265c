"""An output never replaces an input, and replaces another file only with --force."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from support import split_command, symlink_or_skip

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas._base.files import guarding, write_files

WALL = "x [mm],diameter [mm]\n-40,60\n0,20\n200,40\n400,60\n"
LOG = "p0 [Pa],T0 [K],mach\n1e6,500,3\n"
TUNNEL = "tunnel gamma=1.4 --p0 1e6 --T0 500"
NOZZLE = "nozzle gamma=1.4 --p0 1e6 --T0 500 --mach 2 --exit-diameter 0.1"
needs_a_full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def assert_refused(tunnelgas, line, said):
    before, outcome = everything(), tunnelgas(line)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert said in outcome.err
    assert everything() == before


@pytest.mark.parametrize(
    "line",
    [
        f"{TUNNEL} --nozzle rig/wall.csv -o rig/wall.csv",
        f"{TUNNEL} --nozzle rig/wall.csv -o rig/../rig/wall.csv",
        f"{TUNNEL} --facility rig/rig.json -o rig/rig.json",
        f"{TUNNEL} --facility rig/rig.json -o rig/wall.csv",
        "nozzle gamma=1.4 --p0 1e6 --T0 500 --nozzle rig/wall.csv -o new.csv -o rig/wall.csv",
        "reduce log.csv --gas N2 -o log.csv",
        "reduce - --gas N2 -o log.csv",
    ],
)
def test_an_input_is_never_replaced(tunnelgas, monkeypatch, line):
    Path("rig").mkdir()
    for name, text in {
        "rig/wall.csv": WALL,
        "rig/rig.json": '{"nozzle": "wall.csv"}',
        "log.csv": LOG,
    }.items():
        Path(name).write_bytes(text.encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(LOG.encode())))
    assert_refused(tunnelgas, f"{line} --force", "is itself an input")


def test_an_input_is_known_under_another_name(tunnelgas):
    Path("log.csv").write_text(LOG, encoding="utf-8")
    symlink_or_skip("log.csv", "link.csv")
    os.link("log.csv", "twin.csv")
    for name in ("link.csv", "twin.csv"):
        assert_refused(tunnelgas, f"reduce log.csv --gas N2 -o {name} --force", "is itself an input")


@pytest.mark.parametrize(
    ("line", "name"),
    [
        *(("table N2 --T 300 --p 1e5 -o", f"a.{ending}") for ending in ("csv", "json", "xlsx")),
        *(("plot sound-speed He -o", f"a.{ending}") for ending in ("png", "pdf", "svg")),
        *((f"{NOZZLE} -o", f"a.{ending}") for ending in ("su2", "dxf")),
        (f"{TUNNEL} --mach 3 -o", "a.csv"),
    ],
)
def test_another_file_is_replaced_only_by_force_or_by_its_like(tunnelgas, line, name):
    Path(name).write_bytes(b"my own")
    assert_refused(tunnelgas, f"{line} {name}", f"{name} exists and differs; --force replaces it")
    assert tunnelgas(f"{line} {name} --force").code == 0
    assert Path(name).read_bytes() != b"my own"
    assert tunnelgas(f"{line} {name}").code == 0


def test_several_outputs_are_all_written_or_none(tunnelgas):
    Path("b.su2").write_bytes(b"my own")
    assert_refused(tunnelgas, f"{NOZZLE} -o a.csv -o b.su2", "--force")
    assert_refused(tunnelgas, f"{TUNNEL} --mach 3 --force", "--force goes with -o")


def test_python_is_as_careful(tmp_path):
    (tmp_path / "cf4.yaml").write_bytes(b"my own")
    with pytest.raises(tg.InputError, match="`force` replaces it"):
        lab.export("CF4", "cantera", tmp_path)
    assert lab.export("CF4", "cantera", tmp_path, force=True)[0].read_bytes() != b"my own"


def test_a_write_that_fails_leaves_the_old_file_and_no_draft(tmp_path):
    def run_out_of_room(stream):
        stream.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    (path := tmp_path / "a.csv").write_bytes(b"old")
    with guarding(force=True), pytest.raises(OSError, match=r"a\.csv"):
        write_files({path: run_out_of_room})
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


@needs_a_full_disk
@pytest.mark.parametrize("output", ["", "-o a.xlsx"])
def test_a_full_disk_is_one_line(tmp_path, output):
    """In a process of its own, since a library may complain as Python ends. Its files may hold 4 kB."""
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))"
    code = f"from tunnelgas_lab._cli.main import main; {limit}; main()"
    arguments = split_command(f"table gamma=1.4 --T 300:400:1 --p 1e5 {output}")
    with open("/dev/full", "wb") as full:
        done = subprocess.run(
            [sys.executable, "-B", "-c", code, *arguments], cwd=tmp_path, stdout=full, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr.count(b"\n"), done.stderr[:6]) == (2, 1, b"error:"), done.stderr
    assert not list(tmp_path.iterdir())


def test_a_workbook_keeps_text_as_it_is_or_refuses_it(tunnelgas):
    notes = ["=1+1", "<r>x</r>", "http://example.org", "007", "x" * 32_767]
    rows = "".join(f"1e6,500,3,{note}\n" for note in notes)
    Path("log.csv").write_text(f"p0 [Pa],T0 [K],mach,note\n{rows}", encoding="utf-8")
    assert tunnelgas("reduce log.csv --gas N2 -o a.xlsx").code == 0
    cells = openpyxl.load_workbook("a.xlsx").active["D"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(note, "s") for note in notes]
    Path("log.csv").write_text(f"p0 [Pa],T0 [K],mach,note\n{rows.rstrip()}x\n", encoding="utf-8")
    assert_refused(tunnelgas, "reduce log.csv --gas N2 -o b.xlsx", "row 6, column 4 has 32,768 characters")
