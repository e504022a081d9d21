from math import comb

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.api.face import model_of
from holoseries.api.models.results.views import Coefficients
from holoseries.api.output.notation import Style
from holoseries.cli.main import main
from holoseries.cli.output import streaming


def pieces(series, count, exponential=False):
    return streaming.listed(Coefficients(model_of(series), count, exponential), Style(), "[", "]")


@given(st.integers(0, 900), st.integers(1, 4))
def test_the_stages_join_up(count, power):
    want = str([comb(n + power - 1, n) for n in range(count)])
    assert "".join(pieces(hs.series(f"1/(1 - x)^{power}"), count)) == want
    supplied = hs.Series.from_function(lambda n: comb(n + power - 1, n))
    assert "".join(pieces(supplied, count)) == want


def test_exponents_and_factorials_go_on_across_stages():
    want = ", ".join(f"{sp.Rational(k - 1, 2)}: {1 - k % 2}" for k in range(450))
    assert "".join(pieces(hs.series("1/(sqrt(x)*(1 - x))"), 450)) == f"[{want}]"
    assert "".join(pieces(hs.series("exp(2x)"), 450, True)) == str([2**n for n in range(450)])


def test_the_first_piece_waits_for_few_terms():
    asked = []
    series = hs.Series.from_function(lambda n: asked.append(n) or n)
    assert next(pieces(series, 10**7)).startswith("[0, 1, 2, ") and len(asked) < 300


@pytest.mark.parametrize("source", ["1/(1 - 2x)", "tan(x)"])
def test_the_second_piece_does_not_wait_for_the_last_term(source):
    series = hs.series(source)
    stream = pieces(series, 10**7)
    assert next(stream) and next(stream).startswith(", ")
    assert model_of(series).germ.expansion.stream.known < 1000


@pytest.mark.parametrize(("flags", "notes"), [([], 1), (["--egf"], 0)])
def test_fractions_in_a_bfile_get_one_note(capsys, flags, notes):
    assert main(["terms", "cosh(x)", "--format", "bfile", *flags]) == 0
    captured = capsys.readouterr()
    assert captured.err.count("the term at 2 is a fraction") == notes
    assert captured.out.splitlines()[4] == ("4 1/24" if notes else "4 1")


def test_an_error_far_out_ends_the_line_and_spares_the_file(tmp_path, capsys):
    arguments = ["terms", "1/(1 - x) + O(x^200)", "-n", "400"]
    assert main(arguments) == 2 and capsys.readouterr().out == ", ".join(["1"] * 100) + "\n"
    assert main([*arguments, "-o", str(tmp_path / "out")]) == 2 and not list(tmp_path.iterdir())
