"""Exact numbers and their spelling."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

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


def digits(number: int) -> str:
    # str() refuses integers of more than 4,300 digits, and exact answers can be longer.
    return str(number) if number.bit_length() < 2000 else format(Decimal(number), "f")


def whole(text: str) -> int:
    """The inverse of `digits`."""
    return int(text) if len(text) < 600 else int(Decimal(text))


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


def total(numbers: Iterable[Fraction]) -> Fraction:
    return sum(numbers, ZERO)


def dot(left: Iterable[Fraction], right: Iterable[Fraction]) -> Fraction:
    return total(a * b for a, b in zip(left, right, strict=True) if a and b)
