"""Mathematics that was typed or pasted as LaTeX, as plain text."""

import re
import unicodedata

GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_FRACTION = re.compile(rf"(\d ?)?\\[dtcs]?frac\s*(?:{GROUP}|(\d))\s*(?:{GROUP}|(\d))")
_WRAPPER = re.compile(
    r"\\(?:text(?:bf|it|rm|sf|tt|normal)?|math(?:bf|it|rm|sf|bb|ord)|mbox|boxed|fbox|circled|textcircled|underline|emph|bm"
    rf"|boldsymbol|operatorname\*?|ensuremath|(?:sub)*section\*?|paragraph|multicolumn\{{1\}}{GROUP}|textcolor\{{\w+\}})\s*{GROUP}"
)
_LAYOUT = re.compile(
    rf"\\begin\{{(?:array|tabular|longtable|alignat\*?|alignedat)\}}(?:\[\w\])?{GROUP}|\\(?:begin|end|cline|label|color|[hv]space\*?)\{{[^}}]*\}}"
    r"|\\(?:hline|toprule|midrule|bottomrule|left|right|displaystyle|nonumber|notag|noindent|centering|limits|enspace|[bB]igg?[lr]?)(?![a-zA-Z])"
    r"|(?<!\\)\\[][()!]|\$(?!\d[\d.,]*(?:\s|$))|(?<=\\\\)\[[\d.]+\w\w\]"
)
_SYMBOLS = {
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **dict.fromkeys(("to", "rightarrow", "longrightarrow"), "->"),
    **dict.fromkeys(("dots", "ldots", "cdots"), "..."),
    **dict.fromkeys(("quad", "qquad"), "  "),
    "cdot": "*",
    "times": "*",
    "leftarrow": "←",
    "gets": "←",
    "uparrow": "↑",
    "infty": "inf",
    "forall": " for all ",
    **{name: f" {name} " for name in ("max", "min", "in")},
    **{name: f" {name}" for name in ("log", "ln", "exp", "sqrt")},
    **dict.fromkeys(("lvert", "rvert", "vert"), "|"),
    "approx": "≈",
    "lt": "<",
    "gt": ">",
}


def _fraction(match: re.Match[str]) -> str:
    whole, top, bottom = match[1], match[2] or match[3] or "", match[4] or match[5] or ""
    if re.fullmatch(r"-?\d+", top) and bottom.isdigit():
        return f"{whole.strip()} {top}/{bottom}" if whole else f"{top}/{bottom}"
    return f"{whole or ''}({top})/({bottom})"


def _symbol(match: re.Match[str]) -> str:
    if match[1] in _SYMBOLS:
        return _SYMBOLS[match[1]]
    letter = match[1].removeprefix("var").upper().replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if match[1][0].isupper() else 'SMALL'} LETTER {letter}")
    except KeyError:
        return match[0]


def without_latex(line: str, separator: str = "|") -> list[str]:
    """The rows that a line holds, with `separator` between their cells. An unknown command is left as it is."""
    text = _LAYOUT.sub("", re.sub(r"^\s*%.*|\$(?=[^$]*\$)|(?<=\S)\$", "", line))
    for _ in range(4):
        text = _FRACTION.sub(_fraction, _WRAPPER.sub(r"\2", text))
    rows = re.split(r"\\\\", text)
    if len(rows) > 1 and not rows[-1].strip():
        rows.pop()
    rows = [re.sub(r"\\[,;: ]|~", " ", re.sub(r"\\([a-zA-Z]+)", _symbol, row)) for row in rows]
    return [re.sub(r"\\([{}_])", r"\1", row).replace("&", separator) for row in rows]
