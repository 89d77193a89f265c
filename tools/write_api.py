"""Write docs/api.md from the docstrings: `python tools/write_api.py`."""

import importlib
import inspect
import re
import runpy
import textwrap
from collections.abc import Iterator
from pathlib import Path

TOOLS = Path(__file__).parent
PAGE = TOOLS.parent / "docs" / "api.md"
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
sections, entries = map(runpy.run_path(str(TOOLS / "write_docstrings.py")).get, ("sections", "entries"))


def signature(name: str, thing: object) -> list[str]:
    """Without annotations, since the table under it gives the types."""
    try:
        whole = inspect.signature(thing.__init__ if isinstance(thing, type) else thing)
    except ValueError:
        return []
    bare = [p.replace(annotation=p.empty) for p in whole.parameters.values() if p.name != "self"]
    text = f"{name}{inspect.Signature(bare)}"
    return [
        "```python",
        *textwrap.wrap(text, 100, subsequent_indent="    ", break_on_hyphens=False),
        "```",
        "",
    ]


def table(title: str, rows: list[tuple[str, str]]) -> list[str]:
    cells = ((*heading.partition(" : ")[::2], text) for heading, text in rows)
    lines = (
        "| " + " | ".join(cell.replace("|", r"\|") for cell in (f"`{name}`", *rest)) + " |"
        for name, *rest in cells
    )
    return [f"| {title} | type | meaning |", "|---|---|---|", *lines, ""]


def described(name: str, thing: object, level: str = "###") -> Iterator[str]:
    parts = sections(thing.__doc__)
    yield from (f"{level} {name}", "")
    if inspect.isroutine(thing) or "Parameters" in parts:
        yield from signature(name, thing)
    yield from (parts[""], "")
    if "Parameters" in parts:
        yield from table("parameter", entries(parts["Parameters"]))
    members = (
        {key: member for key, member in vars(thing).items() if key[0] != "_"}
        if isinstance(thing, type)
        else {}
    )
    is_cantera = name.endswith("Solution")  # whose attributes are Cantera's
    attributes = entries(parts.get("Attributes", "")) + [
        (key, " ".join(member.__doc__.split()))
        for key, member in members.items()
        if inspect.isdatadescriptor(member) and member.__doc__ and not is_cantera
    ]
    if attributes:
        yield from table("attribute", attributes)
    for title in ("Returns", "Raises", "Warns"):
        for kind, text in entries(parts.get(title, "")):
            yield from (f"**{title}** `{kind}`: {text}", "")
    if "Notes" in parts:
        yield from (parts["Notes"], "")
    for key in members:
        if inspect.isroutine(method := getattr(thing, key)) and "Returns" in sections(method.__doc__ or ""):
            yield from described(f"{name}.{key}", method, "####")


def page() -> str:
    lines = [
        "# The public API",
        "",
        "Every public function and class, made from the docstrings by `tools/write_api.py`. `help()`",
        "also gives an example of each. All quantities are in SI units.",
        "",
    ]
    for name, guide in MODULES.items():
        module = importlib.import_module(name)
        lines += [f"## {name}", "", f"See [its page]({guide}) for an introduction.", ""]
        for public in OURS_IN_COOLPROP if "coolprop" in name else module.__all__:
            if not inspect.ismodule(thing := getattr(module, public)):
                lines += described(public, thing)
    return re.sub(r"\](?=\()", "] ", "\n".join(lines)).replace("[its page] (", "[its page](")


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
