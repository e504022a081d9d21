import pytest
import sympy as sp

import holoseries as hs
from holoseries.cli.main import main


def test_cancellation_raises_the_precision():
    value = hs.series("y' = y", start=[1]).evaluate(-300, 20)
    assert abs(value / sp.exp(-300).n(30) - 1) < 1e-19


def test_a_small_part_has_its_own_digits():
    value = hs.series("y' = y", start=[1]).evaluate("1 + I/10^40")
    assert abs(sp.im(value) / (sp.E / 10**40) - 1) < 1e-14


def test_what_cannot_be_told_from_zero_is_zero():
    assert hs.series("y'' = -y", start=[0, 1]).evaluate("pi", 30) == 0


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("sin(x)/x", 1),
        ("x*log(x)", 0),
        ("(3*log(x) + 1)/(log(x) + x)", 3),
        ("1/log(x)", 0),
        ("exp(-1/x)/x^5", 0),
        ("x^sqrt(2)", 0),
        ("0", 0),
    ],
)
def test_the_value_at_the_point_itself_is_the_limit(text, limit):
    assert abs(hs.series(text).evaluate(0) - limit) < 1e-14


@pytest.mark.parametrize("text", ["1/x", "log(x)", "exp(1/x)*x", "x^I"])
def test_there_may_be_no_limit(text):
    with pytest.raises(hs.InputError, match="no finite limit"):
        hs.series(text).evaluate(0)


@pytest.mark.parametrize(
    ("action", "error", "message"),
    [
        (lambda: hs.series("exp(a*x)").evaluate(1), hs.InputError, "number for a"),
        (lambda: hs.series("x^b").radius_of_convergence(), hs.InputError, "number for b"),
        (lambda: hs.series("exp(x)").evaluate("c"), hs.InputError, "holds c"),
        (lambda: hs.series("exp(x)").evaluate("oo"), hs.InputError, "finite"),
        (lambda: hs.series("exp(x)").evaluate(1, 0), hs.InputError, "digits"),
        (lambda: hs.series("exp(x)").evaluate(1, 10**7), hs.LimitExceeded, "digits"),
        (lambda: hs.series("exp(x)").evaluate(1, path="I"), hs.InputError, "path is a list"),
        (lambda: hs.series("erfc(x)", at="oo").evaluate(9), hs.InputError, "diverges"),
        (lambda: hs.series("gamma(x)", at="oo").evaluate(9), hs.InputError, "diverges"),
        (lambda: hs.series("digamma(1/x)").evaluate("1/9"), hs.InputError, "diverges"),
        (lambda: hs.Series.from_function(lambda n: n).evaluate("1/2"), hs.Unsupported, "."),
    ],
)
def test_refusals(action, error, message):
    with pytest.raises(error, match=message):
        action()


@pytest.mark.parametrize(
    ("flags", "shown"),
    [
        (["--digits", "5"], "0.69315"),
        (["--digits", "5", "--path", "-2+I,-2-I"], "0.69315 + 6.2832*I"),
        (["--digits", "5", "--path", "-2+I,-2-I", "--format", "pari"], "0.69315 + 6.2832*I"),
        (["--digits", "3", "--format", "latex"], r"\[ 0.693 \]"),
    ],
)
def test_the_command(flags, shown, capsys):
    assert main(["value", "log(1 + x)", "1", *flags]) == 0
    assert capsys.readouterr().out.strip() == shown


def test_a_convergent_series_without_an_equation_after_an_exponential():
    value = hs.series("tan(1/x)*exp(x)", at="oo").evaluate(5)
    assert abs(value / (sp.tan(sp.Rational(1, 5)) * sp.exp(5)).n(30) - 1) < 1e-14
