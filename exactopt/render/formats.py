"""The output formats for documents, by name. Each is imported only when it is used."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from exactopt.document.blocks import Block
from exactopt.document.figures import Figure

EXTENSIONS = {
    ".txt": "text",
    ".json": "json",
    ".md": "markdown",
    ".markdown": "markdown",
    ".tex": "latex",
    ".html": "html",
    ".htm": "html",
}
FORMATS = tuple(dict.fromkeys(EXTENSIONS.values()))
PICTURES = ("svg", "png", "pdf")


class Page(NamedTuple):
    """What some formats take into account."""

    width: int = 80
    fragment: bool = False
    title: str = "Worked solution"
    link: Callable[[Figure], str] | None = None


def render(blocks: Iterable[Block], form: str, page: Page) -> Iterator[str]:
    if form == "latex":
        from exactopt.render import latex

        return latex.render(blocks, page.fragment)
    if form == "html":
        from exactopt.render import html

        return html.render(blocks, page.fragment, page.title)
    if form == "markdown":
        from exactopt.render import markdown

        return markdown.render(blocks, page.link)
    from exactopt.render import text

    return text.render(blocks, page.width)
