"""Picks the method for a linear program."""

from exactopt.api.options import Options, listed, one_of, only
from exactopt.api.work import Settings
from exactopt.formats.language.lexer import spell
from exactopt.methods.simplex.primal import Pivoting
from exactopt.methods.simplex.rules import RULES
from exactopt.methods.simplex.solve import simplex
from exactopt.methods.simplex.standard import standard_form
from exactopt.methods.simplex.uniqueness import with_uniqueness
from exactopt.methods.steps import Run, Solution
from exactopt.model.linear import LinearProgram
from exactopt.notes.simplex.notation import notation


def lp(problem: LinearProgram, settings: Settings, options: Options) -> Run[Solution]:
    only(options, "a linear program", "method", "rule", "pivots", "basis")
    one_of("method", options.get("method") or "two-phase", ["two-phase"])

    def ours(name: str) -> str:
        return notation(form, settings.style).ours(spell(name.strip()))

    form = standard_form(problem)
    pairs = (pivot.partition(":") for pivot in listed(options.get("pivots", ())))
    requests = [(ours(entering), ours(leaving) or None) for entering, _, leaving in pairs]
    pivoting = Pivoting(one_of("rule", options.get("rule") or "dantzig", RULES), requests)
    basis = [ours(name) for name in listed(options.get("basis", ()))]

    def run() -> Run[Solution]:
        return (yield from with_uniqueness((yield from simplex(problem, pivoting, basis))))

    return run()
