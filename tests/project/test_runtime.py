"""Threads, processes and the cache of compiled kernels."""

import os
import shutil
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from support import run_python

import tunnelgas as tg

T = np.linspace(300, 20000, 50_000)
FIRST_STATE = "import tunnelgas as tg; print(tg.gas('CF4').state(T=800, p=2e4).rho)"


def test_results_do_not_depend_on_the_threads(monkeypatch):
    gas = tg.gas("CO2")
    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(lambda _: gas.state(T=T, rho=0.1).h, range(3)))
    monkeypatch.setenv("TUNNELGAS_NUM_THREADS", "1")
    alone = gas.state(T=T, rho=0.1).h
    assert all(np.array_equal(h, alone) for h in together)
    monkeypatch.setenv("TUNNELGAS_NUM_THREADS", "many")
    with pytest.raises(tg.InputError, match="TUNNELGAS_NUM_THREADS"):
        gas.state(T=T, rho=0.1)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_after_the_parent_has_used_its_threads(method):
    code = f"""
import functools, multiprocessing, numpy as np, tunnelgas as tg
work = functools.partial(tg.gas("CF4").state, T=np.linspace(300, 900, 100_000), p=1e4)
mine = work().h
with multiprocessing.get_context("{method}").Pool(2) as pool:
    print(all(np.array_equal(job.get(120).h, mine) for job in [pool.apply_async(work) for _ in range(2)]))
"""
    assert run_python(code) == "True"


def test_a_state_takes_under_200_bytes():
    gas, temperatures = tg.gas("CF4"), np.linspace(300, 900, 500_000)
    gas.state(T=temperatures[:2], p=1e4)
    tracemalloc.start()
    states = gas.state(T=temperatures, p=1e4)
    assert np.all(states.Pr > 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 160 * len(temperatures)  # so that ten million fit in 2 GB


@pytest.fixture
def package(tmp_path):
    """A copy of the library, with no cache, that a process in tmp_path imports."""
    ignore = shutil.ignore_patterns("__pycache__")
    return Path(shutil.copytree(Path(tg.__file__).parent, tmp_path / "tunnelgas", ignore=ignore))


def test_two_processes_fill_the_cache_and_an_upgrade_leaves_it_behind(package):
    with ThreadPoolExecutor(2) as pool:
        densities = list(pool.map(lambda _: float(run_python(FIRST_STATE, package.parent)), range(2)))
    assert densities == pytest.approx([2e4 / 94.475 / 800] * 2)
    assert "data loaded" in run_python(FIRST_STATE, package.parent, NUMBA_DEBUG_CACHE="1")

    # Numba alone would miss this: the change is not in the entry point's file, and the time stamp stays.
    kernel = package / "_kernels" / "pure.py"
    times = kernel.stat()
    kernel.write_text(kernel.read_text().replace("    R = model.R\n", "    R = 2 * model.R\n"))
    os.utime(kernel, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert float(run_python(FIRST_STATE, package.parent)) == pytest.approx(densities[0] / 2)


def test_it_works_with_nowhere_to_keep_a_cache(package):
    blocked = package / "_kernels" / "__pycache__"
    blocked.write_text("a file, so that not even root can make the folder")
    places = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    assert float(run_python(FIRST_STATE, package.parent, **places)) == pytest.approx(2e4 / 94.475 / 800)


def test_the_library_imports_neither_cantera_nor_coolprop():
    code = f"{FIRST_STATE}; import sys; print(*{{name.split('.')[0] for name in sys.modules}})"
    assert not {"cantera", "CoolProp", "tunnelgas_cantera", "tunnelgas_coolprop"} & set(
        run_python(code).split()
    )
