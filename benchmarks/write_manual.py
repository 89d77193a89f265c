"""Run the benchmarks, and put their tables in docs/performance.md: `python benchmarks/write_manual.py`.

Each table takes the place of the one that has the same heading. Name benchmarks to run only those.
"""

import re
import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).parent
PAGE = FOLDER.parent / "docs" / "performance.md"
BENCHMARKS = ("peers", "single_calls", "races.nozzles", "races.blunt_bodies", "startup")
TABLE = re.compile(r"^(\|.*\n)(?:\|.*\n)+", re.MULTILINE)


def put(table: str, heading: str) -> None:
    page = PAGE.read_text(encoding="utf-8")
    if heading not in page:
        sys.exit(f"{PAGE.name} has no table with the heading {heading}")
    PAGE.write_text(TABLE.sub(lambda old: table if old[1] == heading else old[0], page), encoding="utf-8")


if __name__ == "__main__":
    for name in sys.argv[1:] or BENCHMARKS:
        run = subprocess.run([sys.executable, "-m", name], cwd=FOLDER, stdout=subprocess.PIPE, text=True)
        print(run.stdout)
        if run.returncode and "MISSED" not in run.stdout:
            sys.exit(f"{name} failed")
        for found in TABLE.finditer(run.stdout):
            put(found[0], found[1])
