"""Each example runs to its plot or its table."""

import pytest
from support import ROOT, run_python

ENDINGS = {
    "cf4_tunnel_map": "wrote cf4_tunnel_map.png",
    "entry_heating": "wrote entry_heating.png",
    "diluted_flame": "20% CF4",
    "shock_tunnel": "pitot pressure, MPa",
    "freezing_nozzle": "wrote freezing_nozzle.png",
    "freon_lag": "equilibrium",
    "expansion_tube": "test time",
}


@pytest.mark.parametrize("name", ENDINGS)
def test_example(name, tmp_path):
    strict = "import runpy, warnings, tunnelgas; warnings.simplefilter('error', tunnelgas.RangeWarning)"
    printed = run_python(
        f"{strict}; runpy.run_path({str(ROOT / 'examples' / f'{name}.py')!r})", tmp_path, MPLBACKEND="agg"
    )
    assert ENDINGS[name] in printed.splitlines()[-1]
    assert (tmp_path / f"{name}.png").exists() == ("wrote" in ENDINGS[name])
