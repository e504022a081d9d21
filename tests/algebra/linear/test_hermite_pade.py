import pytest
import sympy as sp
from helpers import a, small
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.algebra.linear.hermite_pade import Problem, Terms
from holoseries.algebra.polynomials import truncated
from holoseries.operators import ansatz
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.writing import to_sympy


def problem(field, values, columns, rows, width):
    return Problem(Terms(field, lambda: list(map(field, values))), columns, rows, width)


@given(st.lists(small, min_size=12, max_size=12), st.integers(1, 14))
def test_the_first_relation_agrees_with_sympy(values, width):
    # Column j is k^(j // 2)·b(k + j % 2).
    matrix = sp.Matrix(10, width, lambda k, j: k ** (j // 2) * values[k + j % 2])
    kernel = matrix.to_DM().to_field().nullspace(divide_last=True).to_Matrix().tolist()
    found = problem(QQ, values, ansatz.recurrence(1), range(10), width).solve()
    if kernel:
        assert list(map(to_sympy, found)) + [0] * (width - len(found)) == kernel[0]
    else:
        assert found is None


@pytest.mark.parametrize("ratio", [sp.Rational(3**90, 7**50), a, 1 + sp.sqrt(2)])
def test_weights_may_be_long_or_irrational(ratio):
    ratio = element_of(ratio)
    powers = [ratio**n for n in range(12)]
    found = problem(field_of(ratio), powers, ansatz.denominator(), range(3, 12), 3).solve()
    assert found == [-1 / ratio, 1]


def test_a_relation_of_high_degree():
    top = QQ.polynomial([1, *range(2, 10), 1])
    # y' = top·y
    values = truncated.exponential(top.integral(), 60).coeffs()
    found = problem(QQ, values, ansatz.differential(1), range(60), 30).solve()
    constant, leading = ansatz.coefficients(QQ, found, 2)
    assert (constant, leading) == (top, -1)


def test_rows_of_zeros_are_no_conditions():
    values = [n % 2 for n in range(20)]
    assert problem(QQ, values, ansatz.denominator(), range(2, 20), 3).conditions == 9
