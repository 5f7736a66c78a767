"""The options that every solver shares, and where its output goes."""

import sys
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from exactopt.api.saving import picture_format, require_writable, save, save_figure
from exactopt.api.work import DETAILS, Work, settings_of
from exactopt.cli.exits import DONE, LIMIT
from exactopt.cli.options import FILE, Choice, Decorator, completing
from exactopt.document.blocks import Block
from exactopt.document.figures import Figure
from exactopt.methods.steps import Step
from exactopt.model.errors import InputError, Place
from exactopt.model.problem import Record
from exactopt.model.style import STYLES
from exactopt.notes.voice import Voice
from exactopt.render import terminal
from exactopt.render.formats import EXTENSIONS, FORMATS, PICTURES, Page, render

FORMAT = click.option("--format", "form", type=Choice(FORMATS), help="The output format.")
OUTPUT = click.option(
    "-o", "--output", metavar="FILE", help="Write to a file; its extension picks the format."
)
FRAGMENT = click.option("--fragment", is_flag=True, help="LaTeX or HTML to include in another document.")
STYLE = click.option(
    "--style",
    envvar="EXACTOPT_STYLE",
    default="z-row",
    shell_complete=completing(STYLES.keys),
    metavar="NAME|FILE.toml",
    help=f"Your course's notation: {', '.join(STYLES)}, or a style file. Also EXACTOPT_STYLE.",
)
_SOLVER_OPTIONS: list[Decorator] = [
    click.option("--steps", type=Choice(DETAILS), help="How much working to show; all at hand size."),
    STYLE,
    click.option(
        "--decimals", type=click.IntRange(0, 1000), metavar="N", help="Add N decimals beside the answer."
    ),
    FORMAT,
    OUTPUT,
    FRAGMENT,
    click.option("--plot", metavar="FILE", help="Save the main figure as SVG, PNG or PDF."),
    click.option("--worksheet", is_flag=True, help="Print the problem with blank tables to fill in."),
    click.option("--max-steps", type=click.IntRange(0), metavar="N", help="Stop after N moves."),
    click.option("--time-limit", type=click.FloatRange(0), metavar="SECONDS", help="Stop after this long."),
]


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        terminal.tell(f"warning: {warning}", sys.stderr)


class Output:
    """A destination and a format."""

    def __init__(
        self, form: str | None, path: str | None, inputs: Iterable[str], fragment: bool = False
    ) -> None:
        self.path, self.inputs, self.figures = None if path == "-" else path, list(inputs), 0
        self.form = form or (EXTENSIONS.get(Path(self.path).suffix.lower(), "") if self.path else "text")
        title = (
            f"Notes on {Path(self.inputs[0]).name}" if self.inputs and self.inputs[0] != "-" else Page().title
        )
        self.page = Page(fragment=fragment, title=title, link=self._link if self.path else None)
        if self.path:
            require_writable(self.path, self.inputs)
        if not self.form:
            mend = f"End the name with one of {', '.join(EXTENSIONS)}, or give --format."
            mend += " For a picture, use --plot." * (Path(self.path or "").suffix.lower()[1:] in PICTURES)
            raise InputError("the extension names no format", Place(self.path or ""), mend)
        if fragment and self.form not in ("latex", "html"):
            raise InputError("--fragment is for LaTeX and HTML", mend="Give --format latex, or -o FILE.tex.")

    def _link(self, figure: Figure) -> str:
        """Save a figure beside the file."""
        from urllib.parse import quote

        self.figures += 1
        path = Path(self.path or "").with_name(f"{Path(self.path or '').stem}-figure-{self.figures}.svg")
        require_writable(str(path), self.inputs)
        save_figure(figure, str(path))
        return quote(path.name)

    def write(self, blocks: Callable[[], Iterable[Block]], record: Callable[[], Record]) -> None:
        if self.form == "json":
            from exactopt.render import json

            self.send([json.dumps(record())])
        elif self.form == "text" and self.path is None:
            terminal.show(blocks(), sys.stdout)
        else:
            self.send(render(blocks(), self.form, self.page))

    def send(self, chunks: Iterable[str]) -> None:
        """A file's content is UTF-8 wherever it goes."""
        encoded = (chunk.encode(errors="backslashreplace") for chunk in chunks)
        if self.path:
            save(self.path, encoded)
        else:
            for chunk in encoded:
                sys.stdout.buffer.write(chunk)


def _worksheet(steps: Iterable[Step], voice: Voice) -> Iterable[Block]:
    from exactopt.notes.worksheet import worksheet

    return worksheet(steps, voice)


def solver(plan: Callable[..., Work]) -> Callable[..., int]:
    """Make a command of a function that takes a file, the settings and its own options, and plans the work."""

    @wraps(plan)
    def command(
        file: str, style: str, decimals: int | None, plot: str | None, worksheet: bool, **options: Any
    ) -> int:
        inputs = [file, style, options.get("plan") or file]
        output = Output(options.pop("form"), options.pop("output"), inputs, options.pop("fragment"))
        if worksheet and output.form == "json":
            raise InputError("a worksheet has no JSON form", mend="Choose another format.")
        if plot:
            picture_format(plot)
            require_writable(plot, inputs)
        detail = options.pop("steps")
        settings = settings_of(
            "all" if worksheet else detail, style, options.pop("max_steps"), options.pop("time_limit")
        )
        work = plan(file, settings, **options)
        warn(work.problem.warnings)
        steps: Iterable[Step] = work
        if work.detail == "none":
            with terminal.waiting(sys.stderr):
                steps = list(work)
        if plot:
            steps = list(steps)
            save_figure(work.main_figure(steps), plot)
        tell = _worksheet if worksheet else work.blocks
        output.write(
            lambda: tell(steps, Voice(settings.style, work.detail, decimals)), lambda: work.record(steps)
        )
        return DONE if work.solution.is_answer else LIMIT

    for option in reversed(_SOLVER_OPTIONS):
        option(command)
    return click.argument("file", type=FILE)(command)
