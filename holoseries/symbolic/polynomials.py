"""Polynomials in several variables as SymPy's sums."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import starmap
from typing import Any

import sympy as sp

from holoseries.algebra.fields.integers import Integer
from holoseries.algebra.fields.interface import Flat
from holoseries.symbolic.long_numbers import long_integer, number_to_sympy
from holoseries.symbolic.sums import Monomial, canonical_sum, is_plain_symbol

Labels = tuple[Any, ...]
"""An expression for each variable of a flat polynomial, or None for one that does not occur."""

# Neighbouring coefficients of a series share most of their monomials. So many are remembered.
_KEPT_MONOMIALS = 50_000


class _Monomials:
    """Those in some expressions, by their exponents."""

    def __init__(self, labels: Labels) -> None:
        self.labels = labels
        present = [label for label in labels if label is not None]
        self.are_symbols = all(map(is_plain_symbol, present)) and len(set(present)) == len(present)
        self.monomial = lru_cache(_KEPT_MONOMIALS)(self._monomial)
        self._power = lru_cache(_KEPT_MONOMIALS)(self._power_of)

    def powers(self, exponents: Sequence[Integer]) -> list[sp.Expr]:
        return [label ** int(e) for label, e in zip(self.labels, exponents, strict=True) if e]

    def _power_of(self, place: int, exponent: int) -> Monomial:
        power = Monomial.of(self.labels[place] ** exponent)
        assert power is not None
        return power

    def _monomial(self, *exponents: Integer) -> Monomial | None:
        if not self.are_symbols:
            return Monomial.of(sp.Mul(*self.powers(exponents)))
        return Monomial.of_powers(self._power(i, int(e)) for i, e in enumerate(exponents) if e)


# SymPy empties its caches when its rules of evaluation change.
_monomials_in = sp.cacheit(_Monomials)


def flat_to_sympy(flat: Flat, labels: Labels, denominator: Integer = 1) -> sp.Expr:
    """Over a positive integer."""
    table, exponents = _monomials_in(labels), flat.monoms()
    monomials = list(starmap(table.monomial, exponents))
    # Powers of constants can be related, as exp(1/2)² and exp(1) would be.
    if not table.are_symbols and (
        None in monomials or len({each.factors for each in monomials}) < len(monomials)
    ):
        terms = (sp.Mul(long_integer(c), *table.powers(e)) for e, c in flat.terms())
        return sp.Add(*terms) / long_integer(denominator)
    return canonical_sum(zip(_over(flat.coeffs(), denominator), monomials, strict=True))


def _over(numerators: list[Integer], denominator: Integer) -> Iterable[sp.Rational]:
    if denominator == 1:
        return map(long_integer, numerators)
    pairs = ((numerator, numerator.gcd(denominator)) for numerator in numerators)
    return (number_to_sympy(top // common, denominator // common) for top, common in pairs)
