"""The `tunnelgas` command. Its flags and output are public; its modules are not."""
