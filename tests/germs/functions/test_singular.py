"""The functions of differential equations at singular points and beside cuts, against mpmath."""

from functools import partial

import mpmath
import pytest
import sympy as sp
from helpers import a, number, x
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs

STEP = sp.Rational(1, 500)
AIRY_SLOPES = {
    "airyaiprime": partial(mpmath.airyai, derivative=1),
    "airybiprime": partial(mpmath.airybi, derivative=1),
}
SMALL = ["x", "-x", "I*x", "-x - I*x^2"]
NEAR_ONE = ["1 - x", "1 + x", "1 + I*x", "1 + x + I*x^2"]
LARGE = ["1/x", "-1/x", "1/x + I"]
BESIDE_NEGATIVE = ["-2 + x", "-2 + I*x", "-2 - I*x"]
BESIDE_POSITIVE = ["3 + x", "3 + I*x", "3 - I*x"]
GAUSS = NEAR_ONE + LARGE

EXPANDED = {
    "besselj(a, u)": [*SMALL, "I/x", "-I/x"],
    "besselj(1/2, u)": [*SMALL, *BESIDE_NEGATIVE],
    "besseli(sqrt(2), u)": ["x", "-x"],
    "besseli(1/4, u)": ["1/x", "-1/x", "-1/x - I", *BESIDE_NEGATIVE],
    "bessely(0, u)": [*SMALL, "I/x", "-I/x", *BESIDE_NEGATIVE],
    "bessely(-3, u)": ["x^2 + x^3", "-x"],
    "bessely(2, u)": ["sqrt(x)"],
    "bessely(-3/2, u)": ["x", "-x"],
    "bessely(1/3, u)": ["x", "-x", "-2 - I*x"],
    "besselk(1, u)": [*SMALL, *LARGE, "-1/x - I", "x + x^2*log(x)", *BESIDE_NEGATIVE],
    "besselk(5/2, u)": ["x", "-x", "1/x", "-1/x"],
    "besselk(a, u)": ["1/x", "-1/x", "-2 - I*x"],
    "airyai(u)": ["x", "1/x"],
    "airybi(u)": ["x", "1/x", "I/x", "-I/x"],
    "airyaiprime(u)": ["x", "1/x"],
    "airybiprime(u)": ["x", "1/x"],
    "erf(u)": ["I/x", "-I/x"],
    "erfc(u)": ["x", "1/x", "I/x", "(2 - I)/x", "1/x + log(x)*x"],
    "erfi(u)": ["1/x", "-1/x", "-1/x - I"],
    "Ei(u)": [*SMALL, "-x + I*x^2", "1/x", "-1/x", *BESIDE_NEGATIVE],
    "Si(u)": ["x", "I/x", "-I/x"],
    "Ci(u)": [*SMALL, "I/x", "-I/x", *BESIDE_NEGATIVE],
    "Shi(u)": ["x", *LARGE],
    "Chi(u)": [*SMALL, *LARGE, *BESIDE_NEGATIVE],
    "fresnels(u)": ["x", "(1 + I)/x", "(1 - I)/x", "(I - 1)/x", "-(1 + I)/x"],
    "fresnelc(u)": ["x", "(1 + I)/x", "(1 - I)/x", "(I - 1)/x", "-(1 + I)/x"],
    "elliptic_k(u)": [*GAUSS, *BESIDE_POSITIVE, "1 - x - x^2*log(x)", "cos(x)"],
    "elliptic_e(u)": GAUSS + BESIDE_POSITIVE,
    "polylog(2, u)": GAUSS + BESIDE_POSITIVE,
    "polylog(5, u)": ["1 - x", "1 + x", *LARGE, "3 + I*x"],
    "polylog(14, u)": ["1/x"],
    "hyper([a], [], u)": ["1 - x", "1 + x", "1/x", "3 + I*x"],
    "hyper([1/3, 2/3], [1], u)": ["1 - x", "1 + x", "1/x", "-1/x"],
    "hyper([1/2, 5/2], [1], u)": GAUSS,
    "hyper([1/2, 1/2], [3], u)": GAUSS,
    "hyper([1/4, 1/2], [5/4], u)": GAUSS + BESIDE_POSITIVE,
    "hyper([3/2, 5/4], [7/4], u)": ["3 + I*x"],
    "hyper([1, 2], [4], u)": ["1 - x", "-1/x"],
    "hyper([a, 1/2], [a + 1/2], u)": ["1 - x"],
    "hyper([a, a + 1], [2], u)": ["-1/x", "1/x"],
    "hyper([1/2, 1/2, 1/2], [1, 1], u)": ["-1/x", "1/x"],
    "hyper([a], [2], u)": ["1/x", "-1/x"],
    "hyper([3], [1], u)": ["1/x", "-1/x", "I/x"],
    "hyper([1, 1], [2, 2], u)": ["1/x"],
    "hyper([1/2, 1/2], [1, 1], u)": ["-1/x"],
    "hyper([], [1/3], u)": ["1/x^2"],
    "hyper([], [1, 1], u)": ["1/x^3"],
}
SUMS = [
    *("bessely(a, x)", "besselk(sqrt(2), x)", "besselj(0, 1/x)", "besseli(0, I/x)"),
    *("besseli(3/2, 1/x)", "airyai(-1/x)", "airybi((1 + sqrt(-3))/x)", "erf(1/x)", "erfc(-1/x)"),
    *("erfi((1 + I)/x)", "Ei(-1/x + I)", "Si(1/x)", "fresnelc(I/x)", "sin(1/x)"),
    *("hyper([1], [2], 1/x)", "hyper([1], [2], -1/x)", "hyper([], [1/3, 2/3], 1/x)"),
    "hyper([a, 1/2], [2], 1 - x)",
]


def assert_expands(formula):
    series = hs.series(formula)
    got = number(series.truncate(series.valuation + 5).subs(x, STEP))
    function = sp.lambdify(x, formula.subs(a, sp.Rational(3, 7)), [AIRY_SLOPES, "mpmath"])
    with mpmath.workdps(30):
        assert abs(got / function(mpmath.mpf(1) / STEP.q) - 1) < 1e-8


@pytest.mark.parametrize(
    ("call", "argument"), [(call, u) for call, arguments in EXPANDED.items() for u in arguments]
)
def test_the_expansion_has_the_value(call, argument):
    assert_expands(sp.sympify(call.replace("u)", f"{argument})"), {"a": a, "x": x}))


halves = st.integers(-5, 7).map(lambda n: sp.Rational(n, 2)).filter(lambda p: p > 0 or p.q == 2)


@given(halves, halves, halves, st.sampled_from([1 - x / 9, 1 + x / 9, 9 / x, -9 / x]))
def test_the_logarithmic_cases_of_gauss(p, q, r, argument):
    assert_expands(sp.hyper([p, q], [r], argument))


@pytest.mark.parametrize(
    ("upper", "lower"),
    [
        ("1/2, 1/2, 1/2", "1, 1"),
        ("1, 1, 1, 1", "2, 2, 2"),
        ("1, 4/3, 5/3", "2, 5/2"),
        ("1, 1/2, 1/2", "3, 7/2"),
        ("1/2, 1/2, 7/3", "1, 1/3"),
        ("1, 1, 1/2", "2, 3/2"),
        ("1, 1, 1, 1/2", "2, 2, 3/2"),
    ],
)
def test_a_higher_order_at_one_has_the_sum_of_its_terms(upper, lower):
    call = f"hyper([{upper}], [{lower}], x)"
    total = sum(float(c) * 0.9**k for k, c in enumerate(hs.series(call)[0:300]))
    near = hs.series(call, at=1, dir="-").truncate(8)
    assert abs(number(near.subs(x, sp.Rational(9, 10))) / total - 1) < 1e-7


@pytest.mark.parametrize("formula", SUMS)
def test_a_sum_of_unlike_prefactors_is_refused(formula):
    with pytest.raises(hs.Unsupported, match="unlike prefactors"):
        hs.series(formula)


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("hyper([1/5, 1/3, 1/2], [1, 1], 1 - x)", "no closed form"),
        ("hyper([1/5, 1/3, 1/2], [1, 1], 2 + I*x)", "upper side"),
        ("hyper([1, 1], [], 1/x)", "divergent"),
        ("besselk(0, x^a)", "prefactor"),
        ("Ei(x*log(x))", "begins with a logarithm"),
        ("erfc((a - 1)/x)", "direction"),
    ],
)
def test_what_has_no_such_expansion_is_refused(formula, reason):
    with pytest.raises(hs.Unsupported, match=reason):
        hs.series(formula)


def test_constants_are_exact():
    assert sp.expand(hs.series("elliptic_k(1 - x)")[0]) == 2 * sp.log(2) - sp.log(x) / 2
    assert hs.series("polylog(3, 1 - x)")[0:2] == [sp.zeta(3), -(sp.pi**2) / 6]
    assert hs.series("erfc(x)", at="oo").prefactor == sp.exp(-(x**2))


def test_an_argument_that_stays_at_the_point():
    assert hs.series("elliptic_e(sin(x)^2 + cos(x)^2)")[0:2] == [1, 0]


@pytest.mark.parametrize(
    ("formula", "coefficients"),
    [
        ("besselk(1/3, x)", [-9 * x**2 - 1, 9 * x, 9 * x**2]),
        ("bessely(1, x)", [x**2 - 1, x, x**2]),
        ("besselj(a, x)", [x**2 - a**2, x, x**2]),
        ("elliptic_k(1 - x)", [-1, 4 - 8 * x, 4 * x * (1 - x)]),
        ("airyai(1/x)", [-1, 2 * x**4, x**5]),
    ],
)
def test_the_result_knows_its_equation(formula, coefficients):
    got = hs.series(formula).ode().coefficients
    assert len({sp.cancel(c / d) for c, d in zip(got, coefficients, strict=True)}) == 1


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("besseli(0, x)*besselk(1, x) + besseli(1, x)*besselk(0, x)", "1/x"),
        ("polylog(2, 1 - x) + polylog(2, x)", "pi^2/6 - log(x)*log(1 - x)"),
        ("Chi(x) + Shi(x)", "Ei(x)"),
    ],
)
def test_identities_are_decided(left, right):
    assert hs.series(left).equals(hs.series(right))


@pytest.mark.parametrize(
    "text",
    [
        "besseli(1/3, x) - besseli(-1/3, x)",
        "besseli(1/3, x) - besseli(-1/3, x) + 1",
        "erfc(I*x) + I*erfi(x)",
        "x*besselk(0, x)*(besseli(1/3, x)/besseli(-1/3, x) - 1)",
    ],
)
def test_asymptotic_series_that_cancel_do_not_make_zero(text):
    with pytest.raises(hs.HoloseriesError, match=r"cancel|only zeros"):
        hs.series(text, at="oo")


def test_only_the_smallest_solution_is_known_by_its_series():
    with pytest.raises(hs.Unsupported, match="cancel"):
        hs.series("besseli(1/3, x)", at="oo").equals("besseli(-1/3, x)")
    assert hs.series("besselk(0, x)", at="oo").diff().equals("-besselk(1, x)")


def test_what_an_asymptotic_series_leaves_out_cancels_against_itself():
    series = hs.series("erfi(x)", at="oo")
    assert series.equals(hs.loads(hs.dumps(series)))
    assert hs.series("a*erfi(1/x)").subs({a: 0}).equals(0)
    with pytest.raises(hs.Unsupported, match="cancel"):
        hs.series("Ei(x)", at="oo").equals("2*Shi(x)")
