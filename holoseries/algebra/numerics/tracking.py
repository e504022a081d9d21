"""A simple root y of a polynomial in x and y with ball coefficients, as x moves."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from flint import acb, acb_poly, arb, arb_poly, ctx

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Polynomial
from holoseries.algebra.numerics.balls import disc

Rows: TypeAlias = Sequence[acb_poly]
"""The coefficients of 1, y, y², …."""

# Terms of the predictor. It grows on a long way, where another root probably runs alongside.
_LEAST_TERMS, _MOST_TERMS, _STEPS_PER_TERM = 4, 48, 8
_NEWTON_STEPS = 12


class Stalled(Exception):
    """The root comes too near to another, or to infinity, for this precision or patience."""


def rows_of(rows: Sequence[Polynomial]) -> Rows:
    return [acb_poly([balls.enclose(c) for c in row.coeffs()]) for row in rows]


def fibre(rows: Rows, x: Ball) -> acb_poly:
    return acb_poly([row(x) for row in rows])


def _newton(polynomial: acb_poly, guess: Ball) -> tuple[Ball, arb]:
    """A point, and a distance within which some root lies: the degree times Newton's step."""
    slope, point = polynomial.derivative(), guess.mid()
    for _ in range(_NEWTON_STEPS):
        value = polynomial(point)
        step = value / slope(point)
        if value.contains(0) or not step.is_finite():
            break
        point = (point - step).mid()
    return point, (abs(polynomial(point) / slope(point)) * polynomial.degree()).upper()


def polished(polynomial: Callable[[], acb_poly], root: Ball, bits: int) -> Ball:
    """A narrow ball around the same root, or the given one if that is not proved."""
    stages, point = [bits], root
    while stages[-1] > 2 * ctx.prec:
        stages.append(stages[-1] // 2 + 32)
    for stage in reversed(stages):
        with balls.precision(stage):
            current = polynomial()
            point, distance = _newton(current, point)
    with balls.precision(bits):
        found = point + disc(distance)
        both = found.union(root)
        is_real = found.imag.contains(0) and all(c.imag.is_zero() for c in current.coeffs())
        if is_real:
            both = both.union(both.conjugate())
        # Where the slopes lie in a convex set without 0, there is one root at most.
        slopes = current.derivative()(acb_poly([point, 1]))(both - point)
        if not slopes.is_finite() or slopes.contains(0):
            return root
        return acb(found.real) if is_real else found


def _majorant(polynomial: acb_poly) -> arb_poly:
    return arb_poly([c.abs_upper() for c in polynomial.coeffs()])


class _Tube:
    """The curve in h and w, at x + h and predictor(h) + w."""

    def __init__(self, rows: Rows, x: Ball, y: Ball, terms: int) -> None:
        line = acb_poly([x, 1])
        moved = [row(line) for row in rows]
        self.predictor = _predictor(moved, y.mid(), terms)
        for low in range(len(moved) - 1):
            for j in range(len(moved) - 2, low - 1, -1):
                moved[j] += moved[j + 1] * self.predictor
        self._slope = moved[1][0].abs_lower()
        moved[1] = moved[1].right_shift(1).left_shift(1)
        self._majorants = list(map(_majorant, moved))
        # The width holds the given ball, and the rounding errors where the predictor is exact.
        size = _majorant(self.predictor) + arb(2) ** -ctx.prec
        self._least = size * arb(2) ** (-3 * ctx.prec // 4) + 2 * abs(y - y.mid())

    def width(self, reach: arb) -> arb | None:
        """A ρ such that for all |h| ≤ reach just one root has |w| < ρ, and it is ours (Rouché)."""
        residual, *others = (majorant(reach) for majorant in self._majorants)
        width = (4 * residual / self._slope + self._least(reach)).upper()
        variation = arb_poly([0, *others]).derivative()(width)
        return width if width.is_finite() and 2 * variation < self._slope else None


def _predictor(rows: Rows, start: Ball, terms: int) -> acb_poly:
    """Roughly the Taylor polynomial of the root."""
    slope = acb_poly([row[0] for row in rows]).derivative()(start).mid()
    values = [start]
    for k in range(1, terms):
        known, total = acb_poly(values), acb_poly([])
        for row in reversed(rows):
            total = (total * known + row).truncate(k + 1)
        values.append((-total[k] / slope).mid())
    return acb_poly(values)


def track(
    rows: Rows, start: Ball, root: Ball, end: Ball, depth: int, check: Callable[[], None]
) -> Ball:
    """The root at `end`, which is proved to be analytic along the whole segment.

    No step is shorter than 2^−depth of the segment. `check` is called before each.
    """
    whole, span = 2**depth, end - start
    done, step, count, x = 0, whole, 0, start
    while done < whole:
        check()
        tube = _Tube(rows, x, root, min(_LEAST_TERMS + count // _STEPS_PER_TERM, _MOST_TERMS))
        step = min(2 * step, whole - done)
        while True:
            move = span * step / whole
            if (width := tube.width(move.abs_upper())) is not None:
                x = end if done + step == whole else start + span * (done + step) / whole
                guess = tube.predictor(move)
                root, distance = _newton(fibre(rows, x), guess)
                if abs(root - guess) + distance < width:
                    break
            if not (step := step // 2):
                raise Stalled
        root, done, count = root + disc(distance), done + step, count + 1
    return root


def is_in_cluster(polynomial: acb_poly, centre: Ball, count: int, root: Ball) -> bool:
    """Whether a disc around the centre holds this root, and `count` roots in all (Pellet)."""
    moved = polynomial(acb_poly([centre, 1])).coeffs()
    others = arb_poly([0 if k == count else c.abs_upper() for k, c in enumerate(moved)])
    size, radius = moved[count].abs_lower(), centre.abs_lower()
    for _ in range(ctx.prec):
        radius = (radius / 2).mid()
        if not abs(root - centre) < radius:
            break
        if size * radius**count > others(radius):
            return True
    return False
