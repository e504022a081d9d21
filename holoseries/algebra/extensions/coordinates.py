"""The rational coordinates of the elements of a number field, in a basis of our choice."""

from collections.abc import Sequence

from flint import fmpq_mat, fmpz_mat

from holoseries.algebra.extensions.algebraic import Extension, Unreduced
from holoseries.algebra.fields.integers import Integer
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.polynomials.univariate import padded


class Coordinates:
    def __init__(self, field: Extension, basis: Sequence[Element]) -> None:
        rows = fmpq_mat([padded(element.value, field.degree) for element in basis])
        matrix, self._scale = rows.inv().numer_denom()
        self._matrix = None if matrix.is_one() and self._scale == 1 else matrix

    def __call__(self, element: Element) -> tuple[list[Integer], Integer, Integer]:
        """The first numerators, their denominator, and a multiple of its prime factors."""
        if type(element) is Unreduced:
            tops, bottom, primes = element.numerators, element.denominator, element.primes
        else:
            tops, bottom = element.value.numer().coeffs(), element.value.denom()
            primes = bottom
        if self._matrix is None:
            return tops, bottom, primes
        row = fmpz_mat([tops + [0] * (self._matrix.nrows() - len(tops))])
        return (row * self._matrix).entries(), bottom * self._scale, primes * self._scale
