"""Binary splitting where the recurrence has one more variable: a parameter, or an algebraic number."""

from collections.abc import Sequence
from functools import reduce
from itertools import chain
from operator import add

from flint import fmpz, fmpz_poly

from holoseries.algebra.far_terms.flat_recurrences import (
    FlatRecurrence,
    Monomial,
    common_content,
    components,
    univariate,
)
from holoseries.algebra.fields.interface import Flat, X
from holoseries.algebra.polynomials.flat import degree_in, substitute, unpack

# Steps multiplied out as polynomials in the index once, so that a leaf is a few evaluations.
_LEAF_STEPS = 32
# Measured: the way is multiplied out in so many stretches, since the top of a tree costs the most.
_STRETCHES = 2
# A polynomial is dense if its powers lie about so far apart, or closer.
_GAP = 8

# The columns of a matrix, over its denominator. Each is a window.
Node = tuple[list[list[fmpz_poly]], fmpz_poly]


def is_dense(flat: Flat, position: int) -> bool:
    """Whether a list of the coefficients of all powers of a variable is not mostly zeros."""
    return degree_in(flat, position) <= _GAP * (len(flat) + _GAP)


class _Leaf:
    """The transition from the window before index k to that before index k + length."""

    def __init__(self, recurrence: FlatRecurrence, position: int, length: int) -> None:
        context, order = recurrence.context, recurrence.order
        columns = [[context.constant(int(i == j)) for i in range(order)] for j in range(order)]
        denominator = context.constant(1)
        for step in range(length):
            shift = {X: context.gen(X) + step}
            *lower, leading = (substitute(c, shift) for c in recurrence.coefficients)
            divisor = -leading * recurrence.scale
            for window in columns:
                total = reduce(add, (c * term for c, term in zip(lower, window, strict=True)))
                window[:] = [*(term * divisor for term in window[1:]), recurrence.reduced(total)]
            denominator *= divisor

        def by_powers(flat: Flat) -> list[fmpz_poly]:
            return [univariate(part, X) for part in unpack(flat, position)]

        self.length, self._denominator = length, by_powers(denominator)
        self._columns = [list(map(by_powers, window)) for window in columns]

    def at(self, index: int) -> Node:
        point = fmpz(index)

        def value(entry: list[fmpz_poly]) -> fmpz_poly:
            return fmpz_poly([p(point) for p in entry])

        return [list(map(value, window)) for window in self._columns], value(self._denominator)


class PolynomialTree:
    def __init__(self, recurrence: FlatRecurrence, position: int, steps: int) -> None:
        """`position` is that of the other variable. So many steps are to be taken in all."""
        self.position, self.context = position, recurrence.context
        self._scale = recurrence.scale.leading_coefficient()
        self._modulus = recurrence.modulus and univariate(recurrence.modulus, position)
        weight = recurrence.order * max(map(len, recurrence.coefficients))
        length = max(min(_LEAF_STEPS, int((steps / weight) ** 0.5) // 2), 1)
        self._leaves = [_Leaf(recurrence, position, each) for each in (length, 1)]
        self.bits = 0
        """Of the largest entry of a transition so far, as FLINT packs it for a product."""

    def _combination(self, weights: Sequence[fmpz_poly], values: list[fmpz_poly]) -> fmpz_poly:
        products = [w * v for w, v in zip(weights, values, strict=True) if w and v]
        total = reduce(add, products) if products else fmpz_poly()
        return total * self._scale % self._modulus if self._modulus else total

    def _applied(self, later: Node, earlier: Node) -> Node:
        rows = list(zip(*later[0], strict=True))
        columns = [[self._combination(row, window) for row in rows] for window in earlier[0]]
        return _without_content(columns, later[1] * earlier[1] * self._scale)

    def _product(self, leaf: _Leaf, start: int, count: int) -> Node:
        if count == 1:
            return _without_content(*leaf.at(start))
        half = count // 2
        later = self._product(leaf, start + half * leaf.length, count - half)
        return self._applied(later, self._product(leaf, start, half))

    def advance(
        self, window: list[Flat], denominator: Flat, start: int, stop: int
    ) -> tuple[list[Flat], Flat]:
        """From the terms before `start` to those before `stop`, with no singular index between.

        The terms may have further variables. The part beside each monomial in them moves alone.
        """
        parts = [components(term, self.position) for term in window]
        monomials = sorted(set().union(*parts))
        columns = [[part.get(monomial, fmpz_poly()) for part in parts] for monomial in monomials]
        if not columns:
            return window, denominator
        # What the window is over may cancel at once against what the steps multiply it by.
        content = _content(denominator)
        node: Node = columns, fmpz_poly([content])
        for leaf in self._leaves:
            most = (stop - start) // (leaf.length * _STRETCHES) + 1
            while count := min((stop - start) // leaf.length, most):
                transition = self._product(leaf, start, count)
                entries = chain([transition[1]], *transition[0])
                self.bits = max(self.bits, *(len(e) * e.height_bits() for e in entries))
                node, start = self._applied(transition, node), start + count * leaf.length
        moved = [self._joined(monomials, parts) for parts in zip(*node[0], strict=True)]
        constant = (0,) * self.context.nvars()
        return moved, denominator / content * self._joined([constant], [node[1]])

    def _joined(self, monomials: Sequence[Monomial], parts: Sequence[fmpz_poly]) -> Flat:
        """The inverse of `components`."""
        return self.context.from_dict(
            {
                (*monomial[: self.position], power, *monomial[self.position + 1 :]): coefficient
                for monomial, part in zip(monomials, parts, strict=True)
                for power, coefficient in enumerate(part.coeffs())
                if coefficient
            }
        )


def _content(flat: Flat) -> fmpz:
    return flat.gcd(flat.context().constant(flat.leading_coefficient())).leading_coefficient()


def _without_content(columns: list[list[fmpz_poly]], denominator: fmpz_poly) -> Node:
    common = common_content(chain(*columns), denominator.content())
    if common == 1:
        return columns, denominator
    return [[entry / common for entry in window] for window in columns], denominator / common
