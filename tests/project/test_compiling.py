"""Kernels give the same answers plain and compiled, and their cache never stops the program."""

import json
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import assert_close, needs_fork, run_python

import tunnelgas as tg

CP = "import tunnelgas as tg; print(round(tg.gas('CF4:report').state(T=800, p=2e4).cp, 2))"
EVERYTHING = """
import json, warnings, numpy as np, tunnelgas as tg
from tunnelgas import flow
warnings.simplefilter("ignore")
values, errors = [], []
gases = [tg.gas(name) for name in ("CF4:report", "C2F6:report", "R12:real", "CO2:report", "Air:real")]
for gas in [*gases, tg.mixture({"R12:report": 0.9, "N2": 0.1}, basis="mass")]:
    rest = gas.state(T=3500 if gas.T_range[1] > 9000 else 700, p=5e6)
    stream = flow.expand(rest, area_ratio=20)
    states = gas.state(T=np.linspace(300, 700, 6), p=1e4)
    streams = [stream, flow.normal_shock(stream), flow.oblique_shock(stream, deflection=0.2),
        flow.cone_flow(stream, 0.3), flow.prandtl_meyer(stream, 0.1), flow.shock_tube(rest, states[0]),
        flow.reflected_shock(flow.moving_shock(states[0], mach=2))]
    values += [x for s in streams for x in (s.state.T, s.state.p, s.state.a, s.velocity)]
    values += [*states.cp, *gas.state(h=states.h, s=states.s).p, flow.pitot_pressure(stream)]
    if gas.name != "CO2:equilibrium":
        values += [rest.mu, rest.k, flow.stagnation_heating(stream, 0.1, 300)]
    for mistake in (lambda: gas.state(T=[300, -1], p=1e4), lambda: gas.state(p=1e4, h=-1e9),
        lambda: flow.oblique_shock(stream, deflection=[0.1, 1.5]), lambda: flow.expand(rest, mach=1e4)):
        try:
            mistake()
        except tg.InputError as error:
            errors.append(str(error))
long = gases[2].state(T=np.linspace(400, 700, 33), p=3e6)
values += [*long.s, *gases[2].state(h=long.h, p=3e6).T]
print(json.dumps([values, errors]))
"""


def test_plain_and_compiled_kernels_agree():
    plain, compiled = (
        json.loads(run_python(EVERYTHING, TUNNELGAS_COMPILE=mode)) for mode in ("never", "always")
    )
    assert_close(plain[0], compiled[0], 1e-10)
    assert plain[1] == compiled[1] and len(plain[1]) == 24


def test_records_of_one_name_in_two_modules_are_two_types():
    from tunnelgas._engine.compiler.records import numba_type
    from tunnelgas._kernels.flow import euler, relaxing

    assert [numba_type(module.Duct).target for module in (euler, relaxing)] == [euler.Duct, relaxing.Duct]


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A copy of the library, with no cache, that a process in tmp_path imports."""
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    ignore = shutil.ignore_patterns("__pycache__")
    return Path(shutil.copytree(Path(tg.__file__).parent, tmp_path / "tunnelgas", ignore=ignore))


def cache_files(package):
    return sorted(package.rglob("*.nb[ic]"))


def test_a_small_job_compiles_nothing_and_a_large_one_says_that_it_does(package):
    terminal = "import io, sys; sys.stderr = type('T', (io.StringIO,), {'isatty': lambda _: True})(); "
    small = "import tunnelgas as tg; tg.flow.expand(tg.gas('CF4:report').state(T=800, p=2e4), mach=3); "
    said = "print(sys.stderr.getvalue().count('compiling'))"
    assert run_python(terminal + small + said, package.parent, TUNNELGAS_COMPILE="") == "0"
    assert not cache_files(package)
    large = "tg.gas('CF4:report').state(T=[800] * 10**6, rho=1); "
    assert run_python(terminal + small + large + said, package.parent, TUNNELGAS_COMPILE="") == "1"
    assert 0 < max(len(path.name) for path in cache_files(package)) < 55  # Windows allows a path 260


def test_a_notebook_is_told_of_compiling_and_another_thread_can_ask(package):
    code = """
import io, sys, threading
from tunnelgas._engine.driver import is_compiling
answers = []
class OutStream(io.StringIO):
    __module__ = "ipykernel.iostream"
    def flush(self):
        (asker := threading.Thread(target=lambda: answers.append(is_compiling()))).start()
        asker.join()
sys.stderr = OutStream()
import tunnelgas as tg
tg.gas("CF4:report").saturation_pressure(200)
notices, sys.stderr = sys.stderr.getvalue().count("compiling"), sys.__stderr__
print(notices, any(answers), is_compiling(), "numba.np.arraymath" in sys.modules)
"""
    # The last says that only the lean part of Numba's compiler was loaded.
    assert run_python(code, package.parent) == "1 True False False"


def test_two_processes_fill_the_cache_and_neither_damage_nor_an_upgrade_misleads(package):
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(lambda _: run_python(CP, package.parent), range(2))) == ["1073.49"] * 2
    stamps = [path.stat().st_mtime_ns for path in cache_files(package)]
    assert run_python(CP, package.parent) == "1073.49"
    assert stamps and stamps == [path.stat().st_mtime_ns for path in cache_files(package)]

    for i, path in enumerate(cache_files(package)):
        path.write_bytes(path.read_bytes()[: (0, 40, None)[i % 3]])
    for mode in ("auto", "always"):
        assert run_python(CP, package.parent, TUNNELGAS_COMPILE=mode) == "1073.49"

    # Numba alone would miss this: the change is not in the entry point's file, and the time stamp stays.
    kernel = package / "_kernels" / "thermo" / "pure.py"
    times = kernel.stat()
    kernel.write_text(kernel.read_text("utf-8").replace("    R = gas.R\n", "    R = 2 * gas.R\n"))
    os.utime(kernel, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert float(run_python(CP, package.parent)) == pytest.approx(2 * 1073.49, abs=0.02)


@pytest.mark.skipif(sys.platform == "win32", reason="no variable moves the user's cache folder on Windows")
def test_it_works_with_nowhere_to_keep_a_cache_and_warns_once(package):
    for folder in (package / "_kernels").glob("**/"):
        (blocked := folder / "__pycache__").write_text("a file, so that not even root can make the folder")
    places = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    code = f"""
import warnings
with warnings.catch_warnings(record=True, action="always") as caught:
    {CP}; tg.gas("CF4:report").saturation_pressure(200)
print(*(warning.message for warning in caught), sep="\\n")
"""
    cp, message = run_python(code, package.parent, **places).splitlines()
    assert cp == "1073.49" and "every run compiles them again. Set NUMBA_CACHE_DIR" in message


def test_it_works_from_a_zip_file(package):
    archive = shutil.make_archive(package.parent / "library", "zip", package.parent, "tunnelgas")
    shutil.rmtree(package)
    code = f"{CP}; assert '.zip' in tg.__file__"
    assert run_python(code, package.parent, PYTHONPATH=archive, XDG_CACHE_HOME=str(package)) == "1073.49"


def test_it_works_with_numbas_compiler_off():
    assert run_python(CP, NUMBA_DISABLE_JIT="1") == "1073.49"


@pytest.mark.parametrize(
    "damage",
    [
        "import numba.core.imputils as m; del m.RefType",
        "import numba, numba.core.untyped_passes as m; del m.FixupArgs",
        "import sys; sys.modules['numba'] = None",
    ],
)
def test_with_a_numba_that_does_not_fit_it_runs_plainly_and_warns_once(damage, package):
    code = f"""
{damage}
import warnings, tunnelgas as tg
with warnings.catch_warnings(record=True, action="always") as caught:
    one = tg.gas("CF4:report").state(T=800, p=2e4)
    many = tg.flow.expand(tg.gas("CF4:report").state(T=[800] * 50, p=2e4), mach=0).state
print(round(one.cp, 2), round(many.cp[-1], 2), *(w.message for w in caught), sep="|")
"""
    *values, message = run_python(code, package.parent).split("|")
    assert values == ["1073.49"] * 2 and "plain Python" in message and "pip install" in message


def test_ctrl_c_ends_a_long_array_and_its_threads():
    code = """
import _thread, threading, numpy as np, tunnelgas as tg
stream = tg.flow.Stream(tg.gas("Air:real").state(T=300, p=100), 6000)
first = tg.flow.cone_flow(stream, [0.3]).angle
(timer := threading.Timer(2, _thread.interrupt_main)).start()
try:
    tg.flow.cone_flow(stream, np.full(10**6, 0.3))  # longer than run_python waits
except KeyboardInterrupt:
    timer.join()
    print(threading.active_count(), tg.flow.cone_flow(stream, [0.3]).angle == first)
"""
    assert run_python(code) == "1 [ True]"


@needs_fork
def test_a_child_forked_while_another_thread_compiles_does_not_hang():
    code = """
import multiprocessing, threading, time, warnings, tunnelgas as tg
from numba.core.compiler_lock import global_compiler_lock
warnings.simplefilter("ignore", DeprecationWarning)
gas, has_begun = tg.gas("CF4"), threading.Event()
def compiling():
    with global_compiler_lock:
        has_begun.set()
        time.sleep(0.5)
threading.Thread(target=compiling).start()
has_begun.wait()
child = multiprocessing.get_context("fork").Process(target=lambda: gas.state(T=300, p=1e4), daemon=True)
child.start()
child.join(120)
print(child.exitcode, round(gas.state(T=300, p=1e4).Z, 2))
"""
    assert run_python(code) == "0 1.0"
