"""The calculator, end to end in Chromium, and its guards."""

import csv
import http.client
import json
import shlex
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import numpy as np
import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas_cli.main import run
from tunnelgas_web.server import listen

pytestmark = out_of_range
AIR, PSI = tg.gas("Air:real"), 6894.757293168
expect.set_options(timeout=90_000)  # a kernel may have to compile


@pytest.fixture(scope="module")
def port():
    server = listen(0, ("h2o2.yaml",))
    assert server.socket.getsockname()[0] == "127.0.0.1"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield server.port
    server.shutdown()


@pytest.fixture(scope="module")
def browser():
    if not (path := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def page(browser, port):
    page, faults = browser.new_page(base_url=(own := f"http://127.0.0.1:{port}/")), []
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
    yield page
    page.close()
    assert not faults


def get(port, path="/results", headers=None, **query):
    connection = http.client.HTTPConnection("127.0.0.1", port)
    connection.request("GET", f"{path}?{urlencode(query)}", headers=headers or {})
    response = connection.getresponse()
    return response.status, response.read().decode()


CASES = {
    "tunnel": ("free_stream", lambda: facility.tunnel(tg.gas("CF4:real"), p0=2500 * PSI, T0=811, mach=6)),
    "shock": (
        "post_shock",
        lambda: facility.shock(tg.gas("CO2:real"), T=250, p=100, velocity=4e3, deflection=np.pi / 6),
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
def test_each_tab_gives_the_librarys_numbers_and_so_do_its_snippets(page, tab, capsys):
    station, solve = CASES[tab]
    T = getattr(solve(), station).state.T
    page.goto(f"?tab={tab}")
    expect(page.locator(f"#{station}_T")).to_have_text(f"{T:.6g}")
    expect(page.locator("img")).to_have_js_property("naturalWidth", 780)
    assert run([*shlex.split(page.inner_text("#command"))[1:], "--json"]) == 0
    assert_close(json.loads(capsys.readouterr().out)[station]["T"], T, 1e-9)
    exec(page.inner_text("#python"), scope := {})
    assert_close(getattr(scope["run"], station).state.T, T, 1e-9)


def test_a_state_in_us_units_beside_a_constant_gamma_and_its_bookmark(page):
    page.goto("?tab=state")
    page.select_option("#units", "us")
    page.fill("#T", "4000")
    row, a = page.locator("tr", has_text="sound speed").first, AIR.state(T=4000, p=101325).a
    expect(row).to_contain_text(f"{a / 0.3048:.6g}")
    assert_close(float(row.locator(".perfect").inner_text()) * 0.3048, (1.4 * 287.1 * 4000) ** 0.5, 1e-3)
    expect(page.locator(".warning")).to_contain_text("T 4000 has no unit")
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
            if page.evaluate("own => document.activeElement.matches(own)", selector):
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
    T = facility.tunnel(tg.gas("CF4:real"), p0=2500 * PSI, T0=811, mach=[4, 5, 6]).free_stream.state.T
    for header, *rows in (
        csv.reader((tmp_path / "out.csv").read_text().splitlines()),
        openpyxl.load_workbook(tmp_path / "out.xlsx").active.values,
    ):
        assert_close([float(row[header.index("free_stream_T [K]")]) for row in rows], T, 1e-9)
    exec(page.inner_text("#python"), scope := {})
    assert_close(scope["run"].free_stream.state.T, T, 1e-9)


def test_a_slow_result_shows_progress_and_leaves_another_tab_alone(page, port):
    slow = {"gas": "Air:real", "p0": "1e7", "T0": "4000:6000:10", "area_ratio": "50", "half_angle": "7deg"}
    page.goto("?" + urlencode(slow | {"throat_diameter": "2cm", "finite_rate": "on"}))
    expect(page.locator("#progress")).to_be_visible()
    assert "4000" in get(port, tab="state", gas="N2", T=4000, p=1e5)[1]
    expect(page.locator("#sweep caption")).to_contain_text("201 conditions")
    expect(page.locator("#progress")).to_be_hidden()


def test_other_sites_and_files_are_refused(port):
    assert get(port)[0] == 200
    for headers in (
        {"Host": "elsewhere.example"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ):
        assert get(port, headers=headers)[0] == 403
    state = {"tab": "state", "T": 300, "p": 1e5}
    for gas, message in (
        ("gri30.yaml", "opens no file"),
        ("BICUBIC&HEOS::Nitrogen", "only the backends"),
        ("N2=0.5,REFPROP::Argon=0.5", "only the backends"),
    ):
        assert message in get(port, gas=gas, **state)[1]
    assert "opens no file" in get(port, tab="shock-tube", driver="gri30.yaml")[1]
    assert get(port, gas="h2o2.yaml", composition="H2:1", **state)[0] == 200
    assert get(port, gas="HEOS::Nitrogen", **state)[0] == 200
    assert "limit is 10,000" in get(port, mach="2:6:0.01", T0="500:800:1")[1]


def test_requests_at_once_keep_their_own_warnings(port):
    def warns(T):
        return "outside" in get(port, tab="state", gas="CF4", T=T, p=1e3)[1]

    temperatures = [T + i for i in range(12) for T in (500, 1200)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(warns, temperatures)) == [T > 1000 for T in temperatures]


def test_without_the_extra_the_command_says_how_to_install_it(monkeypatch, capsys, port):
    assert run(["serve", "--no-browser", "--port", str(port)]) == 2
    assert "another --port" in capsys.readouterr().err
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    assert run(["serve"]) == 2
    assert 'pip install ".[web]"' in capsys.readouterr().err
