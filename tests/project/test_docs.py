"""Every example in the README and the manual runs, and gives what it shows."""

import doctest
import json
import re
import shutil
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from support import ROOT, split_command

from tunnelgas._gases.catalog import MODELS
from tunnelgas_lab import limits
from tunnelgas_lab._cli.main import run

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
TUTORIALS = sorted((DOCS / "tutorials").glob("*.md"))
OTHER_PAGES = [page for page in PAGES if page not in TUTORIALS]


def read(page):
    return page.read_text(encoding="utf-8")


def run_commands(text):
    for line in re.findall("^tunnelgas ([a-z-]+(?: .*)?)$", text, re.MULTILINE):
        command, _, exit_code = line.partition("  # exit code ")
        assert run(split_command(command)) == int(exit_code or 0), line


def pages_with(pattern, pages=OTHER_PAGES):
    pages = [page for page in pages if re.search(pattern, read(page), re.MULTILINE)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pages_with("^>>> ")
def test_python_examples(page):
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


@pages_with("^```sh")
def test_command_examples(page):
    for code in re.findall(r"^```sh\n(.*?)^```", read(page), re.MULTILINE | re.DOTALL):
        run_commands(code)


@pages_with("^```", TUTORIALS)
def test_a_tutorial_runs_from_top_to_bottom_and_draws_its_figures(page):
    for log in page.parent.glob("*.csv"):
        shutil.copy(log, ".")
    plt.switch_backend("agg")
    names = {}
    for language, code in re.findall(r"^```(\w+)\n(.*?)^```", read(page), re.MULTILINE | re.DOTALL):
        if language == "python":
            exec(code, names)
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
            assert doctest.DocTestRunner().run(examples, clear_globs=False).failed == 0
            names = examples.globs
        elif language == "sh":
            run_commands(code)
    plt.close("all")
    figures = re.findall(r"\]\(([\w-]+\.png)\)", read(page))
    assert figures and all(Path(figure).is_file() for figure in figures)


@pages_with(r"\]\(", PAGES)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*?)(?:\]\(.*)?$", read(target).lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_the_manual_states_the_codes_ranges_and_limits():
    gases = read(DOCS / "gases.md")
    command = "".join(read(DOCS / f"{name}.md") for name in ("command", "run-logs", "cfd"))
    for name, data in MODELS.items():
        low, high = (f"{round(T, 1):g}" for T in data.T_range)
        pressure = f" {data.p_max / 1e6:.4g}".replace(" inf", "")
        assert f"| `{name}` | {low}-{high} |{pressure} |" in gases
    for limit in (limits.MAX_TABLE_ROWS, limits.MAX_LOG_ROWS, limits.MAX_LOG_CELLS, limits.MAX_TABLE_NODES):
        assert f"{limit:,}" in command


def test_the_table_against_measurement_is_what_validate_gives(capsys):
    assert run(["validate", "--measured", "--json", "-o", "chart.png"]) == 0
    rows, page = json.loads(capsys.readouterr().out), read(DOCS / "validation.md")
    for row in rows:
        assert f"| {row['quantity']} | {row['case']} | {row['points']} | {100 * row['mean']:+.1f} % |" in page
    # From a separate program on the same data
    means = {row["quantity"]: row["mean"] for row in rows}
    assert [round(100 * means[key], 1) for key in ("stagnation heating", "exit Mach number")] == [2.9, 1.4]


@pages_with(r"^\|", PAGES)
def test_every_row_of_a_table_matches_its_heading(page):
    for table in re.findall(r"(?:^\|.*\n)+", read(page), re.MULTILINE):
        rows = table.splitlines()
        assert len({len(re.split(r"(?<!\\)\|", row)) for row in rows}) == 1, rows[0]
        assert re.fullmatch(r"(\|-+:?)+\|", rows[1]), rows[0]
