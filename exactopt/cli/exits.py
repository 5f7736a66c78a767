"""Exit codes, and the failures that end in them."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn, TextIO

import click

from exactopt.model.errors import CertificateError, InputError

DONE = 0
REFUTED = 1
UNUSABLE = 2
LIMIT = 3


def _end(code: int, message: str | InputError) -> NoReturn:
    from exactopt.render.terminal import show_error, tell

    try:
        if isinstance(message, InputError):
            show_error(message, sys.stderr)
        elif message:
            tell(message, sys.stderr)
    except OSError:
        _silence(sys.stderr)
    raise click.exceptions.Exit(code)


def _silence(stream: TextIO) -> None:
    """Python flushes it once more on exit, and would fail again."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def explained() -> Iterator[None]:
    """Turn whatever a user can cause into a message and an exit code."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # It was closed before the start.
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    try:
        yield
    except click.UsageError as error:
        from exactopt.render.characters import visible

        lines = error.format_message().split("\n")
        if all(line.isprintable() for line in lines):
            raise
        raise click.UsageError("\n".join(map(visible, lines)), error.ctx) from None
    except InputError as error:
        _end(UNUSABLE, error)
    except CertificateError as error:
        _end(REFUTED, f"error: no answer is given, because its proof failed: {error}. Please report this.")
    except KeyboardInterrupt:
        _end(LIMIT, "Interrupted.")
    except MemoryError:
        _end(LIMIT, "error: the memory ran out. With --steps none a run needs less.")
    except OSError as error:
        _silence(sys.stdout)
        # Windows reports a closed pipe as an invalid argument.
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL):
            _end(DONE, "")
        _end(UNUSABLE, f"error: the output cannot be written ({error.strerror})")
