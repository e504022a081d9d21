"""One branch of a curve near a point, in coordinates where it is a simple root.

This is Newton's polygon with Duval's substitutions, as in `curves.places`. But a known value or
the known terms choose each edge and root, so no field is built for any other branch.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import gcd

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.extensions import towers
from holoseries.algebra.extensions.meanings import Numbered
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.numerics import tracking
from holoseries.algebra.numerics.balls import BallPolynomial, ComplexBall, disc
from holoseries.algebra.polynomials import univariate
from holoseries.curves.charts import Chart, lowest_weight
from holoseries.curves.newton import SimpleRoot
from holoseries.curves.places import edges
from holoseries.streams.expansion import Expansion

# Each attempt to tell the branch is made so many times nearer to the point than the last.
_APPROACH = 8


def _centred(chart: Chart, value: Element) -> Chart:
    return chart if balls.is_zero(value) else chart.centred(value)


@dataclass(frozen=True)
class Branch:
    chart: Chart
    """Y is 0 at s = 0, and a simple root there."""

    @property
    def has_pole(self) -> bool:
        return min(self.chart.known, default=0) < 0

    @property
    def sheets(self) -> int:
        return self.chart.ramification // gcd(self.chart.ramification, *self.chart.known)

    @property
    def is_singular(self) -> bool:
        return self.has_pole or self.sheets > 1

    def terms(self, end: int) -> dict[int, Element]:
        """The nonzero coefficients of the powers of s below `end`."""
        chart = self.chart
        terms = {k: c for k, c in chart.known.items() if k < end}
        if end > chart.power + 1:
            tail = SimpleRoot(chart.curve, chart.curve.field.zero).head(end - chart.power)
            found = enumerate(tail.coeffs(), chart.power)
            terms |= {k: c * chart.factor for k, c in found if not balls.is_zero(c)}
        return terms

    def value(self, s: Ball, depth: int, check: Callable[[], None]) -> Ball:
        """Continued along the segment from s = 0."""
        chart, zero = self.chart, ComplexBall(0)
        rest = tracking.track(tracking.rows_of(chart.curve.rows), zero, zero, s, depth, check)
        total = balls.enclose(chart.factor) * s**chart.power * rest
        return sum((balls.enclose(c) * s**k for k, c in chart.known.items()), total)


def _parted(chart: Chart, values: Iterator[Element], check: Callable[[], None]) -> Branch:
    """`values` are the Taylor coefficients of Y. They are read until no other root shares them."""
    while True:
        check()
        chart = _centred(chart, next(values))
        if not balls.is_zero(chart.curve.rows[1][0]):
            return Branch(chart)
        chart = chart.zoomed(Fraction(1), chart.curve.field.one)


def branch_of(curve: Bivariate, expansion: Expansion, check: Callable[[], None]) -> Branch:
    """Of a series that is a root of the curve; s is t^(1/ramification)."""
    field = towers.common_field([curve.field, expansion.field])
    chart = Chart.of(curve.over(field), expansion.ramification)
    chart = chart.zoomed(Fraction(expansion.shift), field.one)
    return _parted(chart, (field(expansion.stream[k]) for k in count()), check)


def _some_root(ball: Ball, index: int) -> Ball:
    """One that does not straddle the branch cut."""
    if ball.real < 0 and index > 1:
        return (-ball).root(index) * balls.half_turns(1, index)
    return ball.root(index)


class _Lead:
    """The roots Y ≈ z·s^slope whose z^(denominator of the slope) has one multiplicity on an edge."""

    def __init__(self, curve: Bivariate, slope: Fraction, roots: balls.Roots, times: int) -> None:
        self.slope, self.roots, self.times = slope, roots, times
        self._lowest = lowest_weight(curve, slope)

    def position(self, rows: tracking.Rows, s: Ball, root: Ball) -> int | None:
        """Among `roots`, if the root at s is proved to begin with one of them."""
        m, q = self.slope.numerator, self.slope.denominator
        small = _some_root(s, q)
        scaled = root / small**m
        for position, power in enumerate(self.roots.balls()):
            ratio = power / scaled**q
            if abs(ratio.log()) < q / 2 and tracking.is_in_cluster(
                self._fibres(rows, small), scaled * ratio.root(q), self.times, scaled
            ):
                return position
        return None

    def _fibres(self, rows: tracking.Rows, small: Ball) -> BallPolynomial:
        """Holds the polynomial in Y/s^slope, for every s^(1/q) up to this size."""
        m, q, size = self.slope.numerator, self.slope.denominator, small.abs_upper()
        values = []
        for j, row in enumerate(rows):
            terms = [(q * i + m * j - self._lowest, c) for i, c in enumerate(row.coeffs())]
            rest = sum((abs(c) * size**k for k, c in terms if k > 0), 0 * size)
            values.append(sum((c for k, c in terms if k == 0), disc(rest)))
        return BallPolynomial(values)

    def exact(self, position: int) -> Element:
        return towers.adjoin(self.roots.polynomial, Numbered(self.roots, position, None))


def _leads(chart: Chart) -> list[_Lead]:
    return [
        _Lead(chart.curve, edge.slope, balls.Roots(part), times)
        for edge in edges(chart.curve)
        # Once a term is known, only the roots Y that vanish at 0 continue it.
        if edge.slope > 0 or not chart.known
        for part, times in univariate.squarefree_decomposition(edge.polynomial)
    ]


def _advanced(
    chart: Chart, slope: Fraction, lead: Element, s: Ball, root: Ball
) -> tuple[Chart, Ball, Ball]:
    """The chart in which one more term is known, with the point's coordinates there."""
    m, q = slope.numerator, slope.denominator
    # Duval's choice: q divides 1 + v·m, so no q-th root of `lead` is needed.
    v = -pow(m, -1, q) % q
    stretch, value = lead**v, lead ** ((1 + v * m) // q)
    some, start = _some_root(s / balls.enclose(stretch), q), balls.enclose(value)
    # Y' is near its start for just one of the q values of s'.
    choices = (some * balls.half_turns(2 * j, q) for j in range(q))
    near = [c for c in choices if abs((root / c**m / start).log().imag) * q < balls.pi().real]
    if len(near) != 1:
        raise tracking.Stalled
    return _centred(chart.zoomed(slope, stretch), value), near[0], root / near[0] ** m - start


def branch_through(
    curve: Bivariate, t: Ball, root: Ball, check: Callable[[], None]
) -> tuple[Branch, Ball]:
    """The branch at 0 that the root at t leads to along the segment, and an s on that way.

    No root meets another on the segment, except at 0.
    """
    chart, s = Chart.of(curve), t
    depth = balls.current_precision() // 2
    while True:
        rows, leads = tracking.rows_of(chart.curve.rows), _leads(chart)
        for _ in range(depth):
            if not chart.curve.rows[0] and not tracking.fibre(rows[1:], s)(root).contains(0):
                zeros = (chart.curve.field.zero for _ in count())
                return _parted(chart, zeros, check), s
            positions = ((lead, lead.position(rows, s, root)) for lead in leads)
            if found := next(((lead, k) for lead, k in positions if k is not None), None):
                break
            root, s = tracking.track(rows, s, root, s / _APPROACH, depth, check), s / _APPROACH
        else:
            raise tracking.Stalled
        lead, position = found
        chart, s, root = _advanced(chart, lead.slope, lead.exact(position), s, root)
        if lead.times == 1:
            return Branch(chart), s
