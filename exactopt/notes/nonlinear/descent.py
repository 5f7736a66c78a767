"""Notes on gradient descent and Newton's method."""

from collections.abc import Iterator

from exactopt.calculus.matrices import gradient, hessian
from exactopt.calculus.numbers import Expr, compare
from exactopt.calculus.roots import tidy
from exactopt.document.blocks import Block, Heading, Table, cells, para
from exactopt.document.inline import Inline, Name, Span, join, math, say, strong
from exactopt.methods.nonlinear.convexity import Differentiated
from exactopt.methods.nonlinear.descent import FIGURES, Descent, Guarantee, Iterate, Planned
from exactopt.model.problem import Sense
from exactopt.notes.general import answer_heading
from exactopt.notes.nonlinear.answer import extreme
from exactopt.notes.nonlinear.convexity import constants, derivatives
from exactopt.notes.nonlinear.figures import path_figure
from exactopt.notes.nonlinear.formulas import assigned, decimal, formula, number
from exactopt.notes.voice import Voice, explains

_WIDEST = 13
"""In characters, of an exact value or slope in the table."""
_MOST_ROWS = 40
"""Of a table that is not asked for in full."""


@explains(Planned)
def planned(plan: Planned, voice: Voice) -> Iterator[Block]:
    program, f = plan.program, Name(plan.program.name)
    up = program.sense is Sense.MAX
    yield Heading("Newton's method" if plan.newton else "Gradient ascent" if up else "Gradient descent")
    slopes = list(map(tidy, gradient(program.objective, program.variables)))
    matrix = hessian(program.objective, program.variables).applyfunc(tidy)
    yield from derivatives(
        Differentiated(program, slopes, matrix), plan.newton or plan.curvature.beta is not None
    )
    if not plan.newton and plan.curvature.beta is not None:
        yield from constants(plan.curvature, voice)
    size = "" if plan.newton and plan.step == 1 else math("η ")
    move = math("-{}H^-1 ∇{}", size, f) if plan.newton else math("{}η ∇{}", "-" * (not up), f)
    if plan.step is None:
        why = "" if plan.chosen else say("No $β$ is known to fix the step, so ")
        step = say(" {}{} step $η$ is the best along its line.", why, "each" if why else "Each")
    elif size:
        step = say(
            " The step is $η = {}{}$.", "" if plan.chosen else math("1/β = "), number(plan.step, voice)
        )
    else:
        step = ""
    yield para("Each iteration adds {} to the point.{}", move, step)
    if program.inequalities:
        yield para("The constraints only mark out the domain; a step is not bent to keep to them.")


def _table(result: Descent, voice: Voice) -> Block:
    program, guarantee, searched = result.plan.program, result.guarantee, result.plan.step is None
    f, names = Name(program.name), [Name(x.name) for x in program.variables]

    def row(k: int, each: Iterate) -> list[Inline]:
        def shown(e: Expr | None) -> Inline:
            if e is None or not each.exact:
                return "" if e is None else decimal(e)
            return formula(e) if len(str(e)) <= _WIDEST else math("≈ {}", decimal(e))

        point = (formula(e) if each.exact else decimal(e, FIGURES) for e in each.point.values())
        line = [k, *([shown(each.step)] * searched), *point, *map(shown, each.gradient), shown(each.value)]
        return line + ([shown(guarantee.after(k))] if guarantee else [])

    head = [
        "k",
        *([Name("η")] * searched),
        *names,
        *(math("∂{}/∂{}", f, x) for x in names),
        f,
        *(["bound"] * bool(guarantee)),
    ]
    numbered = list(enumerate(result.iterates))
    kept = numbered if voice.full or len(numbered) <= _MOST_ROWS else numbered[:5] + numbered[-5:]
    align = f"r|{'r|' * searched}{'r' * len(names)}|{'r' * len(names)}|r{'r' * bool(guarantee)}"
    return Table([cells(*head)], [cells(*row(k, each)) for k, each in kept], align)


def _guarantee(guarantee: Guarantee, result: Descent) -> Block:
    f, up = Name(result.plan.program.name), result.plan.program.sense is Sense.MAX
    best = say("the optimal value{}", "" if guarantee.best is None else (" ", formula(guarantee.best)))
    if guarantee.rate is None:
        return para(
            "The bound: after $k$ steps {} is within ${}$ of {}, where $d$ is the distance from the "
            "start to an optimum.",
            f,
            (
                Span("quotient", math("d^2"), math("2 η k")),
                " = ",
                Span("quotient", formula(guarantee.gap, 3), Name("k")),
            ),
            best,
        )
    rate = math("1 - α/β") if result.plan.step is None or not result.plan.chosen else math("1 - α η")
    first = (
        say("{}", formula(guarantee.gap))
        if guarantee.best is not None
        else say(
            "at most ${} = {}$",
            Span("quotient", Span("power", math("|∇{}|", f), 2), math("2α")),
            formula(guarantee.gap),
        )
    )
    return para(
        "The bound: {} starts {} {} {}, and each step leaves at most ${} = {}$ of that gap.",
        f,
        first,
        "below" if up else "above",
        best,
        rate,
        formula(guarantee.rate),
    )


def _stationary(result: Descent) -> Inline:
    program, bends = result.plan.program, result.bends()
    right = "concave" if program.sense is Sense.MAX else "convex"
    if not result.iterates[-1].exact:
        return "The gradient is 0 at this rounded point."
    if result.plan.curvature.verdict in (right, "affine"):
        return say(
            "The gradient is 0 and the function is {}, so this is a global {}.", right, extreme(program)
        )
    kind: dict[tuple[int, ...], str] = {
        (1,): f"a local {extreme(program)}",
        (-1,): f"a local {extreme(program, opposite=True)}, the opposite of what is wanted",
    }
    verdict = "a saddle point" if bends >= {1, -1} else kind.get(tuple(bends))
    return say(
        "The gradient is 0, and {}.",
        say("the Hessian shows {}", verdict)
        if verdict
        else "the Hessian does not say what kind of point it is",
    )


def _ending(result: Descent) -> Iterator[Inline]:
    plan, beyond = result.plan, say("({})", assigned(result.beyond))
    smaller = "Try a smaller --step, or --step exact." if plan.step is not None else ""
    at_edge = "If the optimum is on its edge, 'exactopt lagrange' finds it; otherwise a smaller --step helps."
    if result.ending == "stationary":
        yield _stationary(result)
    elif result.ending != "done":
        yield {
            "settled": say(
                "A further step would not change the point{}.",
                "" if result.iterates[-1].exact else " at this precision",
            ),
            "singular": (
                "The Hessian is singular here, so Newton's step is not defined. Start elsewhere, or use "
                "--method gradient."
            ),
            "outside": say(
                "The next step would leave the domain, for {}. {}",
                beyond,
                at_edge if plan.program.inequalities else smaller,
            ),
            "kink": say("The derivatives that the next step needs do not exist at {}.", beyond),
            "endless": "Along the next line the function keeps improving, so the line search has no best step.",
            "overflow": say("The iterates diverge: the next is too large to go on with. {}", smaller),
            "limit": "The limit on steps or time was reached.",
        }[result.ending]
    beta: Expr = plan.curvature.beta
    if result.worsens and result.ending not in ("stationary", "overflow", "settled"):
        long = (
            not plan.newton
            and beta is not None
            and plan.step is not None
            and compare(plan.step * beta / 2, plan.step**0) > 0
        )
        cause = (
            say("the step is longer than $2/β = {}$, so the iterates diverge", formula(tidy(2 / beta)))
            if long
            else "Newton's method heads for any stationary point, and may overshoot from afar"
            if plan.newton
            else "the step overshoots, and the iterates may diverge"
        )
        yield say("The objective is getting worse: {}.", cause)
    elif result.ending == "done" and any(
        each.point == result.iterates[-1].point for each in result.iterates[:-1]
    ):
        yield say("The iterates have come round to an earlier point, and will cycle for ever. {}", smaller)


@explains(Descent)
def descent(result: Descent, voice: Voice) -> Iterator[Block]:
    program, last, count = result.plan.program, result.iterates[-1], len(result.iterates) - 1
    if voice.detail != "none":
        yield _table(result, voice)
        if not last.exact:
            first = sum(each.exact for each in result.iterates)
            yield para(
                "From $k = {}$ the exact iterates are too long or have no closed form, so they go on "
                "in decimals of {} significant figures.",
                first,
                FIGURES,
            )
        if result.guarantee:
            yield _guarantee(result.guarantee, result)
    yield from answer_heading(voice)
    lead = strong(
        f"{'After' if result.is_answer else 'Stopped after'} {count} iteration{'s' * (count != 1)}:"
    )
    if last.exact:
        yield para(
            "{} ${} = {}$ at {}.",
            lead,
            Name(program.name),
            number(last.value, voice),
            assigned(last.point, voice),
        )
    else:
        point = [math("{} ≈ {}", Name(x.name), decimal(e, FIGURES)) for x, e in last.point.items()]
        yield para("{} ${} ≈ {}$ at {}.", lead, Name(program.name), decimal(last.value, FIGURES), join(point))
    yield from (para("{}", sentence) for sentence in _ending(result))
    yield from path_figure(program, [each.point for each in result.iterates])
