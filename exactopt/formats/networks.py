"""Networks as lines such as `s -> a 10`, or as a table of arcs."""

import re
from fractions import Fraction
from functools import lru_cache

from exactopt.formats.draft import Attributes, Draft
from exactopt.formats.grid import UNLIMITED, Grid, Row, without_comment
from exactopt.formats.numbers import read_number
from exactopt.formats.source import Source
from exactopt.model.errors import InputError, suggest

ARROW = re.compile(r"(<-+>|-+>|--+|→|↔|⟶|=>)")
_ATTRIBUTES = {
    **dict.fromkeys(("capacity", "cap", "upper", "max", "ub", "upper bound", "maximum"), "capacity"),
    **dict.fromkeys(("cost", "unit cost", "price"), "cost"),
    **dict.fromkeys(("lower", "low", "min", "lb", "lower bound", "minimum"), "lower"),
    "flow": "flow",
}
_COLUMNS = {
    **dict.fromkeys(("from", "tail", "source", "origin", "start", "u", "i"), "from"),
    **dict.fromkeys(("to", "head", "target", "destination", "end", "sink", "v", "j"), "to"),
    **{word: word for word in ("node", "supply", "demand")},
    "nodes": "node",
    **dict.fromkeys(("supply/demand", "net supply"), "supply"),
    **_ATTRIBUTES,
    **dict.fromkeys(("max flow", "maximum flow", "limit", "arc capacity", "max capacity"), "capacity"),
    **dict.fromkeys(("min flow", "minimum flow"), "lower"),
    **dict.fromkeys(("cost per unit", "cost/unit"), "cost"),
    "weight": "weight",
}
_ENDS = re.compile(r"(?i)(?:max\w*[ -]?flow\b:?\s*)?from\s+(.+?)\s+to\s+(.+)")
_BARE_ARC = re.compile(r"\(?(\w+)(?:\s*[,;-]\s*|\s+)(\w+)\)?[\s,;:]+([\d./]+|inf)")
_NODE_WORDS = ("supply", "demand", "capacity", "node", "source", "sink", "sources", "sinks")
_WORDS = re.compile(r'["“][^"”]*["”]|(?:[^\s,:=;]|(?<=\d),(?=\d))+')

_cached_number = lru_cache(maxsize=4096)(read_number)


def column_role(cell: str) -> str | None:
    return _COLUMNS.get(re.sub(r"\s*\(.*\)$", "", cell.lower().replace("_", " ")))


def is_arc_header(cells: list[str]) -> bool:
    roles = set(map(column_role, cells))
    return {"from", "to"} <= roles and bool({"capacity", "cost", "weight"} & roles)


def _value(draft: Draft, line: int, word: str) -> Fraction | None:
    if word.lower() in UNLIMITED:
        return None
    try:
        value = _cached_number(word.lstrip("$£€"))
    except InputError as error:
        raise draft.error(line, error.cause, error.mend) from None
    if value is None:
        place = draft.source.place(line, draft.source.lines[line - 1].rfind(word) + 1)
        mend = (
            suggest(word, ("capacity", "cost", "lower", "flow"))
            if word.isalpha()
            else "Write it as 1200, 2.5 or 1/3."
        )
        raise InputError(f"'{word}' is not a number", place, mend)
    return value


def _starts_attributes(word: str) -> bool:
    return word[0] in "$£€0123456789+-.½¼¾⅓⅔" or word.lower() in _ATTRIBUTES or word.lower() in UNLIMITED


def _attributes(draft: Draft, line: int, words: list[str]) -> Attributes:
    given: dict[str, Fraction | None] = {}
    waiting = list(reversed(words))
    while waiting:
        word = waiting.pop()
        name = _ATTRIBUTES.get(word.lower())
        if name and not waiting:
            raise draft.error(line, f"the {name} has no value")
        value = _value(draft, line, waiting.pop() if name else word)
        if not name and (draft.kind == "mincost" or given):
            raise draft.error(
                line, f"it is not clear what {word} is", "Put capacity, cost, lower or flow before it."
            )
        if (name or "capacity") in given:
            raise draft.error(line, f"the {name} is given twice")
        given[name or "capacity"] = value
    return given


def _node(words: list[str]) -> str:
    return " ".join(words).strip('"“”')


def _arc_line(draft: Draft, line: int, left: str, arrow: str, right: str) -> None:
    tail, words = _node(left.split()), _WORDS.findall(right)
    if not tail or not words:
        raise draft.error(line, "an arc needs a node at each end", "Write it as 's -> a 10'.")
    length = next((k for k in range(1, len(words)) if _starts_attributes(words[k])), len(words))
    if length > 1 and suggest(words[length - 1], ("capacity", "cost", "lower", "flow")).startswith("Did"):
        length -= 1  # A misspelt attribute, not the second word of a name.
    if "," in left or re.match(r"\s*[^\s,]+,\s*(?!cap|cost|low|flow|inf)[^\W\d]", right):
        raise draft.error(line, "an arc joins one node to one other", "Write one arc a line.")
    if (
        length + 1 == len(words)
        and re.fullmatch(r"\d+/\d+", words[-1])
        and all("/" in text for text in draft.source.lines[:50] if ARROW.search(text))
    ):
        message = f"{words[-1]} is read as a fraction; for flow/capacity write 'capacity 10 flow 3'"
        draft.source.warn(message.replace(words[-1], "a number such as 3/10"))
    undirected = arrow[-1] not in ">→⟶" or arrow[0] == "<"
    draft.add_arc(line, tail, _node(words[:length]), _attributes(draft, line, words[length:]), undirected)


def _names(text: str) -> list[str]:
    return [_node(name.split()) for name in re.split(r",|\band\b", text.strip(" :{}")) if name.strip()]


def _statement(draft: Draft, line: int, text: str) -> bool:
    """Read a line about nodes; False if it is none."""
    first, *rest = _WORDS.findall(text) or [""]
    word = first.lower()
    if ends := _ENDS.fullmatch(text):
        draft.ends = {
            "source": dict.fromkeys(_names(ends[1]), line),
            "sink": dict.fromkeys(_names(ends[2]), line),
        }
    elif word.rstrip("s") in draft.ends and rest:
        draft.ends[word.rstrip("s")] |= dict.fromkeys(_names(text[len(first) :].lstrip(" =")), line)
    elif word in ("supply", "demand", "capacity") and len(rest) > 1:
        _node_amount(draft, line, _node(rest[:-1]), word, _value(draft, line, rest[-1]))
    elif word == "node" and len(rest) > 2 and rest[-2].lower() in ("supply", "demand", "capacity", "cap"):
        _node_amount(draft, line, _node(rest[:-2]), rest[-2].lower(), _value(draft, line, rest[-1]))
    elif word == "node" and len(rest) == 1:
        draft.nodes.setdefault(_node(rest), line)
    else:
        return False
    return True


def _node_amount(draft: Draft, line: int, node: str, what: str, amount: Fraction | None) -> None:
    if what.startswith("cap"):
        draft.limit_node(line, node, amount)
    elif amount is None or amount < 0:
        mend = "Write 'supply a 4' for a node that sends and 'demand b 4' for one that receives."
        raise draft.error(line, f"a {what} cannot be negative or infinite", mend)
    else:
        draft.add_supply(line, node, amount if what == "supply" else -amount)


def read_arc_lines(source: Source, kind: str, skip: int) -> Draft:
    """`skip` is the line that names the kind."""
    draft = Draft(source, kind)
    for line, raw in enumerate(source.lines, 1):
        text = without_comment(raw).strip()
        parts = ARROW.split(text)
        if (
            len(parts) == 1
            and kind == "maxflow"
            and (bare := _BARE_ARC.fullmatch(text))
            and bare[1].lower() not in _NODE_WORDS
        ):
            parts = [bare[1], "->", f"{bare[2]} {bare[3]}"]
        if len(parts) == 3:
            _arc_line(draft, line, *parts)
        elif len(parts) > 3:
            raise draft.error(line, "this line has more than one arrow", "Write one arc a line.")
        elif text and not _statement(draft, line, text) and (line != skip or " from " in text):
            mend = "Write an arc as 's -> a 10', and a comment after #."
            raise draft.error(line, "this line is neither an arc nor about a node", mend)
    return draft


def read_arc_table(grid: Grid, kind: str, skip: int) -> Draft:
    """A header such as from,to,capacity,cost; supplies go under a second header, node,supply."""
    draft, roles = Draft(grid.source, kind), list[str | None]()
    if skip:
        _statement(draft, skip, without_comment(grid.source.lines[skip - 1]).strip(" ,;\t"))
    for row in grid.rows:
        found, filled = (
            list(map(column_role, row.cells)) if not roles or not any(map(str.isdigit, row.cells)) else [],
            list(filter(None, row.cells)),
        )
        if (found and is_arc_header(row.cells)) or ("node" in found and all(map(column_role, filled))):
            meant = "capacity" if kind == "maxflow" else "cost"
            weight = None if meant in found else meant
            roles = _header(grid, row, [weight if role == "weight" else role for role in found])
            tables = _tables(roles)
        elif (
            filled[0].lower() in ("supply", "demand")
            and len(filled) == 3
            and _statement(draft, row.line, " ".join(filled))
        ):
            continue
        elif not roles or len(filled) == 1:
            if not _statement(draft, row.line, " ".join(filled)):
                grid.source.warn("this line is taken as a title or a note, not as an arc", grid.place(row))
        elif _is_total(row, roles):
            grid.source.warn(f"the row '{filled[0]}' is left out as a margin", grid.place(row))
        else:
            for part in tables:
                if not tables[1:] or any(cell for cell, role in zip(row.cells, part, strict=False) if role):
                    _table_row(draft, grid, row, part)
    return draft


def _is_total(row: Row, roles: list[str | None]) -> bool:
    """A node may be called Total, but then its arc has two ends."""
    ends = [cell for cell, role in zip(row.cells, roles, strict=False) if cell and role in ("from", "to")]
    label = next(filter(None, row.cells))
    return "node" not in roles and len(ends) < 2 and bool(re.match(r"(?i)(total|sum)s?\b", label))


def _tables(roles: list[str | None]) -> list[list[str | None]]:
    """The roles of each table under this header: the nodes may stand beside the arcs."""
    if "node" not in roles or "from" not in roles:
        return [roles]
    cut = max(roles.index("node"), min(roles.index("from"), roles.index("to")))
    return [[role if (k < cut) == left else None for k, role in enumerate(roles)] for left in (True, False)]


def _header(grid: Grid, row: Row, roles: list[str | None]) -> list[str | None]:
    for cell, role in zip(row.cells, roles, strict=True):
        if role and any(part.count(role) > 1 for part in _tables(roles)):
            raise InputError(f"two columns give '{role}'", grid.place(row), "Keep one.")
        if cell and not role:
            grid.source.warn(f"the column '{cell}' is not used", grid.place(row))
        if role in ("supply", "demand") and "node" not in roles:
            raise InputError(
                f"an arc has no {role}", grid.place(row), "List them below, under a header node,supply."
            )
    return roles


def _table_row(draft: Draft, grid: Grid, row: Row, roles: list[str | None]) -> None:
    if any(row.cells[len(roles) :]) or (len(row.cells) < len(roles) and any(roles[len(row.cells) :])):
        raise InputError(
            f"this row has {len(row.cells)} cells, but the header has {len(roles)}", grid.place(row)
        )
    names: dict[str, str] = {}
    given: dict[str, Fraction | None] = {}
    for cell, (role, text) in enumerate(zip(roles, row.cells, strict=False)):
        if role in ("from", "to", "node"):
            if not text:
                raise InputError(f"the '{role}' cell of this row is empty", grid.place(row))
            names[role] = text
        elif role and text.lower() in UNLIMITED:
            given[role] = None
        elif role and text not in ("", "-"):
            given[role] = grid.number(row, cell)
            if given[role] is None:
                raise InputError(
                    f"'{text}' is not a number", grid.place(row, cell), "Write it as 3, 2.5, 1/3 or inf."
                )
    if "node" not in names:
        draft.add_arc(row.line, names["from"], names["to"], given)
        return
    draft.nodes.setdefault(names["node"], row.line)
    for what, amount in given.items():
        if what not in ("supply", "demand", "capacity"):
            raise InputError(f"a node has no {what}", grid.place(row))
        if what == "supply" and amount and amount < 0:  # One signed column is usual in a table.
            what, amount = "demand", -amount
        if amount != 0 or what == "capacity":
            _node_amount(draft, row.line, names["node"], what, amount)
