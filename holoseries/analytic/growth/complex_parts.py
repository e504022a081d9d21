"""Short forms for the real and imaginary part, the modulus and the argument of a SymPy number.

Floating point decides only how these are written, never what their values are.
"""

from contextlib import suppress
from functools import lru_cache
from math import inf, lcm, prod

import sympy as sp

from holoseries.algebra.fields.rationals import field_of
from holoseries.analytic import moduli
from holoseries.analytic.algebraic_numbers import real_power
from holoseries.errors import HoloseriesError
from holoseries.symbolic.decimals import CONSTANT_DIGITS
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.root import Root

_DIGITS, _NEGLIGIBLE = 50, 1e-28
# SymPy finds the real and imaginary parts of expressions up to this size quickly.
_SIMPLE = 40
# Number fields are quick to build up to the first degree, and give a modulus up to the second.
_FIELD_DEGREE, _DEGREE = 16, 8
# A longer sum has no short polar form.
_TERMS = 12

Polar = tuple[sp.Expr, sp.Expr]
"""A modulus, and an argument in (−π, π]."""


@lru_cache(maxsize=256)
def _approximate_root(root: sp.Expr) -> sp.Expr:
    """Once, since SymPy would isolate it again for each place in a formula."""
    return root.evalf(_DIGITS + 20) if isinstance(root, Root) else root.eval_approx(_DIGITS + 20)


@lru_cache(maxsize=256)
def approximate(value: sp.Expr) -> sp.Expr:
    roots = {root: _approximate_root(root) for root in value.atoms(sp.CRootOf, Root)}
    return sp.N(value.xreplace(roots), _DIGITS)


def imaginary_sign(value: sp.Expr) -> int:
    if value.is_Rational:
        return 0
    real, imaginary = approximate(value).as_real_imag()
    return 0 if abs(imaginary) <= abs(real) * _NEGLIGIBLE else int(sp.sign(imaginary))


def rounded(value: sp.Expr) -> sp.Expr:
    number = approximate(value)
    return sp.N(number if imaginary_sign(value) else sp.re(number), CONSTANT_DIGITS)


def _is_simple(value: sp.Expr) -> bool:
    return not value.has(sp.CRootOf, Root, sp.gamma) and value.count_ops() <= _SIMPLE


def _half_turns(unit: sp.Expr) -> sp.Expr | None:
    """For a number that is written as a root of unity."""
    if unit.is_Mul:
        turns = list(map(_half_turns, unit.args))
        return None if None in turns else sp.Add(*turns)
    base, exponent = unit.as_base_exp()
    if base is sp.E:
        base, exponent = sp.S.NegativeOne, exponent / (sp.I * sp.pi)
    if base == -1 and exponent.is_Rational:
        return exponent
    return sp.S.Zero if unit == 1 else None


def is_cyclotomic(value: sp.Expr) -> bool:
    """Whether it is written as a sum of rational multiples of roots of unity."""
    return all(_half_turns(t.as_coeff_Mul()[1]) is not None for t in sp.Add.make_args(value))


def _projection(cyclotomic: sp.Expr, angle: sp.Expr) -> sp.Expr:
    """On the ray with that angle."""
    terms = (term.as_coeff_Mul() for term in sp.Add.make_args(cyclotomic))
    return sp.Add(*(c * sp.cos(sp.pi * _half_turns(unit) - angle) for c, unit in terms))


def _part(function: sp.FunctionClass, value: sp.Expr) -> sp.Expr:
    """re or im. It is left unevaluated where SymPy's answer would be long or slow."""
    if value.has(sp.Float):
        return sp.N(function(approximate(value)), CONSTANT_DIGITS)
    if not imaginary_sign(value):
        return value if function is sp.re else sp.S.Zero
    if is_cyclotomic(value):
        return _projection(value, sp.S.Zero if function is sp.re else sp.pi / 2)
    if _is_simple(value):
        found = function(sp.expand_complex(value))
        if found.count_ops() <= 2 * _SIMPLE:
            return found
    return function(value, evaluate=False)


def real_part(value: sp.Expr) -> sp.Expr:
    return _part(sp.re, value)


def imaginary_part(value: sp.Expr) -> sp.Expr:
    return _part(sp.im, value)


def _principal(angle: sp.Expr) -> sp.Expr:
    half_turns = approximate(angle / sp.pi)
    return angle - 2 * sp.pi * int(sp.ceiling((half_turns - 1) / 2 - _NEGLIGIBLE))


def _of_decimal(value: sp.Expr) -> Polar:
    number = approximate(value)
    size = sp.N(abs(number), CONSTANT_DIGITS)
    for quarters in (0, 1):
        if not imaginary_sign(turned := sp.expand(number / sp.I**quarters)):
            return size, sp.pi * quarters / 2 + (
                sp.pi * (-1) ** quarters if sp.re(turned) < 0 else 0
            )
    return size, sp.N(sp.arg(number), CONSTANT_DIGITS)


def _degree_bound(value: sp.Expr) -> float:
    """Of the field that its radicals and roots of unity generate; infinite if it has other parts."""
    order, indices = 1, dict[sp.Expr, int]()
    parts = sp.preorder_traversal(value)
    for part in parts:
        if (turns := _half_turns(part)) is not None:
            order = lcm(order, turns.q)
            parts.skip()
        elif part.is_Pow and part.exp.is_Rational:
            indices[part.base] = lcm(indices.get(part.base, 1), part.exp.q)
        elif not (part.is_Rational or part.is_Add or part.is_Mul):
            return inf
    return int(sp.totient(2 * order)) * prod(indices.values())


def _of_sum(value: sp.Expr) -> Polar:
    """The shortest of the forms that its two parts and its number field give."""
    if len(value.args) > _TERMS:
        return sp.Abs(value, evaluate=False), sp.arg(value, evaluate=False)
    sizes, angles = [], []
    real, imaginary = real_part(value), imaginary_part(value)
    if not real.has(sp.re) and not imaginary.has(sp.im):
        side = int(sp.sign(sp.re(approximate(value))))
        slope = imaginary / real if real != 0 else sp.oo * imaginary_sign(value)
        slope = (
            sp.expand(sp.radsimp(slope))
            if _is_simple(slope) and not slope.has(sp.cos, sp.sin)
            else slope
        )
        angles.append(sp.atan(slope) + (sp.pi * imaginary_sign(value) if side < 0 else 0))
        square = real**2 + imaginary**2
        sizes += [sp.sqrt(square), sp.sqrt(sp.expand(square))]
    with suppress(HoloseriesError):
        if _degree_bound(value) <= _FIELD_DEGREE:
            element = element_of(value)
            if found := real_power(element):
                angles = [_principal(2 * sp.pi * sp.Rational(found[0]))]
                if is_cyclotomic(value):
                    sizes.append(_projection(value, angles[0]))
            if field_of(element).degree <= _DEGREE:
                sizes += [size for size in [moduli.modulus(element)] if not size.has(sp.CRootOf)]
    return (
        min(sizes, key=sp.count_ops, default=sp.Abs(value, evaluate=False)),
        min(angles, key=sp.count_ops, default=sp.arg(value, evaluate=False)),
    )


@lru_cache(maxsize=256)
def polar_parts(value: sp.Expr) -> Polar:
    if value.has(sp.Float):
        return _of_decimal(value)
    if not imaginary_sign(value):
        return (value, sp.S.Zero) if sp.re(approximate(value)) > 0 else (-value, sp.pi)
    if value is sp.I:
        return sp.S.One, sp.pi / 2
    if value.is_Mul:
        sizes, angles = zip(*map(polar_parts, value.args), strict=True)
        return sp.Mul(*sizes), _principal(sp.Add(*angles))
    if value.is_Pow or isinstance(value, sp.exp):
        size, angle = polar_parts(value.base)
        real, imaginary = real_part(value.exp), imaginary_part(value.exp)
        angles = angle * real + sp.log(size) * imaginary
        return size**real * sp.exp(-angle * imaginary), _principal(angles)
    if value.is_Add:
        return _of_sum(value)
    return sp.Abs(value, evaluate=False), sp.arg(value, evaluate=False)
