"""Commands on the duality and sensitivity of a linear program."""

from typing import Any

import click

from exactopt.api.duality import plan_bases, plan_dual, plan_sensitivity
from exactopt.api.work import Settings, Work
from exactopt.cli.options import BASIS, PIVOTS, RELAX, RULE, described, problem_and_options
from exactopt.cli.output import solver


@click.command()
@click.option("--long", is_flag=True, help="Derive it through the symmetric form.")
@click.option("--point", metavar="x1=4,x2=1", help="Prove or refute that this point is optimal.")
@RULE
@RELAX
@described
@solver
def dual(file: str, settings: Settings, long: bool, point: str | None, **given: Any) -> Work:
    """Derive the dual, solve it, and show complementary slackness.

    \b
    Example:
      exactopt dual problem.lp --point x1=4,x2=1
    """
    problem, options = problem_and_options(file, given)
    return plan_dual(problem, settings, options, long, point)


@click.command()
@RELAX
@described
@solver
def bases(file: str, settings: Settings, **given: Any) -> Work:
    """List every basic solution beside its dual.

    \b
    Example:
      exactopt bases problem.lp
    """
    return plan_bases(problem_and_options(file, given)[0], settings)


@click.command()
@click.option(
    "--set", multiple=True, metavar="NAME=VALUE", help="Change a right-hand side (c1=2) or a cost (x2=3)."
)
@click.option("--add", multiple=True, metavar="CONSTRAINT", help='Add a constraint, as in "x1 <= 2".')
@click.option(
    "--add-variable", multiple=True, metavar="COLUMN", help='Add a variable, as in "x3: objective=3, c1=1".'
)
@RULE
@PIVOTS
@BASIS
@RELAX
@described
@solver
def sensitivity(file: str, settings: Settings, **given: Any) -> Work:
    """Find shadow prices and ranges, or go on from the optimum after a change.

    \b
    Example:
      exactopt sensitivity problem.lp --set c1=2 --add "x1 <= 2"
    """
    changes = {key: given.pop(key) for key in ("set", "add", "add_variable")}
    problem, options = problem_and_options(file, given)
    return plan_sensitivity(problem, settings, options, changes)
