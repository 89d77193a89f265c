"""Fitting the library's gases, and writing them as Cantera files."""

from collections.abc import Iterator

from tunnelgas_cantera._files import ENTRY_FILE, FLUORINE_FILE, KINETICS_FILE

from .document import to_yaml
from .entry_file import entry_document
from .equilibrium_file import equilibrium_document
from .fluorine_file import fluorine_document
from .kinetics_file import kinetics_document
from .pure_file import pure_document
from .recipes import EQUILIBRIUM_FILE, RECIPES


def generate() -> Iterator[tuple[str, str]]:
    """Each file's name and text."""
    for recipe in RECIPES:
        yield recipe.file, to_yaml(pure_document(recipe))
    yield EQUILIBRIUM_FILE, to_yaml(equilibrium_document())
    yield ENTRY_FILE, to_yaml(entry := entry_document())
    yield KINETICS_FILE, to_yaml(kinetics_document(entry))
    yield FLUORINE_FILE, to_yaml(fluorine_document())
