import pytest
import sympy as sp
from helpers import a, x
from local_helpers import assert_near

import holoseries as hs

L = sp.log(x)
CASES = pytest.mark.parametrize(
    ("formula", "at", "side"),
    [
        (L**2 * sp.exp(x) / x**2, 0, "+"),
        (sp.tan(x) / x**2, 0, "-"),
        (x**x / x, 0, "+"),
        (x**a * L / (1 - x), 0, "+"),
        (x ** (a + x), 0, "+"),
        (sp.exp(-1 / x) * L * sp.cos(x), 0, "+"),
        (sp.exp(sp.sqrt(x)) * x**a, sp.oo, "+"),
        (sp.exp(x) / L, sp.oo, "+"),
        (x**x, sp.oo, "+"),
        (sp.log(1 - x) * sp.exp(x), -sp.oo, "+"),
        (sp.log(2 - x) / x, 2, "-"),
    ],
    ids=str,
)


@CASES
def test_a_derivative_is_that_of_the_formula(formula, at, side):
    assert_near(formula.diff(x), at, side, series=hs.series(formula, at=at, dir=side).diff())


@CASES
def test_the_derivative_of_an_integral_is_the_series(formula, at, side):
    assert_near(formula, at, side, series=hs.series(formula, at=at, dir=side).integrate().diff())


def test_an_integral_has_no_constant_term():
    assert hs.series("(1 + log(x))/x + log(x)").integrate()[0:2] == [L**2 / 2 + L, L - 1]
    assert hs.series("x^x/x").integrate()[0] == L


def test_far_terms_of_an_integral_follow_its_recurrence():
    integral = hs.series("x^a*exp(x)").integrate()
    assert sp.cancel(integral.coefficient(150) * sp.factorial(149) * (a + 150)) == 1
    assert hs.series("exp(-x)/x", at="oo").integrate()[300] == sp.factorial(299)


def test_a_derivative_keeps_the_equation_of_its_coefficients():
    assert hs.series("1/(x + log(x))").diff().equals("-(1 + 1/x)/(x + log(x))^2")
    assert hs.series("sin(x*log(x))").diff().equals("cos(x*log(x))*(1 + log(x))")


def test_the_logarithmic_integral_is_no_series():
    with pytest.raises(hs.Unsupported, match="quotient of logarithms"):
        hs.series("1/log(x)").integrate()


def test_a_residue_with_logarithms_over_a_tower():
    formula = sp.sqrt(2 - x * sp.log(x)) * sp.atan(1 + sp.I * x / (1 + sp.I * x)) / x**2
    assert_near(formula, series=hs.series(formula).integrate().diff())
