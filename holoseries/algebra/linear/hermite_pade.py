"""The one Hermite-Padé solver: the first linear relation among series derived from a given one.

It works modulo primes, lifts by rational reconstruction, and checks the result exactly.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, repeat, zip_longest
from operator import attrgetter
from typing import Any, TypeAlias, cast

from flint import fmpq_poly, fmpz_poly, nmod_mat, nmod_poly

from holoseries.algebra.fields import modular
from holoseries.algebra.fields.integers import integer_coefficients
from holoseries.algebra.fields.interface import Element, Field, Polynomial
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.linear import echelon, lattices, matrices, row_sums
from holoseries.limits import limits

# A `Polynomial` over a field, or its image modulo a prime, which has the same methods.
Series: TypeAlias = Any

# Measured: with so many rows for each part, the echelon form is faster than a dense matrix.
_ROWS_A_PART = 2


@dataclass(frozen=True)
class Columns:
    """The series `parts(y)`, then each of them times a factor, then times its square, and so on.

    `parts` takes exact and modular polynomials alike. The factor is t^step; for step 0 it is
    the index, by which coefficient k is multiplied by k.
    """

    parts: Callable[[Series], list[Series]]
    step: int = 1

    def raised(self, part: Series) -> Series:
        return part.left_shift(self.step) if self.step else part.derivative().left_shift(1)

    def all_of(self, parts: list[Series]) -> Iterator[Series]:
        while True:
            yield from parts
            parts = [self.raised(part) for part in parts]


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
    def integers(self) -> fmpz_poly | None:
        """The series, if its coefficients are integers."""
        if self.field is not QQ or any(d != 1 for d in map(attrgetter("denominator"), self.values)):
            return None
        return fmpq_poly(self.values).numer()

    @cached_property
    def polynomial(self) -> Polynomial:
        if self.integers is None:
            return self.field.polynomial(self.values)
        return cast(Polynomial, fmpq_poly(self.integers))

    @cached_property
    def image(self) -> nmod_poly:
        return next(self.images())

    def images(self) -> Iterator[nmod_poly]:
        """The series modulo one suitable prime after another."""
        for prime in modular.primes():
            if prime not in self._images:
                self._images[prime] = self._image(prime)
            if (image := self._images[prime]) is not None:
                yield image

    def _image(self, prime: int) -> nmod_poly | None:
        try:
            if self._reduced:
                return nmod_poly(self._reduced(prime), prime)
            if self.integers is not None:
                return nmod_poly(self.integers, prime)
            return nmod_poly(list(map(self.field.reduction(prime), self.values)), prime)
        except ZeroDivisionError:
            return None


@dataclass(frozen=True)
class Problem:
    """Weights on the first `width` columns that make the coefficients in `rows` vanish."""

    terms: Terms
    columns: Columns
    rows: range
    width: int

    def _cut(self, parts: list[Series], width: int) -> Iterator[Series]:
        start, stop = self.rows.start, self.rows.stop
        return (
            column.truncate(stop).right_shift(start)
            for column in islice(self.columns.all_of(parts), width)
        )

    def integer_rows(self) -> list[list[int]]:
        """The matrix of a problem over the rationals, times one number that makes it integral."""
        columns = list(self._cut(self.columns.parts(self.terms.polynomial), self.width))
        rows = zip_longest(*integer_coefficients(columns), fillvalue=0)
        return [list(row) for row in rows]

    def _modular(self, image: nmod_poly, width: int) -> list[int] | None:
        """The first relation among `width` columns, modulo the image's prime."""
        parts = self.columns.parts(image)
        if len(parts) == 1 and self.columns.step == 1:
            return echelon.pade_denominator(parts[0], self.rows, width)
        if len(self.rows) < _ROWS_A_PART * len(parts) or self._skipped_rows_matter(parts):
            return self._by_matrix(parts, width)
        return echelon.first_relation(parts, self.columns.step, self.rows, width)

    def _skipped_rows_matter(self, parts: list[nmod_poly]) -> bool:
        """Whether raising a column moves coefficients from below the rows into them."""
        return self.columns.step != 0 and any(part.truncate(self.rows.start) for part in parts)

    def _by_matrix(self, parts: list[nmod_poly], width: int) -> list[int] | None:
        height, prime = len(self.rows), parts[0].modulus()
        # A coefficient beyond the rows gives every column the same length.
        top = nmod_poly([1], prime).left_shift(height)
        entries = []
        for column in self._cut(parts, width):
            entries += (column + top).coeffs()[:height]
        matrix, rank = nmod_mat(width, height, entries, prime).transpose().rref()
        free = next((j for j in range(rank) if not matrix[j, j]), rank)
        if free == width:
            return None
        return [int(-matrix[i, free]) for i in range(free)] + [1]

    @cached_property
    def sketch(self) -> list[int] | None:
        """The first relation modulo one prime. If there is none, there is none over the field."""
        return self._modular(self.terms.image, self.width)

    @cached_property
    def conditions(self) -> int:
        """How many rows tell something about the sketched relation: those with a nonzero product.

        Products that cancel within a column count, as in the square of √(1 + x). So the columns
        are built from a series with 1 for each nonzero term.
        """
        weights, image = self.sketch or [], self.terms.image
        support = nmod_poly([1 if c else 0 for c in image.coeffs()], image.modulus())
        columns = self._cut(self.columns.parts(support), len(weights))
        silent = list(range(len(self.rows)))
        for column, weight in zip(columns, weights, strict=True):
            if weight:
                silent = [i for i in silent if not column[i]]
            if not silent:
                break
        return len(self.rows) - len(silent)

    def holds(self, weights: list[Element], series: nmod_poly | None = None) -> bool:
        """In every row: exactly, or for a modular image of the series."""
        parts = self.columns.parts(self.terms.polynomial if series is None else series)
        if series is None and self.terms.field is QQ and not self.columns.step:
            return self._holds_row_by_row(weights, parts)
        total = 0 * parts[0]
        for start in reversed(range(0, len(weights), len(parts))):
            level = zip(parts, weights[start:], strict=False)
            total = sum(
                (part * weight for part, weight in level if weight), self.columns.raised(total)
            )
        return not total.truncate(self.rows.stop).right_shift(self.rows.start)

    def _holds_row_by_row(self, weights: list[Element], parts: list[Polynomial]) -> bool:
        """A long term is then multiplied once, and not once for each power of the index."""
        count = len(parts)
        factors = [QQ.polynomial(weights[i::count]) for i in range(count)]
        integral = QQ.integral(list(self._cut(parts, count)))
        columns = [chain(part.coeffs(), repeat(0)) for part in integral]
        return row_sums.vanish(factors, columns, self.rows)

    def solve(self) -> list[Element] | None:
        """The relation that ends in the earliest column, with weight 1 there."""
        if self.sketch is None:
            return None
        # Over a larger field too the relation is often rational, and that is far cheaper to find.
        field, tries = self.terms.field, 0
        images = self.terms.images()
        residues, modulus = self.sketch, next(images).modulus()
        while True:
            fractions = modular.reconstruct(residues, modulus) or lattices.reconstruct(
                residues, modulus
            )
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
                residues = modular.combine(residues, modulus, more, image.modulus())
                modulus *= image.modulus()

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
            weights = self._by_elimination(width, height)
            if weights and self.holds(weights):
                return weights
        return None

    def _by_elimination(self, width: int, height: int) -> list[Element] | None:
        """The first relation over the field, among `width` columns in `height` nonzero rows."""
        columns = list(self._cut(self.columns.parts(self.terms.polynomial), width))

        def row(i: int) -> list[Element]:
            return [column[i] for column in columns]

        nonzero_rows = filter(any, map(row, range(len(self.rows))))
        kernel = matrices.nullspace(self.terms.field, list(islice(nonzero_rows, height)), width)
        if not kernel:
            return None
        weights = kernel[0]
        while not weights[-1]:
            weights.pop()
        return weights
