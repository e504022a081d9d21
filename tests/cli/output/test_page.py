from hypothesis import given
from hypothesis import strategies as st

from holoseries.cli.output.page import Verbatim, folded, rows

PIECES = st.sampled_from(["x", "12*x^3", "(n + 1)*(n + 2)", "Sum(x^k/k!, (k, 0, oo))"])


@given(st.lists(PIECES, min_size=1, max_size=30), st.integers(40, 120))
def test_folding_keeps_the_formula_within_the_width(pieces, width):
    text = " + ".join(pieces)
    found = list(folded(text, width))
    assert max(map(len, found)) <= width
    assert "".join(found).replace(" ", "") == text.replace(" ", "")


def test_a_command_is_not_folded():
    command = Verbatim("x + " * 50)
    assert list(folded(command, 80)) == [f"  {command}"] and rows(command) == 3
