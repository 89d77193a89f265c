"""Every example in the README and the manual runs, and gives what it shows."""

import doctest
import json
import re
import runpy
import shlex
import shutil

import pytest
from support import ROOT

from tunnelgas._gases.catalog import MODELS
from tunnelgas_cli.main import run
from tunnelgas_lab import limits

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def pages_with(pattern):
    pages = [page for page in PAGES if re.search(pattern, page.read_text(), re.MULTILINE)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pages_with("^>>> ")
def test_python_examples(page):
    assert doctest.testfile(str(page), module_relative=False).failed == 0


@pages_with("^```sh")
def test_command_examples(page):
    for line in re.findall("^tunnelgas ([a-z-]+(?: .*)?)$", page.read_text(), re.MULTILINE):
        assert run(shlex.split(line)) == 0, line


@pages_with(r"\]\(")
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*?)(?:\]\(.*)?$", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_the_manual_states_the_codes_ranges_and_limits():
    gases = (ROOT / "docs" / "gases.md").read_text()
    command = "".join((ROOT / "docs" / f"{name}.md").read_text() for name in ("command", "run-logs", "cfd"))
    for name, data in MODELS.items():
        low, high = (f"{round(T, 1):g}" for T in data.T_range)
        pressure = f" {data.p_max / 1e6:.4g}".replace(" inf", "")
        assert f"| `{name}` | {low}-{high} |{pressure} |" in gases
    for limit in (limits.MAX_TABLE_ROWS, limits.MAX_LOG_ROWS, limits.MAX_LOG_CELLS, limits.MAX_TABLE_NODES):
        assert f"{limit:,}" in command


def test_the_api_page_is_up_to_date():
    assert (
        runpy.run_path(str(ROOT / "tools" / "write_api.py"))["page"]()
        == (ROOT / "docs" / "api.md").read_text()
    )


def test_the_table_against_measurement_is_what_validate_gives(capsys):
    assert run(["validate", "--measured", "--json", "-o", "chart.png"]) == 0
    rows, page = json.loads(capsys.readouterr().out), (ROOT / "docs" / "validation.md").read_text()
    for row in rows:
        assert f"| {row['quantity']} | {row['case']} | {row['points']} | {100 * row['mean']:+.1f} % |" in page
    # From a separate program on the same data
    means = {row["quantity"]: row["mean"] for row in rows}
    assert [round(100 * means[key], 1) for key in ("stagnation heating", "exit Mach number")] == [2.9, 1.4]
