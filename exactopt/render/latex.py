"""A document as LaTeX: a whole file for pdflatex, or a fragment to \\input."""

from collections.abc import Iterable, Iterator, Sequence

from exactopt.document.blocks import (
    Block,
    Cell,
    Equations,
    Heading,
    Items,
    Paragraph,
    Row,
    Table,
    Tree,
    Verbatim,
)
from exactopt.document.figures import Figure
from exactopt.render.columns import column_blocks, ruled_columns
from exactopt.render.latex_inline import escape, prose
from exactopt.render.plain import plain

_PACKAGES = r"\usepackage[T1]{fontenc}\usepackage{amsmath,array,color,graphicx,longtable}"
_OPENING = rf"""\documentclass[11pt,a4paper]{{article}}
{_PACKAGES}
\usepackage[utf8]{{inputenc}}
\usepackage[margin=24mm]{{geometry}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}}}{{}}
\begin{{document}}
"""
_MACROS = r"""\begingroup
\setlength{\parindent}{0pt}\setlength{\parskip}{0.45em}\setlength{\emergencystretch}{5em}\sloppy
\def\exactoptfit#1{\par\smallskip\sbox0{#1}%
  {\centering\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\par}\smallskip}
\def\exactoptdraw#1{\ifdefined\pdfliteral\pdfliteral{#1}\else
  \ifdefined\pdfextension\pdfextension literal{#1}\else\special{pdf:literal #1}\fi\fi}
\def\exactopttable{\renewcommand{\arraystretch}{1.35}\setlength{\fboxsep}{2pt}}
"""
_PAGE_WIDTH = 92
"""In characters. A wider table is split into blocks of columns."""
_PAGE_HEIGHT = 22
"""In rows. A longer table may break across pages."""


def _cell(cell: Cell) -> str:
    text = rf"\fbox{{{prose(cell.content)}}}" if cell.boxed else prose(cell.content)
    if cell.below == "":
        return text
    return rf"\begin{{tabular}}[t]{{@{{}}r@{{}}}}{text}\\[-0.7ex]{{\scriptsize {prose(cell.below)}}}\end{{tabular}}"


def _tabular(spec: str, head: str, body: Sequence[str], rows: int) -> str:
    if rows <= _PAGE_HEIGHT:
        return "\n".join(
            [rf"\exactoptfit{{\exactopttable\begin{{tabular}}{{{spec}}}{head}", *body, r"\end{tabular}}"]
        )
    return "\n".join(
        [
            rf"{{\exactopttable\small\setlength{{\tabcolsep}}{{4pt}}\begin{{longtable}}{{{spec}}}{head}"
            + r"\endhead" * bool(head),
            *body,
            r"\end{longtable}}",
        ]
    )


def _table(table: Table) -> Iterator[str]:
    align, ruled, every = table.align.replace("|", ""), ruled_columns(table), [*table.head, *table.body]
    widths = [
        max(max(map(len, plain(row[j].content).split("/"))) for row in every) + 1 for j in range(len(align))
    ]
    height = sum(1 + any(cell.below != "" for cell in row) for row in every)
    for columns in column_blocks(
        widths, ruled, table.labels, _PAGE_WIDTH if height <= _PAGE_HEIGHT else _PAGE_WIDTH - 10
    ):

        def line(row: Row, columns: list[int] = columns) -> str:
            return " & ".join(_cell(row[j]) for j in columns) + r" \\"

        spec = "".join(
            "|" * (k > 0 and (j in ruled or (k == table.labels and j > k))) + align[j]
            for k, j in enumerate(columns)
        )
        body = [r"\hline " * (i in table.rules) + line(row) for i, row in enumerate(table.body)]
        if table.pointer in columns:
            body.append(
                " & ".join(
                    rf"\multicolumn{{1}}{{{align[j]}}}{{{prose('↑' * (j == table.pointer))}}}"
                    for j in columns
                )
                + r" \\"
            )
        yield _tabular(spec, "\n".join(map(line, table.head)) + r" \hline" * bool(table.head), body, height)


def _equations(block: Equations) -> str:
    widths = [max(map(len, map(plain, column))) for column in zip(*block.lines, strict=True)]
    if sum(widths) + len(widths) // 2 > (
        _PAGE_WIDTH + 20 if len(block.lines) <= _PAGE_HEIGHT else _PAGE_WIDTH - 10
    ):
        return "\n".join(rf"\par\hangindent=3em\quad {' '.join(map(prose, line))}" for line in block.lines)
    spec = r"@{\ }".join(align for align, width in zip(block.align, widths, strict=True) if width)
    body = [
        " & ".join(prose(part) for part, width in zip(line, widths, strict=True) if width) + r" \\"
        for line in block.lines
    ]
    return _tabular(spec or "l", "", body, len(body))


def _block(block: Block) -> Iterable[str]:
    match block:
        case Heading(text, level):
            return [rf"\{'sub' * level}section*{{\boldmath {prose(text)}}}"]
        case Paragraph(text):
            return [prose(text)]
        case Items(items):
            return [
                "\n".join(
                    [
                        r"\begin{itemize}\setlength{\itemsep}{0pt}",
                        *(rf"\item {prose(item)}" for item in items),
                        r"\end{itemize}",
                    ]
                )
            ] * bool(items)
        case Tree(nodes, drawn):
            return (
                []
                if drawn
                else ["\n".join(rf"\par\hspace*{{{depth}em}}{prose(text)}" for depth, text in nodes)]
            )
        case Verbatim(text):
            return [
                "\n".join(
                    [
                        r"\begin{quote}\ttfamily\setlength{\parskip}{0pt}",
                        *(rf"\par {escape(line)}" for line in text.splitlines()),
                        r"\end{quote}",
                    ]
                )
            ]
        case Equations():
            return [_equations(block)] if block.lines else []
        case Table():
            return _table(block)
        case Figure():
            from exactopt.render.figures.tex import tex_picture

            return [
                f"\\par\\begin{{minipage}}{{\\linewidth}}\\exactoptfit{{{tex_picture(block)}}}\n\\centering\\small "
                f"{prose(block.caption)}\\end{{minipage}}\\medskip"
            ]


def render(blocks: Iterable[Block], fragment: bool = False) -> Iterator[str]:
    yield f"% This needs {_PACKAGES}\n" if fragment else _OPENING
    yield _MACROS
    for block in blocks:
        yield from (f"\n{text}\n" for text in _block(block))
    yield "\n\\par\\endgroup\n" + "\\end{document}\n" * (not fragment)
