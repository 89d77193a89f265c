"""The stiff integrator against SciPy, the checks on every relaxing flow, and threads, forks and progress."""

import io
import os
import sys
import threading

import numpy as np
import pytest
from scipy.integrate import odeint, solve_ivp
from support import assert_close, out_of_range, run_python

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._engine.language import zeros
from tunnelgas._kernels.numerics import stiff
from tunnelgas.flow import _march, _relaxation, _sweeps

pytestmark = out_of_range
NITROGEN, CONE = tg.gas("N2").state(T=2500, p=2e6), flow.Nozzle.conical(0.02, 0.12, 100)
STREAM = flow.Stream(tg.gas("N2").state(T=300, p=100), 4000)


def robertson(t, y):
    slow, fast, faster = 0.04 * y[0], 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
    return [fast - slow, slow - fast - faster, faster]


def van_der_pol(t, y):
    return [y[1], 1000 * (1 - y[0] ** 2) * y[1] - y[0]]


def prothero_and_robinson(t, y):
    return [np.cos(t) - 1e8 * (y[0] - np.sin(t))]


def integrated(equations, start, times):
    """The unknowns at those times, and the number of steps; or the fault."""
    size = len(start)

    def fill_slopes(system, t):
        system.slopes[:size] = equations(t, system.y[:size])
        return stiff.SOUND

    system = stiff.Stiff(**stiff.room(size), fill_slopes=fill_slopes, y=zeros(size), slopes=zeros(size))
    system.y[:size], system.relative[:], system.absolute[:], system.least[:] = start, 1e-8, 1e-13, 1e-14
    stiff.begin(system)
    found = []
    for t in times:
        while system.times[0] < t:
            if fault := stiff.advance(system, times[-1]):
                return fault, system.times[0]
        stiff.interpolate(system, t)
        found.append(system.y[:size].copy())
    return np.transpose(found), system.tries


@pytest.mark.parametrize(
    ("equations", "start", "times"),
    [
        (robertson, [1, 0, 0], [1e-3, 0.4, 40, 4e5]),
        (van_der_pol, [2, 0], [1, 500, 1000]),
        (prothero_and_robinson, [1], [0.5, 3, 10]),
    ],
)
def test_standard_stiff_problems_against_scipy(equations, start, times):
    ours, steps = integrated(equations, start, times)
    assert_close(
        ours, solve_ivp(equations, (0, times[-1]), start, "LSODA", times, rtol=1e-11, atol=1e-16).y, 1e-5
    )
    assert steps < 2000  # An explicit method would take millions.


def test_a_solution_that_blows_up_stalls_there():
    fault, t = integrated(lambda t, y: y * y, [1], [2])
    assert fault == stiff.STALLED
    assert_close(t, 1, 1e-5)


def spoiled(rows, law, source):
    """The last half of the rows, changed so as to break this law and none that is checked before it."""
    rows, late = rows.copy(), slice(len(rows) // 2, None)
    if law == "mass":
        rows[late, 0] += 0.01
    elif law == "energy":
        rows[late, 1] += 0.3
    elif law == "elements":
        rows[late, -1] += 1e-5
    elif law == "momentum":  # hotter and slower, as the rounded cone once was
        heat = 0.02 * np.exp(rows[late, 1]) * 3.5 * source.gas.R
        slower = np.sqrt(rows[late, 2] ** 2 - 2 * heat)
        rows[late, :3] += np.c_[
            np.log(rows[late, 2] / slower), np.full(len(heat), np.log(1.02)), slower - rows[late, 2]
        ]
    return rows


@pytest.mark.parametrize("law", ["mass", "energy", "elements", "momentum"])
@pytest.mark.parametrize("kind", ["nozzle", "shock"])
def test_a_flow_that_breaks_a_law_is_an_error(monkeypatch, kind, law):
    checked = _relaxation.Relaxation._checked

    def wrongly(self, sources, x, rows, area, log):
        return checked(self, sources, x, spoiled(rows[0], law, NITROGEN)[None], area, log)

    monkeypatch.setattr(_relaxation.Relaxation, "_checked", wrongly)
    with pytest.raises(tg.InputError, match=f"does not keep its {law} from x = "):
        if kind == "nozzle":
            flow.relaxing_expansion(NITROGEN, CONE)
        else:
            flow.relaxing_shock(flow.Stream(STREAM.state, 1500), 0.1)


def test_a_flow_that_runs_backwards_loses_entropy(monkeypatch):
    march = _march.Marcher.march

    def backwards(*arguments, **options):
        found = march(*arguments, **options)
        return found._replace(rows=found.rows[:, ::-1])

    monkeypatch.setattr(_march.Marcher, "march", backwards)
    with pytest.raises(tg.InputError, match="loses entropy"):
        flow.relaxing_shock(STREAM, 0.1)


def test_an_absurd_size_gives_a_flow_or_our_own_error():
    for size in (1e-200, 1e-30, 1e30, 1e200):
        try:
            run = flow.relaxing_expansion(
                tg.gas("Air").state(T=4000, p=2e7), flow.Nozzle(size * CONE.x, CONE.diameter)
            )
        except tg.InputError:
            continue
        assert np.isfinite(run.T).all()


@pytest.mark.parametrize("solver", ["odeint", "LSODA"])
def test_a_flow_may_be_solved_inside_the_users_own_integration(solver):
    outside, inside = flow.relaxing_shock(STREAM, 0.01).T, []

    def decay(t, y):
        if t > 0.1 and len(inside) < 3:
            inside.append(flow.relaxing_shock(STREAM, 0.01).T)
        return -y

    if solver == "odeint":
        end = odeint(decay, 1.0, [0, 1], tfirst=True)[-1]
    else:
        end = solve_ivp(decay, (0, 1), [1.0], solver, rtol=1e-8, atol=1e-10).y[0, -1]
    assert_close(end, np.exp(-1), 1e-6)
    assert inside == [outside] * 3


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")
def test_a_process_forked_while_a_thread_integrates_does_not_hang():
    code = """
import os, signal, threading, tunnelgas as tg
stream = tg.flow.Stream(tg.gas("N2").state(T=300, p=100), 4000)
def solve(): return tg.flow.relaxing_shock(stream, 0.01).T
expected, inside, forked = solve(), threading.Event(), threading.Event()
def again_and_again():
    while not forked.is_set():
        solve()
        inside.set()
threading.Thread(target=again_and_again).start()
inside.wait()
if not (child := os.fork()):
    signal.alarm(100)
    os._exit(int(solve() != expected))
forked.set()
print(os.waitpid(child, 0)[1])
"""
    assert run_python(code) == "0"


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_sweep_shares_its_pieces_and_shows_progress_only_in_a_terminal(monkeypatch, is_terminal):
    screen, both_at_work = io.StringIO(), threading.Barrier(2, timeout=20)
    screen.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(_sweeps, "_PATIENCE", -1)
    monkeypatch.setattr(_sweeps, "thread_count", lambda: 2)

    def work(piece):
        both_at_work.wait()
        return sum(piece)

    assert list(_sweeps.swept(work, [[0, 1], [2]], "nozzles")) == [1, 2]
    lines = ["", "tunnelgas: 2 of 3 nozzles", "tunnelgas: 3 of 3 nozzles", " " * 25, ""]
    assert screen.getvalue().split("\r") == (lines if is_terminal else [""])
