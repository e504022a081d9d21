"""Writing the elements of a number field, as a linear map from their coordinates to SymPy's terms."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import compress, count
from math import lcm
from typing import NamedTuple

import sympy as sp

from holoseries.algebra.extensions.algebraic import Extension
from holoseries.algebra.extensions.coordinates import Coordinates
from holoseries.algebra.far_terms.flat_recurrences import cancelled
from holoseries.algebra.fields.interface import Element
from holoseries.symbolic.long_numbers import number_to_sympy
from holoseries.symbolic.sums import Monomial, canonical_sum

# For so many patterns of nonzero coordinates, the map is remembered.
_KEPT_PATTERNS = 64


class Step(NamedTuple):
    """One of a tower. Its root is spelled only when an element needs it, since that can be slow."""

    field: Extension
    root: Element
    spelling: Callable[[], sp.Expr]


class _Term(NamedTuple):
    """A monomial's coefficient is one coordinate, or else a sum of weighted ones over a scale."""

    monomial: Monomial
    place: int
    weights: list[tuple[int, int]]
    scale: int


def expanded_product(left: sp.Expr, right: sp.Expr) -> list[sp.Expr]:
    return [a * b for a in sp.Add.make_args(left) for b in sp.Add.make_args(right)]


class TowerWriter:
    """Its basis is the products of powers of the steps' roots, lowest step first."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self._steps, field = steps, steps[-1].field
        basis = [field.one]
        for step in steps:
            size, root = len(basis), field(step.root)
            while len(basis) < step.field.degree:
                basis.append(basis[-size] * root)
        self._coordinates = Coordinates(field, basis)
        self._image = cache(self._image_of)
        self._terms = lru_cache(_KEPT_PATTERNS)(self._terms_of)

    def _image_of(self, place: int) -> sp.Expr:
        if not place:
            return sp.S.One
        step = next(step for step in self._steps if place < step.field.degree)
        power, lower = divmod(place, step.field.parent.degree)
        return sp.Add(*expanded_product(self._image(lower), step.spelling() ** power))

    def _terms_of(self, *places: int) -> list[_Term] | None:
        columns: dict[sp.Expr, list[tuple[int, sp.Rational]]] = defaultdict(list)
        for place in places:
            for part in sp.Add.make_args(self._image(place)):
                weight, rest = part.as_coeff_Mul(rational=True)
                columns[rest].append((place, weight))
        terms = []
        for rest, column in columns.items():
            monomial, scale = Monomial.of(rest), lcm(*(weight.q for _, weight in column))
            if monomial is None:
                return None
            is_single = [weight for _, weight in column] == [1]
            weights = [] if is_single else [(k, w.p * scale // w.q) for k, w in column]
            terms.append(_Term(monomial, column[0][0], weights, scale))
        return terms

    def __call__(self, element: Element) -> sp.Expr | None:
        """None where SymPy would rewrite a multiple of one of the terms."""
        numerators, denominator, primes = self._coordinates(element)
        terms = self._terms(*compress(count(), numerators))
        if terms is None:
            return None
        summands = []
        for monomial, place, weights, scale in terms:
            top, bottom, factors = numerators[place], denominator, primes
            if weights:
                top = sum(numerators[k] * weight for k, weight in weights)
                bottom, factors = bottom * scale, factors * scale
            if not top:
                continue
            if top.gcd(factors) != 1:
                (top,), bottom = cancelled([top], bottom, factors)
            summands.append((number_to_sympy(top, bottom), monomial))
        return canonical_sum(summands)
