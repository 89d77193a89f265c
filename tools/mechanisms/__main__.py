"""`python -m tools.mechanisms`, in the repository's root, writes mechanisms/*.yaml from the library."""

from pathlib import Path

from . import generate

for name, text in generate():
    path = Path(__file__).parents[2] / "mechanisms" / name
    path.write_text(text, encoding="utf-8", newline="\n")
    print(path)
