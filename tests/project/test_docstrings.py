"""`help()` is enough to use every public name, and agrees with the signatures and the declarations."""

import doctest
import inspect
import runpy

import pytest
from support import ROOT

import tunnelgas as tg
import tunnelgas_cantera
import tunnelgas_lab
from tunnelgas._base.machines import COMMANDS
from tunnelgas_lab import inputs

TOOL = runpy.run_path(str(ROOT / "tools" / "write_docstrings.py"))


def module_of(method):
    return "tunnelgas.flow" if "flow" in method.__module__ else "tunnelgas"


PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (tg, tg.flow, tg.facility, tg.cfd, tg.forms, tunnelgas_lab, tunnelgas_cantera)
    for name in module.__all__
    if not inspect.ismodule(getattr(module, name))
}
METHODS = (
    tg.Gas.state,
    tg.Gas.saturation_pressure,
    tg.State.frozen,
    tg.flow.Profile.at,
    tg.flow.Profile.stream,
)
METHODS += (tg.flow.Nozzle.conical, tg.flow.Nozzle.planar)
PUBLIC |= {f"{module_of(method)}.{method.__qualname__}": method for method in METHODS}
each_name = pytest.mark.parametrize("name", PUBLIC)
# numpydoc's checks of the sections, the summary, the parameters, what is returned and the example
CHECKS = "GL06 GL07 GL08 SS01 SS02 SS03 PR01 PR02 PR03 PR04 PR07 PR09 RT01 RT03 EX01"


@each_name
def test_the_sections_are_complete(name):
    validation = pytest.importorskip("numpydoc.validate", reason="numpydoc is in the dev extra")
    report = validation.validate(name)
    # Cantera's constructors hide their parameters behind *args, and only a machine makes Conditions.
    checks = (
        CHECKS.replace("PR01 PR02 PR03", "")
        if name.endswith(("Solution", "Conditions", "cfd.Table", "cfd.Thermo"))
        else CHECKS
    )
    assert [error for error in report["errors"] if error[0] in checks] == []


@each_name
@pytest.mark.filterwarnings("ignore:Cantera 3.1 cannot be kept")
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, {}, name, None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert outcome.attempted and not outcome.failed


def test_signatures_are_the_declarations():
    functions = [(getattr(tg.facility, machine.name), machine) for machine in COMMANDS]
    functions += [
        (getattr(tunnelgas_lab, tool.name), tool) for tool in (inputs.REDUCE, inputs.CHART, inputs.EXPORT)
    ]
    for function, machine in functions:
        names = inspect.signature(function).parameters.keys() - {
            "errors",
            "path",
            "kind",
            "format",
            "folder",
            "force",
        }
        assert names == {machine.first, *machine.inputs}, machine.name


def test_docstrings_are_the_declarations():
    """If this fails, run `python tools/write_docstrings.py`."""
    for thing, docstring in TOOL["fresh_docstrings"]():
        assert inspect.cleandoc(thing.__doc__) == docstring, thing.__name__
