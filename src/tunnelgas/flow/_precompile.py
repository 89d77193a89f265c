"""Filling the cache of compiled kernels ahead of time."""

from collections.abc import Iterable

from .._gas import Gas
from .._kernels import states
from .._kernels.flow import cone, fans, measurements, normal_shocks, nozzle, oblique_shocks, problem
from ._heating import LAYERS
from ._solving import flow_job

_FLOWS = (normal_shocks, nozzle, oblique_shocks, cone, fans, measurements)


def compile_all(gases: Iterable[Gas]) -> None:
    """Every kernel that these gases can need."""
    solvers = [
        function
        for module in _FLOWS
        for function in vars(module).values()
        if list(getattr(function, "__annotations__", {}).values())
        == [problem.Problem, problem.Given, problem.Outcome]
    ]
    LAYERS.compile()
    for gas in gases:
        model = gas._model
        for kernel in model.entries():
            model.job(kernel).compile()
        for solver in solvers:
            for entry in (problem.flow_one, problem.flow_many):
                flow_job(entry, solver, model, model).compile()


def cache_folder() -> str | None:
    from numba.core.caching import FunctionCache

    try:
        return FunctionCache(states.solve_one).cache_path
    except (RuntimeError, OSError):
        return None
