"""Writing files: whole or not at all, and never over an input."""

import os
from collections.abc import Iterable
from pathlib import Path

from exactopt.document.figures import Figure
from exactopt.model.errors import InputError, Place
from exactopt.render.formats import PICTURES


def require_writable(path: str, inputs: Iterable[str]) -> None:
    target = Path(path)
    if target.is_dir():
        raise InputError("this is a folder, not a file", Place(path), "Name a file in it.")
    if target.exists() and any(Path(given).exists() and target.samefile(given) for given in inputs):
        raise InputError("the output would overwrite an input", Place(path), "Choose another name.")


def save(path: str, chunks: Iterable[bytes]) -> None:
    """Write beside the target and rename, so that a failed run leaves no half-written file."""
    special = Path(path).exists() and not Path(path).is_file()  # A device or a pipe must not be replaced.
    target = Path(path) if special else Path(path).resolve()
    partial = target if special else target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with partial.open("wb") as file:
            file.writelines(chunks)
        if not special:
            partial.replace(target)
    except OSError as error:
        raise InputError(f"the file cannot be written ({error.strerror})", Place(path)) from None
    finally:
        if not special and partial.exists():
            partial.unlink()


def picture_format(path: str) -> str:
    form = Path(path).suffix.lower().lstrip(".")
    if form not in PICTURES:
        raise InputError(
            "the extension names no kind of picture", Place(path), "End the name with .svg, .png or .pdf."
        )
    return form


def save_figure(figure: Figure, path: str) -> None:
    from exactopt.render.figures import picture

    save(path, [picture(figure, picture_format(path))])
