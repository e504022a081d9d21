import pytest
import sympy as sp
from helpers import a, x
from local_helpers import assert_near

import holoseries as hs

L = sp.log(x)


@pytest.mark.parametrize("inner", [2 * x + x**2, -sp.sin(x), sp.sqrt(x), x + x**2 * L], ids=str)
@pytest.mark.parametrize("outer", [sp.exp(x), L**2 / (1 - x), x**x, x**a * L], ids=str)
def test_a_composition_is_a_substitution(outer, inner):
    assert_near(outer.subs(x, inner), series=hs.series(outer)(hs.series(inner)))


def test_a_series_without_a_formula_is_composed_by_its_terms():
    outer = hs.series(sp.exp(-1 / x) * (1 + 2 * x)).integrate()
    result = outer("x + x^2")
    assert_near((x**2 * sp.exp(-1 / x)).subs(x, x + x**2), series=result)
    catalan = hs.series("y = 1 + x*y^2", start=[1])
    assert catalan("x*log(x)")[0:4] == [1, L, 2 * L**2, 5 * L**3]


def test_a_composition_knows_its_equation():
    integral = hs.series("exp(x)/x").integrate()
    assert integral("x^2").ode() == hs.ODE("x*y'' + (1 - 2*x^2)*y' = 0")


def test_endless_powers_of_a_logarithm_need_a_formula():
    with pytest.raises(hs.Unsupported, match="given by a formula"):
        hs.series("x^x").integrate()("2*x")


@pytest.mark.parametrize(
    ("outer", "at", "side", "inner"),
    [
        (sp.log(1 / x + sp.I), 0, "+", -x),
        (sp.log(-x), 0, "+", x + sp.I * x**2),
        (sp.sqrt(x**2 + x**3), 0, "+", -x),
        (sp.sqrt(x), 0, "-", x),
        (sp.asin(x), 1, "+", 1 - x),
        (sp.asinh(x), sp.oo, "+", -1 / x),
        (sp.erfi(1 / x), 0, "+", -x),
        (sp.besselk(0, x), sp.oo, "+", -1 / x),
    ],
)
def test_an_inner_series_from_another_side(outer, at, side, inner):
    composed = hs.series(outer, at=at, dir=side).compose(hs.series(inner))
    assert_near(outer.subs(x, inner), series=composed)


@pytest.mark.parametrize("outer", ["erfc(1/x)", "gamma(1/x)", "polygamma(1, 1/x)"])
def test_an_asymptotic_series_is_not_turned(outer):
    for series in (hs.series(outer), hs.series(outer).integrate().diff()):
        with pytest.raises(hs.Unsupported):
            series.compose("-x")


def test_an_inner_series_of_unknown_sign():
    assert hs.series("erf(x)").compose("O(x)").truncate(1) == 0
