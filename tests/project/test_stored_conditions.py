"""A shock tunnel at finite rates that 0.4 pickled, with its columns and its profiles, opens whole."""

import pickle
from pathlib import Path

import pytest


def test_it_keeps_every_column_and_the_total_enthalpy_that_new_results_lack():
    stored = (Path(__file__).parent / "stored/shock-tunnel-0.4.pickle").read_bytes()
    run, table, temperatures = pickle.loads(stored)
    for again in (run, pickle.loads(pickle.dumps(run))):
        today = again.to_dict()
        assert today.pop("status").tolist() == table["status"]
        for name in table.keys() - {"status"}:
            assert today[name].tolist() == pytest.approx(table[name], rel=1e-6, nan_ok=True), name
        assert again.total_enthalpy == pytest.approx(again.reflected.h - again.driven.h)
        assert "total_enthalpy" in repr(again)
        for profile, T in zip(again.profile, temperatures, strict=True):
            assert profile.T.tolist() == pytest.approx(T, rel=1e-9)
