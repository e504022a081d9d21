"""Pictures of a curve: its real points with the truncated branches, its Newton polygon, its singular points."""

from __future__ import annotations

from collections.abc import Iterator
from io import BytesIO
from textwrap import fill
from typing import TYPE_CHECKING

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.extensions import towers
from holoseries.algebra.fields import balls
from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.frame import Frame
from holoseries.api.output.notation import Style
from holoseries.api.output.printing import written
from holoseries.api.output.real_points import RealPoints
from holoseries.api.output.summaries import name_range, summary
from holoseries.curves.places import newton_polygon
from holoseries.errors import InputError, Unsupported

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from numpy.typing import NDArray

_SAMPLES = 700
_DASHES = ("--", ":", "-.")
_TITLE_LENGTH = 120


def new_figure(file_type: str) -> Figure:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise Unsupported(
            'plotting needs matplotlib: pip install matplotlib, or ".[plot]" in a clone'
        ) from None
    figure = Figure(figsize=(12, 4.8), layout="constrained")
    figure.get_layout_engine().set(w_pad=0.12)
    if file_type not in figure.canvas.get_supported_filetypes():
        raise InputError(f"a picture cannot be saved as {file_type!r}; use .png, .svg or .pdf")
    return figure


def finished(figure: Figure, title: str, file_type: str) -> bytes:
    figure.suptitle(
        title if len(title) <= _TITLE_LENGTH else f"{title[:_TITLE_LENGTH]}…", parse_math=False
    )
    figure.savefig(buffer := BytesIO(), format=file_type, dpi=100)
    return buffer.getvalue()


def legend_below(axes: Axes, columns: int = 2, title: str = "") -> None:
    """Under the label of the axis, where it hides nothing."""
    from matplotlib.transforms import offset_copy

    lines, labels = axes.get_legend_handles_labels()
    if lines or title:
        axes.legend(
            lines,
            labels,
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            bbox_transform=offset_copy(axes.transAxes, axes.figure, y=-30, units="points"),
            ncols=max(columns, len(lines) // 6),
            frameon=False,
            columnspacing=1.2,
            title=title or None,
        )


def explain(axes: Axes, text: str) -> None:
    """In a panel that would be empty."""
    axes.text(0.5, 0.8, fill(text, 36), ha="center", va="center", transform=axes.transAxes)


def picture(
    curve: NamedCurve, frame: Frame, terms: int, radius: float | None, file_type: str
) -> bytes:
    figure = new_figure(file_type)
    local = curve.near(frame).curve.polynomial
    if local.field.has_parameters:
        raise InputError("a curve with parameters cannot be drawn; write numbers in their place")
    singular = [balls.approximate(root) for root in towers.all_roots(curve.squarefree.discriminant)]
    panels = figure.subplots(1, 3, width_ratios=[1.5, 1, 1])
    _draw_branches(panels[0], curve, frame, terms, radius, singular)
    _draw_polygon(panels[1], local, curve, frame)
    _draw_singular_points(panels[2], frame, singular)
    if len(title := written(curve)) > _TITLE_LENGTH:
        title = f"A curve of {summary(curve)}"
    return finished(figure, title, file_type)


def _truncated_branches(
    curve: NamedCurve, frame: Frame, terms: int, local: NDArray
) -> Iterator[tuple[str, NDArray]]:
    """By the names that the command line gives them. A value that is not real is NaN."""
    import numpy as np

    roots = curve.near(frame).roots
    for number, root in enumerate(roots, 1):
        expansion = root.germ.expansion
        values = enumerate(expansion.stream.values(terms * expansion.ramification))
        ys = sum(
            (balls.approximate(c) * local ** float(expansion.exponent(k)) for k, c in values if c),
            0 * local,
        )
        ys = np.where(abs(ys.imag) < 1e-9 * (1 + abs(ys)), ys.real, np.nan)
        if expansion.shift < 0 or frame.point.centre is None:
            ys[_SAMPLES // 2] = np.nan  # No line across the pole
        yield f"{curve.y}_{number}" if len(roots) > 1 else str(curve.y), ys


def _draw_branches(
    axes: Axes,
    curve: NamedCurve,
    frame: Frame,
    terms: int,
    radius: float | None,
    singular: list[complex],
) -> None:
    import numpy as np

    is_infinite = frame.point.centre is None
    centre = 0j if frame.point.centre is None else balls.approximate(frame.point.centre)
    distances = [abs(point - centre) for point in singular if abs(point - centre) > 1e-12] or [1.0]
    reach = max(distances) if is_infinite else min(distances)
    radius = radius or reach * (4 if is_infinite else 2)
    xs = np.linspace(centre.real - radius, centre.real + radius, _SAMPLES)
    local = frame.point.side * (1 / xs if is_infinite else xs - centre).astype(complex)
    converges = abs(local) < (1 / reach if is_infinite else reach)
    branches = dict(_truncated_branches(curve, frame, terms, local))
    real = {name: ys for name, ys in branches.items() if np.isfinite(ys[converges]).any()}
    points = RealPoints(curve.squarefree.polynomial, singular)
    heights = [y for ys in real.values() for y in ys[np.isfinite(ys) & converges]]
    if not heights and points.has_real_coefficients:
        heights = [y for x in xs[::10] for y in points.above(x)]
        heights += [y for x, y in points.isolated() if xs[0] <= x <= xs[-1]]
    low, high = np.percentile(heights, [12, 88]) if heights else (-radius, radius)
    margin = 0.5 * (high - low) if high - low > 1e-6 * radius else 1.0
    ys = np.linspace(low - margin, high + margin, _SAMPLES)
    note = _draw_real_curve(axes, points, xs, ys, curve)
    for number, (name, values) in enumerate(real.items()):
        dashes = _DASHES[number // 10 % len(_DASHES)]  # There are ten colours.
        axes.plot(xs, values, color=f"C{number % 10}", linestyle=dashes, label=name, zorder=3)
    axes.set(xlim=(xs[0], xs[-1]), ylim=(ys[0], ys[-1]), xlabel=str(curve.x), ylabel=str(curve.y))
    axes.set_title(
        f"Real curve, and branches at {Style()(frame.at)} cut at order {terms}", parse_math=False
    )
    if note:
        explain(axes, note)
    others = [name for name in branches if name not in real]
    legend_below(axes, 4, f"not real: {name_range(others)}" if others else "")


def _draw_real_curve(
    axes: Axes, points: RealPoints, xs: NDArray, ys: NDArray, curve: NamedCurve
) -> str:
    """Gives the reason, if there is nothing to draw."""
    if not points.has_real_coefficients:
        return "The equation has coefficients that are not real, so no real curve is drawn."
    if isolated := [(x, y) for x, y in points.isolated() if xs[0] <= x <= xs[-1]]:
        axes.plot(*zip(*isolated, strict=True), "o", color="0.5", label="isolated real point")
    grid = points.values(xs, ys)
    if grid.min() < 0 < grid.max():
        axes.contour(xs, ys, grid, levels=[0], colors="0.75", linewidths=4)
        axes.plot([], [], color="0.75", linewidth=4, label="real curve")
        return ""
    if (x := points.arc_near((xs[0] + xs[-1]) / 2)) is not None:
        return (
            f"No real arc is in view. There is one at {curve.x} = {x:.4g}: "
            "move there with --at, or widen the view with --radius."
        )
    if points.isolated():
        return "The curve has no real arc: its real points are isolated."
    return f"No real points to draw: for real {curve.x}, no branch is real."


def _draw_polygon(axes: Axes, local: Bivariate, curve: NamedCurve, frame: Frame) -> None:
    points = [(j, i) for j, row in enumerate(local.rows) for i, c in enumerate(row.coeffs()) if c]
    axes.plot(*zip(*newton_polygon(local), strict=True), label="lower hull")
    axes.plot(*zip(*points, strict=True), "ko", label="monomial")
    for axis in (axes.xaxis, axes.yaxis):
        axis.get_major_locator().set_params(integer=True)
    axes.grid(alpha=0.3)
    axes.set(
        title="Newton polygon",
        xlabel=f"power of {curve.y}",
        ylabel=f"power of {Style()(frame.power(1))}",
    )
    legend_below(axes)


def _draw_singular_points(axes: Axes, frame: Frame, singular: list[complex]) -> None:
    axes.axhline(0, color="0.85", zorder=0)
    axes.axvline(0, color="0.85", zorder=0)
    if singular:
        axes.plot([z.real for z in singular], [z.imag for z in singular], "C3x", label="singular")
    else:
        explain(axes, "There is no finite singular point.")
    if frame.point.centre is not None:
        centre = balls.approximate(frame.point.centre)
        axes.plot(
            centre.real, centre.imag, "ko", fillstyle="none", markersize=10, label="expansion point"
        )
    axes.set_aspect("equal", adjustable="datalim")
    axes.set(title="Singular points", xlabel="real part", ylabel="imaginary part")
    legend_below(axes)
