import pytest
import sympy as sp
from growth_helpers import assert_grows
from hypothesis import given, settings
from hypothesis import strategies as st

import holoseries as hs
from holoseries.germs.analysis.hypergeometric import exact_growth


def growth_of(source, order=2):
    return exact_growth(hs.series(source)._model.germ, order)


def test_the_factorial_has_stirlings_series():
    (contribution,) = growth_of("a(n) = n!", 4).contributions
    assert (contribution.scale, contribution.rate) == (sp.sqrt(2 * sp.pi), 1 / sp.E)
    assert list(contribution.terms.values()) == sp.sympify("[1, 1/12, 1/288, -139/51840]")


@pytest.mark.parametrize(
    "source",
    [
        "besselj(2, x)",
        "exp(x^3)/x",
        "exp(pi*x)",
        "exp(x)*cos(x)",
        "exp(x) + exp(-2*x)",
        "exp(x)/x + exp(-x)",
        "exp(x) + exp(3*x/5 + 4*I*x/5)",
        "hyper([1/3, 7/5], [-1/2, 3/4], 3*x)",
        "hyper([sqrt(2)], [1/2], x)",
        "a(n) = binomial(3*n, n)^2/n!",
        "a(n) = fibonacci(n)*n! + 2^n",
        "a(0) = 1; a(n) = (n^2 + 1)*a(n-1) for n > 0",
        "a(n) = (binomial(2*n, n)/4^n - sqrt(2)*binomial(4*n, 2*n)/16^n)/n!",
        "hyper([1/3], [1], x) + x*hyper([4/3], [1], x)/x^2 + hyper([1/2], [7/6], x)",
    ],
)
def test_formulas_are_exact_and_meet_far_terms(source):
    assert growth_of(source) is not None
    result = assert_grows(hs.series(source), 2)
    assert result.proved and not result.to_sympy().has(sp.Float)


def test_values_of_gamma_in_the_first_terms_cancel():
    contributions = growth_of("airyai(x)").contributions
    assert len(contributions) == 2 and not any(c.scale.has(sp.gamma) for c in contributions)


def test_leading_parts_that_cancel_leave_the_next():
    (contribution,) = growth_of(
        "a(n) = binomial(2*n, n)^2/16^n - sqrt(2)*binomial(4*n, 2*n)*binomial(2*n, n)/64^n"
    ).contributions
    assert (contribution.scale, contribution.power) == (-1 / (16 * sp.pi), -2)


@settings(max_examples=4)
@given(st.lists(st.fractions(1, 3, max_denominator=4), min_size=3, max_size=3), st.integers(1, 3))
def test_random_series(parameters, step):
    top, first, second = parameters
    series = hs.series(f"hyper([{top}], [{first}, {second}], -2*x^{step})")
    assert assert_grows(series, 2).proved


@pytest.mark.parametrize(
    "source",
    [
        "exp(x + x^2)",
        "tan(x)",
        "sqrt(x)*exp(x)",
        "1/sqrt(1 - x - x^2)",
        "y = 1 + x*y^3",
        "exp(x + x^11)",
    ],
)
def test_other_series_are_left_to_other_routes(source):
    assert growth_of(source) is None
