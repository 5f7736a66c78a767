"""Ordering the user's names and making new ones."""

import re
from collections.abc import Container, Iterable

_INDEXED = re.compile(r"(\D+?)(\d{1,18}(?:_\d{1,18})*)'*")


def stem_and_index(name: str) -> tuple[str, tuple[int, ...]]:
    """x12 is ("x", (12,)); a name without an index is its own stem."""
    match = _INDEXED.fullmatch(name)
    return (match[1], tuple(map(int, match[2].split("_")))) if match else (name, ())


def in_textbook_order(names: Iterable[str]) -> list[str]:
    """Names that share a stem by index, otherwise as they first appear."""
    parts = {name: stem_and_index(name) for name in names}
    first: dict[str, int] = {}
    for stem, _ in parts.values():
        first.setdefault(stem, len(first))
    return sorted(parts, key=lambda name: (first[parts[name][0]], parts[name][1]))


def fresh(name: str, taken: Container[str]) -> str:
    """`name`, primed until it is not taken."""
    while name in taken:
        name += "'"
    return name


def identifiers(labels: Iterable[str]) -> list[str]:
    """Distinct names of ASCII letters, digits and underscores, as close to the labels as may be."""
    names: list[str] = []
    uses: dict[str, int] = {}
    for label in labels:
        base = re.sub(r"[^A-Za-z0-9]+", "_", label.replace("'", "p")).strip("_")[:200]
        base = re.sub(r"^([A-Za-z]+)_(?=\d)", r"\1", base if base[:1].isalpha() else f"n{base}")
        name = base
        while name in uses:
            uses[base] += 1
            name = f"{base}_n{uses[base]}"
        uses[name] = 1
        names.append(name)
    return names
