from fractions import Fraction

from exactopt.document.blocks import Paragraph, Table, cells
from exactopt.render.text import render


def test_a_wide_table_is_split_and_repeats_its_labels():
    numbers = [Fraction(10**9 + k, 7919) for k in range(9)]
    table = Table([cells("", *"abcdefghi")], [cells("row", *numbers)], "l|" + "r" * 9)
    lines = "".join(render([table], width=50)).splitlines()
    assert max(map(len, lines)) <= 50
    rows = [line.split() for line in lines if line.startswith(" row")]
    assert [cell for row in rows for cell in row[2:]] == list(map(str, numbers))


def test_a_number_longer_than_the_page_stays_whole():
    assert "1" + "0" * 5000 in "".join(render([Paragraph(("it is ", Fraction(10**5000)))], width=40))


def test_an_ascii_console_gets_ascii():
    assert "".join(render([Paragraph("λ ≤ 2 × é")], encoding="ascii")) == "lambda <= 2 * \\xe9\n"


def test_control_characters_are_spelt_out():
    assert "".join(render([Paragraph("[bold]\x1b[2J")])) == "[bold]\\x1b[2J\n"
