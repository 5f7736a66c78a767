import errno
import subprocess
import sys
from unittest.mock import patch

import pytest

from exactopt.api.samples import sample
from exactopt.cli import main
from tests.examples import SMALL


@pytest.mark.parametrize("command", main.list_commands(None))
def test_help_has_an_example_and_fits_any_console(shell, command):
    text = shell(command, "--help").stdout
    assert f"exactopt {command}" in text.partition("Example")[2] and text.isascii()


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        (["solv", "p.lp"], "Did you mean solve?"),
        (["p.lp"], "exactopt solve p.lp"),
        (["solve", "p.lp", "--styel", "mit"], "--style"),
        (["solve", "p.lp", "--method", "bigm"], "Did you mean big-m?"),
        (["transport", "p.lp"], "exactopt solve"),
        (["maxflow", "t.csv"], "exactopt transport"),
        (["dual", "n.lp"], "exactopt lagrange"),
        (["solve", "r.json"], "exactopt verify"),
        (["check", "w.txt", "p.lp"], "with the problem first"),
        (["solve", "."], "a folder"),
        (["solve\x1b[2J"], "solve\\x1b[2J"),
    ],
)
def test_a_slip_gets_a_hint(shell, arguments, hint):
    files = {
        "p.lp": SMALL,
        "t.csv": sample("depots"),
        "n.lp": sample("bowl"),
        "w.txt": "basis x1 s1 rhs\nz -1 0 0",
    }
    for name, text in files.items():
        shell.write(name, text)
    shell("solve", "p.lp", "-o", "r.json")
    assert hint in shell(*arguments, exit=2).stderr


@pytest.mark.parametrize(
    ("words", "offer"),
    [("s", "sensitivity"), ("samples two-v", "two-variables"), ("solve --style c", "cambridge")],
)
def test_completion(shell, words, offer):
    names = {
        "_MAIN_COMPLETE": "bash_complete",
        "COMP_WORDS": f"main {words}",
        "COMP_CWORD": str(len(words.split())),
    }
    assert f"plain,{offer}" in shell(env=names).stdout


@pytest.mark.parametrize(
    ("failure", "code", "words"),
    [
        (KeyboardInterrupt(), 3, "Interrupted"),
        (MemoryError(), 3, "memory"),
        (OSError(errno.ENOSPC, "No space left on device"), 2, "No space left"),
    ],
)
def test_failures_end_in_a_message(shell, failure, code, words):
    with patch("exactopt.render.terminal.show", side_effect=failure), patch("os.dup2"):
        assert words in shell("solve", shell.write("p.lp", SMALL), exit=code).stderr


def test_a_closed_pipe_is_quiet(shell):
    command = [sys.executable, "-m", "exactopt", "solve", shell.write("p.lp", SMALL)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
