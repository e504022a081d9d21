from math import factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear.hermite_pade import Terms
from holoseries.algebra.linear.row_sums import recurrence_holds


def holds(coefficients, values, rows):
    terms = Terms(QQ, lambda: list(map(QQ, values)))
    return recurrence_holds(coefficients, terms.values, terms.integers, rows)


@pytest.mark.parametrize("scale", [1, QQ(1) / 7**30])
@pytest.mark.parametrize("degree", [0, 12])
def test_every_term_counts(scale, degree):
    factor = QQ.polynomial([QQ(1) / 2, 1]) ** degree
    coefficients = [QQ.polynomial([-1, -1]) * factor, factor]
    values = [factorial(n) * scale for n in range(15)]
    assert holds(coefficients, values, range(14))
    assert not holds(coefficients, values, range(-1, 14))
    for n in range(15):
        assert not holds(coefficients, [v + (k == n) for k, v in enumerate(values)], range(14))


short = st.lists(st.integers(-1, 1), max_size=2)


@given(
    st.lists(short, min_size=1, max_size=3),
    st.lists(st.sampled_from([0, 0, 1, -1, QQ(1) / 2]), min_size=8, max_size=8),
    st.integers(-2, 4),
    st.integers(0, 2),
)
def test_rows_agree_with_plain_sums(lists, values, start, height):
    coefficients, rows = list(map(QQ.polynomial, lists)), range(start, start + height)
    sums = (
        sum(c(n) * values[n + j] for j, c in enumerate(coefficients) if n + j >= 0) for n in rows
    )
    assert holds(coefficients, values, rows) == (not any(sums))
