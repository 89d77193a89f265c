"""Filling the cache of compiled kernels ahead of time."""

from collections.abc import Iterable

from .._base.errors import InputError
from .._engine.driver import compile_mode, compiler_faults
from .._gas import Gas
from .._gases.catalog import gas
from .._gases.mixing import mixture
from .._kernels import states
from .._kernels.flow import (
    cone,
    ducts,
    fans,
    measurements,
    normal_shocks,
    nozzle,
    oblique_shocks,
    problem,
    running,
    tubes,
)
from .._models.kinetics import mechanism_of
from .._solvers import model_of
from ._layers import LAYERS
from ._march import Marcher
from ._solving import flow_job
from .nozzles import compile_nets

_FLOWS = (normal_shocks, nozzle, oblique_shocks, cone, fans, tubes, ducts, measurements)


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
    compile_nets()
    for name in ("N2", "C2F6"):
        Marcher(mechanism_of(model_of(gas(name))), {})  # which compiles its job
    for model in map(model_of, gases):
        for kernel in model.entries():
            model.job(kernel).compile()
        if model.simd_job:
            model.simd_job.compile()
        for solver in solvers:
            for entry in (running.flow_one, running.flow_many):
                flow_job(entry, solver, model, model).compile()


def precompile() -> str:
    """Compile every kernel, and give the folder that keeps them."""
    # Kernels are shared, so these cover every gas, the translated ones included.
    if compile_mode() != "never":
        compile_all(
            [
                *map(gas, ("CF4", "C2F6", "CF4:real", "Air:real")),
                mixture({"CF4": 0.5, "Air": 0.5}, basis="mass"),
            ]
        )
    if compiler_faults:
        raise InputError(
            f"the kernels do not compile with this Numba ({compiler_faults[0]}); install tunnelgas again "
            "with pip, which brings a Numba that it works with"
        )
    if compile_mode() == "never":
        raise InputError("compiling is turned off, by TUNNELGAS_COMPILE=never or NUMBA_DISABLE_JIT")
    from .._engine.compiler.routines import cache_folder

    if not (folder := cache_folder(states.solve_one)):
        raise InputError("there is nowhere to keep the kernels; name a folder in NUMBA_CACHE_DIR")
    return folder
