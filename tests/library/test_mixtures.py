import cantera as ct
import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
import tunnelgas_cantera as tct


def test_an_ideal_mixture_matches_cantera():
    species = [ct.Solution(file).species(0) for file in ("cf4.yaml", "dry-air.yaml")]
    peer = tct.Solution(thermo="ideal-gas", species=species, transport_model="mixture-averaged")
    peer.TPX = 400, 1e4, "CF4:0.3, Air:0.7"
    state = tg.mixture({"CF4": 0.3, "Air": 0.7}, basis="mole").state(T=400, p=1e4)
    assert_close((state.rho, state.cp, state.a), (peer.density, peer.cp, peer.sound_speed), 1e-4)
    assert_close(state.mu, peer.viscosity, 1e-3)  # Cantera's rule is Wilke's too
    assert_close(state.k, peer.thermal_conductivity, 0.1)  # here it has another
    assert_close(state.mole_fractions["CF4"], 0.3, 1e-12)


def test_the_freon_reports_rules_by_mass_and_the_entropy_of_mixing():
    freon, air = (tg.gas(name).state(T=300, p=1e4) for name in ("R12:ideal", "Air"))
    mixed = tg.mixture({"R12:ideal": 0.95, "Air": 0.05}).state(T=300, p=1e4)
    assert_close(mixed.cp, 0.95 * freon.cp + 0.05 * air.cp, 1e-12)
    constants = np.array([0.95 * freon.gas.R, 0.05 * air.gas.R])
    assert_close(mixed.gas.R, constants.sum(), 1e-12)
    assert_close(
        mixed.s, 0.95 * freon.s + 0.05 * air.s - constants @ np.log(constants / constants.sum()), 1e-12
    )


def test_one_gas_under_two_names_is_that_gas():
    assert tg.mixture({"CF4": 0.5, "R14": 0.5, "Air": 0}) is tg.gas("CF4")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (({"R12": 95, "Air": 5},), "add up to 100"),
        (({"R12": 1.1, "Air": -0.1},), "from 0 to 1"),
        (({},), "add up to 0"),
        (({"R12": 1}, "volume"), "'mass' or 'mole'"),
        ((["R12"],), "must map"),
    ],
)
def test_bad_fractions(arguments, message):
    with pytest.raises(tg.InputError, match=message):
        tg.mixture(*arguments)


def test_a_part_warns_at_its_partial_pressure():
    gas = tg.mixture({"R12": 0.5, "Air": 0.5}, basis="mole")
    assert gas.state(T=240, p=1.5e5).rho > 0
    with pytest.warns(tg.RangeWarning, match="R12 .* saturation pressure"):
        gas.state(T=240, p=2e5)
