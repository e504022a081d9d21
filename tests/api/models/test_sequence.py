import json
import pickle
from fractions import Fraction

import pytest
import sympy as sp
from index_formulas import sequence

import holoseries as hs
from holoseries.cli.arguments.parsing import parse_arguments
from holoseries.cli.commands import results


@pytest.mark.parametrize(
    ("text", "start", "terms"),
    [
        ("a(n) = n^n", None, [1, 1, 4, 27, 256]),
        ("a(n) = n^n for n > 2", None, [0, 0, 0, 27, 256]),
        ("a(n) = 3^(n-1), a(0) = 5", None, [5, 1, 3, 9, 27]),
        ("a(n) = 1/(n - 1)", {2: 1}, [0, 0, 1, Fraction(1, 2), Fraction(1, 3)]),
        ("a(n+1) = a(n)^2 + n, a(0) = 2", None, [2, 4, 17, 291, 84684]),
        ("a(n+1) = a(n)^2 + n, a(0) = 2", [1], [1, 1, 2, 6, 39]),
        ("a(n)*a(n-2) = a(n-1)^2 + 1", [1, 1], [1, 1, 2, 5, 13]),
        ("2*(a(n+1) - 1)*a(n) = 8*a(n)^2 for n >= 1, a(1) = 0 + 1", None, [0, 1, 5, 21, 85]),
        ("u(k) = 2^k*u(k-1), u(0) = 1", None, [1, 2, 8, 64, 1024]),
        ("a(n) = a(n-1) + n^n for n >= 1", [0, 1], [0, 1, 5, 32, 288]),
    ],
)
def test_terms(text, start, terms):
    assert hs.series(text, start=start)[0:5] == terms


def test_a_formula_starts_where_it_has_a_value():
    with pytest.warns(UserWarning, match="no value before index 2"):
        series = hs.series("a(n) = 12/(n*(n - 1))")
    assert series[0:5] == [0, 0, 6, 2, 1]


@pytest.mark.parametrize(
    ("text", "start", "message"),
    [
        ("a(n) = 1/(n - 2)", None, 'index 2.*"for n > 2"'),
        ("a(n) = n^n/(n - 2) for n >= 1", None, "no value at index 2: division by zero$"),
        ("a(n) = n^n*(-n-1)!", None, "no value at index 0"),
        ("a(n) = a(n-1)^2", None, "initial values are missing at index 0"),
        ("a(n) = a(n-1)^2 for n > 2", [2], "initial values are missing at index 1"),
        ("a(n) = a(n-1)^2 for n > 0", [2, 5], "index 1 contradict"),
        ("a(n) = n*a(n-1)^2 + 1", None, "initial values are missing at index 0"),
        ("a(n) = n^n", [1, 2], "index 1 contradict"),
        ("a(n)^2 = a(n-1) + 1", [1], "not linear in it"),
    ],
)
def test_errors(text, start, message):
    with pytest.raises(hs.InputError, match=message):
        hs.series(text, start=start)


def test_a_convolution_needs_its_first_value():
    assert hs.series("a(n+1) = 1 + Sum_{k=0..n} a(k)")[0:5] == [1, 2, 4, 8, 16]
    with pytest.raises(hs.InputError, match="initial values are missing at index 0"):
        hs.series("a(n+1) = Sum_{k=0..n} a(k)*a(n-k)")


def test_the_highest_term_is_taken_out_of_a_sum():
    series = hs.series("Sum_{k=0..n} k*a(n) = a(n-1)^2, a(0) = 6")
    assert series[0:4] == [6, 36, 432, 31104]


def test_a_recurrence_object_is_linear():
    with pytest.raises(hs.InputError, match=r"not linear.*series\(…\)"):
        hs.Recurrence("a(n) = a(n-1)^2")


def test_parameters():
    series = hs.series("a(n) = a(n-1)^2 + x, a(0) = 0")
    assert series.variable == sp.Symbol("z")
    assert series.subs({"x": 1})[0:6] == [0, 1, 2, 5, 26, 677]


def test_saving():
    series = sequence("Sum(If(k % 2, b*a(k), floor(n/2)), k, 0, n - 1)", {0: 1})
    assert json.loads(hs.dumps(series))["version"] == 2
    assert json.loads(hs.dumps(hs.series("a(n) = 2^n")))["version"] == 1
    for twin in (hs.loads(hs.dumps(series)), pickle.loads(pickle.dumps(series))):
        assert (str(twin), twin[0:9]) == (str(series), series[0:9])


@pytest.mark.parametrize("text", ["a(n) = n^n", "a(n) = 3^n", "a(n) = a(n-1)^2, a(0) = 3"])
def test_the_command_line_shows_the_series(text):
    first = next(results(parse_arguments([text])))
    assert hs.Series(first.value.series)[0:6] == hs.series(text)[0:6]


def test_first_terms_do_not_wait_for_a_far_singular_index():
    """The recurrence of these terms is singular near 10^9."""
    series = hs.series("a(n) = n!/10^(9*n) + 1")
    assert series[0:3] == [2, 1 + sp.Rational(1, 10**9), 1 + sp.Rational(2, 10**18)]
    assert hs.series("a(n) = n!/300^n + 1").recurrence().order == 2
