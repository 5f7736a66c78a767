"""Problems of hand size, where start-up is most of the time."""

import random
from pathlib import Path

from benchmarks.timing import EXACTOPT, compare, python
from exactopt.api.samples import samples

IMPORTS = python("import click, rich.console, rich.table")


def dense_lp(size: int) -> str:
    draw = random.Random(size)

    def terms() -> str:
        return " + ".join(f"{draw.randint(1, 9)}x{j + 1}" for j in range(size))

    return "\n".join([f"max {terms()}", *(f"{terms()} <= {draw.randint(80, 120)}" for _ in range(size))])


def run(folder: Path) -> None:
    (dense := folder / "dense.lp").write_text(dense_lp(15))
    compare(
        "two variables, every step / imports", [EXACTOPT, "solve", samples()["two-variables"]], IMPORTS, 1.6
    )
    compare(
        "dense 15 x 15, every tableau / imports", [EXACTOPT, "solve", dense, "--steps", "all"], IMPORTS, 8
    )
