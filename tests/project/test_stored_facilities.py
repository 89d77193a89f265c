"""A facility's file gives what it gave in the release that wrote its format."""

import json
from pathlib import Path

import pytest
from support import assert_close

from tunnelgas_lab._cli.main import run

FOLDER = Path(__file__).parent / "stored" / "facilities"
RESULTS = {
    line: rows
    for path in sorted(FOLDER.glob("results-*.json"))
    for line, rows in json.loads(path.read_text(encoding="utf-8")).items()
}
# Since 0.5 a wall is fitted in one way, and a Cantera file has only the closer fit to its report's transport.
# A flow at finite rates is integrated only so closely.
TOLERANCES = {"contour": 3e-3, "hot-nozzle-format-2": 1e-3, "cantera-file": 5e-4}


@pytest.fixture
def rows_of(capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)

    def call(line):
        code, printed = run(line.split()), capsys.readouterr()
        assert code == 0, printed.err
        return json.loads(printed.out)

    return call


@pytest.mark.parametrize("line", RESULTS, ids=lambda line: line.partition("--facility ")[2].split()[0])
def test_it_keeps_its_meaning(rows_of, line):
    for found, stored in zip(rows_of(line), RESULTS[line], strict=True):
        tolerance = next((size for word, size in TOLERANCES.items() if word in line), 1e-5)
        assert_close([found[heading] for heading in stored], list(stored.values()), tolerance)


def test_a_file_with_no_format_and_a_flag_have_todays_meanings(rows_of, tmp_path):
    (tmp_path / "new.yaml").write_text("gas: CF4\n", encoding="utf-8")
    (tmp_path / "old.yaml").write_text("format: 1\ngas: CF4\n", encoding="utf-8")
    line = "tunnel --p0 17MPa --T0 800 --mach 3 --json"
    names = [
        rows_of(f"{line} --facility {tmp_path / name}")["gas"]
        for name in ("new.yaml", "old.yaml", "old.yaml CF4")
    ]
    assert names == ["CF4:real", "CF4:ideal", "CF4:real"]
