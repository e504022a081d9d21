import mpmath
import pytest
import sympy as sp
from germ_helpers import bivariate, definition, germ_of
from helpers import x, y
from hypothesis import assume, given
from hypothesis import strategies as st

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.rationals import QQ
from holoseries.analytic.growth.complex_parts import approximate
from holoseries.analytic.growth.transfer import transferred
from holoseries.curves.newton import SimpleRoot
from holoseries.curves.places import branches_by_place
from holoseries.errors import InputError, Unsupported
from holoseries.germs.analysis import curves
from holoseries.germs.analysis.paths import Path
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.germ import Germ
from holoseries.germs.knowledge import curve_of
from holoseries.germs.point import ORIGIN, Point
from holoseries.streams.expansion import Expansion
from holoseries.symbolic.decimals import decimal

INFINITY, LEFT_OF_ONE = Point(None), Point(QQ(1), -1)


def path_of(vertices, start=ORIGIN):
    return Path(start, [germ_of(vertex).constant for vertex in vertices])


def value(formula, *vertices, start=ORIGIN, bits=200):
    germ = Evaluator(start).germ(definition(formula))
    return curves.value(germ, curve_of(germ.algebraic), path_of(vertices, start), bits)


def dominant(formula):
    germ = germ_of(formula)
    return curves.dominant(germ, curve_of(germ.algebraic))


def assert_is(ball, expected, digits=45):
    assert abs(sp.N(decimal(ball, digits + 9) - sp.sympify(expected), digits)) < sp.S(10) ** -digits


@pytest.mark.parametrize(
    ("formula", "end", "start"),
    [
        ("(1 + x)/(1 - x - x**3)", "-7 + I", ORIGIN),
        ("1/(2 + sqrt(9 - 5*x))", "3/2", ORIGIN),  # A pole of the other sheet is passed,
        ("1/(2 + sqrt(9 - 5*x))", "1", ORIGIN),  # or is the end.
        ("(2 - x**2)*sqrt(1 + x)", "3", ORIGIN),  # Branches cross,
        ("(2 - x**2)*sqrt(1 + x)", "sqrt(2)", ORIGIN),
        ("x + (1 - x)**3*sqrt(1 + x)", "pi", ORIGIN),  # or touch.
        ("(1 + x**2)*sqrt(4 - x)", "2*I", ORIGIN),
        ("sqrt(2 + (1 - x)**(1/3))", "1", ORIGIN),
        ("(1 + x)/x**(2/3)", "-5", ORIGIN),
        ("sqrt(x) + sqrt(2 + x)", "-1 - I", ORIGIN),
        ("sqrt(1 - x + 10**-30*I)", "2", ORIGIN),
        ("sqrt(x**2 + x)", "1/3", INFINITY),
        ("sqrt(x) + 1/(1 + x)", "0", INFINITY),
        ("x**(1/3)/(1 + x)", "-2 - I", INFINITY),
        ("1/(x - 3)", "5", INFINITY),
        ("sqrt(x**2 + 1)", "0", Point(None, -1)),
        ("x*sqrt(1 - x)", "-3", LEFT_OF_ONE),
    ],
)
def test_values_are_those_of_the_formula(formula, end, start):
    expected = sp.sympify(formula).subs(x, sp.sympify(end))
    assert_is(value(formula, end, start=start), expected)


def test_a_path_leads_to_another_sheet():
    loop = "3 + I", "3 - I"
    assert_is(value("1/(2 + sqrt(9 - 5*x))", *loop, "0"), -1)
    with pytest.raises(InputError, match="pole at 1, so its limit"):
        value("1/(2 + sqrt(9 - 5*x))", *loop, "1")


@pytest.mark.parametrize(
    ("formula", "vertices", "message"),
    [
        ("sqrt(1 - 3*x)", ["1"], "branch point at 1/3"),
        ("sqrt(1 - 3*x)", ["1/3", "0"], "branch point at 1/3"),
        ("(1 - x)**(7/2)", ["2"], "branch point at 1"),
        ("sqrt(x)", ["1", "-1"], "branch point at 0"),
        ("sqrt(1 - x - x**3)", ["1"], "branch point at about 0.6823"),
        ("sqrt(1 + x)/(1 - x)", ["2"], "on the way, a pole at 1"),
        ("1/(1 + x**2)", ["2*I"], "on the way, a pole at I"),
        ("1/(1 + x**2)", ["I"], "infinite"),
        ("1/sqrt(1 - x)", ["1"], "infinite"),
    ],
)
def test_a_true_singularity_is_named(formula, vertices, message):
    with pytest.raises(InputError, match=message):
        value(formula, *vertices)


def test_a_vertex_may_lie_where_branches_cross():
    assert_is(value("(1 - x)*sqrt(1 + x)", "1", "3"), -4)


def test_many_digits():
    ball = value("(1 + x)**(1/3)", "4", bits=7000)
    assert_is(ball, "5**(1/3)", 2000)
    assert ball.imag.is_zero()


@pytest.mark.parametrize("bend", [0, 1])
def test_a_branch_that_is_a_polynomial_is_told_from_one_that_touches_it(bend):
    root = 1 - x + bend * (1 - x) ** 2
    curve = bivariate((y - 1 + x) * (y - 1 + x - (1 - x) ** 2))
    germ = germ_of(root)
    assert_is(curves.value(germ, curve, path_of(["4"]), 200), root.subs(x, 4))


@pytest.mark.parametrize(
    ("formula", "radius", "count"),
    [
        ("1/(2 + sqrt(9 - 5*x))", "9/5", 1),
        ("1/(2 - sqrt(9 - 5*x))", "1", 1),
        ("(1 - 3*x)*sqrt(1 + x)", "1", 1),
        ("sqrt(1 - 10*x + x**2)", "5 - 2*sqrt(6)", 1),
        ("sqrt(1 - x**3/8) + 1/(2 + x)", "2", 4),
        ("1/(2 + sqrt(x))", "4", 1),
        ("1/((1 - x**4)*(1 - x**6))", "1", 8),
    ],
)
def test_only_true_singularities_count(formula, radius, count):
    assert [s.radius for s in dominant(formula)] == [sp.sympify(radius)] * count


@pytest.mark.parametrize("formula", ["x**2 + 1/x", "x + x**(2/3)"])
def test_no_singularity_but_zero(formula):
    assert dominant(formula) == []


def test_fractional_exponents_have_no_parts():
    with pytest.raises(Unsupported, match="integers"):
        dominant("sqrt(x)/(1 - x)")[0].parts(1)


def test_a_huge_curve_is_refused():
    with pytest.raises(Unsupported, match="too large"):
        dominant("sqrt(1 - x - x**900)")


def test_roots_of_unity_show_their_arguments():
    angles = {sp.arg(s.rate) for s in dominant("1/(1 - x**7)")}
    assert angles == {2 * sp.pi * k / 7 for k in range(-3, 4)}


def error_at(n, germ, curve):
    """Of the formula of order 4, relative to its largest contribution."""
    sizes = [
        approximate(c.scale)
        * approximate(c.rate) ** n
        * sum(approximate(v) * n ** (c.power + sp.Rational(e)) for (e, _), v in c.terms.items())
        for c in transferred(curves.dominant(germ, curve), 4).contributions
    ]
    with balls.precision(2000):
        exact = decimal(balls.enclose(germ.expansion[n]))
    return abs(sp.N(sum(sizes) - exact)) / max(abs(sp.N(size)) for size in sizes)


@pytest.mark.parametrize(
    "formula",
    [
        "(1 + x)/(x**2*(1 - x - x**2 - x**3)**3)",
        "1/((1 - x)*(1 - x**2)*(1 - x**5))",
        "1/(1 + x + 4*x**2 + x**5)**2",
        "1/(1 + x + 4*x**2 + x**16)**2",
        "1/(1 - x**3 - x**9)",
        "1/(1 - I*x - 3*x**2)",
        "1/(1 - pi*x**2)",
        "sqrt(1 + 5*x)",
        "-sqrt(1 + x + 3*x**2)",
        "I*sqrt(1 - x)",
        "sqrt(1 + x)/(1 - 3*x)**2",
        "(1 + 2*x)**(1/3) - 1/sqrt(1 + 2*x)",
        "sqrt(sqrt(1 - x) + 1 - x)",
        "x + (1 - x**2)**(5/2)",
        "(1 - 2*x)**(-3/7)",
    ],
)
def test_formulas_match_a_far_term(formula):
    germ = germ_of(formula)
    assert error_at(301, germ, curve_of(germ.algebraic)) < 1e-6


@given(st.lists(st.integers(0, 2), min_size=3, max_size=3), st.integers(1, 2))
def test_simple_families_of_trees(weights, step):
    rule = 1 + sum(w * y**k for k, w in enumerate(weights, 1))
    assume(sp.degree(rule, y) > 1)
    curve = bivariate(y - x**step * rule)
    germ = Germ(Expansion(SimpleRoot(curve, QQ.zero)))
    assume(germ.expansion[202])
    assert error_at(202, germ, curve) < 1e-3


@given(st.lists(st.integers(-3, 3), min_size=6, max_size=6), st.integers(0, 2))
def test_values_of_random_curves_match_small_steps(values, choice):
    rows = [values[0] + x, values[1] + values[2] * x, values[3] * x, 1 + values[4] * x]
    curve = bivariate(sum(row * y**j for j, row in enumerate(rows)))
    assume(len(curve.factors()) == 1)
    expansion = [b for _, found in branches_by_place(curve) for b in found][choice].expansion
    end = sp.Rational(values[5], 2) + sp.Rational(11, 13) * sp.I
    ball = curves.value(Germ(expansion), curve, path_of([end]), 100)

    points = [complex(end) * 1.02**-k for k in range(350, -1, -1)]
    terms = enumerate(expansion.stream.values(12))
    root = sum(balls.approximate(c) * points[0] ** float(expansion.exponent(k)) for k, c in terms)
    fibre = sp.lambdify(x, rows[::-1])
    for point in points:
        for _ in range(4):
            height, slope = mpmath.fp.polyval(fibre(point), root, derivative=True)
            root -= height / slope
    assert complex(ball) == pytest.approx(root)
