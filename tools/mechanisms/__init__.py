"""Fitting the library's gases, and writing them as Cantera files."""

import functools
from collections.abc import Callable

from tunnelgas_cantera._files import ENTRY_FILE, FLUORINE_FILE, KINETICS_FILE
from tunnelgas_cantera._laws import Entry

from .entry_file import entry_document
from .equilibrium_file import equilibrium_document
from .fluorine_file import fluorine_document
from .kinetics_file import kinetics_document
from .pure_file import pure_document
from .recipes import EQUILIBRIUM_FILE, RECIPES

# By a file's name, what makes its contents.
DOCUMENTS: dict[str, Callable[[], Entry]] = {
    **{recipe.file: functools.partial(pure_document, recipe) for recipe in RECIPES},
    EQUILIBRIUM_FILE: equilibrium_document,
    ENTRY_FILE: entry_document,
    KINETICS_FILE: kinetics_document,
    FLUORINE_FILE: fluorine_document,
}
