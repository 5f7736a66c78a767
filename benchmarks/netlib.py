"""A folder of LPs, beside two exact solvers: python -m benchmarks.netlib FOLDER [--cap SECONDS].

The folder holds NAME.mps.gz files and optima.tsv, with the columns `name`, `objective` and `digits` (how many
of the objective's are known).
"""

import argparse
import csv
import gzip
import re
import resource
import shutil
import statistics
import subprocess
import tempfile
import time
from fractions import Fraction
from pathlib import Path

from benchmarks.timing import ENVIRONMENT, EXACTOPT, Command, python, report, seconds

IMPORTS = python("import click, rich.console, rich.table, highspy")
PEERS = {"esolver": ["esolver"], "glpsol": ["glpsol", "--xcheck", "--mps"]}


def capped(command: Command, cap: float) -> tuple[float, str | None]:
    """The time and the output, which is None if the run failed or was cut off."""
    start = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=cap, env=ENVIRONMENT)
    except subprocess.TimeoutExpired:
        return cap, None
    return time.perf_counter() - start, None if done.returncode else done.stdout


def agrees(output: str | None, known: Fraction, digits: int) -> bool:
    """To the last digit but one, which either side may have rounded."""
    found = re.search(r"Optimal:\s+z\s+=\s+(-?[\d./]+)", output or "")
    return found is not None and abs(Fraction(found[1]) - known) * 10 ** (digits - 2) <= abs(known)


def run(folder: Path, cap: float, peers: list[str], scratch: Path) -> int:
    """The number of models that were not solved to the known optimum."""
    with (folder / "optima.tsv").open() as table:
        optima = {
            row["name"]: (Fraction(row["objective"]), int(row["digits"]))
            for row in csv.DictReader(table, delimiter="\t")
        }
    times: dict[str, list[float]] = {name: [] for name in ("exactopt", "imports", *peers)}
    missed = 0
    for name, known in optima.items():
        (model := scratch / "model.mps").write_bytes(
            gzip.decompress((folder / f"{name}.mps.gz").read_bytes())
        )
        taken, output = capped([EXACTOPT, "solve", model, "--steps", "none"], cap)
        times["exactopt"].append(taken)
        times["imports"].append(seconds(IMPORTS))
        missed += not (right := agrees(output, *known))
        line = f"{name:10} {taken:7.2f} s {'' if right else 'MISSED'}"
        for peer in peers:
            taken, output = capped([*PEERS[peer], model], cap)
            times[peer].append(taken)
            line += f"  {peer} {taken:7.2f} s {'(unfinished)' if output is None else ''}"
        print(line, flush=True)
    ours, peak = times["exactopt"], resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    print(f"{len(ours) - missed} of {len(ours)} agree, in {sum(ours):.0f} s; largest process {peak} MB")
    report("the median model / imports", *map(statistics.median, (ours, times["imports"])), target=2)
    for peer in peers:
        report(f"all models / {peer}", sum(ours), sum(times[peer]), target=0.5 if peer == "esolver" else None)
    return missed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cap", type=float, default=240, help="seconds for each run")
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=list(filter(shutil.which, PEERS)))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        raise SystemExit(bool(run(arguments.folder, arguments.cap, arguments.peers, Path(scratch))))
