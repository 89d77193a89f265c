"""Advice for the slips that people make at a shell."""

import re
from collections.abc import Mapping

import click

_WORDS = {
    "driven": "the gas",
    "gas": "the gas",
    "into": "--reacting",
    "output": "-o",
    "radiative_heating": "--radiation",
    "prandtl_meyer": "`tunnelgas tunnel`",
}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def spelt(message: str, command: click.Command | None, blamed: str | None = None) -> str:
    """The library's message, with this command's flags and in the units of its last options."""
    from tunnelgas_lab.wording import worded

    names = [parameter.name for parameter in command.params] if command else []

    def spell(name: str) -> str:
        return _WORDS.get(name) or (flag(name) if name in names else name.replace("_", " "))

    return worded(message, command.options if isinstance(command, Command) else {}, spell, blamed)


def remembering(options: Mapping[str, object]) -> click.Command:
    """The running command, whose messages now follow these options. A facility's file may have added some."""
    command = click.get_current_context().command
    if isinstance(command, Command):
        command.options = options
    return command


def explain(error: Exception) -> str:
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error)
    if isinstance(error, click.NoSuchOption) and error.ctx:
        flags = [flag for parameter in error.ctx.command.params for flag in parameter.opts]
        typed = error.option_name.lstrip("-").replace("_", "-").lower()
        if meant := [flag for flag in flags if flag.lstrip("-").lower() == typed]:
            return f"No such option: {error.option_name}. Did you mean {meant[0]}?"
    return error.format_message() if isinstance(error, click.ClickException) else str(error)


class Command(click.Command):
    """It sees that a word which is left over is a value's unit, and remembers its options for messages."""

    allow_extra_args = True
    options: Mapping[str, object] = {}

    def parse_args(self, context: click.Context, arguments: list[str]) -> list[str]:
        self.options = context.params  # which parsing fills
        triples = list(zip(arguments, arguments[1:], arguments[2:], strict=False))
        if (extra := super().parse_args(context, arguments)) and not context.resilient_parsing:
            message = f"Got unexpected extra argument{'s' if len(extra) > 1 else ''} ({' '.join(extra)})"
            for flag, number, word in triples:
                if (
                    flag.startswith("--")
                    and re.fullmatch(r"[-+.\d][-+.,:\deE]*", number)
                    and word == extra[0]
                ):
                    context.fail(f'{message}; put a value and its unit in quotes: {flag} "{number} {word}"')
            context.fail(message)
        return extra
