"""Sides, logarithms and prefactors, as users see them."""

import json
import pickle

import pytest
import sympy as sp
from helpers import a, x

import holoseries as hs
from holoseries.cli.main import main

EXPANSIONS = pytest.mark.parametrize(
    ("text", "at", "side"),
    [
        ("x^x", 0, "+"),
        ("4^x*x^a/(1 + x)", "oo", "+"),
        ("log(1 - x)*exp(x)", 1, "-"),
        ("log(1 + x^2)*exp(x)", "-oo", "+"),
        ("(1 - x)^a*x", 1, "-"),
        ("exp(1/x)/(1 - x)", 0, "-"),
        ("log(x - I)/x", "I", "-"),
    ],
)


@EXPANSIONS
def test_what_is_printed_reads_back(text, at, side):
    printed = str(hs.series(text, at=at, dir=side))
    assert str(hs.series(printed, at=at, dir=side)) == printed


@EXPANSIONS
def test_what_is_saved_opens(text, at, side):
    series = hs.series(text, at=at, dir=side)
    for copy in (hs.loads(hs.dumps(series)), pickle.loads(pickle.dumps(series))):
        assert (copy.at, copy.truncate(3)) == (series.at, series.truncate(3))


def test_a_member_of_a_basis_is_saved_by_its_beginning():
    for member in hs.ODE("x^3*y''' + 3*x^2*y'' + x*y' = y/x").solutions(at="oo"):
        text = hs.dumps(member)
        assert json.loads(text)["version"] == 2 and str(hs.loads(text)) == str(member)


def test_a_member_of_a_basis_takes_values_for_its_parameters():
    members = hs.ODE("x^2*y'' + x*y' + (x^2 - a^2)*y = 0").solutions()
    (rising,) = (member for member in members if member.prefactor == x**a)
    assert rising.subs({"a": "1/2"}).equals("sin(x)/sqrt(x)")


def test_an_equation_with_a_right_side_has_no_basis():
    with pytest.raises(hs.InputError, match="right side"):
        hs.ODE("y' = y + 1").solutions()


@pytest.mark.parametrize(
    ("source", "start"),
    [
        ("y = x*exp(y)", None),
        ("exp(y) + y = 1 + x", None),
        ("y = 1 + x*y(2*x)", None),
        ("y^3 + y + x", [0]),
        ("y' = 1 + x + y^2", [0]),
        ("y' = y + exp(x)", [2]),
        ("x*y' + y + y^2 = x", [0]),
        ("Sum(x^(k^2), (k, 0, oo))", None),
        ("Integral(tan(x), x)", None),
    ],
)
def test_a_power_series_is_the_same_from_both_sides(source, start):
    right, left = (hs.series(source, start=start, dir=side)[0:6] for side in "+-")
    assert left == [(-1) ** n * c for n, c in enumerate(right)]


@pytest.mark.parametrize(("at", "side"), [(1, "-"), ("-oo", "+"), ("oo", "-")])
def test_equations_are_in_x_wherever_the_series_is(at, side):
    series = hs.series("x*sqrt(2 - x)", at=at, dir=side)
    assert series.minimal_polynomial() == hs.Curve("y^2 = x^2*(2 - x)")
    assert (series * "exp(x)").ode() == hs.series("x*sqrt(2 - x)*exp(x)").ode()


def test_branches_from_the_left():
    branches = hs.Curve("y^2 = 1 - x").branches(1, dir="-")
    assert {branch.truncate(1) for branch in branches} == {sp.sqrt(1 - x), -sp.sqrt(1 - x)}


def test_a_series_from_the_left_is_composed_and_reverted():
    left = hs.series("y^2 = 1 - x", at=1, dir="-", start={"1/2": 1})
    assert left(hs.series("cos(x)^2"))[0:8] == hs.series("sin(x)")[0:8]
    assert hs.series("x + x^2", dir="-").revert()[0:4] == [0, 1, -1, 2]


def test_closed_forms_hold_the_logarithm_and_the_prefactor():
    form = hs.series("x^(a + x)").closed_form()
    assert form.coefficient(3) == sp.log(x) ** 3 / 6
    assert sp.hyperexpand(form.to_hypergeometric()) == x**a * x**x
    assert str(form) == "x^a*Sum(log(x)^k*x^k/k!, (k, 0, oo))"


@pytest.mark.parametrize(
    ("action", "error", "message"),
    [
        (lambda: hs.series("x", dir="left"), hs.InputError, "dir is"),
        (lambda: hs.series("x") + hs.series("x", dir="-"), hs.InputError, "from the left"),
        (lambda: hs.series("a(n) = n", dir="-"), hs.InputError, "from the right"),
        (lambda: hs.series("y' = y, y(0) = 1", dir="-"), hs.InputError, "side"),
        (lambda: hs.series("x^x").coefficient(3, modulus=7), hs.InputError, "logarithm"),
        (lambda: hs.series("x^x").recurrence(), hs.Unsupported, "logarithm"),
        (lambda: hs.series("x^x").ode(), hs.NotFound, "no linear"),
        (lambda: hs.series("x^a").minimal_polynomial(), hs.NotFound, "not algebraic"),
        (lambda: hs.series("x^a").revert(), hs.Unsupported, "not rational"),
        (lambda: hs.series("log(x)").to_holonomic(), hs.Unsupported, "logarithm"),
        (lambda: hs.series("exp(1/x)").hadamard("x"), hs.Unsupported, "exponential"),
        (lambda: hs.series("y = log(x) + x*y^2"), hs.Unsupported, "logarithm"),
    ],
)
def test_questions_without_an_answer(action, error, message):
    with pytest.raises(error, match=message):
        action()


def test_the_command_line_names_the_prefactor(capsys):
    assert main(["terms", "exp(x)/(1 - x)", "--at", "-oo", "-n", "3", "--format", "json"]) == 0
    captured = capsys.readouterr()
    assert json.loads(captured.out)["terms"]["prefactor"] == "exp(x)"
    assert "follow the prefactor exp(x)" in captured.err
    assert main(["terms", "log(x)", "--dir", "-", "-n", "1"]) == 0
    assert capsys.readouterr().out == "log(-x) + I*pi\n"
