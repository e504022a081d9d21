"""Exact forms that a zero may have. Floating point only suggests them; the caller checks each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

import sympy as sp

from holoseries.algebra.fields.balls import midpoint
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import ComplexBall, RealBall
from holoseries.catalogue.elementary import EXP
from holoseries.germs.analysis.meromorphic.jets import ball_of_number, jet
from holoseries.germs.analysis.meromorphic.shapes import X, is_constant, parts_of, written
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE

_HEIGHT, _AGREEMENT, _DEGREE = 10**6, 2**-100, 12


@dataclass(frozen=True)
class Guess:
    place: sp.Expr
    images: Mapping[Node, Node] = field(default_factory=dict)
    """Parts of the formula, written so that their values at the place are plain."""


def _is_near(left: Ball, right: Ball) -> bool:
    return bool(abs(left.mid() - right.mid()) < _AGREEMENT * (1 + abs(right)))


def _gaussian(ball: Ball) -> sp.Expr | None:
    if not abs(ball) < _HEIGHT**2:
        return None
    parts = midpoint(ball.mid())
    real, imaginary = (part.limit_denominator(_HEIGHT) for part in parts)
    if abs(real - parts[0]) + abs(imaginary - parts[1]) > Fraction(_AGREEMENT):
        return None
    return sp.Rational(real) + sp.I * sp.Rational(imaginary)


def _nearest(options: list[sp.Expr], ball: Ball) -> sp.Expr | None:
    return next((v for v in options if _is_near(ball_of_number(v), ball)), None)


def _recognised(ball: Ball) -> sp.Expr | None:
    """A Gaussian rational or the root of a rational, or π times either."""
    for unit, value in ((1, ball), (sp.pi, ball / ComplexBall(RealBall.pi()))):
        if (plain := _gaussian(value)) is not None:
            return plain * unit
        if (square := _gaussian(value * value)) is not None and square.is_Rational:
            root = _nearest([sp.sqrt(square), -sp.sqrt(square)], value)
            return root and root * unit
    return None


def _degree(formula: sp.Expr) -> int:
    """A bound, found without expanding."""
    if formula.is_Pow and formula.exp.is_Integer:
        return _degree(formula.base) * abs(int(formula.exp))
    degrees = list(map(_degree, formula.args))
    return sum(degrees) if formula.is_Mul else max(degrees, default=int(formula.is_Symbol))


def _root(quotient: sp.Expr, unknown: sp.Symbol, ball: Ball) -> sp.Expr | None:
    if not quotient.is_rational_function(unknown) or _degree(quotient) > 4 * _DEGREE:
        return None
    polynomial = sp.numer(sp.together(quotient))
    whole = sp.Poly(polynomial, unknown)
    if not 0 < whole.degree() <= _DEGREE or not whole.free_symbols <= {unknown}:
        return None
    is_rational = whole.domain.is_QQ or whole.domain.is_ZZ
    roots = []
    for factor in [f for f, _ in whole.factor_list()[1]] if is_rational else [whole]:
        if factor.degree() <= 2 or factor.length() == 2:
            roots += sp.roots(factor)
        elif is_rational:
            roots += factor.all_roots(radicals=False)
    return _nearest(roots, ball)


def _with_period(options: list[sp.Expr], period: sp.Expr, ball: Ball) -> sp.Expr | None:
    for value in options:
        turns = _gaussian((ball - ball_of_number(value)) / ball_of_number(period))
        if turns is not None:
            return value + turns * period
    return None


def _inverse(function: sp.FunctionClass, value: sp.Expr, ball: Ball) -> sp.Expr | None:
    """The argument, which is near the ball."""
    if function is sp.exp and value:
        size = sp.Abs(value)
        real = sp.log(size) if ball.real > 0 else -sp.log(sp.radsimp(1 / size))
        return _with_period([real, sp.log(value)], sp.I * sp.pi, ball)
    if function in (sp.sin, sp.cos):
        angle = sp.asin(value) if function is sp.sin else sp.acos(value)
        if value.is_Rational and abs(value) > 1:
            angle = sp.I * sp.acosh(abs(value))
        return _with_period([angle, -angle], sp.pi, ball)
    return None


def _value(root: Node, point: Ball) -> Ball | None:
    found = jet(root, point, 1)
    return found[0] if found else None


def _peeled(root: Node, value: sp.Expr | None, point: Ball) -> sp.Expr | None:
    """The place near the point at which the formula has that value."""
    if value is None or root is X:
        return value
    varying = [operand for operand in root.operands if not is_constant(operand)]
    inner = _value(varying[0], point)
    if varying[1:] or inner is None:
        return _root(written(root) - value, VARIABLE, point)
    if isinstance(root, nodes.Call):
        return _peeled(varying[0], _inverse(root.function.symbolic, value, inner), point)
    stand_in = tree.replace(root, {varying[0]: X})
    return _peeled(varying[0], _root(written(stand_in) - value, VARIABLE, inner), point)


def _by_lambert(whole: sp.Poly, rate: sp.Expr, point: Ball) -> tuple[sp.Expr, sp.Expr] | None:
    """The place and the value of e = exp(rate·x), where a + b·(x + c)^m·e^k vanishes."""
    if len(rows := whole.terms()) != 2:
        return None
    (k, varying), (j, fixed) = sorted(rows, key=lambda row: not row[1].has(VARIABLE))
    line = varying.as_poly(VARIABLE)
    if line is None or fixed.has(VARIABLE):
        return None
    degree, unknown = line.degree(), sp.Dummy()
    shift = line.nth(degree - 1) / (degree * line.LC())
    if (line.LC() * (VARIABLE + shift) ** degree - varying).expand() != 0:
        return None
    slope = rate * (k[0] - j[0]) / degree
    near = (point + ball_of_number(shift)) * (point * ball_of_number(slope)).exp()
    value = _root(line.LC() * unknown**degree + fixed, unknown, near)
    if value is None:
        return None
    lambert = sp.LambertW(slope * value * sp.exp(slope * shift))
    return lambert / slope - shift, (slope * value / lambert) ** (rate / slope)


def _by_exponentials(root: Node, point: Ball) -> Iterator[Guess]:
    """For a polynomial in one exp(rate·x), and for what Lambert's function solves."""
    calls = [p for p in parts_of(root) if isinstance(p, nodes.Call) and p.function is EXP]
    slopes = {call: written(call.arguments[0]) / VARIABLE for call in calls}
    if not calls or not all(slope.is_Rational and slope for slope in slopes.values()):
        return
    rate, power = sp.gcd(list(map(abs, slopes.values()))), sp.Dummy()
    if max(map(abs, slopes.values())) > _DEGREE * rate:
        return
    images = {sp.exp(slope * VARIABLE): power ** (slope / rate) for slope in slopes.values()}
    top = sp.numer(sp.together(written(root).xreplace(images)))
    exponent = point * ball_of_number(rate)
    if _degree(top) > 4 * _DEGREE:
        return
    if not top.has(VARIABLE):
        value = _root(top, power, exponent.exp())
        if value is not None and (found := _inverse(sp.exp, value, exponent)) is not None:
            yield Guess(found / rate)
    elif (whole := top.as_poly(power)) and (solved := _by_lambert(whole, rate, point)):
        # The fields do not know that W·exp(W) is the argument of W.
        place, value = solved
        offset = tree.subtract(X, tree_of(place))

        def moved(slope: sp.Expr) -> Node:
            rest = tree.call(EXP, tree.multiply(tree_of(slope), offset))
            return tree.multiply(tree_of(value ** (slope / rate)), rest)

        # Off the real axis, the mirror image of the place lies on a sheet that has no name here.
        if ball_of_number(place).imag.is_zero() and _is_near(ball_of_number(value), exponent.exp()):
            yield Guess(place, {call: moved(slope) for call, slope in slopes.items()})


def _by_tangents(root: Node, point: Ball) -> Iterator[Guess]:
    for part in parts_of(root):
        if isinstance(part, nodes.Call) and part.function.symbolic is sp.cos:
            angle = _value(part.arguments[0], point)
            slope = None if angle is None else _gaussian(angle.tan())
            if angle is not None and slope is not None and slope.is_Rational:
                value = _with_period([sp.atan(slope)], sp.pi, angle)
                if (place := _peeled(part.arguments[0], value, point)) is not None:
                    yield Guess(place)


def guesses(root: Node, point: Ball) -> Iterator[Guess]:
    """For a zero of the formula at the centre of the ball."""
    point = point.mid()
    if (place := _recognised(point)) is not None:
        yield Guess(place)
    if (place := _peeled(root, sp.S.Zero, point)) is not None:
        yield Guess(place)
    yield from _by_exponentials(root, point)
    yield from _by_tangents(root, point)
    for part in parts_of(root):
        value = _value(part, point)
        known = None if part is root or value is None else _recognised(value)
        if (place := _peeled(part, known, point)) is not None:
            yield Guess(place)
