import pytest
from near_points import assert_agrees

import holoseries as hs


@pytest.mark.parametrize(
    "formula",
    ["log(-Ci(I*x))", "sqrt(-I*erfc(I*x))", "(-Chi(-x))^(1/x)", "asin(4*x*exp(-x)*Chi(-x))"],
)
def test_hidden_terms_would_decide_the_side_of_a_cut(formula):
    with pytest.raises(hs.Unsupported, match="runs along a branch cut"):
        hs.series(formula, at="oo")


@pytest.mark.parametrize(
    "formula",
    [
        "log(Ci(I/x))",
        "sqrt(-erfc(1/x))",
        "log((I*x - 1)*Ei(1/x))",
        "atan(exp(-1/x)*Ei(1/x))",
        "1/(-Ei(1/x))",
    ],
)
def test_asymptotic_series_off_the_cut(formula):
    assert_agrees(formula)
