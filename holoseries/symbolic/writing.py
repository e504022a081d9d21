"""Elements and polynomials as SymPy expressions: radicals where they are short, else roots."""

from functools import cache, partial
from math import gcd
from typing import Any

import sympy as sp

from holoseries.algebra.extensions.algebraic import Algebraic, Extension, Unreduced
from holoseries.algebra.extensions.meanings import (
    Meaning,
    Named,
    Numbered,
    Radical,
    is_negative,
    turn_of,
)
from holoseries.algebra.extensions.towers import extensions_by
from holoseries.algebra.extensions.transcendental import RationalFunction
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.integers import mpz
from holoseries.algebra.fields.interface import RESERVED, Ball, Element, Field, Flat, Polynomial, X
from holoseries.algebra.fields.rationals import QQ, as_fraction, factored, field_of
from holoseries.algebra.polynomials.flat import degree_in
from holoseries.algebra.polynomials.quotients import Quotient
from holoseries.algebra.polynomials.univariate import squarefree_decomposition
from holoseries.symbolic.long_numbers import long_integer, number_to_sympy
from holoseries.symbolic.names import Names
from holoseries.symbolic.number_fields import Step, TowerWriter, expanded_product
from holoseries.symbolic.polynomials import Labels, flat_to_sympy
from holoseries.symbolic.root import Root

# Factoring is for the reader's sake, and a long polynomial reads no better for it.
_FACTORED_TERMS = 200


def to_sympy(value: Element, names: Names | None = None) -> sp.Expr:
    if type(value) is mpz:
        return long_integer(value)
    if type(value) is Algebraic or type(value) is Unreduced:
        return _algebraic(value, names)
    if type(value) is RationalFunction:
        if value.bottom.is_constant():
            return flat_to_sympy(
                value.top, _labels(value.field), value.bottom.leading_coefficient()
            )
        return sp.Mul(*_factors(value.field, value.top), *_factors(value.field, value.bottom, -1))
    return number_to_sympy(value.numerator, value.denominator)


def polynomial_to_sympy(
    polynomial: Polynomial, variable: sp.Expr, names: Names | None = None
) -> sp.Expr:
    terms = ((to_sympy(c, names), variable**i) for i, c in enumerate(polynomial.coeffs()) if c)
    return sp.Add(*(part * power for c, power in terms for part in sp.Add.make_args(c)))


def factored_to_sympy(
    polynomial: Polynomial, variable: sp.Expr, names: Names | None = None
) -> sp.Expr:
    """A product of factors with integral coefficients, where that is found cheaply."""
    field = field_of(polynomial)
    if isinstance(field, Extension) or not polynomial:
        return polynomial_to_sympy(polynomial, variable, names)
    top, bottom = field.flatten(polynomial)
    return plain_product([*_factors(field, top, 1, variable), *_factors(field, bottom, -1)])


def quotient_to_sympy(quotient: Quotient, variable: sp.Expr) -> sp.Expr:
    """The polynomial part, plus a proper fraction whose denominator is factored."""
    top, bottom = quotient.parts()
    whole, top = divmod(top, bottom)
    size, above = polynomial_to_sympy(top, variable).as_content_primitive()
    scale, below = factored_to_sympy(bottom, variable).as_coeff_Mul()
    return polynomial_to_sympy(whole, variable) + plain_product([size / scale, above, 1 / below])


def plain_product(factors: list[sp.Expr]) -> sp.Expr:
    """The product, with no number multiplied into a sum."""
    numbers = sp.Mul(*(factor for factor in factors if factor.is_Rational))
    number, rest = sp.Mul(*(f for f in factors if not f.is_Rational)).as_coeff_Mul()
    if rest.is_Add and number * numbers not in (1, -1):
        return sp.Mul(number * numbers, rest, evaluate=False)
    return number * numbers * rest


def _labels(field: Field, variable: sp.Expr | None = None) -> Labels:
    return variable, *[None] * (len(RESERVED) - 1), *(g.label for g in field.generators)


def _factors(
    field: Field, flat: Flat, sign: int = 1, variable: sp.Expr | None = None
) -> list[sp.Expr]:
    labels = _labels(field, variable)
    if len(flat) > _FACTORED_TERMS:
        return [flat_to_sympy(flat, labels) ** sign]
    content, factors = _cheaply_factored(flat)
    powers = (flat_to_sympy(factor, labels) ** (sign * e) for factor, e in factors)
    return [sp.Integer(content) ** sign, *powers]


def _cheaply_factored(flat: Flat) -> tuple[int, list[tuple[Flat, int]]]:
    """Of a coefficient such as a^500 + 7·a, only the monomial is taken out."""
    if degree_in(flat, X) > 0 or flat.total_degree() <= _FACTORED_TERMS:
        return factored(flat)
    monomial = flat.term_content() * (-1 if flat.leading_coefficient() < 0 else 1)
    rest = flat / monomial
    if rest.total_degree() <= _FACTORED_TERMS:
        return factored(flat)
    content, factors = factored(monomial)
    return content, [*factors, (rest, 1)]


def _algebraic(element: Algebraic | Unreduced, names: Names | None) -> sp.Expr:
    field = element.field
    if type(element) is Algebraic and element.value.degree() < 1:
        return to_sympy(element.value[0], names)
    writer = None if field.generators or names is not None else _writer(*_meanings(field))
    written = writer and writer(element)
    return _step_by_step(field(element), names) if written is None else written


def _meanings(field: Field) -> list[tuple[Extension, Meaning]]:
    """Those of a tower's steps, from the lowest. A field may get a better name later."""
    if not isinstance(field, Extension):
        return []
    return [*_meanings(field.parent), (field, field.meaning)]


@sp.cacheit  # type: ignore[untyped-decorator]
def _writer(*tower: tuple[Extension, Meaning]) -> TowerWriter | None:
    """None where the form of an element is not linear in it, as that of `_as_monomial`."""
    steps = []
    for field, meaning in tower:
        root = field.root
        if isinstance(meaning, Radical) and meaning.index == 2:
            root = (root - meaning.centre) / meaning.scale
        elif isinstance(meaning, Radical) and meaning.index != field.roots.polynomial.degree():
            return None
        steps.append(Step(field, root, partial(_spelling, field, None)))
    return TowerWriter(steps)


def _step_by_step(element: Algebraic, names: Names | None) -> sp.Expr:
    field = element.field
    values = field.over_parent(element).coeffs()
    if len(values) <= 1:
        return to_sympy(values[0], names) if values else sp.S.Zero
    terms, root = dict(enumerate(values)), _spelling(field, names)
    match field.meaning:
        case Radical(_, 2, _, centre, scale):
            terms = {0: values[0] + values[1] * centre, 1: values[1] * scale}
        case Radical(radicand, index):
            terms = _as_monomial(element, index, radicand) or terms
    parts = ((to_sympy(c, names), root**j) for j, c in terms.items() if c)
    if field.generators:
        return sp.Add(*(c * power for c, power in parts))
    return sp.Add(*(term for c, power in parts for term in expanded_product(c, power)))


def _spelling(field: Extension, names: Names | None) -> sp.Expr:
    """The root of a tower's last step; of a quadratic one, the radical in it."""
    match meaning := field.meaning:
        case Named():
            return meaning.spelling
        case Radical(radicand, index, turn):
            return _radical(radicand, index, turn, meaning.is_of_a_negative, names)
        case Numbered(roots, _, spelling) if roots is not field.roots:
            return to_sympy(spelling, names) if type(spelling) is Algebraic else spelling
        case Numbered():
            return _root(field, names)


def _radical(
    radicand: Element, index: int, turn: int, negative: bool, names: Names | None
) -> sp.Expr:
    # A negative radicand lies on the branch cut, where SymPy's evaluation could fall either way.
    size = to_sympy(-radicand if negative else radicand, names) ** sp.Rational(1, index)
    return size * sp.S.NegativeOne ** sp.Rational(2 * turn + negative, index)


def _as_monomial(element: Algebraic, index: int, radicand: Element) -> dict[int, Element] | None:
    """c·root^j, where reducing by a factor of a binomial has hidden that form."""
    polynomial = element.field.roots.polynomial
    if index == polynomial.degree():
        return None
    value = element.field.over_parent(element)
    for steps in range(1, index + 1):
        value = value.left_shift(1) % polynomial
        if value.degree() == 0:
            return {index - steps: value[0] / radicand}
    return None


def _root(field: Extension, names: Names | None) -> sp.Expr:
    polynomial = field.roots.polynomial
    step = gcd(*(i for i, c in enumerate(polynomial.coeffs()) if c))
    if polynomial.degree() == 2 * step and not field.has_parameters:
        return _radical_of_quadratic(field, step, names)
    if names is None:
        return _root_object(field)
    for coefficient in polynomial.coeffs():
        to_sympy(coefficient, names)
    return names[field]


def _turn(root: Element, radicand: Element, index: int) -> int:
    return turn_of(lambda: balls.enclose(root), radicand, index)


def _radical_of_quadratic(field: Extension, step: int, names: Names | None) -> sp.Expr:
    polynomial, inner = field.roots.polynomial, field.root**step
    centre = -polynomial[step] / 2
    radicand = centre * centre - polynomial[0]
    turn = _turn(inner - centre, radicand, 2)
    value = to_sympy(centre, names) + _radical(radicand, 2, turn, is_negative(radicand), names)
    negative = is_negative(inner)
    size = (-value if negative else value) ** sp.Rational(1, step)
    half_turns = 2 * _turn(field.root, inner, step) + negative
    return size * sp.S.NegativeOne ** sp.Rational(half_turns, step)


@cache
def _root_object(field: Extension) -> sp.Expr:
    relative = absolute = field.roots.polynomial
    if isinstance(field.parent, Extension):
        ((absolute, _),) = squarefree_decomposition(field.parent.norm(relative))
    fractions = [as_fraction(c) for c in absolute.coeffs()]
    if None in fractions:
        return Root(field.index, *map(to_sympy, relative.coeffs()))
    return _sympy_root(QQ.polynomial(fractions), field)


def _sympy_root(minimal: Polynomial, field: Extension) -> sp.Expr:
    """SymPy numbers real roots upwards, but complex ones in the order that it isolates them."""
    polynomial = sp.PurePoly([to_sympy(c) for c in reversed(minimal.coeffs())], sp.Symbol("z"))
    family = extensions_by(minimal)[0].roots
    with balls.precision(64):
        roots = family.balls()
    position = balls.only_match(lambda: field.enclose(field.root), family.balls)
    real = sum(1 for root in roots if root.imag.contains(0))
    if position < real:
        return sp.CRootOf(polynomial, real - 1 - position)
    candidates = [sp.CRootOf(polynomial, i) for i in range(real, len(roots))]
    if len(candidates) == 2:
        return candidates[1 if roots[position].imag > 0 else 0]
    return candidates[
        balls.only_match(
            lambda: field.enclose(field.root), lambda: [enclose_root(c) for c in candidates]
        )
    ]


def enclose_root(multiple: sp.Expr) -> Ball:
    """A ball around a rational multiple of a CRootOf, from SymPy's own isolating rectangle."""
    scale, root = multiple.as_coeff_Mul()
    interval: Any = root._get_interval()
    # Rectangles are disjoint, and a few refinements part the balls around them too.
    for _ in range(balls.current_precision() // 64 - 1):
        interval = interval.refine()
    root._set_interval(interval)
    if root.is_real:
        corners = [(interval.a, 0), (interval.b, 0)]
    else:
        corners = [(interval.ax, interval.ay), (interval.bx, interval.by)]
    return balls.rectangle([(QQ(a), QQ(b)) for a, b in corners]) * QQ.enclose(QQ(scale))
