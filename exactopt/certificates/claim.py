"""A result that is not trusted yet, with typed access to its parts."""

import re
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from exactopt.model.errors import CertificateError
from exactopt.model.numbers import exact, whole

_EXACT = re.compile(r"(-?[0-9]{1,400000})(?:/([1-9][0-9]{0,400000}))?")


def require(condition: object, failure: str) -> None:
    if not condition:
        raise CertificateError(failure)


def require_equal(claimed: Fraction, true: Fraction, what: str) -> None:
    if claimed != true:
        raise CertificateError(f"{what} is given as {exact(claimed)}, but it is {exact(true)}")


def as_number(value: object, what: str) -> Fraction:
    if isinstance(value, Fraction):
        return value
    if isinstance(value, str) and (match := _EXACT.fullmatch(value)):
        return Fraction(whole(match[1]), whole(match[2] or "1"))
    raise CertificateError(f"{what} is not an exact number")


class Claim:
    def __init__(self, record: object, path: str = "") -> None:
        if not isinstance(record, Mapping):
            raise CertificateError(f"'{path.rstrip('.')}' is missing or is not an object")
        self.record: Mapping[str, object] = record
        self.path = path

    @property
    def status(self) -> str:
        return self.text("status")

    def has(self, key: str) -> bool:
        return self.record.get(key) is not None

    def part(self, key: str) -> "Claim":
        return Claim(self.record.get(key), f"{self.path}{key}.")

    def items(self, key: str) -> Sequence[object]:
        value = self.record.get(key)
        if not isinstance(value, list | tuple):
            raise CertificateError(f"'{self.path}{key}' is missing or is not a list")
        return value

    def parts(self, key: str) -> list["Claim"]:
        return [Claim(item, f"{self.path}{key}[{i}].") for i, item in enumerate(self.items(key))]

    def text(self, key: str) -> str:
        value = self.record.get(key)
        if not isinstance(value, str):
            raise CertificateError(f"'{self.path}{key}' is missing or is not text")
        return value

    def labels(self, key: str, known: Collection[str]) -> set[str]:
        listed = self.items(key)
        found = {label for label in listed if isinstance(label, str)}
        require(
            len(found) == len(listed) and found <= set(known),
            f"'{self.path}{key}' has a name that is not in the problem",
        )
        return found

    def number(self, key: str) -> Fraction:
        return as_number(self.record.get(key), f"'{self.path}{key}'")

    def numbers(self, key: str, names: Collection[str]) -> dict[str, Fraction]:
        """A number for each of these names, and for no other."""
        part = self.part(key)
        for name in sorted(part.record.keys() ^ set(names)):
            fault = "is not in the problem" if name in part.record else "is missing"
            raise CertificateError(f"in '{self.path}{key}', {name} {fault}")
        return {name: part.number(name) for name in names}

    def sparse(self, key: str, names: Collection[str]) -> dict[str, Fraction]:
        """Numbers for some of these names."""
        part, known = self.part(key), set(names)
        require(part.record.keys() <= known, f"'{self.path}{key}' has a name that is not in the problem")
        return {name: part.number(name) for name in part.record}

    def repeats(self, key: str, values: Mapping[str, Fraction]) -> None:
        """Require that what is reported under `key` is what the certificate proves."""
        for name, value in self.numbers(key, values).items():
            if value != values[name]:
                require_equal(value, values[name], f"{name} in '{self.path}{key}'")
