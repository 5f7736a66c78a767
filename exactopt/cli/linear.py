"""Commands for linear programs."""

from typing import Any

import click

from exactopt.api.reading import read
from exactopt.api.solving import plan
from exactopt.api.work import Settings, Work
from exactopt.cli.output import solver
from exactopt.methods.simplex.rules import RULES


@click.command()
@click.option("--method", type=click.Choice(["two-phase"]), help="The method.")
@click.option(
    "--rule", type=click.Choice(RULES), default="dantzig", help="The pivot rule; dantzig by default."
)
@click.option("--pivots", default="", metavar="IN:OUT,...", help="Force the first pivots, as in x2:s1,x1:s2.")
@click.option("--basis", default="", metavar="NAMES", help="Start from this basis, as in x3,x4.")
@solver
def solve(file: str, settings: Settings, **options: Any) -> Work:
    """Work a problem step by step, and prove the answer.

    \b
    Example:
      exactopt solve problem.lp --style cambridge --rule bland
    """
    return plan(read(file), settings, **options)
