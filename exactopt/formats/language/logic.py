"""The statements beyond linear ones: parameters, value sets and alternatives."""

from collections.abc import Iterator
from fractions import Fraction

from exactopt.formats.language.linearise import constant
from exactopt.formats.language.parser import Parser
from exactopt.formats.language.syntax import (
    Alternatives,
    Comparison,
    Declaration,
    Membership,
    Parameter,
    Statement,
)
from exactopt.model.errors import InputError
from exactopt.model.expressions import Symbol

_COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5}


class FullParser(Parser):
    def labelled(self, label: Symbol | None) -> Iterator[Statement]:
        if self.peek().word in ("parameter", "param") and self.peek(1).kind == "name":
            yield self._parameter()
        elif self.at("either") and self.peek(1).kind != "relation":
            yield self._either(label)
        elif self.at("at", "least"):
            yield self._at_least(label)
        else:
            yield from super().labelled(label)

    def _constant(self) -> Fraction | None:
        """A number; None for infinity."""
        if any(self.accept(*sign, word) for sign in ((), ("-",), ("+",)) for word in ("inf", "infinity")):
            return None
        expression = self.expression()
        if (value := constant(expression)) is None:
            raise InputError("a plain number is needed here", expression.place)
        return value

    def _parameter(self) -> Parameter:
        """parameter = "parameter" name ["from" number] ["to" number] | "parameter" name relation number"""
        self.take()
        symbol = self.name()
        if self.peek().text in ("<", "<=", ">", ">="):
            sign, limit = self.take().text, self._constant()
            low, high = (limit, None) if sign[0] == ">" else (None, limit)
            return Parameter(symbol, low, high, strict=len(sign) == 1)
        low = self._constant() if self.accept("from") else None
        high = self._constant() if self.accept("to") else None
        if low is not None and high is not None and low > high:
            raise InputError("the parameter's range is empty", symbol.place, "Put the lower end first.")
        return Parameter(symbol, low, high)

    def _option(self) -> tuple[Comparison, ...]:
        """option = comparisons ("and" comparisons)* | "(" option ")" """
        ahead, depth = 1, int(self.at("("))
        while depth and self.peek(ahead).kind not in ("relation", "end"):
            depth += (self.peek(ahead).text == "(") - (self.peek(ahead).text == ")")
            ahead += 1
        bracketed = bool(depth) and self.accept("(")
        rows = self.chained()
        while self.accept("and") or (bracketed and self.accept(",")):
            rows += self.chained()
        if bracketed:
            self.expect(")")
        return tuple(rows)

    def _either(self, label: Symbol | None) -> Alternatives:
        """either = "either" option ("or" option)+"""
        place, options = self.take().place, [self._option()]
        while self.accept("or") or self.accept("", "or") or self.accept(",", "or"):
            self.accept("")
            options.append(self._option())
        if len(options) < 2:
            raise self.unexpected("'or'", "Write 'either x <= 1 or x >= 2'.")
        return Alternatives(1, tuple(options), label, place)

    def _at_least(self, label: Symbol | None) -> Alternatives:
        """at_least = "at" "least" count "of" "(" option (";" option)* ")" """
        place, mend = self.peek().place, "Write 'at least 2 of (x <= 2; y <= 3; x + y <= 9)'."
        self.accept("at", "least")
        word = self.take()
        needed = int(word.text) if word.text.isdecimal() and len(word.text) < 9 else _COUNTS.get(word.word, 0)
        self.expect("of", mend)
        self.expect("(", mend)
        options = [self._option()]
        while not self.accept(")") and not self.accept(";", ")"):
            if not (self.accept(";") or self.accept(",")):
                raise self.unexpected("';' or ')'", mend)
            options.append(self._option())
        if not 1 <= needed <= len(options):
            raise InputError(f"the count must be a whole number from 1 to {len(options)}", word.place, mend)
        return Alternatives(needed, tuple(options), label, place)

    def membership(self, names: list[Symbol]) -> Iterator[Statement]:
        """membership = names "in" ("{" number ("," number)* "}" | "Z" | "N" | "R")"""
        if self.at("r", "+"):
            raise self.unexpected("a set", "Write 'x >= 0'.")
        if quality := {"Z": "integer", "Z_": "integer", "N": "integer", "R": "free"}.get(self.peek().text):
            self.take()
            _ = self.accept("+") or self.accept("^", "+")
            yield from (Declaration(name, quality) for name in names)
            return
        mend = "Write 'x in {1, 3, 7}' for a set of values, or '1 <= x <= 7' for a range."
        self.expect("{", mend)
        values = [self._constant()]
        while self.accept(","):
            values.append(self._constant())
        finite = tuple(dict.fromkeys(value for value in values if value is not None))
        if None in values:
            raise InputError("a value of the set is infinite", self.peek().place)
        self.expect("}", mend)
        for name in names:
            yield Declaration(name, "binary") if set(finite) == {0, 1} else Membership(name, finite)
