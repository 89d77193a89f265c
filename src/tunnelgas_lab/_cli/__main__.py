"""`python -m tunnelgas_lab._cli` is the `tunnelgas` command."""

from .main import main

main()
