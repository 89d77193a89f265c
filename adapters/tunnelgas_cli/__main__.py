"""`python -m tunnelgas_cli` is the `tunnelgas` command."""

from .main import main

main()
