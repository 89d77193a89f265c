"""Threads, processes, memory and imports."""

import re
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import ROOT, needs_fork, run_python

import tunnelgas as tg

T = np.linspace(300, 20000, 50_000)
FIRST_STATE = "import tunnelgas as tg; print(tg.gas('CF4').state(T=800, p=2e4).rho)"


def test_results_do_not_depend_on_the_threads(monkeypatch):
    gas = tg.gas("CO2:report")
    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(lambda _: gas.state(T=T, rho=0.1).h, range(3)))
    monkeypatch.setenv("TUNNELGAS_NUM_THREADS", "1")
    alone = gas.state(T=T, rho=0.1).h
    assert all(np.array_equal(h, alone) for h in together)
    monkeypatch.setenv("TUNNELGAS_NUM_THREADS", "many")
    with pytest.raises(tg.InputError, match="TUNNELGAS_NUM_THREADS"):
        gas.state(T=T, rho=0.1)


@pytest.mark.parametrize("method", [pytest.param("fork", marks=needs_fork), "spawn"])
def test_workers_after_the_parent_has_used_its_threads(method):
    code = f"""
import functools, multiprocessing, numpy as np, tunnelgas as tg
work = functools.partial(tg.gas("CF4:report").state, T=np.linspace(300, 900, 100_000), p=1e4)
mine = work().h
with multiprocessing.get_context("{method}").Pool(2) as pool:
    print(all(np.array_equal(job.get(120).h, mine) for job in [pool.apply_async(work) for _ in range(2)]))
"""
    assert run_python(code) == "True"


def test_a_state_takes_under_200_bytes():
    gas, temperatures = tg.gas("CF4:report"), np.linspace(300, 900, 500_000)
    gas.state(T=temperatures[:2], p=1e4)
    tracemalloc.start()
    states = gas.state(T=temperatures, p=1e4)
    assert np.all(states.Pr > 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 160 * len(temperatures)  # so that ten million fit in 2 GB


def test_the_library_imports_neither_cantera_nor_coolprop():
    code = f"{FIRST_STATE}; tg.gas('Mars').state(T=5000, p=1e4).k; import sys; "
    code += "print(*{name.split('.')[0] for name in sys.modules})"
    assert not {"cantera", "CoolProp", "tunnelgas_cantera", "tunnelgas_coolprop"} & set(
        run_python(code).split()
    )


def test_the_adapters_use_only_public_names_and_the_door():
    private = re.compile(r"\._(model|trial|unwarned|dew_pressure|transport_row)\b")
    assert not [
        path.name for path in (ROOT / "adapters").rglob("*.py") if private.search(path.read_text("utf-8"))
    ]
