from fractions import Fraction
from math import comb, factorial

import pytest
from helpers import nonzero, small
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.guessing.data import Data
from holoseries.guessing.guessers import (
    AlgebraicGuesser,
    DifferentialGuesser,
    RationalGuesser,
    RecurrenceGuesser,
)
from holoseries.guessing.search import search


def data_of(values, offset=0):
    return Data(QQ, [QQ(value) for value in values], offset)


n = QQ.x


def equation(guesser, data):
    return next(search(data, [guesser])).equation


@given(nonzero, small, nonzero, st.integers(-2, 2))
def test_a_rational_function_from_a_linear_recurrence(first, c, d, offset):
    values = [first, c * first]
    while len(values) < 24:
        values.append(c * values[-1] + d * values[-2])
    want = Quotient.of(QQ.polynomial([first]), QQ.polynomial([1, -c, -d]), offset)
    assert equation(RationalGuesser(), data_of(values, offset)) == want


@pytest.mark.parametrize("m", [2, 3])
def test_the_curve_of_trees(m):
    data = data_of(comb(m * k, k) // ((m - 1) * k + 1) for k in range(30))
    rows = equation(AlgebraicGuesser(), data).rows
    assert rows == [1, -1, *[0] * (m - 2), QQ.x]


def test_the_equation_of_the_sine_from_its_sparse_terms():
    data = data_of(Fraction([0, 1, 0, -1][k % 4], factorial(k)) for k in range(50))
    assert equation(DifferentialGuesser(), data).coefficients == [1, 0, 1]


def test_aperys_recurrence():
    data = data_of(sum((comb(m, k) * comb(m + k, k)) ** 2 for k in range(m + 1)) for m in range(30))
    found = equation(RecurrenceGuesser(), data)
    middle = -(2 * n + 3) * (17 * n**2 + 51 * n + 39)
    assert found.recurrence.primitive().coefficients == [(n + 1) ** 3, middle, (n + 2) ** 3]
    assert found.start == 0
