"""Problems that many tests use, and strategies that make more."""

from hypothesis import strategies as st

import exactopt
from exactopt.api.samples import samples

SAMPLES = samples()
SMALL = "max x1 + x2\nx1 + 2x2 <= 6\nx1 - x2 <= 3\nx1, x2 >= 0\n"

# Few values and many zeros make ties, degenerate corners and redundant rows common.
ENTRIES = st.sampled_from([0, 0, 0, 1, 1, 1, -1, -1, 2, 3, -2, "1/2"])
BOUNDS = [(0, None)] * 6 + [(None, None), (None, 0), (-2, None), (None, -1), (1, 3), (0, 0)]


def sample(name):
    return exactopt.read(SAMPLES[name])


def lists(elements, length):
    return st.lists(elements, min_size=length, max_size=length)


@st.composite
def linear_programs(draw, variables=(1, 4), rows=(0, 4), bounds=BOUNDS):
    n, m = draw(st.integers(*variables)), draw(st.integers(*rows))
    matrix = draw(lists(lists(ENTRIES, n), m))
    rhs = draw(lists(st.sampled_from([0, 0, 1, 2, 4, 6, -1, -3]), m))
    relations = draw(lists(st.sampled_from(["<=", "<=", "<=", ">=", "="]), m))
    if m and draw(st.integers(0, 4)) == 4:
        matrix, rhs, relations = [*matrix, matrix[0]], [*rhs, rhs[0]], [*relations, relations[0]]
    return exactopt.linear_program(
        draw(lists(ENTRIES, n)),
        matrix,
        rhs,
        maximize=draw(st.booleans()),
        relations=relations,
        bounds=draw(lists(st.sampled_from(bounds), n)),
    )
