import json

import pytest

from holoseries.cli.arguments.parsing import parse_arguments
from holoseries.cli.main import main


def run(capsys, *arguments):
    status = main(list(arguments))
    captured = capsys.readouterr()
    assert "Traceback" not in captured.err and "internal error" not in captured.err
    return status, captured.out + captured.err


@pytest.mark.parametrize(
    ("arguments", "status", "expected"),
    [
        (["x*y^2 - y + 1"], 0, "y_1 = Sum(binomial(2*k, k)*x^k/(k + 1), (k, 0, oo))"),
        (["-x+y^2"], 0, "2*x*y'(x) - y(x) = 0"),
        (["ode", "-n*x+y^2"], 0, "2*x*y'(x) - y(x) = 0"),
        (["recurrence", "x*y^2-y+1"], 0, "(n + 1)*(n + 2)*a(n + 1) - 2*(n + 1)*(2*n + 1)*a(n) = 0"),
        (["branches", "y^2=x", "--at", "1", "-n", "2"], 0, "1 + 1/2*(x - 1) + O((x - 1)^2)"),
        (["branches", "y^2=x+1", "--at", "oo", "-n", "2"], 0, "x^(1/2) + 1/2*x^(-1/2)"),
        (["terms", "y^2=1+x", "--start", "-1", "-n", "3"], 0, "-1, -1/2, 1/8"),
        (["terms", "x*y^2-y+1", "--start", "-1:1", "-n", "3"], 0, "-1: 1, 0: -1, 1: -1"),
        (["y=1+x*y+x^2*y^2", "--full"], 0, "y_1, y_2: none"),
        (["closed-form", "y=1+x*y+x^2*y^2"], 1, "no closed form"),
        (["terms", "y^2=1+x"], 2, "2 branches fit"),
        (["x*y^2 - + )"], 2, "\n  x*y^2 - + )\n            ^"),
        (["3, 9, 27, 81"], 2, "holoseries guess"),
        (["terms", "[1, \u22122, 4]"], 2, "holoseries guess"),
        (["2", "-4", "8", "-16"], 2, "holoseries guess"),
        (["terms", "x", "x"], 2, "unrecognized arguments: x"),
        (["help", "odee"], 2, "no command 'odee'"),
        (["terms", "1/(1 - 2x)", "-n", "3", "--format", "latex"], 0, "\\[ 1, 2, 4 \\]\n"),
        (["odee", "y^2=x"], 2, "no command"),
        (["terms", "y=x", "-n", "-3"], 2, "whole number"),
        (["term", "x/(1 - x - x^2)", "10^100", "--mod", "1000"], 0, "875"),
        (["term", "E.g.f.: 1/(1 - x)", "5"], 0, "120"),
        (["terms", "a(n) = a(n-1) + a(n-2)", "--start", "2,1", "-n", "5"], 0, "2, 1, 3, 4, 7"),
        (["a(n) = n*a(n-1)"], 0, "Differential equation"),
        (["terms", "y'' = y"], 2, "indices 0, 1"),
        (["ode", "exp(x) + 1", "--inhomogeneous"], 0, "y'(x) - y(x) = -1"),
        (
            ["recurrence", "exp(x)", "--format", "mathematica"],
            0,
            "(n + 1)*a[n + 1] + (-1)*a[n] == 0",
        ),
        (["ode", "sin(pi*x)", "--format", "sage"], 0, "(1)*Dx^2 + (pi^2)"),
        (["branches", "y^2 = x", "--format", "latex"], 0, "\\[ y_{1} = "),
        (
            [
                "guess",
                "1",
                "-1",
                "2",
                "-6",
                "24",
                "-120",
                "720",
                "-5040",
                "40320",
                "-362880",
                "3628800",
                "-39916800",
            ],
            0,
            "479001600",
        ),
        (["guess", "0,1"], 1, "too few terms"),
        (["guess", "missing.txt"], 2, "cannot read"),
        (["abel", "2*x*y - 1"], 0, "y^2 - x = 0"),
        (["integrate", "1/(1 + x^2)"], 0, "atan(x)"),
        (["residues", "1/(x^2 + 1)", "--at", "I"], 0, "-I/2"),
        (["residues", "1/(x^2 + 1)", "--order", "1"], 0, "t^2 + 1/4"),
        (["kovacic", "y'' = x*y"], 0, "case 1: ruled out, as the order of r at infinity is -1"),
        (["plot", "y^2 = a*x", "-o", "unused.png"], 2, "parameters"),
        (["recurrence", "y^2 = 1 + x", "--at", "1"], 0, "4*(n + 1)*a(n + 1) + (2*n - 1)*a(n) = 0"),
        (["recurrence", "y^2 = 1 + x", "--at", "oo"], 0, "(2*n + 3)*a(n + 1) + 2*n*a(n) = 0"),
        (["recurrence", "1/(1 - x) + x^5", "--format", "maple"], 0, "= 0  # for n >= 6"),
        (["term", "erf(x)", "0", "--at", "1", "--format", "pari"], 3, "erf is not written"),
        (["ode", "y = 1 + x*y^2", "--inhomogeneous"], 0, "= -1"),
        (["y^(10^9) = x"], 3, "--limit degree=N"),
        (["y^5 = x", "--limit", "degree=4"], 3, "degree = 4"),
    ],
)
def test_command(capsys, arguments, status, expected):
    got, text = run(capsys, *arguments)
    assert got == status and expected in text


@pytest.mark.parametrize(
    ("topic", "expected"), [([], "holoseries [-h]"), (["guess"], "holoseries guess [-h]")]
)
def test_help(capsys, topic, expected):
    with pytest.raises(SystemExit, match="0"):
        main(["help", *topic])
    assert capsys.readouterr().out.startswith(f"usage: {expected}")


def test_no_unknown():
    assert parse_arguments(["terms", "sin(x + y)", "--y", "none"]).y is False
    assert parse_arguments(["terms", "w = x", "--y", "w"]).y == "w"


def test_guess_says_what_it_read(tmp_path, capsys):
    path = tmp_path / "b.txt"
    path.write_text("".join(f"{n} {n**2}\n" for n in range(3, 20)))
    assert main(["guess", str(path), "--format", "json"]) == 0
    captured = capsys.readouterr()
    data = json.loads(captured.out)
    assert (data["terms_read"], data["first_index"]) == (17, 3)
    assert captured.err == "holoseries: note: read 17 terms, from index 3\n"
    status, text = run(capsys, "guess", "2 3 5 7 11 13 17 19 23")
    assert status == 1 and "read 9 terms, from index 0" in text
