"""`python -m tunnelgas_cantera FOLDER` writes the Cantera files from the library."""

import argparse
from pathlib import Path

from ._generate import generate

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tunnelgas_cantera", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    if not folder.is_dir():
        parser.error(f"{folder} is not a folder")
    for name, text in generate():
        (folder / name).write_text(text, encoding="utf-8")
        print(folder / name)
