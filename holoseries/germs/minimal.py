"""The operators of least order for one series.

A shorter operator is guessed from terms, and its greatest common right divisor with the known
one is then proved from finitely many terms. So every result is valid. That none is shorter is
proved for the ODE of an algebraic branch, and otherwise holds within the degrees searched.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice
from math import floor

from holoseries.algebra import polynomials
from holoseries.algebra.balls import is_zero
from holoseries.algebra.fields import Element, Polynomial
from holoseries.algebra.hermite_pade import Columns, Problem, Terms
from holoseries.algebra.quotients import Quotient
from holoseries.algebra.rationals import QQ
from holoseries.algebra.towers import common_field
from holoseries.errors import LimitExceeded
from holoseries.germs.branches import component_through
from holoseries.germs.curve import AlgebraicCurve
from holoseries.germs.germ import Germ
from holoseries.germs.reader import Reader
from holoseries.limits import limits
from holoseries.operators import ansatz, closure
from holoseries.operators.differential import DifferentialOperator
from holoseries.operators.division import differential_gcd, recurrence_gcd
from holoseries.operators.recurrence import Eventual, RecurrenceOperator

_LARGEST_MATRIX = 3_000_000
# A curve is factored over the field of its branch up to this product of their degrees.
_FACTORED_DEGREE = 200


class _Sample:
    """A germ's coefficients on its grid from exponent `first` ≤ 0, exactly and modulo primes."""

    def __init__(self, germ: Germ) -> None:
        self.germ, self.sequence, self._reader = germ, germ.sequence, Reader(germ)
        self.field, self.grid = self.sequence.field, germ.expansion.ramification
        self.shift = min(germ.expansion.shift, 0)
        self._padding = germ.expansion.shift - self.shift

    def __getitem__(self, exponent: Fraction) -> Element:
        index = self.germ.expansion.index(exponent)
        return self.field(0 if index is None else self._reader[index])

    def row(self, recurrence: RecurrenceOperator, n: Fraction) -> Element:
        return recurrence.over(self.field).row(n, self.__getitem__)

    def terms(self, length: int) -> Terms:
        zeros, count = [0] * self._padding, max(length - self._padding, 0)
        return Terms(
            self.field,
            lambda: [self.field(value) for value in (*zeros, *islice(self.sequence.run(), count))],
            lambda prime: zeros + self.sequence.modulo(prime, count),
        )

    def relations(
        self, columns: Callable[[int], Columns], parts: int, degree: int, first: int, extra: int
    ) -> Iterator[list[Polynomial]]:
        """Candidates among ever more columns, up to `degree`, from the rows `first` on and `extra` more than needed."""
        width, most = 0, min(parts * (degree + 1), limits.guess_terms)
        spacing = self.grid * self.germ.recurrence.stride
        while width < most:
            width = min(max(2 * width, 2 * parts, 16), most)
            rows = range(first, first + extra + spacing * (width + 12))
            if len(rows) * width > _LARGEST_MATRIX or rows.stop > _LARGEST_MATRIX // 30:
                return
            length = rows.stop + parts * self.grid
            try:
                weights = Problem(self.terms(length), columns(length), rows, width).solve()
            except LimitExceeded:
                return
            if weights:
                yield ansatz.coefficients(self.field, weights, parts)


def _differential_relations(
    sample: _Sample, known: DifferentialOperator, inhomogeneous: bool
) -> Iterator[tuple[DifferentialOperator, Polynomial]]:
    order, grid = known.order - 1, sample.grid
    reach = int(max([Fraction(0), *known.exponents]) * grid) - sample.shift + order * grid
    columns = ansatz.differential(order, sample.shift, grid, inhomogeneous)
    for found in sample.relations(
        lambda _: columns, order + 1 + inhomogeneous, 2 * (known.degree + order) + 16, 0, reach
    ):
        yield (
            DifferentialOperator(
                sample.field, [c * grid**i for i, c in enumerate(found[: order + 1])]
            ),
            -found[-1],
        )


def _kills(sample: _Sample, known: DifferentialOperator, divisor: DifferentialOperator) -> bool:
    """A right divisor's value solves the quotient, so it can begin only at an exponent of `known`."""
    recurrence = divisor.recurrence
    return all(
        is_zero(sample.row(recurrence, exponent - recurrence.order)) for exponent in known.exponents
    )


def _of_branch(germ: Germ) -> DifferentialOperator | None:
    """Over a field that holds a branch, its irreducible curve has no smaller equation (Chudnovsky)."""
    if not (germ.algebraic and germ.holonomic and germ.algebraic.degree <= germ.holonomic.order):
        return None
    curve = germ.algebraic.curve()
    field = common_field([curve.polynomial.field, germ.field])
    if field.degree == curve.polynomial.field.degree:
        return curve.ode
    if field.degree * curve.polynomial.degree > _FACTORED_DEGREE:
        return None
    factors = curve.polynomial.over(field).factors()
    return (
        curve.ode
        if len(factors) == 1
        else component_through([*map(AlgebraicCurve, factors)], germ.expansion).ode
    )


def minimal_ode(germ: Germ) -> DifferentialOperator:
    operator = germ.annihilator()
    if germ.first_index is None:
        return DifferentialOperator(QQ, [QQ.polynomial([1])])
    if operator.order <= 1:
        return operator
    if proved := _of_branch(germ):
        return proved
    sample = _Sample(germ)
    while operator.order > 1:
        divisors = (
            differential_gcd(operator, found)
            for found, _ in _differential_relations(sample, operator, False)
        )
        shorter = next(
            (
                divisor
                for divisor in divisors
                if divisor.order and _kills(sample, operator, divisor)
            ),
            None,
        )
        if shorter is None:
            break
        operator = shorter
    return operator


def inhomogeneous_ode(
    germ: Germ, least: DifferentialOperator
) -> tuple[DifferentialOperator, Polynomial] | None:
    """An operator of one order less with its polynomial value at the series."""
    for operator, right in (
        _differential_relations(_Sample(germ), least, True) if least.order else ()
    ):
        if right and any(operator.coefficients):
            whole = closure.after(closure.of_quotient(Quotient.of(right)), operator)
            if differential_gcd(least, whole).order == least.order:
                return operator, right
    return None


def _regular_row(sample: _Sample, known: Eventual, *others: Polynomial) -> Fraction:
    """A row on the grid beyond the start, and beyond all roots of the leading coefficients."""
    roots = [
        root
        for c in (known.recurrence.coefficients[-1], *others)
        for root in polynomials.rational_roots(c)
    ]
    row = Fraction(
        floor(
            max(
                [
                    sample.germ.expansion.exponent(0),
                    known.start or 0,
                    *(r for r in roots if (r * sample.grid).denominator == 1),
                ]
            )
        )
        + 1
    )
    limits.check(
        "terms",
        100 * (row - sample.germ.expansion.exponent(0)),
        "the proof of a recurrence needs terms that are far out",
    )
    return row


def _from_first_row(
    sample: _Sample,
    recurrence: RecurrenceOperator,
    valid: Fraction,
    right: Polynomial | None = None,
) -> Eventual:
    lowest, step = sample.germ.expansion.exponent(0) - recurrence.order, Fraction(1, sample.grid)
    row = valid - step
    while row >= lowest or right:
        if not is_zero(sample.row(recurrence, row) - (right(sample.field(row)) if right else 0)):
            return Eventual(recurrence, row + step, right)
        row -= step
    return Eventual(recurrence, None)


def _recurrence_relations(
    sample: _Sample, known: Eventual, inhomogeneous: bool
) -> Iterator[tuple[RecurrenceOperator, Polynomial]]:
    order, grid, field = known.recurrence.order - 1, sample.grid, sample.field
    # Irregular terms lie at singular indices, and would force a factor on every row that holds one.
    first = (
        int((_regular_row(sample, known, known.recurrence.coefficients[0]) + order + 1) * grid)
        - sample.shift
    )

    def columns(length: int) -> Columns:
        return ansatz.recurrence(order, grid, length * inhomogeneous)

    for found in sample.relations(
        columns, order + 1 + inhomogeneous, 2 * known.recurrence.degree + order + 12, first, 0
    ):
        *coefficients, right = (
            polynomials.affine(c, -sample.shift, grid) for c in (*found[: order + 1], -found[-1])
        )
        if places := [i for i, c in enumerate(coefficients) if c]:
            yield (
                RecurrenceOperator(field, coefficients[places[0] : places[-1] + 1]).at(-places[0]),
                polynomials.affine(right, -places[0]),
            )


def _first_recurrence(sample: _Sample) -> Eventual:
    if quotient := sample.germ.quotient:
        return Eventual.of_quotient(quotient)
    total = sample.germ.recurrence
    reduced = total.primitive()
    excused = polynomials.rational_roots(total.coefficients[-1] // reduced.coefficients[-1])
    failing = [n for n in excused if not is_zero(sample.row(reduced, n))]
    return Eventual(reduced, max(failing) + Fraction(1, sample.grid) if failing else None)


def minimal_recurrence(germ: Germ) -> Eventual:
    sample = _Sample(germ)
    if germ.first_index is None:
        return Eventual(RecurrenceOperator(QQ, [QQ.polynomial([1])]), None)
    known = _first_recurrence(sample)
    while known.recurrence.order:
        for found, _ in _recurrence_relations(sample, known, False):
            divisor = recurrence_gcd(known.recurrence, found)
            # Its rows satisfy the quotient of the two, so enough zeros in a row mean zeros for good.
            start = (
                _regular_row(
                    sample, known, divisor.coefficients[-1], known.recurrence.coefficients[0]
                )
                + known.recurrence.order
            )
            rows = (
                start + Fraction(k, sample.grid)
                for k in range((known.recurrence.order - divisor.order) * sample.grid)
            )
            if all(is_zero(sample.row(divisor, row)) for row in rows):
                known = _from_first_row(sample, divisor, start)
                break
        else:
            break
    return known


def inhomogeneous_recurrence(germ: Germ, least: Eventual) -> Eventual:
    """A recurrence of one order less with a polynomial right side, or else `least` itself."""
    if not least.recurrence.order or germ.expansion.ramification > 1:
        return least
    sample = _Sample(germ)
    for recurrence, right in _recurrence_relations(sample, least, True):
        whole = closure.recurrence_after(
            RecurrenceOperator(sample.field, [-polynomials.affine(right, 1), right]), recurrence
        )
        if (
            right
            and recurrence_gcd(whole, least.recurrence.over(sample.field)).order
            == least.recurrence.order
        ):
            start = (
                _regular_row(sample, least, right, least.recurrence.coefficients[0])
                + least.recurrence.order
            )
            if is_zero(sample.row(recurrence, start) - right(sample.field(start))):
                return _from_first_row(sample, recurrence, start, right)
    return least
