"""The calculator, end to end in Chromium."""

import csv
import io
import shlex
import threading
from urllib.parse import urlencode

import numpy as np
import openpyxl
import pytest
from browsing import opened
from playwright.sync_api import expect
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._base import stopping
from tunnelgas_lab._cli.main import run
from tunnelgas_lab._web import server
from tunnelgas_lab._web.tabs import TABS

pytestmark = out_of_range
AIR, PSI = tg.gas("Air"), 6894.757293168
CONE = "x [mm], diameter [mm]\n0, 20\n200, 60\n400, 100\n"


CASES = {
    "tunnel": ("free_stream", lambda: facility.tunnel(tg.gas("CF4"), p0=2500 * PSI, T0=811, mach=6)),
    "shock": (
        "post_shock",
        lambda: facility.shock(tg.gas("CO2"), T=250, p=100, velocity=4e3, deflection=np.pi / 6),
    ),
    "shock-tube": (
        "incident",
        lambda: facility.shock_tube(AIR.state(T=295, p=2e4), driver=tg.gas("He").state(T=295, p=1e7)),
    ),
    "expansion-tube": (
        "test_gas",
        lambda: facility.expansion_tube(AIR.state(T=298, p=3e3), AIR.state(T=298, p=10), velocity=4e3),
    ),
}


@pytest.mark.parametrize("tab", CASES)
def test_each_tab_gives_the_librarys_numbers(page, tab):
    station, solve = CASES[tab]
    page.goto(f"?tab={tab}")
    expect(page.locator(f"#{station}_T")).to_have_text(f"{getattr(solve(), station).state.T:.6g}")
    expect(page.locator("img")).not_to_have_js_property("naturalWidth", 0)
    for width in (360, 390, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        edge = page.eval_on_selector(".tables", "tables => tables.getBoundingClientRect().right")
        cells = page.eval_on_selector_all("td", "cells => cells.map(td => td.getBoundingClientRect().right)")
        assert max(cells) <= edge + 0.5 < width


def from_the_snippets(page, capsys):
    """The lines that the Python prints, as words, and what the command prints."""
    exec(page.inner_text("#python"), {})
    printed = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert run(shlex.split(page.inner_text("#command"))[1:]) in (0, 1)
    return printed, capsys.readouterr().out


def rounded(word):
    return word if word.isalpha() else f"{float(word):.6g}"


def assert_the_snippets_print_the_page(page, capsys):
    shown = dict(
        page.eval_on_selector_all(".real", "cells => cells.map(x => [x.id || x.dataset.column, x.innerText])")
    )
    printed, commanded = from_the_snippets(page, capsys)
    printed = {name: words[0] for name, *words in printed if words}
    assert len(shown) > 5
    for name, text in ((name, text) for name, text in shown.items() if text):
        assert text in commanded.split(), name
        if not name.endswith("_deg"):  # Python has the angle in radians, as the page has too
            assert rounded(printed[name]) == text, name


@pytest.mark.parametrize("tab", [tab for tab in TABS if tab != "nozzle-flow"])  # which has a test of its own
def test_the_snippets_print_the_numbers_of_a_single_condition(page, tab, capsys):
    opened(page, tab=tab)
    assert_the_snippets_print_the_page(page, capsys)


def test_the_tube_has_its_test_time_and_the_tunnel_its_entry_and_its_equivalent_in_air(page):
    opened(page, tab="shock-tube")
    helium = tg.gas("He").state(T=295, p=1e7)
    tube = facility.shock_tube(AIR.state(T=295, p=2e4), driver=helium, length=6, driver_length=2)
    expect(page.locator("[data-column=test_time]")).to_have_text(f"{tube.test_time:.6g}")
    expect(page.locator("[data-column=test_time_limit]")).to_have_text(tube.test_time_limit)
    opened(page, gas="R12", p0="1 atm", T0="300 K", mach=0.9, equivalent_in_air="on")
    assert 0.88 < float(page.inner_text("[data-column=air_mach]")) < 0.9
    page.click("text=Match an entry")
    flight, behind = (float(page.inner_text(f"#{station}_rho")) for station in ("flight", "flight_shock"))
    assert_close(float(page.inner_text("[data-column=density_ratio]")), behind / flight, 2e-5)


SWEEPS = {
    "state": {"T": "3000:5000:1000", "p": "1,1,2 atm", "plot": "x_O"},
    "tunnel": {"mach": "5,6", "T0": "800,-1"},
    "match-entry": {"velocity": "4.8, 5 km/s"},
    "shock": {"deflection": "10, 20deg", "plot": "post_shock_x_CO"},
    "shock-tube": {"velocity": "1500,1600", "driver_p": "9, 10 MPa", "plot": "found_driver_p"},
    "expansion-tube": {"accelerator_p": "10,20"},
}


@pytest.mark.filterwarnings("ignore:.*was fitted to the shock")
@pytest.mark.parametrize("tab", SWEEPS)
def test_the_snippets_print_the_numbers_of_a_sweep(page, tab, capsys):
    opened(page, tab=tab, **SWEEPS[tab])
    heading = page.input_value("#plot")
    assert heading.startswith(SWEEPS[tab].get("plot", TABS[tab].plotted))
    shown = page.locator(".condition td:nth-last-child(2)").all_inner_texts()
    (_, *printed), commanded = from_the_snippets(page, capsys)
    assert len(shown) > 1 and any(shown)
    assert [rounded(row[-1]).replace("nan", "") for row in printed] == shown
    assert [row[heading] and rounded(row[heading]) for row in csv.DictReader(io.StringIO(commanded))] == shown


def test_each_gas_of_a_cantera_file_shows_its_composition_and_has_a_field_for_it(page, capsys):
    gases = {"gas": "h2o2.yaml", "driver": "h2o2.yaml"}
    page.goto(
        "?" + urlencode(gases | {"tab": "shock-tube", "T": 295, "p": 2e4, "driver_T": 295, "driver_p": 1e6})
    )
    expect(page.locator("#driver_composition-error")).to_contain_text(
        "10 species; give the driver_composition"
    )
    page.fill("#composition", "N2:79%, O2:21%")
    page.fill("#driver_composition", "Xe:1")
    expect(page.locator("#driver_composition-error")).to_contain_text("'Xe' not found")
    page.fill("#driver_composition", "H2:3,AR:1")
    expect(page.locator("#driver-name")).to_contain_text("by mole, H2 0.75, AR 0.25")
    expect(page.locator("#gas-name")).to_contain_text("by mole, N2 0.79, O2 0.21")
    assert_close(float(page.inner_text("#driver_rho")), 1e6 * 11.4995 / (8314.46 * 295), 1e-4)
    assert_the_snippets_print_the_page(page, capsys)


def test_a_fitted_driver_is_told_and_a_weak_one_is_blamed(page):
    opened(page, tab="expansion-tube", driver="He", driver_T="295 K", driver_p="10 MPa")
    expect(page.locator(".warning", has_text="driver").first).to_contain_text("10 MPa")
    opened(page, tab="shock-tube")
    page.fill("#driver_p", "10 kPa")
    expect(page.locator("#driver_p-error")).to_contain_text("20 kPa")


def test_inputs_and_the_show_choice_outlast_a_visit_to_another_tab(page):
    opened(page, tab="state", gas="N2", T="300,400", p="1 bar")
    page.select_option("#plot", "a [m/s]")
    page.fill("#T", "-1")
    expect(page.locator("#T-error")).not_to_be_empty()
    page.fill("#T", "300, 500 K")
    page.click("nav >> text=Tunnel")
    page.select_option("#units", "us")
    page.click("nav >> text=State")
    expect(page.locator("#plot")).to_have_value("a [ft/s]")
    assert page.input_value("#T") == "300, 500 K"


@pytest.mark.parametrize("width", [360, 1280])
def test_the_answer_and_its_error_stay_in_view_beside_the_last_field(page, width):
    page.set_viewport_size({"width": width, "height": 700})
    opened(page, tab="shock-tube")
    for summary in page.locator("summary").all():
        summary.click()
    page.locator("#wall_x").scroll_into_view_if_needed()
    expect(page.locator("#driven_T")).to_be_in_viewport()
    page.fill("#wall_x", "1 kg")
    expect(page.locator("#general")).to_contain_text("not a unit")
    expect(page.locator("#general")).to_be_in_viewport()


def test_a_pasted_or_uploaded_contour_is_text_and_no_larger_than_5_mb(page, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cone.csv").write_text(CONE)
    page.goto("?gas=gamma=1.4&p0=1e6&T0=500")
    page.click("summary >> text=Nozzle")
    page.fill("#nozzle", str(tmp_path / "cone.csv"))
    expect(page.locator("#nozzle-error")).not_to_be_empty()
    page.set_input_files(
        "#contour-file", {"name": "big.csv", "mimeType": "text/csv", "buffer": b"1" * 5_000_001}
    )
    expect(page.locator("#nozzle-error")).to_contain_text("over 5 MB")
    page.set_input_files("#contour-file", tmp_path / "cone.csv")
    expect(page.locator("#free_stream_mach")).to_have_text("5")  # NACA 1135 has A/A* = 25 there
    page.reload()
    expect(page.locator("#nozzle")).to_have_value(CONE)
    with page.expect_download() as download:
        page.click("a >> text=contour.txt")
    download.value.save_as("contour.txt")
    assert_the_snippets_print_the_page(page, capsys)


def test_a_wall_is_designed_drawn_and_downloaded_and_then_gives_its_flow(page, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page.goto("?tab=nozzle&gas=gamma=1.4&p0=1e6&T0=500&mach=3&exit_diameter=0.2")
    assert_close(float(page.inner_text("[data-column=area_ratio]")), 4.235, 5e-3)  # NACA 1135, table II
    expect(page.locator("img")).not_to_have_js_property("naturalWidth", 0)
    for link, start in (("CSV", "x [m],radius"), ("a mesh for SU2", "NDIME"), ("the survey", "y [m],mach")):
        with page.expect_download() as download:
            page.click(f"a:text('{link}')")
        download.value.save_as(download.value.suggested_filename)
        assert start in (tmp_path / download.value.suggested_filename).read_text()[:200]
    page.route("**/chart.png*", lambda route: route.abort())
    page.goto("?tab=nozzle-flow&gas=gamma=1.4&p0=1e6&T0=500")
    expect(page.locator("#nozzle-error")).to_contain_text("paste or upload")
    page.set_input_files("#contour-file", "tunnelgas.csv")
    assert_close(float(page.inner_text("#core_mach")), 3, 2e-3)
    (tmp_path / "tunnelgas.csv").rename("contour.txt")
    assert_the_snippets_print_the_page(page, capsys)


def test_a_sweep_that_is_given_up_stops_and_the_page_tells_of_compiling(page, monkeypatch):
    stopped = threading.Event()
    monkeypatch.setattr(stopping.Stopped, "__init__", lambda error: stopped.set(), raising=False)
    monkeypatch.setattr(server, "is_compiling", lambda: True)
    slow = {"gas": "Air", "p0": "1e7", "T0": "4000:6000:1", "area_ratio": "50", "half_angle": "7deg"}
    page.goto("?" + urlencode(slow | {"throat_diameter": "2cm", "finite_rate": "on"}))
    expect(page.locator("#progress")).to_contain_text("Compiling")
    page.fill("#T0", "4000")
    expect(page.locator("tr", has_text="Tv of N2 in")).to_be_visible()
    expect(page.locator("#fractions")).to_contain_text("NO")
    expect(page.locator("#progress")).to_be_hidden()
    assert stopped.wait(90)


def test_a_state_in_us_units_beside_a_constant_gamma_and_its_bookmark(page):
    page.goto("?tab=state")
    page.select_option("#units", "us")
    page.fill("#T", "4000")
    expect(page.locator("#T-error")).to_contain_text("T 4000 has no unit")
    page.fill("#T", "4000 K")
    row, a = page.locator("tr", has_text="sound speed").first, AIR.state(T=4000, p=101325).a
    expect(row).to_contain_text(f"{a / 0.3048:.6g}")
    assert_close(float(row.locator(".perfect").inner_text()) * 0.3048, (1.4 * 287.1 * 4000) ** 0.5, 1e-3)
    page.goto(page.url)
    expect(row).to_contain_text(f"{a / 0.3048:.6g}")
    expect(page.locator("img")).to_have_js_property("naturalWidth", 780)


def test_an_error_stands_beside_its_field_and_text_stays_text(page):
    page.goto("")
    for field, text, message in (
        ("p0", "17 furlongs", "not a unit"),
        ("T0", "-5", "above 0"),
        ("mach", "1:20000:1", "limit is 10,000"),
        ("gas", "<img src=x>", "'<img src=x>' must be a name"),
    ):
        good = page.input_value(f"#{field}")
        page.fill(f"#{field}", text)
        expect(page.locator(f"#{field}-error")).to_contain_text(message)
        assert page.locator("img, #stations").count() == 0
        page.fill(f"#{field}", good)
        expect(page.locator("#stations")).to_be_visible()
    page.goto("?" + urlencode({"gas": '"><b id=mine>'}))
    assert page.input_value("#gas") == '"><b id=mine>' and not page.locator("#mine").count()


def test_a_sweep_and_its_downloads_by_the_keyboard_alone(page, tmp_path):
    def tab_to(selector):
        for _ in range(40):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        raise AssertionError(selector)

    page.goto("?tab=state")
    tab_to("a[href*='tab=tunnel']")
    page.keyboard.press("Enter")
    expect(page.locator("#stations")).to_be_visible()
    tab_to("#mach")
    page.keyboard.type("4:6:1")
    expect(page.locator("#sweep tr")).to_have_count(4)
    expect(page.locator("img")).to_have_js_property("naturalWidth", 780)
    for ending in ("csv", "xlsx"):
        tab_to(f"a[href^='tunnelgas.{ending}']")
        with page.expect_download() as download:
            page.keyboard.press("Enter")
        download.value.save_as(tmp_path / f"out.{ending}")
    T = facility.tunnel(tg.gas("CF4"), p0=2500 * PSI, T0=811, mach=[4, 5, 6]).free_stream.state.T
    for header, *rows in (
        csv.reader((tmp_path / "out.csv").read_text().splitlines()),
        openpyxl.load_workbook(tmp_path / "out.xlsx").active.values,
    ):
        assert_close([float(row[header.index("free_stream_T [K]")]) for row in rows], T, 1e-9)
