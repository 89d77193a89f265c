"""`tunnelgas compile`."""

import time

import click

from tunnelgas._backend import precompile


def run() -> None:
    start = time.perf_counter()
    click.echo(f"the kernels are in {precompile()} ({time.perf_counter() - start:.0f} s)")
