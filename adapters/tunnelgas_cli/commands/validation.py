"""`tunnelgas validate`."""

import math

from .. import checks
from ..display import print_json, print_table


def run(as_json: bool) -> bool:
    """Whether every check passed."""
    results = [result for group in checks.GROUPS for result in group()]
    if as_json:
        print_json(
            [
                {**r._asdict(), "worst": r.worst if math.isfinite(r.worst) else None, "passed": r.passed}
                for r in results
            ]
        )
    else:
        rows = [
            [r.check, f"{r.worst:.3g}", f"{r.tolerance:g}", r.measure, "ok" if r.passed else "MISS"]
            for r in results
        ]
        print_table(["check", "worst error", "tolerance", "measure", ""], rows, range(1, 3))
    return all(result.passed for result in results)
