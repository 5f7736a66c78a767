"""The options that every solver shares, and where its output goes."""

import os
import sys
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from exactopt.api.work import CONCLUSIONS, DETAILS, Work, settings_of
from exactopt.cli.exits import DONE, LIMIT
from exactopt.cli.options import FILE, Decorator
from exactopt.document.blocks import Block
from exactopt.model.errors import InputError, Place
from exactopt.model.problem import Record
from exactopt.model.style import STYLES
from exactopt.notes.voice import Voice
from exactopt.render import terminal, text

EXTENSIONS = {".txt": "text", ".json": "json"}


FORMAT = click.option(
    "--format", "form", type=click.Choice(list(dict.fromkeys(EXTENSIONS.values()))), help="The output format."
)
OUTPUT = click.option(
    "-o", "--output", metavar="FILE", help="Write to a file; its extension picks the format."
)
STYLE = click.option(
    "--style",
    envvar="EXACTOPT_STYLE",
    default="z-row",
    metavar="NAME|FILE.toml",
    help=f"Your course's notation: {', '.join(STYLES)}, or a style file. Also EXACTOPT_STYLE.",
)
_SOLVER_OPTIONS: list[Decorator] = [
    click.option("--steps", type=click.Choice(DETAILS), help="How much working to show; all at hand size."),
    STYLE,
    click.option(
        "--decimals", type=click.IntRange(0, 1000), metavar="N", help="Add N decimals beside the answer."
    ),
    FORMAT,
    OUTPUT,
    click.option("--max-steps", type=click.IntRange(0), metavar="N", help="Stop after N moves."),
    click.option("--time-limit", type=click.FloatRange(0), metavar="SECONDS", help="Stop after this long."),
]


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        terminal.tell(f"warning: {warning}", sys.stderr)


def save(path: str, chunks: Iterable[str]) -> None:
    """Write beside the target and rename, so that a failed run leaves no half-written file."""
    target = Path(path)
    partial = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with partial.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(chunks)
        partial.replace(target)
    except OSError as error:
        raise InputError(f"the file cannot be written ({error.strerror})", Place(path)) from None
    finally:
        if partial.exists():
            partial.unlink()


class Output:
    """A destination and a format."""

    def __init__(self, form: str | None, path: str | None, inputs: Iterable[str]) -> None:
        self.path = None if path == "-" else path
        self.form = form or (EXTENSIONS.get(Path(self.path).suffix.lower(), "") if self.path else "text")
        if self.path is None:
            return
        target = Path(self.path)
        if target.is_dir():
            raise InputError("this is a folder, not a file", Place(self.path), "Name a file in it.")
        if target.exists() and any(Path(given).exists() and target.samefile(given) for given in inputs):
            raise InputError("the output would overwrite an input", Place(self.path), "Choose another name.")
        if not self.form:
            mend = f"End the name with one of {', '.join(EXTENSIONS)}, or give --format."
            raise InputError("the extension names no format", Place(self.path), mend)

    def write(self, blocks: Callable[[], Iterable[Block]], record: Callable[[], Record]) -> None:
        chunks: Iterable[str]
        if self.form == "json":
            from exactopt.render import json

            chunks = [json.dumps(record())]
        elif self.path is None:
            terminal.show(blocks(), sys.stdout)
            return
        else:
            chunks = text.render(blocks())
        self.send(chunks)

    def send(self, chunks: Iterable[str]) -> None:
        """A file's content is UTF-8 wherever it goes."""
        if self.path:
            save(self.path, chunks)
        else:
            sys.stdout.buffer.writelines(chunk.encode() for chunk in chunks)


def solver(plan: Callable[..., Work]) -> Callable[..., int]:
    """Make a command of a function that takes a file, the settings and its own options, and plans the work."""

    @wraps(plan)
    def command(file: str, style: str, decimals: int | None, form: str | None, **options: Any) -> int:
        output = Output(form, options.pop("output"), [file, style, options.get("plan") or file])
        settings = settings_of(
            options.pop("steps"), style, options.pop("max_steps"), options.pop("time_limit")
        )
        work = plan(file, settings, **options)
        warn(work.problem.warnings)
        voice = Voice(settings.style, work.detail, decimals)
        output.write(lambda: work.blocks(work, voice), lambda: work.record(work))
        return DONE if work.solution.status in CONCLUSIONS else LIMIT

    for option in reversed(_SOLVER_OPTIONS):
        option(command)
    return click.argument("file", type=FILE)(command)
