"""Runs the examples in the docs.

In a `console` block, `$ cat FILE` makes the file from the lines under it, and `$ exactopt ...` must print the
lines under it, where `...` stands for any text. A `pycon` block is a doctest.
"""

import doctest
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

import exactopt
from exactopt.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def run(line):
    line, _, target = line.partition(" > ")
    output = None
    for command in line.split(" | "):
        program, *arguments = shlex.split(command)
        assert program == "exactopt"
        result = CliRunner().invoke(main, arguments, input=output, catch_exceptions=False)
        output = result.stdout
    if target:
        Path(target).write_text(output, encoding="utf-8")
        return result.stderr
    return result.output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, shell):
    text = page.read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(console|pycon)\n(.*?)^```", text, re.S | re.M):
        if language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, {"exactopt": exactopt}, page.name, None, 0)
            assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed
            continue
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, wanted = example.partition("\n")
            if command.startswith("cat "):
                shell.write(command[4:], wanted)
            else:
                got = run(command)
                assert re.fullmatch(
                    ".*".join(map(re.escape, re.split(r"\n?\.\.\.\n?", wanted))), got, re.S
                ), got
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists()


def test_the_package_docstring():
    assert doctest.testmod(exactopt) == (0, 3)
