import cmath

import mpmath
import pytest
import sympy as sp
from hypothesis import assume, given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.api.face import model_of
from holoseries.germs.analysis.formulas import route
from holoseries.germs.analysis.paths import Path
from holoseries.germs.local.series import germ_of
from holoseries.germs.logarithm import SYMBOL
from holoseries.symbolic.decimals import decimal
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.writing import to_sympy


def defined(source, at=0):
    return model_of(hs.series(source, at=at) if isinstance(source, str) else source).defined


def value(source, vertices, at=0):
    series = defined(source, at)
    path = Path(series.point, [element_of(sp.S(vertex)) for vertex in vertices.split(";")])
    return decimal(route.value(series, path, 160), 40)


def assert_close(got, want):
    want = sp.N(sp.S(want), 40)
    assert abs(sp.expand(got - want)) < 1e-30 * (1 + abs(want))


@pytest.mark.parametrize(
    ("formula", "end"),
    [
        ("exp(sin(x))*erf(x)", "1 - 2*I"),
        ("cot(x)", "3"),
        ("x^5/(sinh(x) - x - x^3/6)", "2"),
        ("x^(2*x)", "3/2"),
        ("x^sqrt(2)*tan(x)", "1"),
        ("sqrt(1 + x^2*log(x))", "2"),
        ("log(1 + x^sqrt(2)*x^(-sqrt(2))*x)", "2"),
        ("1/log(x)", "1/3"),
        ("1/gamma(x)", "-3/2"),
        ("loggamma(2 + x)", "-3 + I"),
        ("binomial(1/3, x)", "1/2"),
        ("rf(1/3, x)", "1/2"),
        ("LambertW(x)/x", "2 + I"),
        ("acos(3 + x)", "2"),
        ("acosh(x)", "1/2"),
        ("log(x - 3)", "2"),
        ("besselk(1, x)/besseli(1, x)", "1 + I"),
        ("hyper([1/4, 3/4], [1], x)", "49/50"),
        ("hyper([-3, 1/2, 1], [2, 5], x)", "7"),
        ("sin(pi*x)/(1 - x)", "5/2"),
        ("log(1 - x)", "1 - 1/2^70"),
    ],
)
def test_principal_values(formula, end):
    assert_close(value(formula, end), sp.S(formula).subs("x", sp.S(end)))


@pytest.mark.parametrize(
    ("formula", "vertices", "want"),
    [
        ("sqrt(x^2 + x^3)", "-1/2", "-sqrt(2)/4"),
        ("log(x^4)", "I", "2*pi*I"),
        ("log(-1 - I*x)", "1", "log(2)/2 - 3*pi*I/4"),
        ("(1 - x)^(1/3)", "1 + I; 2; 1 - I; 0", "exp(-2*pi*I/3)"),
        ("asin(x)", "1 + I; 2; 1 - I; 1/2", "5*pi/6"),
        ("atanh(x)", "1 + I; 3", "log(2)/2 + pi*I/2"),
        ("sqrt((1 - x)^2)*tan(x/4)", "3", "-2*tan(3/4)"),
        ("log(1 - x)*sin(x)/x", "1 + I; 2; 1 - I; 0", "-2*pi*I"),
        ("(1 - sqrt(1 - x))*sin(x)/x^2", "1 + I; 2; 1 - I; 1", "sin(1)"),
        ("sqrt(1 - x)*sin(x)/x", "1 + I; 2; 1 - I; 0", "-1"),
        ("cos(x)/(1 + sin(x))*cos(x)", "-pi/2", "2"),
        ("polylog(2, -x)", "-1", "pi^2/6"),
        ("exp(1/(x - 2))", "2", "0"),
        ("(1 - x)^pi", "1", "0"),
        ("log(1 - x)/(1 + 3*log(1 - x)^2)", "1", "0"),
        ("sqrt(1 - x)/acos(x)", "1", "sqrt(2)/2"),
        ("log(asin(x))", "-1", "log(pi/2) + pi*I"),
        ("sum(tan(x)^k/k, k, 1, 2)", "1", "tan(1) + tan(1)^2/2"),
    ],
)
def test_other_sheets_and_limits(formula, vertices, want):
    assert_close(value(formula, vertices), want)


def test_from_infinity():
    assert_close(value("sqrt(x^2 + 4)", "-1", at=sp.oo), "-sqrt(5)")
    assert_close(value("gamma(x)*atan(x)", "1/2", at=sp.oo), "sqrt(pi)*atan(1/2)")
    assert_close(value("log(-x)", "-3", at=-sp.oo), "log(3)")


def test_derivatives_and_compositions():
    formula = "asin(x)*LambertW(x)/sqrt(1 + x)"
    slope = sp.S(formula).diff("x").subs("x", sp.S.Half)
    assert_close(value(hs.series(formula).diff(), "1/2"), slope)
    assert_close(
        value(hs.series("log(1 + x)").compose(hs.series("-sin(x)")), "1"), "log(1 - sin(1))"
    )
    assert_close(value(hs.series("sqrt(x)").compose(hs.series("tan(x)")), "1"), "sqrt(tan(1))")
    assert_close(
        value(hs.series("log(1 + x)").compose(hs.series("cos(x)")), "1"), "log(1 + cos(1))"
    )


def test_a_composition_that_is_not_its_formula():
    with pytest.raises(hs.Unsupported, match="composition"):
        value(hs.series("sqrt(x^2 + x^4)").compose(hs.series("-sin(x)")), "1")


@pytest.mark.parametrize(
    ("formula", "end", "message"),
    [
        ("sec(2*x)", "1", "a pole at pi/4"),
        ("1/(3 - exp(x))", "2", r"a pole at log\(3\)"),
        ("1/(2 + log(1 - x))^2", "9/10", "a pole at"),
        ("x/sinh(x)", "4*I", r"a pole at I\*pi"),
        ("gamma(2 + x)", "-3", "a pole at -2"),
        ("1/besselj(1, x)", "4", "a pole at about 3.8317"),
        ("exp(sqrt(cos(x) - x))", "1", "a branch point at about 0.73908"),
        ("log(2 + asin(x*exp(x)))", "1", "a branch point at about 0.56714"),
        ("(1 - x)^(1/3) + (1 - x)^(2/3)", "2", "a branch point at 1"),
        ("(1 - x)^pi", "2", "a branch point at 1"),
        ("log(1 + x^2)", "2*I", "a branch point at I"),
        ("exp(1/(1 - x))", "2", "an essential singularity at 1"),
        ("exp(1/(1 - x)^2 + 1/(1 - x))", "2", "an essential singularity at 1"),
        ("log(1 - x)", "1", "an infinite limit at 1"),
        ("exp(1/(1 - x))", "1", "an infinite limit at 1"),
        ("1/(1 + LambertW(x))", "-1/E", "an infinite limit"),
    ],
)
def test_true_singularities(formula, end, message):
    with pytest.raises(hs.InputError, match=message):
        value(formula, end)


@pytest.mark.parametrize(
    ("formula", "vertices", "message"),
    [
        ("y = x + y^2", "1/8", "explicit formula"),
        ("1 + x + O(x^2)", "1", "explicit formula"),
        ("hyper([1, 2], [], x)", "1/9", "divergent"),
        ("Abs(x - 1)", "2", "Abs"),
        ("polylog(2, x)", "2 + I; 2 - I", "not certain"),
        ("Ei(x)", "-2", "at the start"),
        ("cos(sqrt(1 - x))", "2", "may cancel"),
        ("erfc(1/(1 - x))*exp(1/(1 - x)^2)", "2", "may cancel"),
        ("(1 - x)^I", "1", "oscillates"),
        ("hyper([1/3, 1/5, 1/2], [3/4, 2], x)", "-2", "no value"),
    ],
)
def test_refusals(formula, vertices, message):
    series = hs.series(formula, start=[0]) if "=" in formula else formula
    with pytest.raises(hs.Unsupported, match=message):
        value(series, vertices)


@pytest.mark.parametrize(
    ("formula", "place"),
    [
        ("log(1 + x)^2/(1 + x)", "-1"),
        ("acos(x)^3", "-1"),
        ("atan(2*x)", "-I/2"),
        ("log(1 - x + x^2)", "1/2 + sqrt(3)*I/2"),
        ("x*elliptic_k(4*x)", "1/4"),
        ("log((1 - sqrt(1 - 2*x))/x)", "1/2"),
        ("1/(1 + LambertW(-x))", "1/E"),
        ("1/(3 - exp(x))", "log(3)"),
    ],
)
def test_expansions(formula, place):
    u, place = sp.Rational(1, 10**8), sp.S(place)
    series = germ_of(route.expansion_at(defined(formula), element_of(place))).expansion
    terms = (
        to_sympy(series.stream[k]) * u ** sp.Rational(series.exponent(k))
        for k in range(series.count_below(2))
    )
    got = sp.Add(*terms).subs(SYMBOL, sp.log(u))
    want = sp.S(formula).subs("x", sp.N(place * (1 - u), 60))
    assert abs(sp.expand(sp.N(got, 50) - sp.N(want, 50))) < 1e-12


def test_an_expansion_on_another_sheet():
    series = germ_of(route.expansion_at(defined("log(x^3)"), element_of(sp.S(-1)))).expansion
    assert [to_sympy(series[k]) for k in range(2)] == [3 * sp.pi * sp.I, -3]


def test_no_expansion_behind_a_pole():
    with pytest.raises(hs.Unsupported, match="a pole at 1/2"):
        route.expansion_at(defined("log(1 - x)/(1 - 2*x)"), element_of(sp.S.One))


POINTS = st.builds(complex, st.integers(-3, 3), st.integers(-3, 3))


def written(point):
    return f"({int(point.real)} + ({int(point.imag)})*I)"


@given(st.lists(POINTS, min_size=1, max_size=4), POINTS)
def test_against_small_steps(vertices, offset):
    """The root and the logarithm are each followed by the branch that is nearest to the last."""
    centre = offset + 0.25 + 0.125j
    assume(all(a != b for a, b in zip([0, *vertices], vertices, strict=False)))
    inner, outer = 0j, cmath.log(1.5)
    for a, b in zip([0, *vertices], vertices, strict=False):
        for step in range(1, 601):
            base = 1 - (a + (b - a) * step / 600) / centre
            assume(abs(base) > 0.05)
            inner += cmath.log(base / cmath.exp(inner))
            total = cmath.exp(inner / 2) + 0.5
            assume(abs(total) > 0.05)
            outer += cmath.log(total / cmath.exp(outer))
    formula = f"log(1/2 + sqrt(1 - x/({written(offset)} + 1/4 + I/8)))"
    assert mpmath.almosteq(
        complex(value(formula, ";".join(map(written, vertices)))), outer, 1e-9, 1e-9
    )
