"""How a course draws its tableaux and names things. A style is plain data."""

from typing import Literal, NamedTuple


class Style(NamedTuple):
    """The fields are the keys of a style file; docs/styles.md explains each."""

    layout: Literal["tableau", "dictionary", "cj-zj"] = "tableau"
    objective_row: Literal["top", "bottom"] = "top"
    entries: Literal["zj-cj", "cj-zj"] = "zj-cj"
    corner: Literal["z", "-z"] = "z"
    z_column: bool = False
    rhs_side: Literal["right", "left"] = "right"
    sense: Literal["keep", "min", "max"] = "keep"
    objective: str = "z"
    slacks: str | tuple[str, ...] = "s"
    artificials: str = "a"
    phase_one_objective: str = "w"
    phase_one_sense: Literal["min", "max"] = "min"
    phase_one_rows: Literal["one", "both"] = "one"
    basis_heading: str = "basis"
    rhs_heading: str = "rhs"
    ratio_heading: str = "ratio"
    operations_column: bool = False
    row_potential: str = "u"
    column_potential: str = "v"
    node_potential: str = "π"
    potential_rule: Literal["c-u-v", "c-u+v", "u+v-c"] = "c-u-v"


CONTINUE = "continue"
"""As the name of the slacks: they go on counting from the user's last x."""

_REDUCED_COST = Style(objective_row="bottom", entries="cj-zj", corner="-z")

STYLES = {
    "z-row": Style(),
    "reduced-cost": _REDUCED_COST,
    "cj-zj": _REDUCED_COST._replace(layout="cj-zj", corner="z"),
    "dictionary": _REDUCED_COST._replace(layout="dictionary", corner="z"),
    "cambridge": _REDUCED_COST._replace(
        objective="f",
        slacks="z",
        artificials="y",
        phase_one_sense="max",
        phase_one_rows="both",
        row_potential="λ",
        column_potential="μ",
        node_potential="λ",
        potential_rule="c-u+v",
    ),
    "imperial": Style(z_column=True, sense="min", slacks=CONTINUE, artificials="ξ", phase_one_objective="ζ"),
    "mit": Style(
        entries="cj-zj",
        corner="-z",
        z_column=True,
        slacks=CONTINUE,
        row_potential="π",
        column_potential="π",
        potential_rule="c-u+v",
    ),
    "edexcel": Style(
        objective_row="bottom",
        objective="P",
        slacks=("r", "s", "t", "u", "v", "w"),
        phase_one_objective="I",
        phase_one_sense="max",
        phase_one_rows="both",
        basis_heading="b.v.",
        rhs_heading="value",
        ratio_heading="θ",
        operations_column=True,
    ),
}
