import pytest
import sympy as sp
from helpers import curves, x, y
from hypothesis import assume, given
from hypothesis import strategies as st

import holoseries as hs

w = sp.Symbol("w")


def logarithmic_derivative(polynomial):
    """The minimal polynomial of y'/y, by SymPy's resultant."""
    resultant = sp.resultant(polynomial, w * y * polynomial.diff(y) + polynomial.diff(x), y)
    return next(factor for factor, _ in sp.factor_list(resultant)[1] if factor.has(w)).subs(w, y)


def assert_round_trip(polynomial):
    """The answer has the same y'/y and the same degree, so it is y up to a constant."""
    given_curve = logarithmic_derivative(polynomial)
    found = hs.solve_abel(given_curve).polynomial
    assert sp.cancel(logarithmic_derivative(found) / given_curve).is_Rational
    assert sp.degree(found, y) == sp.degree(polynomial, y)


@given(curves(1, 3, 4), st.integers(1, 2))
def test_random_round_trips(polynomial, d):
    # Of degree 1 in x and primitive, so irreducible over the complex numbers.
    polynomial = polynomial.subs(y, y**d)
    assume(
        polynomial.has(x)
        and [e for _, e in sp.factor_list(polynomial)[1]] == [1]
        and polynomial.subs(y, 0) != 0
    )
    assert_round_trip(polynomial)


@pytest.mark.parametrize(
    "polynomial",
    [
        (y - 1) ** 7 - x,
        (y**2 - 1) ** 2 - x**3 - 1,
        (y**3 - x) ** 2 - x**2 - 1,
        y**4 + x * y + x**3 - 2,
    ],
)
def test_relations_and_torsion(polynomial):
    assert_round_trip(sp.expand(polynomial))


def test_small_coefficients_and_other_fields():
    assert hs.solve_abel(logarithmic_derivative(x * y**2 - y + 1)).polynomial == x * y**2 - y + 1
    assert hs.solve_abel("2*x*y - 1", d=6).polynomial == y**2 - x
    assert sp.degree(hs.solve_abel("2*(x^2 + a)*y - 2*x").polynomial, y) == 2
    assert sp.degree(hs.solve_abel("3*(x - sqrt(2))*y - 1").polynomial, y) == 3
    assert sp.degree(hs.solve_abel("(x*y - 1)^2 + y^2").polynomial, y) == 2
    assert hs.solve_abel("y").polynomial == y - 1


@pytest.mark.parametrize(
    ("curve", "d", "reason"),
    [
        ("y - 1", None, "not algebraic: .* pole of order above 1"),
        ("x^2*y^2 - 2", None, "not algebraic: .* not rational"),
        ("(x^3 + x + 1)*y^2 - 1", None, "search ended"),
        ("2*x*y - 1", 3, "multiple of 2"),
    ],
)
def test_no_algebraic_solution(curve, d, reason):
    with pytest.raises(hs.NotFound, match=reason):
        hs.solve_abel(curve, d)
