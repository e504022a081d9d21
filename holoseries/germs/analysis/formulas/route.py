"""Values and expansions of a series from its explicit formula, where the branch is proved."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction

from holoseries.algebra.extensions.towers import together
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.numerics.balls import RealBall
from holoseries.errors import HoloseriesError, InputError, Unsupported
from holoseries.germs.analysis.formulas.expansions import is_laurent, limit_of, singularity_of
from holoseries.germs.analysis.formulas.explicit import explicit, in_logarithms
from holoseries.germs.analysis.formulas.guards import Obstacle
from holoseries.germs.analysis.formulas.neighbourhoods import LEVELS, Neighbourhood
from holoseries.germs.analysis.formulas.pieces import Angles, Piece
from holoseries.germs.analysis.formulas.sizes import UNKNOWN
from holoseries.germs.analysis.formulas.walks import BITS, Walk
from holoseries.germs.analysis.paths import Path
from holoseries.germs.calculus import arithmetic
from holoseries.germs.calculus.composition import from_local
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.local import series as local
from holoseries.germs.local.series import Value, simplest
from holoseries.germs.point import ORIGIN
from holoseries.germs.rational import constant
from holoseries.symbolic.decimals import decimal
from holoseries.symbolic.writing import to_sympy
from holoseries.syntax.nodes import Call, Node
from holoseries.syntax.reserved import VARIABLE
from holoseries.syntax.tree import postorder

# So many removable singularities are passed on one path.
_REMOVABLE = 64
# A value that has lost so many bits is computed again, with so many more than twice the bits.
_LOST, _MORE = 32, 500


class _Singular(Exception):
    """A proved reason why there is no value."""


class _Uncertain(Unsupported):
    def __init__(self, where: str) -> None:
        super().__init__(f"the branch of the formula is not certain {where}")


@dataclass(frozen=True)
class _Regular:
    """A vertex at which every node of the formula is analytic."""

    formula: Node
    place: Element
    angles: Angles


@dataclass(frozen=True)
class _Special:
    """The formula has its principal values at x = place + slope·t, or slope/t, for small t > 0."""

    formula: Node
    place: Element | None
    slope: Element


@dataclass(frozen=True)
class _Reached(_Special):
    """Such a place at the end of a segment."""

    near: Neighbourhood

    @property
    def expansion(self) -> Value:
        return self.near.expansion(self.formula)


def value(series: DefinedSeries, path: Path, bits: int) -> Ball:
    with _refusals(InputError):
        end = _followed(series, path.vertices, expands=False)
        if isinstance(end, _Regular):
            return _regular_value(end, bits)
        limit = limit_of(end.expansion)
        if limit is None:
            raise _Singular(f"the function has an infinite limit at {to_sympy(end.place)}")
        with balls.precision(bits):
            return balls.settled(limit)


def expansion_at(series: DefinedSeries, place: Element) -> Value:
    """Of the continuation along the segment from t = 0 to t = place, in u = 1 − t/place > 0."""
    point = series.point
    with _refusals(Unsupported):
        t = arithmetic.add([constant(place), constant(-place, 1)])
        variable = from_local(t, point.centre, point.side)
        end = _followed(series, [variable.expansion[0]], expands=True)
        found = simplest(Evaluator(ORIGIN, bound={VARIABLE: variable}).value(end.formula))
        return found if series.value.proved else local.unproved(found)


@contextmanager
def _refusals(if_singular: type[HoloseriesError]) -> Iterator[None]:
    """An error in a part of the formula says nothing about the whole."""
    try:
        with balls.precision(BITS):
            yield
    except _Singular as reason:
        raise if_singular(str(reason)) from None
    except HoloseriesError as failure:
        raise Unsupported(str(failure)) from None
    except RecursionError:
        raise Unsupported("the formula is too deep to be followed along a path") from None


def _regular_value(end: _Regular, bits: int) -> Ball:
    def at(working: int) -> Ball:
        with balls.precision(working), suppress(Obstacle):
            return Piece(balls.settled(end.place), end.angles).value(end.formula)
        return UNKNOWN.ball

    # The routine for pFq covers only a part of the plane, and near its edge precision does not help.
    may_stall = any(
        isinstance(part, Call) and part.function.lists for part in postorder(end.formula)
    )
    ball = at(bits)
    if ball.is_finite() and (not may_stall or ball.rel_accuracy_bits() > bits - _LOST):
        return ball
    finer = at(2 * bits + _MORE)
    if finer.is_finite() and (not ball.is_finite() or finer.rad() * 2**bits <= ball.rad()):
        return finer
    raise Unsupported("ball arithmetic gives no value of the formula at this point")


def _followed(
    series: DefinedSeries, vertices: Sequence[Element], expands: bool
) -> _Regular | _Reached:
    """The end of the path, which is never taken for regular if it `expands`."""
    point = series.point
    formula = explicit(series.definition(), point)
    try:
        return _along(_Special(formula, point.centre, QQ(point.side)), vertices, expands)
    except _Uncertain:
        if (other := in_logarithms(formula)) is formula:
            raise
        return _along(_Special(other, point.centre, QQ(point.side)), vertices, expands)


def _along(
    stand: _Regular | _Special, vertices: Sequence[Element], expands: bool
) -> _Regular | _Reached:
    """Where a part of the formula is singular on the way, that place becomes one more vertex."""
    ahead, added = list(reversed(vertices)), 0
    while added <= _REMOVABLE:
        walk = _departure(stand, ahead[-1])
        try:
            stand = reached = _arrival(walk, expands and len(ahead) == 1)
        except Obstacle as obstacle:
            ahead.append(_place_of(obstacle, walk))
            added += 1
            continue
        ahead.pop()
        if not ahead:
            return reached
        if isinstance(reached, _Reached):
            _check_removable(reached)
    raise _Uncertain("past so many removable singularities")


def _check_removable(reached: _Reached) -> None:
    where = str(to_sympy(reached.place))
    if kind := singularity_of(reached.expansion):
        raise _on_the_way(kind, where)
    if not (is_laurent(reached.expansion) and reached.near.converges(reached.formula)):
        raise Unsupported(
            f"a part of the formula is singular at {where}, on the way, and may cancel"
        )


def _on_the_way(kind: str, where: str) -> _Singular:
    return _Singular(f"the function has {kind} at {where}, on the way; give a path around it")


def _place_of(obstacle: Obstacle, walk: Walk) -> Element:
    """An exact place whose expansion must decide, since balls do not."""
    place, where = walk.exact_obstacle(obstacle.culprit), f"about {decimal(walk.place, 6)}"
    if found := walk.proved_singularity(obstacle.culprit):
        kind, ball = found
        is_there = place is not None and ball.contains(balls.enclose(place))
        raise _on_the_way(kind, str(to_sympy(place)) if is_there else where)
    if place is None:
        raise _Uncertain(f"at {where}")
    return place


def _departure(stand: _Regular | _Special, end: Element) -> Walk:
    if isinstance(stand, _Regular):
        return Walk(stand.formula, stand.place, end, Fraction(0), stand.angles)
    if stand.place is None:
        if balls.is_zero(end):
            raise Unsupported("no ray from infinity ends at 0")
        slope, end = together([stand.slope, end])
        t = balls.settled(slope / end)
    else:
        place, slope, end = together([stand.place, stand.slope, end])
        t = balls.settled((end - place) / slope)
    near = Neighbourhood(stand.place, stand.slope, t.arg())
    for level in LEVELS if t.is_finite() else ():
        with suppress(Obstacle):
            angles = near.angles(stand.formula, level)
            length = int(balls.real_bounds(balls.modulus(t))[1]) + 1
            parts = 2 ** (level + length.bit_length())
            if stand.place is None:
                return Walk(stand.formula, end * parts, end, Fraction(0), angles)
            return Walk(stand.formula, stand.place, end, Fraction(1, parts), angles)
    raise _Uncertain("at the start of the path")


def _arrival(walk: Walk, expands: bool) -> _Regular | _Reached:
    """Raises Obstacle if the walk is stuck before its end."""
    slope = walk.origin - walk.end
    near = None
    for level in LEVELS:
        if not expands:
            with suppress(Obstacle):
                walk.leap(Fraction(1))
                return _Regular(walk.formula, walk.end, walk.angles)
        walk.advance(1 - Fraction(1, 2**level))
        if expands or walk.seems_blocked_at_end():
            near = near or Neighbourhood(walk.end, slope, RealBall(0))
            with suppress(Obstacle):
                return _Reached(
                    near.on_sheet(walk.formula, walk.angles, level), walk.end, slope, near
                )
    raise _Uncertain(f"near {to_sympy(walk.end)}")
