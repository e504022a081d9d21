"""The first linear dependency among vectors of rational functions, without fractions.

Chudnovsky's algorithm and every closure property are this one computation.
"""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, product, zip_longest

from flint import fmpz_mpoly, fmpz_poly
from flint.utils.flint_exceptions import DomainError

from holoseries.algebra.fields.interface import Field, Flat, Integral, Polynomial, X, Z
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear.shared_divisors import divided_row
from holoseries.algebra.polynomials.flat import over_common_denominator, unpack

# A vector over K(x) is a list: the numerators, then their common denominator.
FractionVector = list[Polynomial]

# Measured: with a shorter denominator, guessing the content does not pay.
_LONG = 100


class Independent(ValueError):
    """The vectors have run out before a dependency."""


def basis_sum(field: Field, size: int, positions: Container[int]) -> FractionVector:
    """The sum of the basis vectors at these positions, in a space of dimension `size`."""
    numerators = [field.polynomial([int(i in positions)]) for i in range(size)]
    return [*numerators, field.polynomial([1])]


def tensor_product(left: FractionVector, right: FractionVector) -> FractionVector:
    return [*(a * b for a, b in product(left[:-1], right[:-1])), left[-1] * right[-1]]


def _without_content(field: Field, row: list[Integral]) -> list[Integral]:
    """Divide a row of integral polynomials by their greatest common divisor."""
    nonzero = sorted((entry for entry in row if entry), key=len)
    if not nonzero:
        return row
    # The content of a row is nearly always that of one entry and the sum of the others.
    content, *others = nonzero
    if others:
        content = content.gcd(sum(others[1:], others[0]))
    if field.degree == 1 and content.is_one():
        return row
    reduced: list[Integral] = []
    for entry in row:
        try:
            reduced.append(entry / content)
        except (DomainError, ArithmeticError):
            smaller = content.gcd(entry)
            excess, content = content / smaller, smaller
            reduced = [*(earlier * excess for earlier in reduced), entry / content]
    return field.integral(reduced) if field.degree > 1 else reduced


def primitive(field: Field, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
    """The polynomials without their common factor, and with denominators cleared."""
    reduced = _without_content(field, field.integral(polynomials))
    return cleared(field, [field.from_integral(entry) for entry in reduced])


def cleared(field: Field, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
    """The multiple by a constant with coprime integral coefficients and a positive last term."""
    last = next(polynomial for polynomial in reversed(polynomials) if polynomial)
    if field is QQ:
        integral = field.integral(polynomials)
        content = integral[0].content()
        for entry in integral:
            content = content.gcd(entry.content())
        sign = -1 if last.leading_coefficient() < 0 else 1
        return [field.from_integral(entry) / (sign * content) for entry in integral]
    scale = 1 / last.leading_coefficient()
    fractions = [field.flatten(polynomial * scale) for polynomial in polynomials]
    flats, _ = over_common_denominator(fractions, field.context.constant(1))
    common = field.context.constant(0)
    for flat in flats:
        for part in _parts_in_generators(flat):
            common = common.gcd(part)
    return [field.unflatten(flat / common) for flat in flats]


def _parts_in_generators(flat: Flat) -> Iterator[Flat]:
    """The coefficients of the monomials in x and the primitive element."""
    for coefficient in unpack(flat, X):
        yield from unpack(coefficient, Z)


def _eliminated(
    row: list[Integral], other: list[Integral], pivot: int, divisors: Sequence[Integral]
) -> list[Integral]:
    """The row with a zero at the pivot, over the first of the likely `divisors` that divides it."""
    shared, zero = other[pivot].gcd(row[pivot]), 0 * row[pivot]
    up, down = other[pivot] / shared, row[pivot] / shared
    pairs = list(zip_longest(row, other, fillvalue=zero))
    pairs[pivot] = zero, zero
    crossed = [up * a - down * b for a, b in pairs]
    for divisor in divisors:
        if quotients := divided_row(crossed, divisor):
            return quotients
    return crossed


def _reduced(
    field: Field, row: list[Integral], basis: Sequence[tuple[int, list[Integral]]]
) -> list[Integral]:
    """The row with zeros at the pivots of the basis rows.

    Taking out the content after each step keeps rows far smaller than Bareiss's minors. As in his
    method a pivot divides the next step, and mostly so does the first content found.
    """
    guessing_pays = isinstance(row[-1], fmpz_poly) and len(row[-1]) > _LONG
    first_content = None
    divisors: list[Integral] = []
    for pivot, other in basis:
        if row[pivot]:
            crossed = _eliminated(row, other, pivot, divisors)
            row = _without_content(field, crossed)
            if guessing_pays and first_content is None and len(crossed[-1]) > len(row[-1]):
                first_content = crossed[-1] / row[-1]
        if first_content is not None:
            divisors = [other[pivot] * first_content, other[pivot]]
    return row


def _first_dependency(field: Field, vectors: Iterable[list[Integral]]) -> list[Polynomial]:
    # A row holds a vector and then the weights that make it from the given vectors.
    basis: list[tuple[int, list[Integral]]] = []
    for *numerators, denominator in vectors:
        size = len(numerators)
        weights = [denominator * 0] * len(basis) + [denominator]
        row = _reduced(field, numerators + weights, basis)
        lengths = {j: len(row[j]) for j in range(size) if row[j]}
        if not lengths:
            return [field.from_integral(weight) for weight in row[size:]]
        shortest = min(lengths, key=lengths.__getitem__)
        basis.append((shortest, row))
    raise Independent("the vectors are independent")


def first_dependency(field: Field, vectors: Iterable[FractionVector]) -> list[Polynomial]:
    """Polynomials c₀ … c_r, with r least, such that the sum of cᵢ·vectors[i] is zero."""
    return _first_dependency(field, map(field.integral, vectors))


def _derivative(value: Integral) -> Integral:
    return value.derivative(X) if isinstance(value, fmpz_mpoly) else value.derivative()


def _sparse(column: list[Integral]) -> dict[int, Integral]:
    return {i: entry for i, entry in enumerate(column) if entry}


def _vector_derivative(
    vector: list[Integral], columns: list[dict[int, Integral]], pole: Integral
) -> list[Integral]:
    """(N/d)′ = (N′ − N·d′/d + N·M/pole)/d, for the matrix M with these columns.

    d′/d has only simple poles, so the bracket's denominator is the lcm of `pole` and d's radical.
    """
    *numerators, denominator = vector
    slope = _derivative(denominator)
    repeated = denominator.gcd(slope)
    radical = denominator / repeated
    shared = pole.gcd(radical)
    lcm_over_pole, lcm_over_radical = radical / shared, pole / shared
    lcm = pole * lcm_over_pole
    logarithmic_derivative = slope / repeated * lcm_over_radical
    result = []
    for numerator, column in zip(numerators, columns, strict=True):
        from_basis = sum((numerators[i] * entry for i, entry in column.items()), 0 * pole)
        from_weight = lcm * _derivative(numerator) - logarithmic_derivative * numerator
        result.append(from_weight + lcm_over_pole * from_basis)
    return [*result, lcm * denominator]


@dataclass(frozen=True)
class DifferentialModule:
    """A space over K(x) whose basis has eᵢ' = Σⱼ matrix[i][j]·eⱼ / denominator."""

    field: Field
    matrix: list[list[Polynomial]]
    denominator: Polynomial

    def _derivatives(self, vector: FractionVector) -> Iterator[list[Integral]]:
        size, field = len(self.matrix), self.field
        *entries, pole = field.integral([*chain.from_iterable(self.matrix), self.denominator])
        columns = [_sparse(entries[j::size]) for j in range(size)]
        current = field.integral(vector)
        while True:
            current = _without_content(field, current)
            yield current
            current = _vector_derivative(current, columns, pole)

    def derivatives(self, vector: FractionVector) -> Iterator[FractionVector]:
        """The vector, its derivative, its second derivative, …"""
        for row in self._derivatives(vector):
            yield [self.field.from_integral(entry) for entry in row]

    def annihilator(self, vector: FractionVector) -> list[Polynomial]:
        """The coefficients of the differential operator of least order that kills the vector."""
        return _first_dependency(self.field, self._derivatives(vector))
