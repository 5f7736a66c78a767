"""Options that several commands share."""

from collections.abc import Callable, Sequence
from typing import Any

import click

from exactopt.api.reading import Reading
from exactopt.model.problem import KINDS

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

READING = tuple(Reading.__annotations__)


def choice(name: str, choices: Sequence[str], what: str) -> Decorator:
    """An option whose first choice is what happens without it."""
    return click.option(
        name,
        type=click.Choice(choices),
        metavar="NAME",
        help=f"{what}: {choices[0]} (the default), {', '.join(choices[1:])}.",
    )


KIND = click.option(
    "--kind",
    type=click.Choice(list(KINDS)),
    metavar="KIND",
    help=f"What the file holds, if it does not say: {', '.join(KINDS)}.",
)
MAXIMIZE = click.option("--maximize", "--maximise", "maximize", is_flag=True, help="The table holds profits.")
SOURCE = click.option("--source", default="", metavar="NODES", help="Where a maximum flow starts.")
SINK = click.option("--sink", default="", metavar="NODES", help="Where it ends.")
