"""The drop-in's states that release 0.4 pickled, when a plain name meant the report's model."""

import pickle
from pathlib import Path

import pytest
from support import assert_close, out_of_range

import tunnelgas_coolprop as CP

STORED = Path(__file__).parent / "stored" / "abstract-states-0.4.pickle"
# The density and the enthalpy that 0.4 gave at 2 MPa and 400 K
RELEASED = {
    "CF4": (52.924053982535064, 222154.02496378907),
    "C2F6": (91.13120315794833, 229797.77737996925),
    "R12": (85.90840648530713, 177983.62082806957),
    "Air": (17.41851351721358, 98373.58958513904),
    "CO2": (26.469916039165685, 303702.80281197175),
    "shared name": (52.924053982535064, 222154.02496378907),
    "mixture": (49.37342681837701, 217787.06944465422),
}


@out_of_range
@pytest.mark.parametrize("key", RELEASED)
def test_a_state_keeps_the_reports_model(key):
    state = pickle.loads(STORED.read_bytes())[key]
    again = CP.AbstractState("TUNNELGAS", state.name())
    again.set_mole_fractions(state.get_mole_fractions())
    for each in (state, again):
        each.update(CP.PT_INPUTS, 2e6, 400)
        assert_close((each.rhomass(), each.hmass()), RELEASED[key], 1e-9)


def test_a_wet_state_keeps_its_reference():
    state = pickle.loads(STORED.read_bytes())["wet"]
    assert_close((state.Q(), state.hmass()), (0.25, 238201.5185), 1e-8)
    state.update(CP.QT_INPUTS, 0, 273.15)
    assert_close((state.hmass(), state.smass()), (2e5, 1e3), 1e-8)  # the IIR's zero
