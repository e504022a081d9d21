import holoseries as hs
from holoseries.api.output.summaries import name_range


def test_runs_of_names():
    assert name_range([f"y_{i}" for i in (1, 3, 4, 6, 7, 8)]) == "y_1, y_3, y_4, y_6 to y_8"


def test_a_notebook_sums_up_a_huge_equation():
    ode = hs.ODE("(x + 1)^500*y' = y")
    assert "order 1, degree 500" in ode._repr_latex_() and hs.ODE(repr(ode)) == ode
