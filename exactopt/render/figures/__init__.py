"""Figures, drawn with matplotlib. Nothing here is imported until one is needed."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib

from exactopt.document.figures import Figure, Plot
from exactopt.render.figures.canvas import INK, PAPER, Canvas
from exactopt.render.figures.graph import draw_graph
from exactopt.render.figures.plot import draw_plot

# A user's $ is text, text stays selectable, and the same figure gives the same bytes.
_SETTINGS: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "exactopt",
    "pdf.fonttype": 42,
}
_UNDATED = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


@contextmanager
def drawn(figure: Figure) -> Iterator[Canvas]:
    with warnings.catch_warnings(), matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_SETTINGS)
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        drawing = figure.drawing()
        yield draw_plot(drawing) if isinstance(drawing, Plot) else draw_graph(drawing)


def picture(figure: Figure, form: str) -> bytes:
    """As svg, png or pdf."""
    data = io.BytesIO()
    with drawn(figure) as canvas:
        canvas.figure.savefig(data, format=form, dpi=160, facecolor=PAPER, metadata=_UNDATED[form])
    return data.getvalue()


def inline_svg(figure: Figure) -> str:
    """For a page: no prologue or ids, and ink and paper that follow the page's colours."""
    svg = picture(figure, "svg").decode()
    svg = re.sub(
        r'(?s)<defs>\s*<style.*?</defs>| id="[^"]*"| xmlns(?::\w+)?="[^"]*"', "", svg[svg.index("<svg") :]
    )
    return re.sub(
        r'style="[^"]*"',
        lambda style: style[0].replace(INK, "currentColor").replace(PAPER, "var(--paper)"),
        svg,
    )
