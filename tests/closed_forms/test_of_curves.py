import pytest
import sympy as sp
from helpers import assert_same_terms, close, expanded, nonzero, terms_below, x, y
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs


def assert_closed_form(series, order=6):
    form = series.closed_form()
    terms = terms_below(series, order)
    assert_same_terms(expanded(form.to_sympy(), order, 14), terms)
    assert all(close(form.coefficient(exponent), value) for exponent, value in terms.items())


@given(st.integers(2, 4), st.integers(1, 3), st.integers(1, 2), nonzero, nonzero)
def test_trinomials_have_closed_forms(high, low, power, c, d):
    for branch in hs.Curve(c * x**power * y**high + y ** (low % high or 1) + d).branches():
        assert_closed_form(branch)


@pytest.mark.parametrize(
    "curve", ["(y - a)^2 + x^2 - a^2", "x^2 + x*y^3 + y^5", "(y - x^9)^2 = 1 + x", "y = (1 + x)^4"]
)
def test_shifts_parameters_and_finite_parts(curve):
    for branch in hs.Curve(curve).branches():
        assert_closed_form(branch, 11)


def test_written_as_a_person_would():
    k = sp.Symbol("k")
    catalan = hs.series("y = 1 + x*y^2").closed_form().to_sympy()
    assert catalan == sp.Sum(sp.binomial(2 * k, k) / (k + 1) * x**k, (k, 0, sp.oo))
    assert (
        str(hs.series("y = 1 + x*y^3").closed_form())
        == "Sum(binomial(3*k, k)*x^k/(2*k + 1), (k, 0, oo))"
    )
    assert "rf(1/3, k)" in str(hs.series("y^3*(1 - x) = 1", start=[1]).closed_form())


def test_motzkin_has_none():
    with pytest.raises(hs.NotFound, match="no closed form"):
        hs.series("y = 1 + x*y + x^2*y^2").closed_form()
