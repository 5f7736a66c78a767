"""The command line: options in, one API call, output out."""

import gc
import os
import sys
from importlib import import_module

import click

from exactopt import __version__
from exactopt.cli.exits import LIMIT, REFUTED, UNUSABLE
from exactopt.model.errors import CertificateError, InputError, suggest

# Each command's module is imported only when the command is run or listed.
_COMMANDS = {
    **dict.fromkeys(("solve", "transport", "assign", "maxflow", "mincost", "game"), "solvers"),
    **dict.fromkeys(("dual", "bases", "sensitivity"), "duality"),
    **dict.fromkeys(("lagrange", "convexity", "descend"), "nonlinear"),
    "check": "homework",
    "mark": "homework",
    "tutor": "practice",
    "generate": "practice",
    "convert": "files",
    "verify": "files",
    "samples": "files",
}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _COMMANDS:
            command: click.Command = getattr(import_module(f"exactopt.cli.{_COMMANDS[cmd_name]}"), cmd_name)
            return command
        if ctx.resilient_parsing:
            return None
        mend = (
            f"Did you mean 'exactopt solve {cmd_name}'?" if "." in cmd_name else suggest(cmd_name, _COMMANDS)
        )
        raise click.UsageError(f"There is no command called {cmd_name}. {mend}", ctx)

    def invoke(self, ctx: click.Context) -> None:
        """Turn whatever a user can cause into a message and an exit code."""
        from exactopt.render.terminal import show_error, tell

        # A large model is millions of small objects with no cycles, which the collector would keep rereading.
        gc.set_threshold(500_000)
        try:
            code = super().invoke(ctx) or 0
            sys.stdout.flush()
        except InputError as error:
            show_error(error, sys.stderr)
            code = UNUSABLE
        except CertificateError as error:
            tell(
                f"error: no answer is given, because its proof failed: {error}. Please report this.",
                sys.stderr,
            )
            code = REFUTED
        except KeyboardInterrupt:
            tell("Interrupted.", sys.stderr)
            code = LIMIT
        except OSError as error:
            # Python flushes standard output once more on exit, and would fail again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            code = 0 if isinstance(error, BrokenPipeError) else UNUSABLE
            if code:
                tell(f"error: the output cannot be written ({error.strerror})", sys.stderr)
        ctx.exit(code)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="exactopt")
def main() -> None:
    """Work optimisation problems step by step in exact fractions, and prove the answers.

    \b
    Example:
      exactopt samples two-variables > problem.lp
      exactopt solve problem.lp
    """
