"""In release 0.4 a plain name meant the report's model, and what it stored keeps that meaning."""

import pickle
from pathlib import Path

import pytest
from support import assert_close, out_of_range

import tunnelgas as tg

FIXTURE = Path(__file__).parent / "stored" / "plain-names-0.4.pickle"


@out_of_range
@pytest.mark.parametrize("stored_again", [False, True])
def test_each_gas_gives_the_numbers_that_were_stored_with_it(stored_again):
    stored = pickle.loads(FIXTURE.read_bytes())
    if stored_again:
        stored = pickle.loads(pickle.dumps(stored))
    for name, state in stored["states"].items():
        again = state.gas.state(T=state.T, p=state.p)
        assert_close((again.rho, again.cp, again.h, again.s), stored["numbers"][name], 1e-7)


def test_an_old_mixture_says_how_to_upgrade_it_and_a_new_pickle_is_quiet():
    with pytest.warns(tg.RangeWarning, match="report's model of") as caught:
        old = pickle.loads(FIXTURE.read_bytes())["states"]["by default"].gas
    assert "R12 and Air; write basis='mass' for the best models" in str(caught[0].message)
    assert pickle.loads(pickle.dumps(old)).name == "0.95 R12:van-der-waals + 0.05 Air:ideal by mass"
    new = tg.mixture({"R12": 0.95, "Air": 0.05}, basis="mole")
    assert pickle.loads(pickle.dumps(new)).name == "0.95 R12:real + 0.05 Air:real by mole"
