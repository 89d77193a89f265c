"""Write docs/api.md from the docstrings: `python tools/write_api.py`."""

import importlib
import inspect
import re
from pathlib import Path

PAGE = Path(__file__).parent.parent / "docs" / "api.md"
MODULES = {
    "tunnelgas": "getting-started.md",
    "tunnelgas.facility": "facilities.md",
    "tunnelgas.flow": "flow.md",
    "tunnelgas_lab": "command.md",
    "tunnelgas_cantera": "cantera.md",
    "tunnelgas.forms": "adding-a-gas.md",
    "tunnelgas_coolprop.extended": "coolprop.md",
}
OURS_IN_COOLPROP = ("gas", "register", "fluid_json", "write_json")  # the rest is CoolProp's own interface


def row(name: str, thing: object) -> str:
    sentence = re.split(r"(?<!eq)\.(?:\s|$)", " ".join(thing.__doc__.split()))[0].replace("|", r"\|")
    if inspect.isfunction(thing):
        every = inspect.signature(thing).parameters.values()
        needed = [own.name for own in every if own.default is own.empty and own.kind != own.VAR_KEYWORD]
        name += f"({', '.join(needed)})"
    return f"| `{name}` | {sentence} |"


def page() -> str:
    lines = [
        "# The public API",
        "",
        "Made from the docstrings by `tools/write_api.py`. `help()` gives the rest.",
    ]
    for name, guide in MODULES.items():
        module = importlib.import_module(name)
        things = {
            own: getattr(module, own) for own in (OURS_IN_COOLPROP if "coolprop" in name else module.__all__)
        }
        lines += ["", f"## [{name}]({guide})", ""]
        if name.endswith("forms"):
            lines.append(", ".join(f"`{own}`" for own in things))
        else:
            lines += [
                "| name | what |",
                "|---|---|",
                *(row(own, thing) for own, thing in things.items() if not inspect.ismodule(thing)),
            ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
