"""Records as JSON, with every number an exact string."""

import json
from collections.abc import Mapping
from fractions import Fraction

from exactopt.model.numbers import WithM, exact


def plain(value: object) -> object:
    """Counts stay JSON integers; everything computed is a Fraction and becomes a string."""
    if isinstance(value, Fraction):
        return exact(value)
    if isinstance(value, WithM | str):
        return str(value)
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def _laid_out(value: object, indent: str) -> str:
    """Indented, but with each innermost list on one line, so that a matrix looks like one."""
    inner = indent + "  "
    if isinstance(value, dict) and value:
        items = (f"{inner}{json.dumps(key)}: {_laid_out(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(items) + f"\n{indent}}}"
    if isinstance(value, list) and any(isinstance(item, list | dict) for item in value):
        return "[\n" + ",\n".join(inner + _laid_out(item, inner) for item in value) + f"\n{indent}]"
    return json.dumps(value)


def dumps(record: object) -> str:
    return _laid_out(plain(record), "") + "\n"
