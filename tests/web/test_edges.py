"""In Chromium: what the page says and keeps, away from its examples."""

import csv
import os
import re

import numpy as np
import pytest
from browsing import downloaded, opened
from playwright.sync_api import expect
from support import assert_close, out_of_range

from tunnelgas_lab._cli.main import run
from tunnelgas_lab._web import answers
from tunnelgas_lab._web.tabs import TABS

pytestmark = out_of_range
slow = pytest.mark.skipif(
    not os.environ.get("TUNNELGAS_SLOW_TESTS"), reason="TUNNELGAS_SLOW_TESTS is not set"
)
PERFECT = {"gas": "gamma=1.4", "p0": "10 bar", "T0": "500 K"}


def number(page, column):
    return float(page.inner_text(f"#results :is(#{column}, [data-column={column}])"))


@pytest.fixture
def chart(page, monkeypatch):
    """By label, the lines of the chart that the open page shows."""
    figures, draw = [], answers.MachineAnswer._single_figure
    monkeypatch.setattr(
        answers.MachineAnswer, "_single_figure", lambda *given: figures.append(draw(*given)) or figures[-1]
    )

    def lines():
        assert page.request.get(page.url.replace("/?", "/chart.png?")).ok
        return {line.get_label(): line for axes in figures[-1].axes for line in axes.lines}

    return lines


@slow
@pytest.mark.parametrize(
    ("query", "field", "text", "said"),
    [
        ({"tab": "shock", "gas": "gamma=1.4", "mach": 2}, "deflection", "-10 deg", "= -10 deg must"),
        ({"tab": "shock", "gas": "gamma=1.4", "mach": 2}, "angle", "20 deg", "30 deg, and 90 deg"),
        (PERFECT | {"gas": "CF4", "pitot": "1 psia"}, "pitot", "1e-9 psia", "= 1e-09 psia"),
        (PERFECT | {"gas": "CF4", "mach": 4}, "deflection", "-85 deg", "deflection = -85 deg"),
    ],
)
def test_a_message_has_the_typed_unit_and_sign(page, query, field, text, said):
    opened(page, **query)
    page.eval_on_selector_all("details", "all => all.forEach(each => each.open = true)")
    page.fill(f"#{field}", text)
    expect(page.locator(f"#{field}-error")).to_contain_text(said)
    assert not re.search(r"\d (rad|Pa)\b|\bpi\b", page.inner_text("#general"))


@slow
def test_the_largest_deflection_can_be_typed_back(page):
    page.goto("?tab=shock&gas=gamma=1.4&mach=1.5&deflection=20deg")
    expect(page.locator("#deflection-error")).to_contain_text("largest")
    largest = re.search(r"largest, (\S+ deg)", page.inner_text("#deflection-error"))[1]
    assert largest == "12.1126 deg"  # NACA 1135's relation gives 12.11267
    page.fill("#deflection", largest)
    expect(page.locator("#stations")).to_be_visible()


def test_a_tube_with_a_bore_draws_and_compares_only_what_agrees_with_its_test_time(page, chart):
    opened(page, tab="shock-tube", p="2 torr", driver_p="2 bar", diameter="50 mm")
    assert page.inner_text("[data-column=test_time_limit]") == "contact"
    assert page.inner_text("[data-column=test_time] + .perfect") == ""
    lines, test_time = chart(), 1e3 * number(page, "test_time")
    arrival, meeting = lines["shock"].get_ydata()[-1], lines["interface"].get_ydata()[-1]
    assert arrival + 0.5 * test_time < meeting < arrival + test_time  # The wave from there ends the test.


def test_a_frozen_expansion_tube_has_its_fan(page, chart):
    opened(page, tab="expansion-tube", frozen="on")
    (_, x), (_, t) = chart()["expansion fan"].get_data()
    assert 0 < 1e3 * x / t < number(page, "incident_velocity")


def test_a_designed_wall_and_its_conditions_carry_over_to_its_analysis(page):
    opened(page, tab="nozzle", gas="Air", p0="5 bar", T0="350 K", mach=3, exit_diameter="0.2 m")
    page.click("text=Analyse a wall")
    assert_close(number(page, "core_mach"), 3, 3e-3)
    assert [page.input_value(f"#{name}") for name in ("gas", "p0", "T0")] == ["Air", "5 bar", "350 K"]
    page.fill("#p0", "6 bar")
    page.click("text=Design a wall")
    expect(page.locator("#python")).to_contain_text("design_nozzle")
    page.click("text=Analyse a wall")
    expect(page.locator("#p0")).to_have_value("6 bar")  # The same design displaces nothing.


@slow
@pytest.mark.parametrize("ending", ["xlsx", "dxf", "su2"])
def test_our_own_files_of_a_wall_can_be_uploaded(page, ending, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert run(f"nozzle gamma=1.4 --p0 1e6 --T0 500 --mach 3 --exit-diameter 0.2 -o w.{ending}".split()) == 0
    page.route("**/chart.png*", lambda route: route.abort())
    page.goto("?tab=nozzle-flow&gas=gamma=1.4&p0=1e6&T0=500")
    page.set_input_files("#contour-file", f"w.{ending}")
    assert_close(number(page, "core_mach"), 3, 3e-3)
    page.reload()
    expect(page.locator("#contour-held")).to_be_visible()
    assert page.input_value("#nozzle") == ""
    assert (
        downloaded(page, f"contour.{ending}", tmp_path).read_bytes()
        == (tmp_path / f"w.{ending}").read_bytes()
    )


@slow
def test_a_rounded_wall_has_one_throat_in_the_page_its_python_and_its_files(
    page, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    x = np.arange(-60.0, 301, 2)
    radius = 25.13 * np.sqrt(1 + (x / 150) ** 2)
    page.route("**/chart.png*", lambda route: route.abort())
    page.goto("?tab=nozzle-flow&gas=gamma=1.4&p0=1e6&T0=500")
    page.fill(
        "#nozzle", "x [mm],radius [mm]\n" + "".join(f"{a},{b:.1f}\n" for a, b in zip(x, radius, strict=True))
    )
    throat = number(page, "throat_diameter")
    assert_close(throat, 0.05026, 5e-4)  # The least of the points is 0.0502.
    downloaded(page, "contour.txt", tmp_path)
    exec(page.inner_text("#python"), {})
    assert_close(float(re.search(r"throat_diameter (\S+)", capsys.readouterr().out)[1]), throat, 1e-5)
    written = np.loadtxt(downloaded(page, "CSV", tmp_path), delimiter=",", skiprows=1, usecols=1)
    assert_close(2 * written.min(), throat, 1e-4)


@pytest.mark.parametrize(
    "query", [{"tab": "state", "T": "1300 K"}, {"p0": "1 bar", "T0": "1300 K", "mach": 2}]
)
def test_a_single_conditions_download_has_its_gas_and_its_status(page, query, tmp_path):
    opened(page, gas="CF4", **query, **{"p": "1 bar"} if "T" in query else {})
    [row] = csv.DictReader(downloaded(page, "CSV", tmp_path).read_text(encoding="utf-8").splitlines())
    assert row["gas"] == "CF4:real" and "1300 K is outside" in row["status"]


@slow
def test_tailoring_says_which_field_to_clear(page):
    opened(page, tab="shock-tube")
    page.click("summary >> text=Driver")
    page.check("#tailored")
    expect(page.locator("#general")).to_contain_text(
        "clear p to find the fill, or clear driver_p to find the driver"
    )
    page.fill("#p", "")
    expect(page.locator("[data-column=tailoring_ratio]")).to_have_text("1")


def test_an_angle_and_the_units_outlast_each_other(page):
    opened(page, tab="shock", gas="gamma=1.4", mach="2:3:1", deflection="10 deg")
    page.select_option("#plot", "angle_deg [deg]")
    page.select_option("#units", "us")
    expect(page.locator("#plot")).to_have_value("angle [deg]")
    page.click("text=Go back to the example")
    expect(page.locator("#stations")).to_contain_text("degR")


@slow
def test_a_basis_and_a_cause_are_each_said_once(page):
    for basis in ("mass", "mole"):
        opened(page, tab="state", gas="N2=0.5,He=0.5", basis=basis, T="300 K", p="1 bar")
        assert re.findall(r"by \w+", page.inner_text("#gas-name")) == [f"by {basis}"]
    opened(page, tab="state", gas="CF4:report", T="300 K", p="30 MPa")
    said = " ".join(page.locator(".warning").all_inner_texts())
    assert [said.count(words) for words in ("viscosity", "conductivity", "better model")] == [1, 1, 1]


@pytest.mark.parametrize("tab", TABS)
def test_no_label_has_a_word_of_pythons(client, tab):
    labels = " ".join(re.findall(r"<label for=.*?</b>(.*?)</label>", client.get(f"/?tab={tab}").text))
    assert "gas" in labels and not re.search(
        r"\b(Stream|State|Gas|Nozzle|None|True|False|NaN)\b|\w_\w|`", labels
    )


def test_no_heading_breaks_inside_a_word_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    opened(
        page, tab="shock-tube", p="10, 20 kPa", driver_p="9, 10 MPa", plot="expanded_driver_dynamic_pressure"
    )
    lines_by_word = page.eval_on_selector_all(
        "#sweep th",
        """cells => cells.flatMap(cell => [...cell.textContent.matchAll(/\\w+/g)].map(word => {
            const range = new Range();
            range.setStart(cell.firstChild, word.index);
            range.setEnd(cell.firstChild, word.index + word[0].length);
            return range.getClientRects().length;
        }))""",
    )
    assert set(lines_by_word) == {1}
    assert page.eval_on_selector("#sweep", "table => table.getBoundingClientRect().right") <= 360


@slow
def test_a_capsule_is_drawn_beside_its_flights(page, chart, tmp_path):
    body = {"cone": "70 deg", "nose_radius": "5 cm", "base_radius": "10 cm", "shoulder_radius": "5 mm"}
    opened(page, tab="match-entry", **body)
    drags = [number(page, column) for column in ("flight_drag_coefficient", "drag_coefficient")]
    assert_close(*drags, 0.01)  # which is what a match of the density ratio is for
    assert re.findall(r"drag coefficient ([\d.]+)", " ".join(chart())) == [f"{drag:.3f}" for drag in drags]
    rows = csv.DictReader(
        downloaded(page, "wall and shock", tmp_path).read_text(encoding="utf-8").splitlines()
    )
    assert {row["case"] for row in rows} == {"flight", "test"}


def test_the_tunnel_shows_what_it_assumed(page):
    opened(page, gas="Air", p0="20 MPa", T0="3000 K", mach=6, wall_T="300 K", wall_x="3 m")
    assert page.inner_text("[data-column=nozzle_size]") == "assumed"
    assert (number(page, "throat_diameter"), number(page, "half_angle_deg")) == (0.025, 7)
    assert page.inner_text("[data-column=turbulent]") == "yes"
    page.select_option("#turbulent", "off")
    expect(page.locator("[data-column=turbulent]")).to_have_text("no")
