import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import holoseries as hs
from holoseries.analytic.growth.formulas import formula_of
from holoseries.analytic.growth.transfer import transferred
from holoseries.errors import Unsupported
from holoseries.germs.analysis.meromorphic.route import dominant
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.definitions.trees import point_of, renamed
from holoseries.runtime.lazy import Lazy
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.reserved import VARIABLE

N = sp.Symbol("n", positive=True)


def singularities(formula, at=0):
    definition = renamed(tree_of(sp.sympify(formula)), {sp.Symbol("x"): VARIABLE})
    return dominant(DefinedSeries(Lazy(lambda: definition), point_of(tree_of(at))))


def error_at(formula, found, index, order):
    summands = formula_of(transferred(found, order), N, is_real=True).summands
    growth, series = sp.Add(*(s.to_sympy() for s in summands)), hs.series(formula)
    terms = {n: sp.N(series[n], 30) for n in range(index, index + 3)}
    errors = (abs(sp.N(growth.subs(N, n), 30) - term) for n, term in terms.items())
    return max(errors) / max(map(abs, terms.values()))


@pytest.mark.parametrize(
    ("formula", "radius", "count"),
    [
        ("(1 - sin(x))/cos(x)", "pi/2", 1),
        ("x/(exp(2*x) - 1)", "pi", 2),
        ("exp(x)/(3 - exp(x))**2", "log(3)", 1),
        ("1/(1 + sin(x))", "pi/2", 1),
        ("1/(cos(x)*cosh(x))", "pi/2", 4),
        ("1/(3 - cosh(x))", "log(3 + 2*sqrt(2))", 2),
        ("1/(2 - cos(x))", "acosh(2)", 2),
        ("1/(1 - 3*tan(x))", "atan(1/3)", 1),
        ("1/(1 - 3*sin(x))", "asin(1/3)", 1),
        ("1/(exp(-x) - 2*x)", "LambertW(1/2)", 1),
        ("1/(1 - x**2*exp(x))", "2*LambertW(1/2)", 1),
        ("1/(2 - exp(x/(1 - x)))", "log(2)/(1 + log(2))", 1),
        ("1/(2 - exp(exp(x) - 1))", "log(1 + log(2))", 1),
        ("exp(exp(x) - 1)/(1 - x - x**3)", "CRootOf(x**3 + x - 1, 0)", 1),
        ("tanh(sqrt(x))/sqrt(x)", "pi**2/4", 1),
        ("1/(1 + 2*log(1 - x))", "1 - exp(-1/2)", 1),
        ("1/(1 + 2*LambertW(-x))", "exp(-1/2)/2", 1),
        ("log(cosh(x))", "pi/2", 2),
        ("1/(4*sqrt(2 - exp(x)) - 3)", "log(23/16)", 1),
        ("log((exp(x) - 1)/x)", "2*pi", 2),
        ("Derivative(tan(x), x)", "pi/2", 2),
    ],
)
def test_poles_and_logarithms_at_exact_places(formula, radius, count):
    found = singularities(formula)
    assert len(found) == count and all(s.proved for s in found)
    assert not found[0].radius.has(sp.Float)
    assert abs(sp.N(found[0].radius - sp.sympify(radius), 40)) < 1e-30
    assert error_at(formula, found, 80, 3) < 1e-8


@pytest.mark.parametrize(
    "formula",
    [
        "1/(cos(x) - x)**3",
        "x**2/(exp(x) - 1 - x)",
        "1/besselj(0, 2*sqrt(x))",
        "1/hyper([], [1, 2], -x)",
        "atan(x/2)/(cos(x) - x)",
        "log(cos(x) - x)",
    ],
)
def test_places_without_an_exact_form_have_decimals(formula):
    found = singularities(formula)
    assert all(s.proved and s.radius.is_Float for s in found)
    assert error_at(formula, found, 120, 3) < 1e-20


@pytest.mark.parametrize(
    "formula",
    [
        "(3 - 2*exp(x))**(-1/3)",
        "sqrt(sin(x)/x)",
        "sqrt((1 + exp(x))/2)",
        "1/sqrt(cos(x) - x)",
        "exp(-LambertW(-x))",
        "1/(3 + x*LambertW(-x))",
        "1/(1 + x*sqrt(2 - exp(x))/9)",
        "1/(4 + x/(1 + exp(x)/sqrt(1 - x)))",
        "asin(exp(x) - 1)",
        "log(1 - x)/cos(x)",
        "1 + 2*Integral(sqrt(sec(x)), x) + exp(x)",
        "Integral(tan(x) + log(cos(x)), x)",
        "(1 - x)**(-x)",
        "exp(x)/(2 + sqrt(2 - exp(x)))",
    ],
)
def test_the_error_at_a_branch_point_falls_with_the_order(formula):
    found = singularities(formula)
    near, far = (error_at(formula, found, index, 3) for index in (60, 120))
    # An error of (log n/n)³ falls fivefold, and one of 1/n² fourfold.
    assert far < 1e-3 and (far < near / 4.5 or far < 1e-20)


def test_a_pole_hides_a_later_singularity_without_parts():
    (pole,) = singularities("1/(3 + x/log(2/(1 - x)))")
    assert abs(3 - pole.radius / sp.log(2 / (1 + pole.radius))) < 1e-25


@pytest.mark.parametrize(
    ("formula", "radius"),
    [
        ("exp(tan(x)) - 1", sp.pi / 2),
        ("x*sin(tan(x))", sp.pi / 2),
        ("exp(tan(x))*sqrt(cos(x))", sp.pi / 2),
        ("x/log(1 - 2*x)", sp.S.Half),
        ("1/(1 - x*log(1 - x))", 1),
        ("1/(3 + x/log(8/(1 - x)))", 1),
    ],
)
def test_some_singularities_have_a_radius_but_no_parts(formula, radius):
    first = singularities(formula)[0]
    assert first.radius == radius
    with pytest.raises(Unsupported, match="essential"):
        first.parts(1)


@pytest.mark.parametrize(
    "formula",
    ["exp(exp(x) - 1)", "sin(sin(x))/x", "1/gamma(1 + x)", "(exp(exp(x)) - exp(E))/(1 - x)"],
)
def test_entire_functions(formula):
    assert singularities(formula) == []


def test_other_points_and_the_poles_of_gamma():
    assert sp.expand(singularities("tan(x)", at=1)[0].radius) == sp.pi / 2 - 1
    assert singularities("tan(1/x)", at=sp.oo)[0].radius == sp.pi / 2
    assert singularities("1/cos(sqrt(x - 1))", at=1)[0].radius == sp.pi**2 / 4
    assert singularities("gamma(2 + x)")[0].rate == -sp.S.Half


def test_a_residue_that_only_looks_like_zero_is_not_proved():
    (found,) = singularities("(cos(x)**2 - x**2)/(cos(x) - x)/(1 - x)")
    assert found.radius == 1 and not found.proved


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("sqrt(x)*tan(x)", "whole exponents"),
        ("1/bessely(0, 1 + x)", "bessely"),
        ("exp(Integral(tan(x), x))", "explicit formula"),
        ("sqrt(1 - sin(x))", "branch point"),
        ("sqrt(exp(5*I*x)*(1 - x))", "cut"),
        ("1/(1 - sin(x + sin(x)))", "multiple"),
        ("1/(exp(x) - 1 - x**3 - x**2/2 - x + x**3*exp(x) - x/10**200)", "too near|isolated"),
    ],
)
def test_what_is_not_proved_is_refused(formula, reason):
    with pytest.raises(Unsupported, match=reason):
        singularities(formula)


@settings(max_examples=10)
@given(
    st.sampled_from(["exp(x)", "cos(x)", "1 + sinh(2*x)"]),
    st.sampled_from(["exp(x)", "cosh(x)", "1 + tan(x)", "exp(x + x**2)"]),
    st.integers(2, 6),
    st.integers(1, 3),
)
def test_random_quotients_against_far_terms(top, bottom, weight, power):
    formula = f"({top})/(1 - {weight}*x*({bottom}))**{power}"
    assert error_at(formula, singularities(formula), 80, 3) < 1e-10
