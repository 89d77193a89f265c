"""What each format gives: its files by name, and what to say once they are written."""

import re
import textwrap
from collections.abc import Iterable
from typing import NamedTuple

from tunnelgas import Gas
from tunnelgas._backend import model_of


class Export(NamedTuple):
    files: dict[str, bytes]
    notes: tuple[str, ...] = ()


def word_for(gas: Gas) -> str:
    """Its name as a file's."""
    return re.sub(r"[^A-Za-z0-9]+", "_", model_of(gas).built_name or gas.name).strip("_")[:60]


def identifier_for(gas: Gas) -> str:
    """Its name as one in a program, such as cf4 or cf4_ideal."""
    word = re.sub(r"_real(?![a-z0-9])", "", word_for(gas).lower())[:40].rstrip("_")
    return word if word[:1].isalpha() else f"gas_{word}".rstrip("_")


def comment(mark: str, paragraphs: Iterable[str]) -> list[str]:
    """Lines that start with this mark. No text can end the comment, even after C's preprocessor."""
    lines = []
    for paragraph in paragraphs:
        printable = "".join(letter if letter.isprintable() else " " for letter in paragraph)
        harmless = re.sub(r"/(?=\*)|\*(?=/)|\?(?=\?)", r"\g<0> ", printable.replace("\\", "|"))
        lines += [f"{mark} {line}" for line in textwrap.wrap(harmless, 76)]
    return lines
