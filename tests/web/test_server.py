"""The server's guards and answers, where no browser is needed to see them."""

import csv
import html
import http.client
import io
import mimetypes
import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import numpy as np
import pytest
from matplotlib.collections import LineCollection
from support import out_of_range

from tunnelgas_lab import planning
from tunnelgas_lab._cli.main import run
from tunnelgas_lab._web import snippets
from tunnelgas_lab.charts import comparisons

pytestmark = out_of_range


def get(port, path="/results", headers=None, **query):
    connection = http.client.HTTPConnection("127.0.0.1", port)
    connection.request("GET", f"{path}?{urlencode(query)}", headers=headers or {})
    response = connection.getresponse()
    return response.status, response.read().decode()


def shown(client, **query):
    return html.unescape(client.get("/results", query_string=query).json["html"])


def test_a_decimal_comma_is_questioned(client):
    assert "write '5.5' or '5, 5'" in client.get("/results?mach=5,5").json["error"]


@pytest.mark.parametrize(
    ("query", "label"),
    [
        ({"tab": "shock-tube", "gas": "gamma=1.4", "mach": 3}, "incident shock"),
        ({"tab": "shock-tube", "gas": "gamma=1.4", "mach": 3, "area_ratio": 25}, "pitot's shock"),
        ({"tab": "shock", "gas": "gamma=1.4", "mach": 3, "cone": "10deg"}, "normal shock"),
        ({"tab": "shock", "gas": "gamma=1.4", "mach": 3, "deflection": "10deg"}, "oblique shock"),
    ],
)
def test_a_ratio_names_its_wave(client, query, label):
    assert f"p2/p1, {label}" in shown(client, **query)
    assert f"T2/T1, {label}" in shown(client, **query | {"mach": "3,4", "plot": "temperature_ratio"})


def test_messages_have_the_fields_name_and_the_users_unit(client):
    query = {"gas": "gamma=1.4", "mach": 3, "cone": "10:80:32 deg", "units": "us"}
    for text in (shown(client, **query), client.get("/tunnelgas.csv", query_string=query).text):
        assert "cone = 74 deg is above the largest, 49.3" in text and " rad" not in text


def test_a_liquid_row_has_its_reason_and_the_others_their_numbers(client):
    query = {"tab": "state", "gas": "CO2", "T": "250,350,400", "p": "50 bar"}
    rows = list(csv.DictReader(io.StringIO(client.get("/tunnelgas.csv", query_string=query).text)))
    assert [bool(row["rho [kg/m3]"]) for row in rows] == [False, True, True]
    assert "no gas state at T = 250 K, p = 50 bar" in rows[0]["status"]
    assert rows[0]["status"] in shown(client, **query)


@pytest.mark.parametrize(
    "query",
    [
        {"tab": "state", "gas": "CF4:report", "T": "900,1100,1100,1200", "p": "1 kPa"},
        {"gas": "CF4:report", "T0": "900,1100,1100,1200", "p0": "1 kPa", "mach": 3},
    ],
)
def test_a_sweeps_rows_and_chart_mark_the_same_warnings_and_each_comes_once(client, query, monkeypatch):
    figures, draw = [], comparisons.sweep
    monkeypatch.setattr(comparisons, "sweep", lambda *given: figures.append(draw(*given)) or figures[0])
    text = shown(client, **query)
    assert client.get("/chart.png", query_string=query).status_code == 200
    [marks] = (line for line in figures[0].axes[0].lines if line.get_label() == "has a warning")
    assert re.findall(r'condition is-warning"><td>(\d+)', text) == ["1100", "1100", "1200"]
    assert marks.get_xdata().tolist() == [1100, 1100, 1200]
    assert re.findall(r"warning: (?:reservoir: )?T = (\d+) K is outside", text) == ["1100", "1200"]


@pytest.mark.parametrize(
    "query",
    [
        {"tab": "state", "gas": "N2=0.5,Ar=0.5 by mass", "T": "300,400", "p": "1 kPa"},
        {"tab": "shock", "gas": "gamma=1.4", "mach": 3, "deflection": "5, 10 deg", "cone": "10 deg"},
    ],
)
def test_every_choice_of_show_has_a_snippet_that_prints_it(client, query, capsys):
    for heading in re.findall("<option.*?>(.*?)</option>", shown(client, **query)):
        text = shown(client, **query, plot=heading)
        exec(re.search('(?s)<pre id="python">(.*?)</pre>', text)[1], {})
        printed = float(capsys.readouterr().out.split()[-1])
        printed = np.degrees(printed) if "[deg]" in heading else printed
        assert f'<td>{printed:.6g}<td class="perfect">' in text, heading


def test_a_perfect_gas_is_compared_in_the_core_that_the_layer_leaves(client):
    key = client.post("/contours", data=b"x [mm],diameter [mm]\n-40,60\n0,20\n400,100\n").json["key"]
    text = shown(client, gas="N2", p0="1 bar", T0="300 K", nozzle=key)
    real, perfect = map(
        float, re.search(r'id="free_stream_mach">([\d.]+)</span><small.*?>([\d.]+)', text).groups()
    )
    assert real < 4.9 and abs(perfect / real - 1) < 0.002  # With no layer, both would be 5.


def test_a_sweep_draws_every_line():
    x, line = np.meshgrid([1.0, 2.0, 3.0], np.arange(11.0))
    curves = comparisons.Curves((x * line).ravel(), None, ["ok"] * x.size)
    figure = comparisons.sweep("", {"x": x.ravel(), "line": line.ravel()}, 3, "y", curves)
    [lines] = (drawn for drawn in figure.axes[0].collections if isinstance(drawn, LineCollection))
    assert [points[-1].tolist() for points in lines.get_segments()] == [[3, 3 * i] for i in range(11)]


@pytest.mark.parametrize("mach", ["5", "4,5"])
def test_results_chart_and_download_solve_once_for_each_gas(client, mach, monkeypatch):
    solved, solve = [], planning.Plan.solve
    monkeypatch.setattr(
        planning.Plan, "solve", lambda plan, *given: solved.append(plan.gas) or solve(plan, *given)
    )
    for path in ("/results", "/chart.png", "/tunnelgas.csv"):
        assert (
            client.get(path, query_string={"gas": "N2", "p0": 1e6, "T0": 600, "mach": mach}).status_code
            == 200
        )
    assert [gas.name.partition(":")[0] for gas in solved] == ["N2", "perfect gas"]


def test_the_command_has_only_what_sh_cmd_and_powershell_read_alike():
    options = {"gas": "N2=79%,O2=21%", "T0": "811 K", "mach": "4,5", "deflection": "-0.1", "p0": "1e7"}
    assert snippets.command("tunnel", options | {"finite_rate": False, "units": "si"}) == (
        'tunnelgas tunnel "N2=0.79,O2=0.21" --T0 "811 K" --mach "4,5" --deflection "-0.1" --p0 1e7 '
        "--no-finite-rate"
    )
    for character in '"$`%!\\\u201d':
        assert snippets.command("state", {"gas": "h2o2.yaml", "phase": f"a{character}b"}) is None


def test_the_types_of_files_do_not_come_from_the_system(client, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *given, **named: ("text/plain", None))
    for path, kind in (
        ("/static/page.js", "javascript"),
        ("/static/page.css", "css"),
        ("/tunnelgas.csv", "csv"),
    ):
        with client.get(path) as response:
            assert response.mimetype == f"text/{kind}"


def test_a_contour_must_be_small_known_and_from_this_page(client):
    assert "over 5 MB" in client.post("/contours", data=b"1" * 5_000_001).json["error"]
    assert (
        client.post("/contours", data=b"1", headers={"Origin": "http://elsewhere.example"}).status_code == 403
    )
    assert client.get("/results?nozzle=README.md").json["field"] == "nozzle"
    assert client.get("/contour.txt?nozzle=README.md").status_code == 404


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
        return "outside" in get(port, tab="state", gas="CF4:report", T=T, p=1e3)[1]

    temperatures = [T + i for i in range(12) for T in (500, 1200)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(warns, temperatures)) == [T > 1000 for T in temperatures]


def test_without_the_extra_the_command_says_how_to_install_it(monkeypatch, capsys, port):
    assert run(["serve", "--no-browser", "--port", str(port)]) == 2
    assert "another --port" in capsys.readouterr().err
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    assert run(["serve"]) == 2
    assert 'pip install ".[web]"' in capsys.readouterr().err
