"""A dense game and an integer program, beside solvers that work in floating point."""

import random
import shutil
from pathlib import Path

from benchmarks.timing import EXACTOPT, compare, python

HIGHS = """
import sys, highspy
h = highspy.Highs()
h.setOptionValue("output_flag", False)
h.readModel(sys.argv[1])
h.run()
"""


def game(size: int = 200) -> str:
    draw = random.Random(1)
    return "\n".join(",".join(str(draw.randint(-99, 99)) for _ in range(size)) for _ in range(size))


def knapsacks(items: int = 30, rows: int = 15) -> str:
    """In CPLEX LP. Each row has room for half its weights."""
    draw = random.Random(1)
    values, *weights = ([draw.randint(1, 100) for _ in range(items)] for _ in range(rows + 1))

    def terms(numbers: list[int]) -> str:
        return " + ".join(f"{a} x{j}" for j, a in enumerate(numbers))

    limits = [f" c{i}: {terms(row)} <= {sum(row) // 2}" for i, row in enumerate(weights)]
    names = " ".join(f"x{j}" for j in range(items))
    return "\n".join(["Maximize", f" z: {terms(values)}", "Subject To", *limits, "Binary", names, "End", ""])


def run(folder: Path) -> None:
    import exactopt

    (table := folder / "game.csv").write_text(game())
    (program := folder / "game.mps").write_text(exactopt.convert(exactopt.read(table, kind="game"), "mps"))
    compare("dense game, 200 x 200 / HiGHS", [EXACTOPT, "game", table], python(HIGHS, program), 5, runs=5)
    if shutil.which("glpsol"):
        (model := folder / "knapsacks.lp").write_text(knapsacks())
        ours = [EXACTOPT, "solve", model, "--steps", "none"]
        compare("30 binaries, 15 rows / glpsol", ours, ["glpsol", "--lp", model], None, runs=3)
