"""`tunnelgas compile`."""

import time

import click

import tunnelgas as tg
from tunnelgas import _backend as door


def run() -> None:
    if door.compile_mode() == "never":
        raise tg.InputError("compiling is turned off, by TUNNELGAS_COMPILE=never or NUMBA_DISABLE_JIT")
    start = time.perf_counter()
    # Kernels are shared, so these cover every gas, the translated ones included.
    door.compile_all(
        [*map(tg.gas, ("CF4", "C2F6", "CF4:real", "Air:real")), tg.mixture({"CF4": 0.5, "Air": 0.5})]
    )
    if not (folder := door.cache_folder()):
        raise tg.InputError("there is nowhere to keep the kernels; name a folder in NUMBA_CACHE_DIR")
    click.echo(f"the kernels are in {folder} ({time.perf_counter() - start:.0f} s)")
