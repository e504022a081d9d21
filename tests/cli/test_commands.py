import pytest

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
        (["y=1+x*y+x^2*y^2"], 0, "y_1: none"),
        (["closed-form", "y=1+x*y+x^2*y^2"], 1, "no closed form"),
        (["terms", "y^2=1+x"], 2, "2 branches fit"),
        (["x*y^2 - + )"], 2, "\n  x*y^2 - + )\n            ^"),
        (["odee", "y^2=x"], 2, "no command"),
        (["terms", "y=x", "-n", "-3"], 2, "whole number"),
        (["y^(10^9) = x"], 3, "--limit degree=N"),
        (["y^5 = x", "--limit", "degree=4"], 3, "degree = 4"),
    ],
)
def test_command(capsys, arguments, status, expected):
    got, text = run(capsys, *arguments)
    assert got == status and expected in text
