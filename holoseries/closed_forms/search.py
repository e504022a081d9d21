"""The m-fold hypergeometric solutions of one recurrence, found once for all its series."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from math import factorial

from holoseries.algebra.extensions import towers
from holoseries.algebra.fields.interface import Field, Polynomial
from holoseries.algebra.fields.rationals import field_of
from holoseries.algebra.polynomials import univariate
from holoseries.closed_forms import hypergeometric
from holoseries.closed_forms.singularities import Rate, Singularity, growth_rates, singularities
from holoseries.closed_forms.terms import Term
from holoseries.errors import Unsupported
from holoseries.limits import limits
from holoseries.operators.recurrence import RecurrenceOperator

# Factoring over a splitting field of higher degree takes minutes.
_SPLITTING_DEGREE = 48


@dataclass(frozen=True)
class Family:
    """Terms of one type that solve the recurrence of every `fold`-th coefficient."""

    fold: int
    basis: list[Term]


class Search:
    """A recurrence that links every `stride`-th coefficient, and its solutions as they are asked for.

    `recurrence` is the `original` in steps of 1. A term is m-fold if a(k + m)/a(k) is rational;
    it then solves the `section` that links every m-th of those values.
    """

    def __init__(self, recurrence: RecurrenceOperator, rates: Polynomial | None = None) -> None:
        """If `rates` is given, the series is known to grow like cⁿ for roots c of it, and no faster."""
        self.original, self.rates, self.field = recurrence, rates, recurrence.field
        self.stride = recurrence.stride
        self.recurrence = recurrence.section(self.stride)
        self._sections: dict[int, RecurrenceOperator] = {1: self.recurrence}
        self._places: dict[int, list[Singularity]] = {}
        self._families: dict[tuple[int, bool], list[Family]] = {}
        self._wider: dict[Field, Search] = {}
        self._narrower: Search | None = None

    def over(self, field: Field) -> Search:
        field = towers.common_field([field, self.field])
        if field is not self.field and field not in self._wider:
            self._wider[field] = Search(self.original.over(field), self.rates)
            self._wider[field]._narrower = self
        return self._wider.get(field, self)

    def section(self, fold: int) -> RecurrenceOperator:
        if fold not in self._sections:
            self._sections[fold] = self.recurrence.section(fold)
        return self._sections[fold]

    def _admits(self, slope: Fraction, minimal: Polynomial, fold: int) -> bool:
        """Whether terms of this rate agree with what is known of the growth of the series."""
        if self.rates is None:
            return True
        spread = univariate.inflate(minimal, fold * self.stride)
        return slope == 0 and spread.gcd(self.field.lift(self.rates)).degree() > 0

    def _constants(self, slope: Fraction, edge: Polynomial, fold: int) -> list[Polynomial]:
        """The minimal polynomials of the c such that z^fold − c divides the edge's polynomial."""
        parts = (self.field.polynomial(edge.coeffs()[j::fold]) for j in range(fold))
        common = reduce(lambda left, right: left.gcd(right), parts)
        # The section counts in k = n/fold, which scales c by a power of the fold.
        scaled = univariate.dilate(common, self.field(fold) ** -int(slope * fold))
        return [minimal for minimal, _ in self.field.factor(scaled)]

    @cached_property
    def folds(self) -> dict[int, list[Rate]]:
        """Each possible m, rising, with the rates of its terms."""
        order = self.recurrence.order
        limits.check(
            "closed_form_order", order, f"a closed form is sought for a recurrence of order {order}"
        )
        found: dict[int, list[Rate]] = {}
        for slope, edge in growth_rates(self.recurrence):
            for fold in range(slope.denominator, edge.degree() + 1, slope.denominator):
                for minimal in self._constants(slope, edge, fold):
                    if self._admits(slope, minimal, fold):
                        found.setdefault(fold, []).append((slope * fold, minimal))
        return dict(sorted(found.items()))

    def places(self, fold: int) -> list[Singularity]:
        """The singularities of a section."""
        if fold not in self._places and self._narrower:
            # Solutions grow alike across conjugate roots, so the smaller field knows by how much.
            self._places[fold] = [
                Singularity(univariate.monic(factor), place.growth)
                for place in self._narrower.places(fold)
                for factor, _ in self.field.factor(self.field.lift(place.factor))
            ]
        if fold not in self._places:
            # The other singularities of a section are apparent: no solution grows across them.
            ends = self.recurrence.coefficients[0] * self.recurrence.coefficients[-1]
            candidates = [
                univariate.monic(univariate.affine(factor, j, fold))
                for factor, _ in self.field.factor(ends)
                for j in range(fold)
            ]
            self._places[fold] = singularities(self.section(fold), candidates)
        return self._places[fold]

    def families(self, algebraic: bool) -> Iterator[list[Family]]:
        """For each fold in turn, the solutions whose c lies in the field, or those whose c does not."""
        if self.recurrence.order == 1:
            # Koepf's hypergeometric type: the recurrence is the ratio, and nothing is searched.
            if not algebraic:
                trailing, leading = self.recurrence.coefficients
                yield [Family(1, [Term.with_ratio(self.field, -trailing, leading)])]
            return
        for fold, rates in self.folds.items():
            wanted = [(slope, p) for slope, p in rates if (p.degree() > 1) == algebraic]
            if wanted and (fold, algebraic) not in self._families:
                found = hypergeometric.solutions(self.section(fold), self.places(fold), wanted)
                self._families[fold, algebraic] = [Family(fold, basis) for basis in found]
            yield self._families.get((fold, algebraic), [])

    def _with_roots(self, field: Field, factor: Polynomial) -> Field:
        """The field with all the roots of the factor."""
        while nonlinear := [p for p, _ in field.factor(field.lift(factor)) if p.degree() > 1]:
            worst_degree = field.degree * factorial(nonlinear[0].degree())
            if worst_degree > _SPLITTING_DEGREE * self.field.degree:
                raise Unsupported(
                    "no closed form was found, but ruling one out needs all the roots of a "
                    f"polynomial of degree {factor.degree()} in the recurrence at once"
                )
            field = field_of(towers.roots_of(nonlinear[0])[0])
        return field

    def splitting_field(self) -> Field:
        """A field in which conjugate singularities can take different powers of their Gamma factors."""
        places = [place for fold in self.folds for place in self.places(fold)]
        field = self.field
        for place in places:
            if len(place.growth) > 1:
                field = self._with_roots(field, place.factor)
        return field
