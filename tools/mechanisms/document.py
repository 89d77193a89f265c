"""The text of a generated file."""

import textwrap

import yaml

from tunnelgas_cantera._laws import Entry

GENERATOR = "python -m tools.mechanisms"
# Cantera's one-dimensional solvers refuse a phase that has no kinetics at all.
NO_REACTIONS = {"kinetics": "bulk", "reactions": "none"}
DILUTE_STATE = {"T": 300.0, "P": 101325.0}


def paragraphs(*texts: str) -> str:
    return "\n\n".join(textwrap.fill(text, 96, break_on_hyphens=False) for text in texts) + "\n"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)


_Dumper.add_representer(str, _Dumper.represent_text)


def to_yaml(document: Entry) -> str:
    return "\n".join(
        yaml.dump({key: value}, Dumper=_Dumper, sort_keys=False, default_flow_style=flow, width=96)
        for key, value in document.items()
        for flow in [False if isinstance(value, str) else None]
    )
