"""Sums of rational multiples of monomials, built directly as SymPy would leave them.

`Add` and `Mul` hash, collect and compare their arguments, which costs far more than finding a
coefficient. Here SymPy sees each monomial once. What remains is the order of a sum's arguments:
that of `Basic.compare`, which `_order` gives as a tuple.
"""

from collections.abc import Iterable
from functools import cmp_to_key
from operator import itemgetter
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.numbers import Half, NegativeOne, One

Order = tuple[Any, ...]

# SymPy compares classes first, in this order; all others come before the powers or after the products.
_RANKS = {One: 0, Half: 1, NegativeOne: 2, sp.Integer: 3, sp.Rational: 4, sp.Pow: 6, sp.Mul: 7}
_BEFORE_POWERS, _PRODUCTS, _AFTER_PRODUCTS = 5, 7, 8
_A_POWER = sp.sqrt(2)
_A_COEFFICIENT = sp.Rational(-3, 7)

_compared = cmp_to_key(sp.Basic.compare)
_new = object.__new__


def _order(value: sp.Expr) -> Order:
    rank = _RANKS.get(type(value))
    if rank is None:
        return _BEFORE_POWERS if value.compare(_A_POWER) < 0 else _AFTER_PRODUCTS, _compared(value)
    if value.is_Rational:
        return rank, value.p, value.q
    return rank, len(value.args), *map(_order, value.args)


def _assembled(kind: type[sp.Expr], arguments: tuple[sp.Expr, ...]) -> sp.Expr:
    whole = _new(kind)
    whole._assumptions, whole._mhash, whole._args = kind.default_assumptions, None, arguments
    whole.is_commutative = True
    return whole


class Monomial(NamedTuple):
    """A product, perhaps of one factor or none, before which SymPy simply puts a rational number."""

    factors: tuple[sp.Expr, ...]
    orders: tuple[Order, ...]

    @staticmethod
    def of(value: sp.Expr) -> "Monomial | None":
        """None where SymPy does more, as for a sum or a product that has a coefficient."""
        if value is sp.S.One:
            return Monomial((), ())
        factors = sp.Mul.make_args(value)
        if not _is_power_of_symbol(value):
            multiple = sp.Mul(_A_COEFFICIENT, value)
            is_plain = type(multiple) is sp.Mul and multiple.is_commutative
            if not is_plain or multiple.args != (_A_COEFFICIENT, *factors):
                return None
        return Monomial(factors, tuple(map(_order, factors)))

    @staticmethod
    def of_powers(powers: Iterable["Monomial"]) -> "Monomial":
        """The product of powers of distinct symbols."""
        pairs = [pair for power in powers for pair in zip(*power, strict=True)]
        pairs.sort(key=itemgetter(1))
        return Monomial(*zip(*pairs, strict=True)) if pairs else Monomial((), ())


def is_plain_symbol(value: sp.Expr) -> bool:
    return type(value) is sp.Symbol and bool(value.is_commutative)


def _is_power_of_symbol(value: sp.Expr) -> bool:
    return is_plain_symbol(value.base if type(value) is sp.Pow and value.exp.is_Integer else value)


def canonical_sum(terms: Iterable[tuple[sp.Rational, Monomial]]) -> sp.Expr:
    """The coefficients are not 0, and the monomials are distinct."""
    ordered: list[tuple[Order, sp.Expr]] = []
    one = sp.S.One
    for coefficient, (factors, orders) in terms:
        if not factors:
            ordered.append(((-1,), coefficient))
        elif coefficient is not one:
            own = _RANKS[type(coefficient)], coefficient.p, coefficient.q
            product = _assembled(sp.Mul, (coefficient, *factors))
            ordered.append(((_PRODUCTS, len(factors) + 1, own, *orders), product))
        elif len(factors) == 1:
            ordered.append((orders[0], factors[0]))
        else:
            ordered.append(((_PRODUCTS, len(factors), *orders), _assembled(sp.Mul, factors)))
    if len(ordered) < 2:
        return ordered[0][1] if ordered else sp.S.Zero
    ordered.sort(key=itemgetter(0))
    return _assembled(sp.Add, tuple(map(itemgetter(1), ordered)))
