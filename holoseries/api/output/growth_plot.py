"""Pictures of a series' coefficients beside their asymptotic formula, and of its singularities."""

from __future__ import annotations

from typing import TYPE_CHECKING

import sympy as sp

from holoseries.analytic.growth.formulas import approximate
from holoseries.api.models.results.asymptotics import INDEX, NamedAsymptotics
from holoseries.api.models.results.views import Coefficients
from holoseries.api.models.series import NamedSeries
from holoseries.api.output.plot import explain, finished, legend_below, new_figure
from holoseries.api.output.printing import written
from holoseries.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_TERMS = 2000


def growth_picture(series: NamedSeries, count: int, file_type: str) -> bytes:
    if not 3 <= count <= _MOST_TERMS:
        raise InputError(f"a picture of growth shows from 3 to {_MOST_TERMS} terms")
    figure, result = new_figure(file_type), NamedAsymptotics.of_series(series, 1, False)
    if not result.formula.summands:
        raise InputError("the series ends, so its coefficients have no growth to draw")
    terms = {int(n): approximate(c) for n, c in Coefficients(series, count - 2, first=2).pairs()}
    formula = approximate(result.to_sympy())
    values = {n: sp.N(formula.subs(INDEX, n), 30) for n in terms}
    sizes, errors, plane = figure.subplots(1, 3)
    _draw_logarithms(sizes, terms, "o", "terms")
    _draw_logarithms(sizes, values, "C1+", "formula")
    sizes.set(title="Coefficients", xlabel="n", ylabel="log10 of the modulus")
    legend_below(sizes)
    _draw_logarithms(
        errors, {n: values[n] / c - 1 for n, c in terms.items() if c}, "C2.", "formula/term - 1"
    )
    errors.set(title="Relative error of the formula", xlabel="n", ylabel="log10 of the modulus")
    if errors.lines[0].get_xydata().size:
        legend_below(errors)
    else:
        explain(errors, "No error shows in these terms.")
    _draw_singularities(plane, [complex(1 / approximate(rate)) for rate in result.rates])
    return finished(figure, written(result), file_type)


def _draw_logarithms(axes: Axes, values: dict[int, sp.Expr], marker: str, label: str) -> None:
    """Taken here, since the values themselves can be too large for a float."""
    sizes = {n: sp.N(abs(sp.N(value))) for n, value in values.items()}
    points = {n: float(sp.log(size, 10)) for n, size in sizes.items() if size}
    axes.plot(list(points), list(points.values()), marker, fillstyle="none", label=label)


def _draw_singularities(axes: Axes, places: list[complex]) -> None:
    import numpy as np

    axes.set(title="Dominant singularities", xlabel="real part", ylabel="imaginary part")
    if not places:
        explain(axes, "There are none: the series is entire, or diverges.")
        return
    circle = abs(places[0]) * np.exp(1j * np.linspace(0, 2 * np.pi, 200))
    axes.plot(circle.real, circle.imag, color="0.75", label="circle of convergence")
    axes.plot(
        [z.real for z in places], [z.imag for z in places], "C3x", markersize=9, label="singular"
    )
    axes.set_aspect("equal", adjustable="datalim")
    legend_below(axes)
