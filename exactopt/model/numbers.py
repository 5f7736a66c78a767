"""Exact numbers and their spelling."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from importlib import import_module
from math import lcm
from numbers import Rational
from typing import Any, NamedTuple, cast

ZERO = Fraction(0)
ONE = Fraction(1)

Vector = tuple[Fraction, ...]
Values = Mapping[str, Fraction]


class WithM(NamedTuple):
    """m * M + constant for a symbol M larger than any number, so tuples order correctly."""

    m: Fraction
    constant: Fraction

    def times(self, factor: Fraction | int) -> "WithM":
        return WithM(self.m * factor, self.constant * factor)

    def plus(self, other: "WithM") -> "WithM":
        return WithM(self.m + other.m, self.constant + other.constant)

    def minus(self, other: "WithM") -> "WithM":
        return WithM(self.m - other.m, self.constant - other.constant)

    def __str__(self) -> str:
        if not self.m:
            return exact(self.constant)
        size = abs(self.m)
        term = "M" if size == 1 else f"{exact(size)}M" if size.denominator == 1 else f"({exact(size)})M"
        if not self.constant:
            return term if self.m > 0 else f"-{term}"
        if self.constant < 0 < self.m:
            return f"{term} - {exact(-self.constant)}"
        return f"{exact(self.constant)} {'+' if self.m > 0 else '-'} {term}"


_LONG = 2000
"""In bits. Beyond this GMP is far quicker than Python, whose str() also refuses more than 4,300 digits."""


def _gmp() -> Any:
    return import_module("gmpy2")


def digits(number: int) -> str:
    return str(number if number.bit_length() < _LONG else _gmp().mpz(number))


def whole(text: str) -> int:
    """The inverse of `digits`."""
    return int(text if len(text) < _LONG // 3 else _gmp().mpz(text))


@Rational.register
class _Reduced(NamedTuple):
    numerator: int
    denominator: int


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """For a pair with no common factor and a positive denominator; Fraction then looks for none."""
    return (
        Fraction(numerator, denominator)
        if denominator.bit_length() < 200
        else Fraction(cast(Rational, _Reduced(numerator, denominator)))
    )


def quotient(numerator: int, denominator: int) -> Fraction:
    if denominator.bit_length() < _LONG:
        return Fraction(numerator, denominator)
    reduced = _gmp().mpq(numerator, denominator)
    return in_lowest_terms(int(reduced.numerator), int(reduced.denominator))


def over_one_denominator(values: Values) -> tuple[dict[str, int], int]:
    """The numerators that are not 0, and their denominator. Sums of these need no greatest common divisors."""
    denominators = {value.denominator for value in values.values()}
    common = (
        lcm(*denominators)
        if max(denominators, default=1).bit_length() < _LONG
        else int(_gmp().lcm(*denominators))
    )
    factors = {denominator: common // denominator for denominator in denominators}
    return {
        name: value.numerator * factors[value.denominator] for name, value in values.items() if value
    }, common


def numerators(numbers: Iterable[Fraction]) -> tuple[list[int], int]:
    """Of all the numbers in order, over one denominator."""
    ratios = [number.as_integer_ratio() for number in numbers]
    common = lcm(*{bottom for _, bottom in ratios})
    return [top * (common // bottom) for top, bottom in ratios], common


def weighted(pairs: Iterable[tuple[Fraction, int]], denominator: int) -> Fraction:
    """The sum of short fractions times numerators over one denominator."""
    top, bottom = 0, 1
    for weight, numerator in pairs:
        if bottom % (own := weight.denominator):
            growth = lcm(bottom, own) // bottom
            top, bottom = top * growth, bottom * growth
        top += weight.numerator * (bottom // own) * numerator
    return quotient(top, bottom * denominator) if top else ZERO


def exact(number: Fraction | int) -> str:
    if number.denominator == 1:
        return digits(number.numerator)
    return f"{digits(number.numerator)}/{digits(number.denominator)}"


def rounded(number: Fraction, places: int) -> str:
    """The decimal nearest to `number`, halves away from zero as people round."""
    scaled = int(abs(number) * 10**places + Fraction(1, 2))
    text = digits(scaled).rjust(places + 1, "0")
    body = f"{text[:-places]}.{text[-places:]}" if places else text
    return f"-{body}" if number < 0 and scaled else body


def sign(number: Fraction | int) -> int:
    return (number > 0) - (number < 0)


def at_most(left: Fraction, right: Fraction) -> bool:
    """Several times quicker than <=, which first asks what kind of number it was given."""
    (a, b), (c, d) = left.as_integer_ratio(), right.as_integer_ratio()
    return a * d <= c * b


def total(numbers: Iterable[Fraction]) -> Fraction:
    return sum(numbers, ZERO)


def dot(left: Iterable[Fraction], right: Iterable[Fraction]) -> Fraction:
    return total(a * b for a, b in zip(left, right, strict=True) if a and b)


def significant(number: Fraction, figures: int) -> str:
    """As a decimal with at least this many figures."""
    magnitude = len(digits(abs(number.numerator))) - len(digits(number.denominator))
    return rounded(number, max(figures - magnitude, 0))


def decimal_text(number: Fraction, figures: int) -> str:
    """Rounded to this many significant figures, with an exponent if it is very large or small."""
    from decimal import MAX_EMAX, MIN_EMIN, Context

    context = Context(figures, Emin=MIN_EMIN, Emax=MAX_EMAX)
    value = context.divide(number.numerator, number.denominator).normalize(context)
    return format(value, "f" if -5 <= value.adjusted() < figures else "e").replace("e+", "e")
