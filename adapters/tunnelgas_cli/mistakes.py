"""Advice for the slips that people make at a shell."""

import re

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


def spelt(message: str, command: click.Command | None) -> str:
    """The library names an argument in backticks. Here it is a flag, if the command has one."""
    names = [parameter.name for parameter in command.params] if command else []

    def word(match: re.Match[str]) -> str:
        return _WORDS.get(match[1]) or (flag(match[1]) if match[1] in names else match[1].replace("_", " "))

    return re.sub(r"`(\w+)`", word, message)


def explain(error: click.ClickException) -> str:
    if isinstance(error, click.NoSuchOption) and error.ctx:
        flags = [flag for parameter in error.ctx.command.params for flag in parameter.opts]
        typed = error.option_name.lstrip("-").replace("_", "-").lower()
        if meant := [flag for flag in flags if flag.lstrip("-").lower() == typed]:
            return f"No such option: {error.option_name}. Did you mean {meant[0]}?"
    return error.format_message()


class Command(click.Command):
    """It sees that a word which is left over is a value's unit."""

    allow_extra_args = True

    def parse_args(self, context: click.Context, arguments: list[str]) -> list[str]:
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
