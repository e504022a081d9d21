"""Cheap relations among constants, applied so that equal constants become the same element."""

from collections.abc import Callable
from functools import partial
from math import lcm

import sympy as sp

_FACTORED_BITS = 2000
# Values of Γ and its relatives are related by shifts below this, and by reflection up to this denominator.
_SHIFTS, _REFLECTED = 100, 12
_INVERSES = (sp.asin, sp.acos, sp.atan)


def prime_powers(value: sp.Rational) -> dict[sp.Integer, int]:
    """Small primes and what they leave, so that a long number is never factored in full."""
    small = {"limit": 2**16, "use_rho": False, "use_pm1": False, "use_ecm": False}
    top, bottom = (
        sp.factorint(n, **small) if n.bit_length() < _FACTORED_BITS else {n: 1}
        for n in (value.p, value.q)
    )
    return {
        sp.Integer(p): sign * e for sign, part in ((1, top), (-1, bottom)) for p, e in part.items()
    }


def _terms(angle: sp.Expr) -> list[tuple[sp.Rational, sp.Expr]]:
    return [term.as_coeff_Mul(rational=True) for term in sp.Add.make_args(angle)]


def _logarithm(argument: sp.Expr) -> sp.Expr | None:
    """Of a product of rational powers of π and of positive rational numbers."""
    terms = []
    for factor in sp.Mul.make_args(argument):
        base, exponent = factor.as_base_exp()
        if not (exponent.is_Rational and (base is sp.pi or (base.is_Rational and base > 0))):
            return None
        powers = {base: 1} if base is sp.pi else prime_powers(base)
        terms += [exponent * e * sp.log(p) for p, e in powers.items()]
    return sp.Add(*terms)


def _is_reflected(argument: sp.Expr) -> bool:
    return bool(argument.is_Rational and sp.S.Half < argument < 1 and argument.q <= _REFLECTED)


def _shifted(
    function: Callable[[sp.Expr], sp.Expr], step: Callable[[sp.Expr], sp.Expr], argument: sp.Expr
) -> sp.Expr:
    """From the value whose rational part is in [0, 1), where f(u + 1) = f(u) + step(u)."""
    shift = int(sp.floor(argument.as_coeff_Add()[0]))
    if abs(shift) >= _SHIFTS:
        return function(argument)
    start = argument - shift
    steps = sp.Add(*(step(start + k) for k in range(min(shift, 0), max(shift, 0))))
    return function(start) + sp.sign(shift) * steps


def _polygamma(order: sp.Integer, argument: sp.Expr) -> sp.Expr:
    # A cotangent of high degree would slow every coefficient of Γ at such a point.
    if not _is_reflected(argument) or sp.totient(argument.q) > 4:
        scale = (-1) ** order * sp.factorial(order)
        return _shifted(partial(sp.polygamma, order), lambda u: scale / u ** (order + 1), argument)
    cotangent = sp.Dummy()
    derivative = sp.Poly(cotangent)
    for _ in range(order):
        derivative = derivative.diff() * sp.Poly(-1 - cotangent**2)
    value = derivative.as_expr().xreplace({cotangent: sp.cot(sp.pi * argument)})
    return (-1) ** order * sp.polygamma(order, 1 - argument) - sp.pi ** (order + 1) * value


def _arctangent(argument: sp.Expr) -> sp.Expr | None:
    """Of a tangent, which the fields hold as a sine over a cosine."""
    tangents = {sine: sp.tan(*sine.args) * sp.cos(*sine.args) for sine in argument.atoms(sp.sin)}
    angle = sp.atan(argument.xreplace(tangents))
    return None if angle.has(sp.atan) else angle


def simplified(value: sp.Expr) -> sp.Expr | None:
    """The value of a function in terms of more basic values, if that is cheap."""
    argument, result = value.args[0], value
    if isinstance(value, sp.log):
        result = _logarithm(argument) or value
    elif isinstance(value, sp.loggamma):
        result = _shifted(sp.loggamma, sp.log, argument)
    elif isinstance(value, sp.polygamma):
        result = _polygamma(*value.args)
    elif isinstance(value, sp.gamma) and abs(argument.as_coeff_Add()[0]) < _SHIFTS:
        result = (
            sp.pi / (sp.sin(sp.pi * argument) * sp.gamma(1 - argument))
            if _is_reflected(argument)
            else sp.expand_func(value)
        )
    elif isinstance(value, sp.polylog) and argument == 1:
        result = sp.expand_func(value)
    elif isinstance(value, sp.atan):
        result = _arctangent(argument) or value
    elif isinstance(value, (sp.sin, sp.cos)) and value.free_symbols:
        terms = _terms(argument)
        if len(terms) <= 2 and all(abs(multiple) <= 4 for multiple, _ in terms):
            result = sp.expand_trig(value)
    return None if result == value else result


def whole_angle(value: sp.Expr) -> tuple[int, sp.Expr] | None:
    """For a sine or cosine of fractions of π and of an inverse circular function, which is algebraic:
    an n, with the cosine of n times the angle whose cosine the value is.
    """
    angle = value.args[0] if isinstance(value, sp.cos) else sp.pi / 2 - value.args[0]
    terms = _terms(sp.expand_mul(angle))
    inverses = [(multiple, unit) for multiple, unit in terms if unit is not sp.pi]
    parts = lcm(*(multiple.q for multiple, _ in terms))
    if value.free_symbols or len(inverses) > 1:
        return None
    if any(
        not isinstance(unit, _INVERSES) or abs(multiple * parts) > 12 or parts > 12
        for multiple, unit in inverses
    ):
        return None
    return parts, sp.expand_trig(sp.cos(sp.expand_mul(parts * angle)))
