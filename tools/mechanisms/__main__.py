"""`python -m tools.mechanisms`, in the repository's root, writes mechanisms/*.yaml from the library."""

from pathlib import Path

from . import DOCUMENTS
from .document import to_yaml

for name, document in DOCUMENTS.items():
    path = Path(__file__).parents[2] / "mechanisms" / name
    path.write_text(to_yaml(document()), encoding="utf-8", newline="\n")
    print(path)
