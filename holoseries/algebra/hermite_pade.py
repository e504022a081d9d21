"""The one Hermite-Padé solver: the first linear relation among series derived from a given one.

It works modulo primes, lifts by rational reconstruction, and checks the result exactly.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import Any

from flint import nmod_mat, nmod_poly

from holoseries.algebra import linear, modular
from holoseries.algebra.fields import Element, Field, Polynomial
from holoseries.algebra.polynomials import combination
from holoseries.algebra.rationals import QQ
from holoseries.limits import limits

Columns = Callable[[Any], Iterable[Any]]
"""From a series to the series whose relation is sought; for exact polynomials and modular ones alike."""


class Terms:
    """The first coefficients of a series: exactly, and modulo primes."""

    def __init__(
        self,
        field: Field,
        exact: Callable[[], list[Element]],
        reduced: Callable[[int], list[int]] | None = None,
    ) -> None:
        self.field, self._exact, self._reduced = field, exact, reduced
        self._images: dict[int, nmod_poly | None] = {}

    @cached_property
    def values(self) -> list[Element]:
        return self._exact()

    @cached_property
    def polynomial(self) -> Polynomial:
        return self.field.polynomial(self.values)

    def images(self) -> Iterator[nmod_poly]:
        for prime in modular.primes():
            if prime not in self._images:
                try:
                    values = (
                        self._reduced(prime)
                        if self._reduced
                        else [*map(self.field.reduction(prime), self.values)]
                    )
                    self._images[prime] = nmod_poly(values, prime)
                except ZeroDivisionError:
                    self._images[prime] = None
            if (image := self._images[prime]) is not None:
                yield image


@dataclass(frozen=True)
class Problem:
    """Weights on the first `width` columns that make the coefficients in `rows` vanish."""

    terms: Terms
    columns: Columns
    rows: range
    width: int

    def _cut(self, series: Any, width: int) -> list[Any]:
        start, stop = self.rows.start, self.rows.stop
        return [
            column.truncate(stop).right_shift(start)
            for column in islice(self.columns(series), width)
        ]

    def _modular(self, image: nmod_poly, width: int) -> list[int] | None:
        columns, height = self._cut(image, width), len(self.rows)
        # A coefficient beyond the rows gives every column the same length.
        top = nmod_poly([1], image.modulus()).left_shift(height)
        entries = list(chain.from_iterable((column + top).coeffs()[:height] for column in columns))
        matrix, rank = (
            nmod_mat(len(columns), height, entries, image.modulus()).transpose().rref(inplace=True)
        )
        free = next((j for j in range(rank) if not matrix[j, j]), rank)
        return [*(int(-matrix[i, free]) for i in range(free)), 1] if free < len(columns) else None

    @cached_property
    def sketch(self) -> list[int] | None:
        """The first relation modulo one prime. If there is none, there is none over the field."""
        return self._modular(next(self.terms.images()), self.width)

    def conditions(self) -> int:
        """How many rows tell something about the sketched relation: those with a nonzero product."""
        weights = self.sketch or []
        columns = self._cut(next(self.terms.images()), len(weights))
        used = (column.coeffs() for column, weight in zip(columns, weights, strict=True) if weight)
        rows: set[int] = set()
        for values in used:
            if len(rows) < len(self.rows):
                rows.update(i for i, value in enumerate(values) if value)
        return len(rows)

    def holds(self, weights: list[Element]) -> bool:
        """Exactly, in every row."""
        return not combination(
            self.terms.field, weights, self._cut(self.terms.polynomial, len(weights))
        )

    def solve(self) -> list[Element] | None:
        """The relation that ends in the earliest column, with weight 1 there."""
        if self.sketch is None:
            return None
        # Over a larger field too the relation is often rational, and that is far cheaper to find.
        field, tries = self.terms.field, 0
        images = self.terms.images()
        residues, modulus = self.sketch, next(images).modulus()
        while True:
            fractions = modular.reconstruct(residues, modulus)
            if fractions and self.holds(weights := [field(fraction) for fraction in fractions]):
                return weights
            tries += 1
            if field is not QQ and tries > 1 + len(residues) // 8:
                return self._solve_in_field(len(residues))
            image = next(images)
            more = self._modular(image, len(residues)) or self._modular(image, self.width)
            if more is None:
                return None
            # An unlucky prime shows a relation too early.
            if len(more) > len(residues):
                residues, modulus = more, image.modulus()
            elif len(more) == len(residues):
                residues, modulus = (
                    modular.combine(residues, modulus, more, image.modulus()),
                    modulus * image.modulus(),
                )

    def _solve_in_field(self, likely_width: int) -> list[Element] | None:
        limits.check(
            "field_unknowns",
            likely_width,
            "an equation with parameters or irrational numbers has many unknowns",
        )
        # Rows beyond the first few only confirm, and are far cheaper to check than to eliminate.
        for width, height in (
            (likely_width, likely_width + 2),
            (likely_width, len(self.rows)),
            (self.width, len(self.rows)),
        ):
            columns = self._cut(self.terms.polynomial, width)
            rows = (
                row for i in range(len(self.rows)) if any(row := [column[i] for column in columns])
            )
            for weights in linear.nullspace(
                self.terms.field, list(islice(rows, height)), len(columns)
            )[:1]:
                while not weights[-1]:
                    weights.pop()
                if self.holds(weights):
                    return weights
        return None
