"""Where the roots of a polynomial lie. Balls decide, and algebra breaks their ties."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property, cmp_to_key

from holoseries.algebra.extensions import towers
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element, Polynomial
from holoseries.algebra.fields.rationals import QQ, as_fraction, field_of
from holoseries.algebra.numerics import root_products
from holoseries.algebra.numerics.balls import RealBall
from holoseries.algebra.polynomials import univariate
from holoseries.analytic.algebraic_numbers import (
    TIE_BITS,
    likely_turn,
    real_power,
    root_in,
)
from holoseries.errors import Unsupported

# The highest degrees of a polynomial and of its irreducible factors; FLINT can't be interrupted.
_FACTORED_DEGREE, _ISOLATED_DEGREE = 2000, 500
# The products of two roots are found up to this degree.
_PRODUCTS_DEGREE = 80


class Factor:
    """A monic irreducible polynomial, whose roots are balls until a field is needed."""

    def __init__(self, polynomial: Polynomial) -> None:
        self.polynomial = polynomial
        self._bits, self._balls = 0, list[Ball]()
        self._powers: dict[int, Polynomial] = {}

    def balls(self) -> list[Ball]:
        """Always in the same order."""
        if self.polynomial.degree() == 1:
            return [balls.settled(-self.polynomial[0])]
        if self._bits < balls.current_precision():
            bits = balls.current_precision()
            self._balls = balls.refine(self._isolated, "the roots of a polynomial", bits)
            self._bits = bits
        return self._balls

    def _isolated(self) -> list[Ball] | None:
        if field_of(self.polynomial) is not QQ:
            return towers.extensions_by(self.polynomial)[0].roots.balls()
        found = root_products.rough_roots(self.polynomial)
        matches = [[ball for ball in found if ball.overlaps(old)] for old in self._balls]
        return None if any(len(m) != 1 for m in matches) else [m[0] for m in matches] or found

    @cached_property
    def is_real(self) -> bool:
        with balls.precision(64):
            return all(balls.settled(c).imag.is_zero() for c in self.polynomial.coeffs())

    @cached_property
    def rational(self) -> Polynomial | None:
        """A rational polynomial that has these roots, unless they involve constants such as π."""
        values = list(map(as_fraction, field_of(self.polynomial).norm(self.polynomial).coeffs()))
        return None if None in values else univariate.monic(QQ.polynomial(values))

    @cached_property
    def is_cyclotomic(self) -> bool:
        return bool(root_products.cyclotomic_order(self.polynomial))

    def powers(self, exponent: int) -> Polynomial:
        assert self.rational
        if exponent not in self._powers:
            self._powers[exponent] = root_products.of_powers(self.rational, exponent)
        return self._powers[exponent]

    @cached_property
    def products(self) -> Polynomial:
        if not self.rational or self.rational.degree() > _PRODUCTS_DEGREE:
            raise Unsupported("two singular points seem to be equally far, which cannot be proved")
        return root_products.of_products(self.rational)


class Zero:
    """One root of a factor."""

    def __init__(self, factor: Factor, index: int) -> None:
        self.factor, self._index = factor, index

    def ball(self) -> Ball:
        return self.factor.balls()[self._index]

    @cached_property
    def element(self) -> Element:
        return root_in(self.factor.polynomial, self.ball)

    @cached_property
    def reciprocal(self) -> Element:
        """As the generator of its own field, so that numbers there are written in it."""
        polynomial = self.factor.polynomial
        backwards = univariate.monic(univariate.reverse(polynomial, polynomial.degree()))
        return root_in(backwards, lambda: 1 / self.ball())

    @cached_property
    def turn(self) -> Fraction | None:
        """The argument over 2π, if it is shown to be rational."""
        with balls.precision(TIE_BITS):
            turn = likely_turn(self.ball())
            if turn is None or self.ball().imag.is_zero():
                return turn
        if order := root_products.cyclotomic_order(self.factor.polynomial):
            return turn if turn.denominator == order else None
        return None if real_power(self.element) is None else turn


def _check_degree(polynomial: Polynomial, most: int) -> None:
    if polynomial.degree() > most:
        raise Unsupported(
            f"the singular points are roots of a polynomial of degree {polynomial.degree()}, "
            f"and are located only up to degree {most}"
        )


def zeros_of(polynomial: Polynomial) -> list[Zero]:
    """The distinct roots."""
    if polynomial.degree() < 1:
        return []
    _check_degree(polynomial, _FACTORED_DEGREE)
    factors = [Factor(factor) for factor, _ in field_of(polynomial).factor(polynomial)]
    for factor in factors:
        _check_degree(factor.polynomial, _ISOLATED_DEGREE)
    return [Zero(f, index) for f in factors for index in range(f.polynomial.degree())]


def _order(left: Callable[[], RealBall], right: Callable[[], RealBall]) -> int:
    """Of two different numbers."""
    return balls.refine(
        lambda: (left() > right()) - (left() < right()) or None, "the order of two points"
    )


def _is_between(zero: Zero, start: Element, end: Element) -> bool:
    for bits in (64, TIE_BITS):
        with balls.precision(bits):
            share = _share(zero.ball(), start, end)
            if not share.imag.contains(0) or share.real < 0 or share.real > 1:
                return False
            if share.imag.is_zero() and 0 < share.real < 1:
                return True
    if towers.equal(zero.element, start) or towers.equal(zero.element, end):
        return False
    root, first, last = towers.together([zero.element, start, end])
    exact = (root - first) / (last - first)
    if balls.imaginary_sign(exact):
        return False
    return balls.real_sign(exact) > 0 > balls.real_sign(exact - 1)


def _share(point: Ball, start: Element, end: Element) -> Ball:
    first = balls.settled(start)
    return (point - first) / (balls.settled(end) - first)


def zeros_on(zeros: list[Zero], start: Element, end: Element) -> list[Zero]:
    """Those strictly between two different points, in order along the segment."""

    def compare(left: Zero, right: Zero) -> int:
        return _order(
            lambda: _share(left.ball(), start, end).real,
            lambda: _share(right.ball(), start, end).real,
        )

    return sorted((z for z in zeros if _is_between(z, start, end)), key=cmp_to_key(compare))


def zeros_before(zeros: list[Zero], end: Zero) -> list[Zero]:
    """Those between 0 and one of them. Most rays hold none, and need no field."""
    with balls.precision(64):
        shares = [(zero, zero.ball() / end.ball()) for zero in zeros if zero is not end]
        near = [z for z, s in shares if s.imag.contains(0) and not (s.real <= 0 or s.real > 1)]
    return near and zeros_on(near, QQ.zero, end.element)


def roots_on(polynomial: Polynomial, start: Element, end: Element) -> list[Element]:
    """The distinct roots strictly between, in order along the segment."""
    return [zero.element for zero in zeros_on(zeros_of(polynomial), start, end)]


def _are_equal_roots(first: Polynomial, second: Polynomial, pair: Callable[[], list[Ball]]) -> bool:
    """For a root of each of two squarefree polynomials."""
    both = first if first is second else univariate.lcm(first, second)

    def attempt() -> bool | None:
        left, right = pair()
        return left.overlaps(right) and (root_products.is_one_root(both, left, right) or None)

    return balls.refine(attempt, "whether two singular points are equally far", TIE_BITS)


def _differ_by_a_turn(left: Zero, right: Zero) -> bool:
    """Whether their quotient is shown to be a root of unity."""
    turn = likely_turn(left.ball() / right.ball())
    if turn is None:
        return False
    k = turn.denominator
    if not (left.factor.rational and right.factor.rational):
        return towers.equal(left.element**k, right.element**k)
    return _are_equal_roots(
        left.factor.powers(k), right.factor.powers(k), lambda: [left.ball() ** k, right.ball() ** k]
    )


def _are_conjugate(left: Zero, right: Zero) -> bool:
    if left.factor is not right.factor or not left.factor.is_real:
        return False
    mirrored = left.ball().conjugate(exact=True)
    near = sum(ball.overlaps(mirrored) for ball in left.factor.balls())
    return near == 1 and bool(right.ball().overlaps(mirrored))


def _is_plainly_as_far(left: Zero, right: Zero) -> bool:
    if left.factor.is_cyclotomic and right.factor.is_cyclotomic:
        return True
    with balls.precision(64):
        if _are_conjugate(left, right):
            return True
    with balls.precision(TIE_BITS):
        return _differ_by_a_turn(left, right)


def _is_on(zero: Zero, circle: list[Zero]) -> bool:
    first = circle[0]
    with balls.precision(64):
        if not abs(zero.ball()).overlaps(abs(first.ball())):
            return False
    if any(_is_plainly_as_far(zero, other) for other in circle):
        return True
    with balls.precision(TIE_BITS):
        if not abs(zero.ball()).overlaps(abs(first.ball())):
            return False
    return _are_equal_roots(
        zero.factor.products,
        first.factor.products,
        lambda: [balls.modulus(z.ball()) ** 2 for z in (zero, first)],
    )


def _compare_circles(left: list[Zero], right: list[Zero]) -> int:
    return _order(lambda: abs(left[0].ball()), lambda: abs(right[0].ball()))


def zeros_by_modulus(zeros: list[Zero]) -> Iterator[list[Zero]]:
    """The nonzero ones, grouped by equal modulus, rising."""
    left = [zero for zero in zeros if not balls.is_zero(zero.factor.polynomial[0])]
    while left:
        with balls.precision(64):
            bound = min(abs(zero.ball()).upper() for zero in left)
            near = [zero for zero in left if not abs(zero.ball()) > bound]
        groups: list[list[Zero]] = []
        for zero in near:
            if group := next((group for group in groups if _is_on(zero, group)), None):
                group.append(zero)
            else:
                groups.append([zero])
        least = min(groups, key=cmp_to_key(_compare_circles))
        yield least
        left = [zero for zero in left if zero not in least]


def circles(polynomial: Polynomial) -> Iterator[list[Element]]:
    """The distinct nonzero roots, grouped by exactly equal modulus, rising."""
    for circle in zeros_by_modulus(zeros_of(polynomial)):
        yield [zero.element for zero in circle]
