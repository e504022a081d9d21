import json
import re
import shlex
from itertools import product

import pytest

import holoseries as hs
from holoseries.cli import screen
from holoseries.cli.arguments.parsing import parse_arguments
from holoseries.cli.main import main

LINES = "*".join(f"(y - {k} - x)" for k in range(14))


def dense(degree):
    powers = product(range(degree + 1), repeat=2)
    return " + ".join(
        f"({(3 * i**2 + 5 * j**3 + 7 * i * j + i + 2) % 19 - 9})*x^{i}*y^{j}" for i, j in powers
    )


def output(capsys, *arguments):
    assert main(list(arguments)) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize(
    "source",
    [
        pytest.param(dense(4), id="dense 4"),
        pytest.param(dense(6), id="dense 6"),
        pytest.param(LINES, id="lines"),
        "y^5 - y + x",
        "y^12 = 1 + x",
        "(x^2 + y^2)^3 - 4*x^2*y^2",
        "y = 1 + x*y*(y - 1 + a)",
        "y^3 + a*y + b + x",
        "2F1(a, b; c; x)",
        "(1 + a + b + c)^9/(1 - x)",
        "E.g.f.: exp(exp(x) - 1)",
        "x^x",
        "a(n) = Sum_{k=0..n} binomial(n, k)^5",
        "a(n) = a(n-1) + a(n-2)",
        "x^2*y'' + x*y' + (x^2 - 1)*y = 0",
    ],
)
def test_the_report_fits(source):
    lines = "".join(screen.pieces(parse_arguments([source]), 80)).splitlines()
    assert 4 < sum(max(1, -(-len(line) // 80)) for line in lines) < 24
    assert all(len(line) <= 80 or "holoseries" in line for line in lines)


def test_conjugates_appear_once_with_their_field(capsys):
    text = output(capsys, "y^3 + y + 1 + x")
    assert re.findall(r"y_\d =", text) == ["y_1 ="] and text.count("no closed form") == 1
    assert "conjugates y_2, y_3; coefficients in Q(alpha), where alpha^3 + alpha + 1 = 0" in text


def test_branches_have_the_names_that_other_commands_give(capsys):
    arguments = "(y^2 - x)*(y^2 + 1 + x)*(y - x)", "-n", "2"
    shown = re.findall(r"y_\d = .*", output(capsys, *arguments).split("Differential")[0])
    assert len(shown) == 3 and set(shown) < set(output(capsys, "branches", *arguments).splitlines())


@pytest.mark.parametrize(
    "arguments",
    [
        [dense(3)],
        ["-u^4 - t*u - t^3 - t - 1", "--x", "t", "--y", "u", "--at", "-2", "--dir", "-"],
        ["a(n) = Sum_{k=0..n} (n!/(k!*(n - k)!))^6"],
    ],
    ids=["dense", "flags", "sum"],
)
def test_a_huge_equation_comes_with_its_command(arguments, capsys):
    found = re.findall(
        r"order (\d+), degree (\d+).*?holoseries (.*?)\n", output(capsys, *arguments), re.S
    )
    assert len(found) == 2
    for order, degree, command in found:
        name, *rest = shlex.split(command)
        assert parse_arguments([name, *rest]).at.strip() == parse_arguments(arguments).at.strip()
        data = json.loads(output(capsys, name, *rest, "--format", "json"))[name]
        assert data["text"] == output(capsys, name, *arguments).strip()
        powers = re.findall(rf"{data['variable']}\^(\d+)", " ".join(data["coefficients"]))
        assert (data["order"], max(map(int, powers))) == (int(order), int(degree))


def test_nothing_is_left_out_of_other_forms(capsys):
    data = json.loads(output(capsys, "y^7 = 1 + x", "--format", "json"))
    assert [len(branch["terms"]) for branch in data["branches"]] == [10] * 7
    assert len(data["closed_forms"]) == 7
    assert output(capsys, "y^7 = 1 + x", "--format", "latex").count("y_{7} =") == 2
    assert output(capsys, "y^7 = 1 + x", "--full").count("y_7 =") == 2


def test_a_number_of_terms_is_obeyed(capsys):
    assert "x^499 + O(x^500)\n\nDifferential equation\n  (x" in output(
        capsys, "1/(1-x)", "-n", "500"
    )


def test_one_reason_is_given_once(capsys):
    assert output(capsys, "tan(x)").count("no linear differential equation") == 1


def test_a_guess_stays_marked(capsys):
    curve = hs.guess_algebraic(hs.series("y = x + y^3/2", start=[0])[0:40])
    text = output(capsys, str(curve))
    assert all(
        "a guess" in line for line in text.splitlines() if "conjugate" in line or "y(x)" in line
    )
    assert "conjugate" in text


def test_an_equation_without_initial_values_gets_a_basis(capsys):
    text = output(capsys, "y'' = x*y", "-n", "2")
    assert "y_1 = 1 + 1/6*x^3 + O(x^6)" in text and "--start" in text
