"""A pickled `cfd` table still opens."""

import pickle
from pathlib import Path

import numpy as np
from support import assert_close

import tunnelgas as tg
from tunnelgas import cfd

STORED = Path(__file__).parent / "stored" / "cfd-table-format-1.pickle"


def test_a_table_of_format_1():
    stored, true = pickle.loads(STORED.read_bytes()), tg.gas("CF4").state(T=800, p=17e6)
    for table in (stored, pickle.loads(pickle.dumps(stored))):
        assert (table.name, table.T_range, table.errors.a < 1e-4) == ("CF4:real", (400, 900), True)
        rho, u = cfd.density_and_energy(table, 17e6, 800)
        found = rho, cfd.thermo(table, rho, u).a, cfd.entropy(table, rho, u), *cfd.transport(table, rho, u)
        assert_close(found, (201.478, true.a, true.s, true.mu, true.k), 1e-4)
        assert np.isnan(cfd.energy(table, 300, 17e6))
