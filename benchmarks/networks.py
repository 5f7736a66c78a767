"""Large networks and tables, beside a peer that reads the same file."""

import random
import shutil
from pathlib import Path

from benchmarks.timing import EXACTOPT, compare, python

DIMACS = """
import sys, networkx as nx
g, ends = nx.DiGraph(), {}
for w in map(str.split, open(sys.argv[1])):
    if w[0] == "a" and len(w) == 4: g.add_edge(w[1], w[2], capacity=int(w[3]))
    elif w[0] == "a": g.add_edge(w[1], w[2], capacity=int(w[4]), weight=int(w[5]))
    elif w[0] == "n" and w[2] in "st": ends[w[2]] = w[1]
    elif w[0] == "n": g.add_node(w[1], demand=-int(w[2]))
nx.maximum_flow(g, ends["s"], ends["t"]) if ends else nx.network_simplex(g)
"""
TABLE = """
import csv, sys, networkx as nx
head, *rows, demand = csv.reader(open(sys.argv[1]))
g = nx.DiGraph()
g.add_nodes_from((j, {"demand": int(d)}) for j, d in zip(head[1:-1], demand[1:]))
for i, *costs, supply in rows:
    g.add_node(i, demand=-int(supply))
    g.add_edges_from((i, j, {"weight": int(c)}) for j, c in zip(head[1:], costs))
nx.network_simplex(g)
"""


def dimacs(kind: str, nodes: int = 10_000, count: int = 100_000) -> str:
    """Random arcs. A twentieth of the nodes send, and a twentieth receive."""
    draw, arcs, some = random.Random(1), set[tuple[int, int]](), nodes // 20
    senders, receivers = range(3, 3 + some), range(3 + some, 3 + 2 * some)
    if kind == "max":
        arcs |= {(1, v) for v in senders} | {(v, 2) for v in receivers}
        ends = ["n 1 s", "n 2 t"]
    else:
        arcs |= {(v, v % nodes + 1) for v in range(1, nodes + 1)}
        ends = [f"n {v} 40" for v in senders] + [f"n {v} -40" for v in receivers]
    while len(arcs) < count:
        tail, head = draw.sample(range(3, nodes + 1), 2)
        arcs.add((tail, head))

    def numbers(tail: int, head: int) -> str:
        capacity = 1000 if min(tail, head) < 3 else draw.randint(20, 100)
        return f"{capacity}" if kind == "max" else f"0 {capacity} {draw.randint(1, 100)}"

    return "\n".join(
        [f"p {kind} {nodes} {count}", *ends, *(f"a {u} {v} {numbers(u, v)}" for u, v in sorted(arcs))]
    )


def table(size: int = 300) -> str:
    draw = random.Random(1)
    supply = [draw.randint(10, 100) for _ in range(size)]
    rows: list[list[object]] = [["", *(f"D{j}" for j in range(size)), "supply"]]
    rows += [[f"S{i}", *(draw.randint(1, 1000) for _ in supply), amount] for i, amount in enumerate(supply)]
    rows.append(["demand", *draw.sample(supply, size), ""])
    return "\n".join(",".join(map(str, row)) for row in rows)


def run(folder: Path) -> None:
    for title, name, text, command, peer, target in (
        ("transport, 300 x 300", "table.csv", table(), "transport", TABLE, 1),
        ("minimum-cost flow, 100,000 arcs", "flow.min", dimacs("min"), "solve", DIMACS, 0.5),
        ("maximum flow, 100,000 arcs", "flow.max", dimacs("max"), "solve", DIMACS, 0.5),
    ):
        (path := folder / name).write_text(text)
        compare(f"{title} / networkx", [EXACTOPT, command, path], python(peer, path), target, runs=3)
        if command == "solve" and shutil.which("dimacs-solver"):
            compare(
                f"{title} / LEMON", [EXACTOPT, command, path], ["dimacs-solver", "-q", path], None, runs=3
            )
