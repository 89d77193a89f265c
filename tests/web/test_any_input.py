"""Whatever is typed into any field, the page gives an answer or says what is wrong."""

import random

import pytest

from tunnelgas_lab._web.tabs import TABS

NUMBERS = (
    *(
        "5,5",
        "5, 5",
        "1,5",
        "4,5,4",
        "1,000",
        "2:2:1",
        "3:1:1",
        "1:3:0",
        "1:3",
        "1:3:1",
        "1:1e9:1",
        "-1,2",
        ",",
        ":",
    ),
    *(
        "0",
        "-0",
        "-1",
        "1",
        "0.5",
        "1.0000001",
        "3",
        "300",
        "1e5",
        "1e-300",
        "1e300",
        "1e308,1e309",
        "nan",
        "inf",
    ),
    *(
        "10 deg",
        "90deg",
        "2 bar",
        "5 psig",
        "20 °C",
        "1 m",
        "1 km/s",
        "5%",
        "1/0",
        "1 K/",
        "٣",
        "coldest",
        "",
    ),
)
PLAUSIBLE = ("0.2", "2", "6", "400", "3000", "1e6", "0.1,0.3", "2,8", "300:900:300", "1e4,1e7")
WORDS = (
    "",
    "on",
    "off",
    "x",
    "<b>",
    "'\"",
    "\x00",
    "`T`",
    "{0}",
    "H2:1",
    "H2:0",
    "H2:1,O2:1",
    "ohmech",
    "x" * 3000,
)
GASES = (
    *(
        "N2",
        "He",
        "CF4",
        "gamma=1.4",
        "gamma=1",
        "gamma=5/0",
        "gamma=1e300",
        "gamma=1.4,M=0",
        "gamma=1.4,M=1e-300",
    ),
    *("N2=0.5,Ar=0.5", "N2=0", "N2=1e400", "N2=-1,Ar=2", "=", "::", "h2o2.yaml", "other.yaml", "", "x"),
)


def typed_at_random(tab, generator):
    """The tab's example with a quick gas, and with each field in turn changed, beside up to two others."""
    fields = list(TABS[tab].fields(has_files=True).values())
    for first in fields:
        query = {name: text.replace("Air", "Air:report") for name, text in TABS[tab].example.items()}
        query |= {"tab": tab, "gas": "gamma=1.4", "units": generator.choice(["si", "us"])}
        for field in (first, *generator.sample(fields, generator.randrange(3))):
            texts = {"number": NUMBERS, "gas": GASES}.get(field.kind, (*WORDS, *field.choices * 5))
            if field.kind == "number" and generator.random() < 0.5:  # so that many get as far as a solver
                texts = PLAUSIBLE
            query[field.name] = generator.choice(texts)
        yield query


@pytest.mark.parametrize("tab", TABS)
def test_no_input_gives_a_500(client, tab):
    generator = random.Random(35)
    for query in (query for _ in range(2) for query in typed_at_random(tab, generator)):
        response = client.get("/results", query_string=query)
        assert (response.status_code, "html" in response.json) in ((200, True), (422, False)), query
        assert response.status_code == 200 or response.json.keys() == {"error", "field"}, query
        if response.status_code == 200:
            assert client.get("/tunnelgas.csv", query_string=query).status_code == 200, query
