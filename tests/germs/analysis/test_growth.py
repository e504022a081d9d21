import json

import pytest
import sympy as sp
from growth_helpers import assert_grows
from hypothesis import given, settings
from hypothesis import strategies as st

import holoseries as hs
from holoseries.analytic.growth.complex_parts import approximate
from holoseries.analytic.growth.tails import Tail
from holoseries.cli.main import main

n = sp.Symbol("n")
FRANEL = "a(n) = Sum_{k=0..n} binomial(n, k)^3"
MOTZKIN = "(n + 2)*a(n) = (2*n + 1)*a(n-1) + 3*(n - 1)*a(n-2), a(0) = 1, a(1) = 1"


@pytest.mark.parametrize(
    ("source", "egf"),
    [
        ("1/(1 - x + 2*x^2)", False),
        ("1/(1 + x + x^3)^2", False),
        ("1/sqrt(1 + x + 3*x^2)", False),
        ("(1 - x)^I + (1 - x)^(-I)", False),
        ("1/sqrt(1 - 2*I*x)", False),
        ("log(1 + 2*x)^2/(1 - x)", False),
        ("exp(x)*atan(x)", True),
        ("exp(-x)/(1 - x)", True),
        ("sin(x)", False),
        (MOTZKIN, False),
    ],
)
def test_exact_formulas_against_far_terms(source, egf):
    result = assert_grows(hs.series(source), egf=egf)
    assert result.proved and not result.to_sympy().has(sp.Float)


@given(st.integers(-3, 3), st.integers(1, 4), st.integers(-3, 3), st.sampled_from([2, -2, 3]))
def test_random_equations_against_far_terms(p, q, r, rate):
    text = f"(1 - ({rate})*x)*(1 + x/5)*y'' + ({p}/{q} + x)*y' + ({r} + x/7)*y = 0"
    assert_grows(hs.series(text, start=[1, 2]), order=2, index=200)


def test_franels_constant_has_thirty_digits():
    result = hs.series(FRANEL).asymptotics()
    constant = result.to_sympy().subs(n, 1) / 8
    assert result.proved and abs(constant - (2 / (sp.pi * sp.sqrt(3))).n(40)) < 1e-31
    assert result.error == sp.Expr.__new__(sp.Order, 8**n / n**2, sp.Tuple(n, sp.oo))


def test_real_coefficients_oscillate_in_real_form():
    formula = hs.series("1/sqrt(1 - x + x^2)").asymptotics(2).to_sympy()
    assert formula.has(sp.cos) and not formula.has(sp.I)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("log(1 + x + x^2)", "-2*cos(2*pi*n/3)/n"),
        (
            "1/sqrt(1 - 2*x + 5*x^2)",
            "5^(1/4)*5^(n/2)*cos(n*atan(2) - atan(1/2)/2)/sqrt(pi)/sqrt(n)",
        ),
        ("1/(1 - x^5)", "(1 + 2*cos(2*pi*n/5) + 2*cos(4*pi*n/5))/5"),
    ],
)
def test_moduli_and_phases_are_plain(source, text):
    formula = hs.series(source).asymptotics().to_sympy()
    assert formula == sp.sympify(text).expand()


@pytest.mark.parametrize(
    "source",
    [
        "(1 + 2*x + 7*x^3)/(1 - x^5)",
        "(1 + x)/(1 - x^7)^2",
        "exp(atan(x))",
        "erf(x)^2",
    ],
)
def test_oscillation_against_far_terms(source):
    assert not assert_grows(hs.series(source), order=2, index=60).to_sympy().has(sp.re, sp.im)


@given(st.lists(st.integers(-3, 3), min_size=2, max_size=8))
@settings(max_examples=10)
def test_the_formula_of_a_periodic_sequence_is_exact(period):
    top = " + ".join(f"({c})*x^{k}" for k, c in enumerate(period))
    formula = hs.series(f"({top})/(1 - x^{len(period)})").asymptotics().to_sympy()
    assert all(abs(sp.N(formula.subs(n, 840 + k) - c)) < 1e-12 for k, c in enumerate(period))


@pytest.mark.parametrize(
    "source", ["besselj(0, 2*sqrt(x))", "sinh(sqrt(x))/sqrt(x)", "asin(sqrt(x))^2", "sec(sqrt(x))"]
)
def test_whole_exponents_on_a_finer_grid(source):
    result = assert_grows(hs.series(source), index=20)
    assert result.proved and not result.to_sympy().has(sp.Float)


def test_solutions_with_one_singular_part_give_one_summand():
    """Baxter's permutations. Three solutions at 1/8 have the same logarithmic part."""
    rows = "(n + 2)*(n + 3)*a(n) = (7*n^2 + 7*n - 2)*a(n-1) + 8*(n - 1)*(n - 2)*a(n-2) for n > 1"
    constant, rest = (
        hs.series(f"a(0) = 1, a(1) = 1; {rows}").asymptotics().to_sympy().as_coeff_Mul()
    )
    assert rest == 8**n / n**4 and abs(constant - (32 / (sp.pi * sp.sqrt(3))).n(40)) < 1e-30


@pytest.mark.parametrize(
    ("source", "order", "error"),
    [
        ("elliptic_e(x)^2", 1, sp.log(n) / n**3),
        ("(1 - x)^(-x)", 3, sp.log(n) ** 2 / n**3),
        ("(1 - x)^5*log(1 - x)^2 + sqrt(1 + x)", 1, n ** sp.Rational(-5, 2)),
    ],
)
def test_the_error_has_the_logarithms_of_the_first_term_left_out(source, order, error):
    assert hs.series(source).asymptotics(order).error.expr == error


def test_a_phase_is_not_sought_in_a_large_field():
    formula = hs.series("x/(1 + 198*x^5 + x^10)").asymptotics().to_sympy()
    assert abs(approximate(formula.subs(n, 51)) / hs.series("1/(1 + 198*x + x^2)")[10] - 1) < 1e-30


def test_no_function_is_expanded_at_complex_roots_of_high_degree():
    result = assert_grows(hs.series("cos(x)/sqrt(1 + 2*x^5)"), order=1, index=30)
    assert result.proved and result.to_sympy().has(sp.Float)


def test_radicals_do_not_wait_for_their_curve():
    series = hs.series("(1 - 2*x)^(1/5) + (1 + 2*x)^(1/7)")
    assert assert_grows(series).proved and series.radius_of_convergence() == sp.S.Half


def test_a_formula_does_not_wait_for_an_equation_past_the_limits():
    series = hs.series("log(1 + log(1 + log(1 + log(1 + log(1 + log(1 - x))))))")
    assert abs(series.asymptotics().to_sympy().subs(n, 40) / series[40] - 1) < 0.01


@pytest.mark.parametrize("source", ["1/(1 - 2*atan(x))", "1/(1 - 2*atanh(x))"])
def test_a_pole_where_an_inverse_function_meets_its_inverse(source):
    assert_grows(hs.series(source), index=15)


def test_a_series_that_diverges_too_soon_is_refused_without_far_terms(monkeypatch):
    indices, window = [], Tail.window
    monkeypatch.setattr(Tail, "window", lambda tail, k: indices.append(k) or window(tail, k))
    with pytest.raises(hs.Unsupported, match="cannot be extrapolated"):
        hs.series("exp((1 - 3*x)^(-1/3) - 1) - 1").asymptotics()
    assert max(indices) < 10_000


def test_constants_that_other_systems_lack_are_rounded(capsys):
    for source in ("(1 - x)^(-1/3)", "1/(1 + x^2 - x^3)"):
        assert main(["asymptotics", source, "--format", "sage"]) == 0
        text, comment = capsys.readouterr().out.split("#")
        exact = approximate(hs.series(source).asymptotics().to_sympy().subs(n, 9))
        assert "rounded" in comment and "I" not in text
        assert abs(sp.N(sp.sympify(text).subs(n, 9) - exact, 40)) < 1e-28


def test_a_polynomial_has_no_growth():
    result = hs.series("1 + x^3").asymptotics()
    assert (result.to_sympy(), result.error, str(result)) == (0, 0, "0")


def test_what_is_not_proved_says_so():
    extrapolated = hs.series("exp(x + x^2)").asymptotics()
    assert not extrapolated.proved and "not proved" in str(extrapolated)
    guessed = hs.guess([2**k + 1 for k in range(12)]).asymptotics()
    assert not guessed.proved and "a guess" in str(guessed)


@pytest.mark.parametrize(
    ("source", "radius"),
    [
        (FRANEL, sp.Rational(1, 8)),
        (MOTZKIN, sp.Rational(1, 3)),
        ("sin(x - 1)/(x - 1) + log(1 + x/2)", 2),
        ("exp(x/(1 - 3*x))", sp.Rational(1, 3)),
        ("log(x)*atan(2*x)", sp.S.Half),
        ("exp(1/x)*sqrt(3 + x)", 3),
        ("a(n) = (2*n)!", 0),
        ("besselk(0, x)", sp.oo),
    ],
)
def test_the_radius(source, radius):
    assert hs.series(source).radius_of_convergence() == radius


def test_a_constant_that_may_be_zero_leaves_the_radius_open():
    """This solution is entire, though its equation is singular at 1."""
    entire = hs.series("besselj(0, 2*sqrt(1 - x))")
    series = hs.series("(1 - x)*y'' - y' + y = 0", start=entire[0:2])
    for action in (series.radius_of_convergence, lambda: series.evaluate(2)):
        with pytest.raises(hs.Unsupported, match="may be 0"):
            action()
    assert not series.asymptotics().proved


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("sqrt(x)/(1 - x)", "whole powers"),
        ("exp(x) + x^(41/2)*exp(x)", "whole powers"),
        ("exp(exp(x))", "saddle"),
        ("y = x*exp(y + y(x^2))", "guess"),
    ],
)
def test_other_series_are_refused(source, message):
    with pytest.raises(hs.Unsupported, match=message):
        hs.series(source).asymptotics()


def test_the_command(capsys):
    assert main(["asymptotics", "E.g.f.: 1/(1 - x)", "--order", "2", "--format", "json"]) == 0
    data = json.loads(capsys.readouterr().out)["asymptotics"]
    value = sp.sympify(data["formula"]).subs(n, 20)
    assert data["proved"] and abs(value / sp.factorial(20) - 1) < 1e-4
    assert main(["asymptotics", "1/sqrt(1 - 4*x)", "--format", "pari"]) == 0
    assert capsys.readouterr().out.startswith("4^n/(sqrt(Pi)*sqrt(n))")


@pytest.mark.parametrize("source", ["1/(1 + x + 2*x^2)", "exp(x)"])
def test_a_picture_of_growth(source, tmp_path):
    pytest.importorskip("matplotlib")
    path = tmp_path / "growth.svg"
    assert main(["plot", source, "--growth", "-n", "12", "-o", str(path)]) == 0
    assert "Dominant singularities" in path.read_text()
