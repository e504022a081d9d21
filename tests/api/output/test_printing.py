import re

import pytest
import sympy as sp
from helpers import a, x
from hypothesis import example, given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.api.face import model_of
from holoseries.api.output.printing import written


def test_curves_and_points_read_back():
    curve = hs.Curve("(1 + I)*x*y^2 - a*y/3 + sqrt(2)")
    assert (
        hs.Curve(str(curve))
        == curve
        == hs.Curve(written(model_of(curve), latex=True).replace("i x", "I x"))
    )
    assert hs.series("x^5 - x", at="CRootOf(x^5 - x - 1, 1)")[0] == 1


@pytest.mark.parametrize("formula", [sp.exp(-x), sp.cos(x) / x**2, (1 + x) ** a, 1 - x**2])
def test_written_terms_are_sympys_series(formula):
    text = written(model_of(hs.series(formula)))
    read = sp.sympify(text.replace("^", "**"))
    assert read.expand() == formula.series(x, 0, read.getn() or 6).expand()


def test_only_a_guess_is_marked():
    guessed = model_of(hs.guess_recurrence([sp.catalan(k) for k in range(20)]))
    assert "guess" in written(guessed) and "guess" in written(guessed, latex=True)
    assert "guess" not in written(model_of(hs.series("exp(x)").recurrence()))


COEFFICIENTS = st.sampled_from(
    ["1", "2", "I", "a", "a - b", "1 - x", "1 - pi", "(-1)^(1/5)", "x - sqrt(2)*x + sqrt(3)"]
)


def ratios(equation):
    """Of its coefficients at one point, which no common factor changes."""
    if isinstance(equation, hs.Curve):
        parts = [equation.polynomial.coeff(equation.y, j) for j in range(3)]
    else:
        parts = [equation.to_sympy().rhs, *equation.coefficients]
    point = {sp.Symbol(name): value for name, value in zip("abxn", (2, 7, 3, 3), strict=True)}
    return [complex((part / parts[-1]).subs(point)) for part in parts]


@given(st.sampled_from("+-"), COEFFICIENTS, COEFFICIENTS)
@example("+", "x - sqrt(2)*x + sqrt(3)", "1")
@example("-", "x - sqrt(2)*x + sqrt(3)", "1")
@example("+", "(-1)^(1/5)", "1")
def test_no_equation_begins_with_a_minus_sign(sign, first, second):
    lead = f"{sign}({first})*({second})"
    for equation in (
        hs.Curve(f"{lead}*y^2 + x*y = 1"),
        hs.ODE(f"{lead}*y' + y = x"),
        hs.Recurrence(f"{lead}*u(n + 1) + u(n) = n".replace("x", "n")),
    ):
        assert not str(equation).startswith("-") and not sp.latex(equation).startswith("-")
        assert ratios(type(equation)(str(equation))) == pytest.approx(ratios(equation))


def test_a_curve_equals_its_negative():
    assert len({hs.Curve("y = 1 + x*y^2"), hs.Curve("1 + x*y^2 = y")}) == 1
    assert hs.Curve("y = x") != hs.Curve("y = -x")


def test_a_root_is_given_by_falling_powers():
    assert "where alpha^3 - a*alpha - b = 0" in str(hs.Curve("y^3 = a*y + b + x").branches()[0])


@pytest.mark.parametrize("source", ["1/(1 - x - x^2 - x^3)", "1/(1 + x^2 + x^3)"])
def test_growth_names_its_roots(source):
    series = hs.series(source)
    formula, legend = str(series.asymptotics()).replace("^", "**").split(", where ")
    values = {name: sp.sympify(near) for name, near in re.findall(r"(\w+) ~ ([^;]*)", legend)}
    value = sp.sympify(formula, {**values, "n": 30, "O": lambda _: 0})
    assert abs(value / series[30] - 1) < 1e-3
