"""Frobenius' method with logarithms, as a recurrence on polynomials in log x.

θ acts on x^e·p(log x) as e + ∂ acts on p. A row lists the coefficients of (log x)^k/k! in p, so
that ∂ is a shift, and P(e + ∂) is given by the Taylor coefficients of P at e.
"""

from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import count
from math import factorial, gcd, lcm
from operator import truediv

from holoseries.algebra.extensions.sizes import bits_of
from holoseries.algebra.extensions.towers import common_field
from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Element, Polynomial
from holoseries.algebra.fields.rationals import field_of
from holoseries.algebra.polynomials import univariate
from holoseries.limits import limits
from holoseries.operators.euler import EulerOperator
from holoseries.operators.forecast import watched
from holoseries.operators.unrolling import Holonomic

Values = Mapping[tuple[Fraction, int], Element]
"""The coefficients of some x^e·(log x)^k."""
Row = list[Element]

# So many bits count as one monomial toward `limits.size`.
_BITS_OF_A_MONOMIAL = 400


def common_measure(numbers: Iterable[Fraction]) -> Fraction:
    """The greatest number of which all are whole multiples; 1 if they are all 0."""
    listed = list(numbers)
    return Fraction(gcd(*(e.numerator for e in listed)) or 1, lcm(*(e.denominator for e in listed)))


def free_places(operator: EulerOperator) -> list[tuple[Fraction, int]]:
    """The rational e, with the k, for which the coefficient of x^e·(log x)^k is free."""
    return [(e, k) for e, multiplicity in operator.exponents.items() for k in range(multiplicity)]


def _next_row(
    rows: Sequence[Row],
    weight: Callable[[int, int], Element],
    lags: Iterable[int],
    free: Row,
    divide: Callable[[Element, Element], Element],
) -> Row:
    """weight(j, i) stands before ∂^i of the row j places back; for j = 0 it is 0 below len(free)."""
    rest: Row = []
    for lag in lags:
        earlier = rows[-lag] if lag <= len(rows) else []
        weights = [weight(lag, i) for i in range(len(earlier))]
        for k in range(len(earlier)):
            products = [c * w for c, w in zip(earlier[k:], weights, strict=False)]
            if k < len(rest):
                rest[k] = sum(products, rest[k])
            else:
                rest.append(sum(products[1:], products[0]))
    leading = [weight(0, len(free) + i) for i in range(len(rest))]
    solved: Row = []
    for total in reversed(rest):
        higher = (c * w for c, w in zip(solved, leading[1:], strict=False))
        solved.insert(0, divide(sum(higher, total), -leading[0]))
    return free + solved


class Frobenius:
    """The solution with these values at `free_places`; others are ignored.

    Row n belongs to the exponent first + n·spacing.
    """

    def __init__(self, operator: EulerOperator, values: Values) -> None:
        given = {p: values[p] for p in free_places(operator) if p in values}
        given = {place: value for place, value in given.items() if not is_zero(value)}
        self.operator, self.is_zero = operator, not given
        self.field = field = common_field([operator.field, *map(field_of, given.values())])
        self.first = min((e for e, _ in given), default=Fraction(0))
        self.spacing = common_measure([*operator.terms, *(e - self.first for e, _ in given)])
        self._free = {
            index: [field(given.get((e, k), 0)) * factorial(k) for k in range(multiplicity)]
            for e, multiplicity in operator.exponents.items()
            if (index := self._index(e)) is not None
        }
        self.last = max(self._free, default=0) if given else 0
        """The last row with a free coefficient. The degree in log x can rise only in those."""
        self._parts = {int(e / self.spacing): part for e, part in operator.terms.items()}
        self._lags = list(self._parts)[1:]
        self._weights: dict[tuple[int, int], Polynomial] = {}
        self._rows: list[Row] = []

    def _index(self, exponent: Fraction) -> int | None:
        place = (exponent - self.first) / self.spacing
        return int(place) if place >= 0 and place.denominator == 1 else None

    def _weight(self, lag: int, power: int) -> Polynomial:
        """Of ∂^power on the row `lag` places back, as a polynomial in the index."""
        if (lag, power) not in self._weights:
            part, field = self.field.lift(self._parts[lag]), self.field
            for i in range(power):
                part = part.derivative() / field(i + 1)
            start = field(self.first - lag * self.spacing)
            self._weights[lag, power] = univariate.affine(part, start, field(self.spacing))
        return self._weights[lag, power]

    def _extend(self) -> Element:
        index = len(self._rows)
        point, free = self.field(index), self._free.get(index, [])
        row = _next_row(
            self._rows, lambda j, i: self._weight(j, i)(point), self._lags, free, truediv
        )
        while row and is_zero(row[-1]):
            row.pop()
        self._rows.append(row)
        return row[0] if row else self.field.zero

    def row(self, index: int) -> Row:
        known = len(self._rows)
        if index == known:
            self._extend()
        elif index > known:
            terms = (self._extend() for _ in count())
            deque(watched(terms, known, index + 1 - known, kept=1), 0)
        return self._rows[index]

    def term(self, index: int, power: int) -> Element:
        """The coefficient of (log x)^power in a row."""
        row = self.row(index)
        if power >= len(row):
            return self.field.zero
        return row[power] / factorial(power) if power > 1 else row[power]

    def coefficient(self, exponent: Fraction, power: int) -> Element:
        index = self._index(exponent)
        return self.field.zero if index is None else self.term(index, power)

    @cached_property
    def degree(self) -> int:
        """In log x; −1 for the zero solution."""
        what = "two exponents of the equation lie very far apart"
        limits.check("terms", 100 * self.last, what)
        if self.field.generators:  # These rows come before any term is shown.
            bits = 0
            for index in range(self.last):
                bits += sum(map(bits_of, self.row(index)))
                limits.check("size", bits // _BITS_OF_A_MONOMIAL, f"with parameters, {what}")
        self.row(self.last)
        return max(map(len, self._rows)) - 1

    def highest_power(self) -> Holonomic:
        """The coefficients of the highest power of log x, which solve the equation by themselves."""
        recurrence = self.operator.recurrence(self.first, self.spacing)
        return Holonomic(self.field, recurrence, lambda index: self.term(index, self.degree))

    def modulo(self, prime: int, length: int) -> list[Row]:
        """The first rows under the field's reduction modulo a prime far above their number."""
        reduce = self.field.reduction(prime)
        rows = [list(map(reduce, self.row(index))) for index in range(min(self.last + 1, length))]
        residues = {
            (lag, i): [reduce(self.field(c)) for c in self._weight(lag, i).coeffs()]
            for lag in self._parts
            for i in range(self.degree + 1)
        }

        def weight(lag: int, power: int) -> int:
            return univariate.integer_value(residues[lag, power], len(rows))

        def divide(top: int, bottom: int) -> int:
            if not bottom % prime:
                raise ZeroDivisionError
            return top * pow(bottom, -1, prime) % prime

        while len(rows) < length:
            rows.append(_next_row(rows, weight, self._lags, [], divide))
        return rows
