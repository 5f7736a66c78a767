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


def class_of_200(folder: Path) -> Path:
    """Every fourth file has a slip."""
    work = [
        "basis x1 x2 s1 s2 rhs\nz -1 -1 0 0 0\ns1 1 2 1 0 6\ns2 1 -1 0 1 3",
        "z 0 -2 0 1 3\ns1 0 3 1 -1 {}\nx1 1 -1 0 1 3",
        "z 0 0 2/3 1/3 5\nx2 0 1 1/3 -1/3 1\nx1 1 0 1/3 2/3 4\nanswer: x1 = 4, x2 = 1, z = 5",
    ]
    (files := folder / "class").mkdir()
    for k in range(200):
        (files / f"{k}.txt").write_text("\n\n".join(work).format(k if k % 4 == 1 else 3))
    return files


def run(folder: Path) -> None:
    (dense := folder / "dense.lp").write_text(dense_lp(15))
    compare(
        "two variables, every step / imports", [EXACTOPT, "solve", samples()["two-variables"]], IMPORTS, 1.6
    )
    compare(
        "dense 15 x 15, every tableau / imports", [EXACTOPT, "solve", dense, "--steps", "all"], IMPORTS, 8
    )
    files, problem = class_of_200(folder), samples()["two-variables"]
    compare(
        "marking 200 files / checking one",
        [EXACTOPT, "mark", problem, files],
        [EXACTOPT, "check", problem, files / "0.txt"],
        20,
        runs=3,
    )
