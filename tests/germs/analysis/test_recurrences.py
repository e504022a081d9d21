import pytest
import sympy as sp
from growth_helpers import assert_grows
from hypothesis import given, settings
from hypothesis import strategies as st

import holoseries as hs
from holoseries.analytic.growth import extrapolation
from holoseries.germs.analysis.recurrences import diverges, extrapolated_growth


def germ(source):
    return hs.series(source)._model.germ


@pytest.mark.parametrize(
    ("source", "scale"),
    [
        ("a(0) = 1; a(n) = n*a(n-1) + (-1)^n for n > 0", "sqrt(2*pi)/E"),
        ("a(0) = 1, a(1) = 1; a(n) = a(n-1) + (n-1)*a(n-2) for n > 1", "exp(-1/4)/sqrt(2)"),
        ("exp(2*x/(1 - x))", "2**(1/4)/(2*E*sqrt(pi))"),
        ("a(n) = n! + 1000^n", "sqrt(2*pi)"),
        ("a(n) = 1 + 2^n/10^600", "10**-600"),
        ("(exp(x) - E)/(1 - x)", "-1/sqrt(2*pi)"),
        ("cosh(sqrt(x))", "1/(2*sqrt(pi))"),
    ],
)
def test_constants_have_thirty_digits(source, scale):
    growth = extrapolated_growth(germ(source), 1)
    (contribution,) = growth.contributions
    assert abs(contribution.scale / sp.N(sp.sympify(scale, rational=True), 50) - 1) < 1e-31
    assert not growth.proved


def test_a_logarithm_has_a_constant_beside_it():
    growth = extrapolated_growth(germ("a(n) = n!*harmonic(n)"), 1)
    scales = sorted(c.scale / sp.sqrt(2 * sp.pi).n(40) for c in growth.contributions)
    assert abs(scales[0] - sp.EulerGamma.n(40)) + abs(scales[1] - 1) < 1e-30


@pytest.mark.parametrize(
    "source",
    [
        "exp(x + x^2 + x^3)",
        "exp(x + x^4/4)",
        "exp(-2*x/(1 - x))",
        "exp(x/(1 - x)^2)",
        "exp(x^2/(1 - x^2))",
        "exp(sqrt(3)*x + x^2)",
        "exp(x + x^2)/x^3",
        "exp(x)*besselj(1, x)",
    ],
)
def test_formulas_meet_far_terms(source):
    assert not assert_grows(hs.series(source), 2).proved


@settings(max_examples=3)
@given(st.integers(1, 3), st.integers(1, 4), st.integers(1, 3), st.integers(0, 1))
def test_random_recurrences(first, second, third, degree):
    series = hs.series(
        f"a(0) = 1, a(1) = 2; a(n) = ({first}*n^{degree} + {second})*a(n-1) + {third}*n*a(n-2) for n > 1"
    )
    assert series.radius_of_convergence() == 0
    assert_grows(series, 2, index=400)


def test_a_polynomial_has_no_contribution():
    assert not extrapolated_growth(germ("1 + x^3"), 2).contributions


def test_fractional_exponents_are_refused():
    with pytest.raises(hs.Unsupported, match="whole powers"):
        extrapolated_growth(germ("sqrt(x)*exp(x + x^2)"), 1)


def test_fits_that_disagree_are_refused(monkeypatch):
    monkeypatch.setattr(extrapolation, "_ATTEMPTS", ((50, 4), (10**7, 4)))
    with pytest.raises(hs.Unsupported, match="cannot be extrapolated"):
        extrapolated_growth(germ("exp(x + x^2)"), 1)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a(n) = n!/1000^n + 1", True),
        ("a(n) = n!*harmonic(n)", True),
        ("a(n) = Sum(k!, (k, 0, n))", True),
        ("a(0) = 1, a(1) = 3; a(n) = (2*n + 1)*a(n-1) + a(n-2) for n > 1", True),
        ("a(0) = pi; a(n) = n*a(n-1) + 1 for n > 0", True),
        ("sqrt(x)*hyper([1, 1/2], [], x)*exp(x)", True),
        ("exp(x + x^2)", False),
        ("a(0) = 1; a(n) = (n - 5)*a(n-1) for n > 0", False),
        ("a(0) = 1; a(n) = n*a(n-1) - n + 1 for n > 0", False),
    ],
)
def test_divergence(source, expected):
    assert diverges(germ(source)) is expected


def test_a_small_solution_is_not_taken_for_a_divergent_one():
    """The terms are n!·(1/0! + … + 1/n! − e), which tend to 0."""
    with pytest.raises(hs.Unsupported, match="whether the series converges"):
        diverges(germ("a(0) = 1 - E; a(n) = n*a(n-1) + 1 for n > 0"))
