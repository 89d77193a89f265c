"""`tunnelgas validate`."""

import math
from pathlib import Path

import click

from tunnelgas_lab import measured

from .. import checks
from ..display import print_json, print_table


def run(as_json: bool, only_measured: bool, picture: Path | None) -> bool:
    """Whether every check passed. A measurement has no tolerance, and fails nothing."""
    if picture:
        from tunnelgas_lab import charts
        from tunnelgas_lab.charts.comparisons import against_measurement

        charts.check_picture(picture)
    results = [] if only_measured else [result for group in checks.GROUPS for result in group()]
    rows = measured.comparisons() if only_measured or picture or not as_json else []
    if picture:
        charts.save(against_measurement(rows), picture)
    summaries = [row.summary() for row in rows]
    if as_json:
        checked = [
            {**r._asdict(), "worst": r.worst if math.isfinite(r.worst) else None, "passed": r.passed}
            for r in results
        ]
        print_json(summaries if only_measured else checked)
        return all(result.passed for result in results)
    if results:
        cells = [  # A check's first word is its gas, which the model names.
            [
                r.check.partition(" ")[2],
                r.model,
                f"{r.worst:.3g}",
                f"{r.tolerance:g}",
                r.measure,
                "ok" if r.passed else "MISS",
            ]
            for r in results
        ]
        print_table(["check", "model", "worst", "allowed", "measure", ""], cells, range(2, 4))
        click.echo()
    cells = [
        [
            summary["quantity"],
            summary["case"],
            str(summary["points"]),
            *(f"{100 * summary[key]:+.1f}" for key in ("mean", "least", "greatest")),
        ]
        for summary in summaries
    ]
    print_table(["against measurement", "case", "points", "mean, %", "least", "greatest"], cells, range(2, 6))
    return all(result.passed for result in results)
