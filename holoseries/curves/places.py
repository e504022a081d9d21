"""The places of a curve above x = 0: Newton's polygon with Duval's rational expansions.

A place is x = scale·t^e, y = a Laurent series in t, over the smallest field that holds it.
Its conjugate branches share that one computation.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.extensions import towers
from holoseries.algebra.fields.interface import Element, Field, Polynomial
from holoseries.algebra.fields.rationals import field_of
from holoseries.algebra.polynomials import univariate
from holoseries.curves.charts import Chart
from holoseries.curves.newton import SimpleRoot
from holoseries.streams.expansion import Expansion
from holoseries.streams.linear import Embedded, Spread, Sum
from holoseries.streams.stream import Finite, Stream


@dataclass(frozen=True)
class Edge:
    """Roots y ≈ c·x^slope, where c^(denominator of the slope) is a root of `polynomial`."""

    slope: Fraction
    polynomial: Polynomial


def newton_polygon(curve: Bivariate) -> list[tuple[int, int]]:
    """The vertices (power of y, power of x) of the lower convex hull of the curve's monomials."""
    hull: list[tuple[int, int]] = []
    for j, row in curve.sparse().items():
        i = univariate.valuation(row)
        while len(hull) > 1:
            (j0, i0), (j1, i1) = hull[-2:]
            if (i1 - i0) * (j - j0) < (i - i0) * (j1 - j0):
                break
            hull.pop()
        hull.append((j, i))
    return hull


def edges(curve: Bivariate) -> Iterator[Edge]:
    hull = newton_polygon(curve)
    for (j0, i0), (j1, i1) in itertools.pairwise(hull):
        slope, steps = Fraction(i0 - i1, j1 - j0), gcd(i0 - i1, j1 - j0)
        values = (
            curve.rows[j0 + k * slope.denominator][i0 - k * slope.numerator]
            for k in range(steps + 1)
        )
        yield Edge(slope, curve.field.polynomial(values))


def _zoom(chart: Chart, slope: Fraction, root: Element) -> tuple[Chart, Element]:
    """The chart along an edge, and the value at its origin of the Y that this root belongs to."""
    m, q = slope.numerator, slope.denominator
    # Duval's choice: q divides 1 + v·m, so no q-th root of `root` is needed.
    v = -pow(m, -1, q) % q
    return chart.zoomed(slope, field_of(root)(root**v)), root ** ((1 + v * m) // q)


@dataclass(frozen=True)
class Branch:
    expansion: Expansion
    separation: Fraction
    """No other branch of the curve has the same terms up to and including this exponent."""


class Place:
    """A class of branches that are conjugate over the `ground` field."""

    def __init__(self, ground: Field, chart: Chart, start: Element | None) -> None:
        """`start` is the simple root that Y begins with; None stands for Y = 0."""
        self.ground, self.field = ground, chart.curve.field
        self.scale, self.ramification = chart.scale, chart.ramification
        self._chart, self._start = chart, start

    @property
    def degree(self) -> int:
        return self.field.degree // self.ground.degree

    @property
    def ends_early(self) -> bool:
        """Whether the series ends before Newton's polygon parts it from all the others."""
        return self._start is None

    @cached_property
    def series(self) -> Expansion:
        """y as a Laurent series in t."""
        chart, field = self._chart, self.field
        shift = min(chart.known, default=chart.power)
        known = [chart.known.get(k, field.zero) for k in range(shift, chart.power + 1)]
        stream: Stream = Finite(field, field.polynomial(known))
        if self._start is not None:
            tail: Stream = SimpleRoot(chart.curve, self._start)
            if chart.factor != 1:
                tail = Embedded(field, tail, lambda _, c: c * chart.factor)
            stream = _Joined(stream, Spread(tail, 1, chart.power - shift)) if chart.known else tail
        return Expansion(stream, shift)

    def branches(self, separation: Fraction) -> list[Branch]:
        """With t = λ·x^(1/e) for each root λ of scale·λ^e = 1, under each embedding of the field."""
        binomial = self.field.polynomial([-1 / self.scale, *[0] * (self.ramification - 1), 1])
        result = []
        for factor, _ in self.field.factor(binomial):
            stream = self._stretched(towers.roots_of(factor)[0])
            for field in towers.conjugate_fields(stream.field, self.ground):
                expansion = Expansion(
                    _conjugate(stream, field), self.series.shift, self.ramification
                )
                result.append(Branch(expansion, separation))
        return result

    def _stretched(self, root: Element) -> Stream:
        """The coefficients of the series at t = root·x^(1/e)."""
        field, series, e = field_of(root), self.series, self.ramification
        if root == 1:
            return series.stream
        powers = [root**k for k in range(e)]

        def stretch(index: int, value: Element) -> Element:
            turns, rest = divmod(series.shift + index, e)
            return field(value * self.scale**-turns) * powers[rest]

        return Embedded(field, series.stream, stretch)

    @property
    def separation(self) -> Fraction:
        return Fraction(self._chart.power, self.ramification)


class _Joined(Sum):
    """The terms found on the way down, then those of the simple root, which begin with a nonzero one."""

    def __init__(self, known: Stream, tail: Stream) -> None:
        super().__init__([known, tail])

    def has_term_from(self, index: int) -> bool | None:
        return self.operands[1].has_term_from(index)


def _conjugate(stream: Stream, field: Field) -> Stream:
    if field is stream.field:
        return stream
    return Embedded(field, stream, lambda _, value: towers.transport(value, field))


def places(curve: Bivariate) -> list[Place]:
    """All places above x = 0 of a squarefree curve."""
    ground, found = curve.field, []
    pending = [Chart(curve, ground.one, 1, {}, ground.one, 0)]
    while pending:
        chart = pending.pop()
        if not chart.curve.rows[0]:
            found.append(Place(ground, chart, None))
        for edge in edges(chart.curve):
            # Once a term is known, only the roots Y that vanish at 0 continue it.
            if edge.slope <= 0 and chart.known:
                break
            for factor, multiplicity in chart.curve.field.factor(edge.polynomial):
                zoomed, value = _zoom(chart, edge.slope, towers.roots_of(factor)[0])
                if multiplicity == 1:
                    found.append(Place(ground, zoomed, value))
                else:
                    pending.append(zoomed.centred(value))
    return found


def branches_by_place(curve: Bivariate) -> list[tuple[Place, list[Branch]]]:
    found = places(curve)
    # A finite expansion parts from its neighbours only where they have their next term.
    latest = max(place.separation for place in found)
    return [
        (place, place.branches(latest if place.ends_early else place.separation)) for place in found
    ]
