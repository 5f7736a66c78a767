"""A document as Markdown that GitHub renders. Formulas are plain text, which every viewer can show."""

import re
from collections.abc import Callable, Iterable, Iterator

from exactopt.document.blocks import Block, Cell, Equations, Heading, Items, Paragraph, Table, Tree, Verbatim
from exactopt.document.figures import Figure
from exactopt.document.inline import Inline, Span
from exactopt.render.plain import pretty
from exactopt.render.text import TextLayout

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
_ALIGN = {"l": ":--", "c": ":-:", "r": "--:"}


def _inline(item: Inline) -> str:
    if isinstance(item, tuple):
        return "".join(map(_inline, item))
    if isinstance(item, Span) and item.shape == "strong":
        return f"**{_inline(item.parts)}**"
    return re.sub(
        r"[][\\`*_|~$#!<>&@]|:(?=//|\w+:)|(?<=www)\.",
        lambda mark: _ENTITIES.get(mark[0], f"\\{mark[0]}"),
        pretty(item),
    )


def _line(item: Inline) -> str:
    """Nothing at its start may turn it into a list or a heading."""
    return re.sub(r"^(\d*)([-+=.)])(?= |$|[-=])", r"\1\\\2", _inline(item).strip())


def _cell(cell: Cell) -> str:
    text = f"**\\[{_inline(cell.content)}\\]**" if cell.boxed else _inline(cell.content)
    return f"{text}<br>{_inline(cell.below)}" if cell.below != "" else text


def _table(table: Table) -> str:
    """Markdown has one header row, so any others go under it."""
    first, *rest = ([*map(_cell, row)] for row in (*table.head, *table.body))
    rows = [first, [_ALIGN[align] for align in table.align.replace("|", "")], *rest]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _fenced(block: Block) -> str:
    text = "\n".join(line.text for line in TextLayout(110).lines([block]))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}text\n{text}\n{fence}"


def render(blocks: Iterable[Block], link: Callable[[Figure], str] | None = None) -> Iterator[str]:
    """`link` saves a figure and gives its address. Without it, figures are left out."""
    for block in blocks:
        match block:
            case Heading(text, level):
                yield f"{'#' * (level + 1)} {_inline(text)}\n\n"
            case Paragraph(text):
                yield f"{_line(text)}\n\n"
            case Items(items):
                yield "".join(f"- {_line(item)}\n" for item in items) + "\n"
            case Tree() | Verbatim() | Equations():
                yield f"{_fenced(block)}\n\n"
            case Table():
                yield f"{_table(block)}\n\n"
            case Figure(caption) if link:
                yield f"![{_inline(caption)}]({link(block)})\n\n{_line(caption)}\n\n"
