import pytest
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.api.output.export import SYSTEMS
from holoseries.cli.arguments.flags import SYSTEM_NAMES
from holoseries.cli.arguments.parsing import parse_arguments
from holoseries.cli.arguments.values import apply_limits, count
from holoseries.cli.main import main

THOUSANDS = ["1000", "10^3", "10**3", "1e3", "1_000", "0.1E4", "125*2^3"]
FLAGS = {
    "show x": ["-n", "--timeout"],
    "value x 1": ["--digits"],
    "asymptotics x": ["--order"],
    "solutions x": ["-n"],
    "guess": ["-n", "--margin"],
    "abel x": ["-d"],
    "residues x": ["--order", "--pole-order"],
    "plot x -o p.png": ["-n", "--radius"],
    "batch file": ["-n", "--memory", "--workers", "--seconds", "--wait"],
}


@pytest.mark.parametrize("text", THOUSANDS)
def test_every_flag_takes_every_spelling(text):
    for command, flags in FLAGS.items():
        options = parse_arguments([*command.split(), *(w for f in flags for w in (f, text))])
        assert {getattr(options, f.lstrip("-").replace("-", "_")) for f in flags} == {1000}
    apply_limits(parse_arguments(["x", "--limit", f"degree={text}"]))
    assert hs.limits.degree == parse_arguments(["terms", f"-n{text}", "x"]).n == 1000


@pytest.mark.parametrize("text", THOUSANDS)
def test_indices_and_moduli_take_them_too(text, capsys):
    assert main(["term", "1/(1 - 3*x)", text, "--mod", text]) == 0
    assert capsys.readouterr().out == f"{pow(3, 1000, 1000)}\n"
    assert main(["guess", "1,2,4,8,16,32,64,128,256", "--offset", text]) == 0
    assert "from index 1000" in capsys.readouterr().err


@given(st.integers(0, 999), st.integers(0, 30), st.integers(0, 9))
def test_powers(factor, base, exponent):
    value = factor * base**exponent
    assert count(f"{factor}*{base}^{exponent}") == count(f"{value:_}") == value


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        *((text, "too large") for text in ["10^100", "9^" + "9" * 90, "1e999999999999"]),
        *((text, "whole number") for text in ["10^10^10", "1.55e1", "1e-3", "1__0", "abs(3)", "٣"]),
        ("9" * 100_000, "too long"),
    ],
    ids=lambda text: text[:12],
)
def test_refusals(text, reason, capsys):
    for flag in (["-n", text], ["--limit", f"terms={text}"]):
        assert main(["terms", "x", *flag]) == 2
        message = capsys.readouterr().err
        assert reason in message and flag[0] in message


def test_every_system_is_a_format():
    assert tuple(SYSTEMS) == SYSTEM_NAMES
