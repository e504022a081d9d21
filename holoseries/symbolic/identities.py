"""Cheap relations among constants, applied so that equal constants become the same element."""

from math import lcm

import sympy as sp

_FACTORED_BITS = 2000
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


def simplified(value: sp.Expr) -> sp.Expr | None:
    """The value of a function in terms of more basic values, if that is cheap."""
    argument, result = value.args[0], value
    if isinstance(value, sp.log):
        base, exponent = argument.as_base_exp()
        if base.is_Rational and base > 0 and exponent.is_Rational:
            result = sp.Add(*(exponent * e * sp.log(p) for p, e in prime_powers(base).items()))
    elif isinstance(value, sp.gamma) and abs(argument.as_coeff_Add()[0]) < 100:
        is_reflected = argument.is_Rational and sp.S.Half < argument < 1 and argument.q <= 12
        result = (
            sp.pi / (sp.sin(sp.pi * argument) * sp.gamma(1 - argument))
            if is_reflected
            else sp.expand_func(value)
        )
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
