"""Supplies and demands that are listed on lines of their own, apart from the table of costs."""

import re
from typing import NamedTuple

from exactopt.formats.grid import Row, without_comment
from exactopt.formats.margins import DEMAND, SUPPLY
from exactopt.formats.source import Source

_LIST = re.compile(r"\s*([^\W\d]+)[\s:=,;(\[]+(-?\d[-\d\s.,;/]*)[)\]]?\s*")


class Listed(NamedTuple):
    supply: Row
    demand: Row


def _cells(text: str) -> list[str]:
    """Commas separate the numbers unless something else does."""
    text = text.strip(" \t,;")
    return re.split(r"\s*;\s*|,?\s+" if re.search(r"[;\s]", text) else ",", text)


def listed_amounts(source: Source) -> Listed | None:
    """None unless there is just one line such as `supply 5 5`, and one such as `demand = (6, 4)`."""
    lists = [
        (match[1], Row(line, _cells(match[2])))
        for line, text in enumerate(source.lines, 1)
        if (match := _LIST.fullmatch(without_comment(text)))
    ]
    supplies, demands = ([row for word, row in lists if side.fullmatch(word)] for side in (SUPPLY, DEMAND))
    if len(supplies) != 1 or len(demands) != 1:
        return None
    lines = [row.line for row in (*supplies, *demands)]
    if any(text.strip() for text in source.lines[min(lines) : max(lines) - 1]):
        return None  # With the costs between them, the first is a header whose labels are numbers.
    return Listed(supplies[0], demands[0])
