from math import prod

import pytest
from flint import fmpz_poly
from gmpy2 import mpz
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.linear.kronecker import (
    Points,
    coefficients_of,
    exact_quotients,
    measure_from_below,
    norm,
    polynomial_of,
)

polynomials = st.lists(st.integers(-(2**70), 2**70), max_size=12).map(fmpz_poly)


@given(polynomials, polynomials)
def test_products_of_values_are_products_of_polynomials(left, right):
    points = Points(max(p.height_bits() for p in (left, right, left * right)))
    matrices = points.matrices([[coefficients_of(left), coefficients_of(right)]])
    assert [m[0][0] for m in matrices] == [int(left(s << points.exponent)) for s in (1, -1)]
    (product,) = points.polynomials([iter([[], [a * b]]) for ((a, b),) in matrices], 10**6)
    assert product == coefficients_of(left * right)


@given(st.lists(st.tuples(st.integers(-50, 50), st.integers(1, 50)), max_size=9))
def test_the_measure_is_bounded_closely_from_below(lines):
    polynomial = coefficients_of(prod((fmpz_poly(list(f)) for f in lines), start=fmpz_poly([3])))
    measure = 3 * prod(max(abs(a), b) for a, b in lines)
    assert 1 <= measure_from_below(polynomial, 0) <= measure
    assert measure // 2 <= measure_from_below(polynomial, 10**6) <= measure


def divided(product, divisor, exponent):
    def residues(values, divisor, precision):
        yield [(values[0][0] >> divisor.twos) * divisor.inverse_of_odd_part(precision)]

    top, powers = coefficients_of(product), [(coefficients_of(divisor), exponent)]
    return polynomial_of(*exact_quotients([[top]], residues, powers, len(top) - 1, norm(top)))


@given(polynomials, polynomials.filter(bool), st.integers(0, 3))
def test_exact_quotients_undo_products(quotient, divisor, exponent):
    assert divided(quotient * divisor**exponent, divisor, exponent) == quotient


def test_a_quotient_with_far_larger_coefficients_than_the_product():
    ones = fmpz_poly([1] * 30)
    assert divided((ones * fmpz_poly([-1, 1])) ** 20, fmpz_poly([-1, 1]), 20) == ones**20


def test_a_divisor_that_vanishes_at_the_point_is_refused():
    line = [mpz(-(2**40)), mpz(1)]

    def residues(values, divisor, precision):
        yield [values[0][0]]

    with pytest.raises(ZeroDivisionError):
        exact_quotients([[[mpz(2**70)]]], residues, [(line, 1)], 1, norm(line))
