import pytest
import sympy as sp
from germ_helpers import germ_of, polynomial
from helpers import x
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.fields import balls
from holoseries.analytic.geometry import circles, roots_on
from holoseries.analytic.moduli import modulus
from holoseries.errors import Unsupported
from holoseries.symbolic.writing import to_sympy

TINY = sp.Rational(1, 10**70)


def number(formula):
    return germ_of(formula).constant


def over_any_field(formula):
    quotient = germ_of(formula).quotient
    return quotient.top.left_shift(quotient.shift)


@pytest.mark.parametrize(
    ("formula", "start", "end", "roots"),
    [
        (x * (x**2 - 3) * (x - 1) ** 2 * (x - 4), 4, -2, [sp.sqrt(3), 1, 0, -sp.sqrt(3)]),
        (x**2 - 2, 0, sp.sqrt(2), []),
        (x**2 - 2 * x + 2, 0, 3 + 3 * sp.I, [1 + sp.I]),
        (x**2 - 2 * x + 2, 0, 3 + (3 + TINY) * sp.I, []),
        (x**2 - 2 * x + 2, 0, (1 - TINY) * (1 + sp.I), []),
        (x**2 + 9, 0, sp.pi * sp.I, [3 * sp.I]),
        ((x - sp.pi) * (x - 3), 0, 4, [3, sp.pi]),
        (sp.Integer(5), 0, 1, []),
    ],
)
def test_roots_on_a_segment(formula, start, end, roots):
    found = roots_on(over_any_field(formula), number(start), number(end))
    assert list(map(to_sympy, found)) == roots


@pytest.mark.parametrize(
    ("formula", "sizes"),
    [
        (x * (x**12 - 1) * (x - 2) ** 2, [12, 1]),
        ((x**2 + x + 9) * (x + 3) * (x**2 + 5 * x + 9), [5]),
        ((x - 1) * (x + 1 + TINY), [1, 1]),
        ((x**2 + x + 1 + TINY) * (x - 1), [1, 2]),
        (x**15 + x**5 - 1, [5, 10]),
        (x**4 - x**3 - x**2 - x + 1, [1, 2, 1]),
        ((x - sp.I) * (x**2 - 1) * (x**2 - 2 * sp.I), [3, 2]),
        ((sp.pi * x**2 - 1) * (x**2 + x + sp.pi), [2, 2]),
    ],
)
def test_circles_break_ties_exactly(formula, sizes):
    assert list(map(len, circles(over_any_field(formula)))) == sizes


@given(st.lists(st.integers(-3, 3), min_size=2, max_size=6))
def test_circles_hold_every_root_by_rising_modulus(values):
    formula = sp.Poly([1, *values, 2], x).sqf_part()
    found = [[abs(balls.approximate(r)) for r in c] for c in circles(polynomial(formula))]
    expected = sorted(abs(complex(root)) for root in formula.nroots())
    assert [size for circle in found for size in circle] == pytest.approx(expected)
    assert len(found) == len({round(size, 9) for size in expected})


@pytest.mark.parametrize(
    ("value", "size"),
    [
        ("-1/7", "1/7"),
        ("sqrt(3) - 2", "2 - sqrt(3)"),
        ("3 + 4*I", "5"),
        ("(1 + sqrt(2))*(3 + 4*I)/5", "1 + sqrt(2)"),
        ("(-5)**(1/3)", "5**(1/3)"),
        ("pi*I", "pi"),
        ("pi + I", "sqrt(1 + pi**2)"),
    ],
)
def test_a_modulus_is_plain(value, size):
    assert modulus(number(value)) == sp.sympify(size)


@pytest.mark.parametrize("degree", [3, 5, 9, 18])
def test_the_modulus_of_a_complex_root(degree):
    root = next(circles(polynomial(x**degree + 4 * x**2 + x + 1)))[0]
    size = modulus(root)
    size = size.xreplace({r: r.eval_approx(20) for r in size.atoms(sp.CRootOf)})
    assert complex(size.evalf()) == pytest.approx(abs(balls.approximate(root)))


def test_a_huge_polynomial_is_refused():
    with pytest.raises(Unsupported, match="degree 3000"):
        next(circles(polynomial(x**3000 + x + 1)))
