"""The rational coordinates of the elements of a number field, in a basis of our choice."""

from collections.abc import Iterable, Sequence

from flint import fmpq_mat

from holoseries.algebra.extensions.algebraic import Extension, Unreduced
from holoseries.algebra.fields.integers import Integer
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.polynomials.univariate import padded


class Coordinates:
    def __init__(self, field: Extension, basis: Sequence[Element]) -> None:
        rows = fmpq_mat([padded(element.value, field.degree) for element in basis])
        matrix, self._scale = rows.inv().numer_denom()
        self._rows = [[(j, c) for j, c in enumerate(row) if c] for row in matrix.tolist()]

    def __call__(self, element: Element) -> tuple[dict[int, Integer], Integer, Integer]:
        """Nonzero numerators by their places, a denominator, and a multiple of its prime factors."""
        own: Iterable[tuple[int, Integer]]
        if type(element) is Unreduced:
            own, bottom, primes = element.numerators.items(), element.denominator, element.primes
        else:
            own = enumerate(element.value.numer().coeffs())
            bottom = primes = element.value.denom()
        sums: dict[int, Integer] = {}
        for power, numerator in own:
            for place, weight in self._rows[power]:
                part = numerator * weight
                sums[place] = sums[place] + part if place in sums else part
        nonzero = {place: total for place, total in sums.items() if total}
        return nonzero, bottom * self._scale, primes * self._scale
