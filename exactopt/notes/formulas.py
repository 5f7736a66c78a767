"""Linear expressions, constraints and arithmetic as formulas."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from exactopt.document.blocks import Equations
from exactopt.document.inline import Inline, Name, Span, join, math
from exactopt.model.linear import Constraint, Relation
from exactopt.model.names import stem_and_index
from exactopt.model.numbers import ZERO, Values, WithM

SIGNS = {Relation.LE: "≤", Relation.EQ: "=", Relation.GE: "≥"}

Coefficient = Fraction | WithM


def number(value: Coefficient) -> Inline:
    if not isinstance(value, WithM):
        return value
    if not value.m:
        return value.constant
    size = abs(value.m)
    term = math("{}M", "" if size == 1 else size if size.denominator == 1 else ("(", size, ")"))
    if not value.constant:
        return math("{}{}", "-" * (value.m < 0), term)
    if value.constant < 0 < value.m:
        return math("{} - {}", term, -value.constant)
    return math("{} {} {}", value.constant, "+" if value.m > 0 else "-", term)


def factor(value: Coefficient) -> Inline:
    """A number that is safe inside a product or after a minus sign."""
    parts = [part for part in (value if isinstance(value, WithM) else (value,)) if part]
    return number(value) if len(parts) < 2 and min(parts, default=0) >= 0 else math("({})", number(value))


def over(top: Coefficient, bottom: Fraction) -> Inline:
    """A division as it is written beside a tableau: 6/2, or (1/2)/(3/4)."""

    def part(value: Coefficient) -> Inline:
        whole = isinstance(value, Fraction) and value.denominator == 1 and value >= 0
        return number(value) if whole else math("({})", number(value))

    return math("{}/{}", part(top), part(bottom))


def _split(value: Coefficient) -> tuple[str, Coefficient]:
    """A coefficient's sign, and what is left of it."""
    if isinstance(value, WithM):
        if value.m:
            return ("-", value.times(-1)) if value.m < 0 and value.constant <= 0 else ("+", value)
        value = value.constant
    return "-" if value < 0 else "+", abs(value)


def _term(size: Coefficient, name: str | None) -> Inline:
    if isinstance(size, WithM):
        shown = factor(size) if size.constant else number(size)
        return (shown, " ", Name(name)) if name else shown
    if name is None or size == 1:
        return Name(name) if name else size
    close = size.denominator == 1 and len(stem_and_index(name.rstrip("'"))[0]) == 1 and name[0] not in "eE"
    return (size, "" if close else " ", Name(name))


def is_zero(value: Coefficient) -> bool:
    return not any(value) if isinstance(value, WithM) else not value


def signed_terms(terms: Iterable[tuple[str | None, Coefficient]]) -> list[tuple[str, Inline]]:
    """The sign and the body of each term; both are empty for a zero, and the first + is left out."""
    parts: list[tuple[str, Inline]] = []
    first = True
    for name, value in terms:
        sign, size = _split(value)
        if is_zero(value):
            parts.append(("", ""))
        elif first:
            parts.append(("", Span("math", "-" * (sign == "-"), _term(size, name))))
            first = False
        else:
            parts.append((sign, Span("math", _term(size, name))))
    return parts


def sum_of(terms: Iterable[tuple[str | None, Coefficient]]) -> Inline:
    """Terms in the order given; the name None is the constant."""
    parts = [(f" {sign} " if sign else "", body) for sign, body in signed_terms(terms) if body != ""]
    return Span("math", *parts) if parts else 0


def linear(terms: Mapping[str, Coefficient], constant: Coefficient = ZERO) -> Inline:
    return sum_of([*terms.items(), (None, constant)])


def ordered(terms: Values, names: Iterable[str]) -> dict[str, Fraction]:
    return {name: terms[name] for name in names if name in terms}


def relation(left: Inline, sign: Relation, right: Inline) -> Inline:
    return math("{} {} {}", left, SIGNS[sign], right)


def constraint(row: Constraint) -> Inline:
    return relation(linear(row.terms), row.relation, row.rhs)


def addition(numbers: Sequence[Fraction]) -> Inline:
    """3 + 4 - 2, zeros included."""
    rest = ((" - " if value < 0 else " + ", abs(value)) for value in numbers[1:])
    return Span("math", numbers[0], *rest) if numbers else 0


def products(pairs: Iterable[tuple[Fraction, Fraction]]) -> Inline:
    """2 × 3 + 4 × (-1)"""
    parts = [(factor(left), " × ", factor(right)) for left, right in pairs]
    return Span("math", join(parts, " + ")) if parts else 0


def names(texts: Iterable[str]) -> Inline:
    return join(map(Name, texts))


def vector(values: Iterable[Inline]) -> Inline:
    return math("({})", join(values))


Line = tuple[Inline, Mapping[str | None, Coefficient] | Mapping[str, Coefficient], Sequence[Inline]]


def system(lines: Sequence[Line], columns: Sequence[str | None], tail: str) -> Equations:
    """Lines with each variable in its own column: a lead-in, the terms, and a tail aligned by `tail`."""
    rows = []
    for lead, terms, rest in lines:
        known: dict[str | None, Coefficient] = dict(terms.items())
        parts = signed_terms((name, known.get(name, ZERO)) for name in columns)
        if columns and not any(body != "" for _, body in parts):
            parts[0 if columns[0] is None else -1] = ("", 0)
        rows.append(
            [lead, *(piece for sign, body in parts for piece in (math(sign) if sign else "", body)), *rest]
        )
    return Equations(rows, "l" + "rr" * len(columns) + tail)
