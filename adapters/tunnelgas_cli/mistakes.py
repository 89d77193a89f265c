"""Advice for the slips that people make at a shell."""

import re

import click


class RadiansWarning(UserWarning):
    """An angle has no unit. If the command then fails, this is the likely cause."""


def explain(error: click.ClickException, arguments: list[str]) -> str:
    if isinstance(error, click.NoSuchOption) and error.ctx:
        flags = [flag for parameter in error.ctx.command.params for flag in parameter.opts]
        typed = error.option_name.lstrip("-").replace("_", "-").lower()
        if meant := [flag for flag in flags if flag.lstrip("-").lower() == typed]:
            return f"No such option: {error.option_name}. Did you mean {meant[0]}?"
    message = error.format_message()
    if type(error) is click.UsageError:
        for flag, number, word in zip(arguments, arguments[1:], arguments[2:], strict=False):
            if (
                flag.startswith("--")
                and re.fullmatch(r"[-+.\d][-+.,:\deE]*", number)
                and f"({word}" in message
            ):
                return f'{message}; put a value and its unit in quotes: {flag} "{number} {word}"'
    return message
