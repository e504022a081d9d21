"""SymPy constants as elements of our fields.

Cheap relations are built in: log 6 = log 2 + log 3, exp(2a) = exp(a)², sin² + cos² = 1.
Any other constant is a new generator, which the fields confirm numerically before they trust it.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce

import sympy as sp

from holoseries.algebra.extensions import towers
from holoseries.algebra.extensions.meanings import Named, Numbered, Radical
from holoseries.algebra.fields import balls, cases
from holoseries.algebra.fields.interface import Ball, Element, Field, Polynomial, Wall
from holoseries.algebra.fields.rationals import QQ, as_fraction, field_of
from holoseries.algebra.polynomials.univariate import monic, squarefree_decomposition
from holoseries.catalogue.entry import Algorithm, Cut, Formula, Function, U
from holoseries.catalogue.index import as_call
from holoseries.errors import InputError, Unsupported
from holoseries.limits import limits
from holoseries.symbolic import generators, identities
from holoseries.symbolic.root import Root
from holoseries.symbolic.writing import enclose_root, to_sympy

_NAMED_CONSTANTS = {sp.Catalan: balls.catalan, sp.EulerGamma: balls.euler_gamma}
# What SymPy may answer with, though no formula spells it so.
_ALIASES = {sp.factorial: sp.gamma, sp.dirichlet_eta: sp.zeta}
# e is known to be the square of exp(1/2); a root of high index would raise every degree as much.
_TIED_ROOT_INDEX = 12


@lru_cache(maxsize=4096)
def element_of(value: sp.Expr) -> Element:
    if value.is_Rational:
        return QQ(value)
    if value.is_Float:
        return QQ(sp.Rational(str(value)))
    if value.is_Symbol:
        return generators.parameter_of(value)
    if value.has(sp.zoo, sp.nan, sp.oo, -sp.oo):
        raise InputError(f"a constant has no finite value: it is {value}")
    if value is sp.I:
        return towers.principal_power(QQ(-1), Fraction(1, 2))
    if value is sp.pi:
        return _root_of_pi(1)
    if value in _NAMED_CONSTANTS:
        return generators.constant(value, _NAMED_CONSTANTS[value])
    if value.is_Add or value.is_Mul:
        combine = operator.add if value.is_Add else operator.mul
        return reduce(combine, towers.together(map(element_of, value.args)))
    if value is sp.E:
        return _power(sp.E, sp.S.One)
    if value.is_Pow or isinstance(value, sp.exp):
        return _power(value.base, value.exp)
    if isinstance(value, sp.CRootOf):
        minimal = QQ.polynomial(reversed(value.poly.all_coeffs()))
        return towers.adjoin(minimal, Named(lambda: enclose_root(value)))
    if isinstance(value, Root):
        return _root(value)
    if value in (sp.GoldenRatio, sp.TribonacciConstant):
        return element_of(value.rewrite(sp.sqrt))
    return _function_value(value)


def _root_of_pi(index: int) -> Element:
    """A generator, since an extension over π makes every later root far dearer."""
    return generators.root_of_power(sp.pi, sp.S.One, index, lambda: balls.pi().log(), list)


def has_pi(field: Field) -> bool:
    return any(g.root is not None and g.root.power == (sp.pi, 1) for g in field.generators)


def _parted_from_pi(value: Element) -> tuple[Element, Fraction]:
    """A factor, and the exponent of the power of π that it leaves."""
    if has_pi(field_of(value)):
        product = sp.factor_terms(to_sympy(value))
        exponent = sp.S(product.as_powers_dict()[sp.pi])
        if exponent and exponent.is_Rational:
            return element_of(product / sp.pi**exponent), QQ.rational(QQ(exponent))
    return value, Fraction(0)


def _root(value: Root) -> Element:
    coefficients = towers.together(map(element_of, value.args[1:]))
    polynomial = field_of(coefficients[0]).polynomial(coefficients)
    if polynomial.degree() < len(coefficients) - 1 or [
        e for _, e in squarefree_decomposition(polynomial)
    ] != [1]:
        raise value.degenerate()
    meaning = Numbered(balls.Roots(monic(polynomial)), int(value.args[0]), value)
    try:
        return towers.adjoin(polynomial, meaning)
    except cases.Undecided:
        return generators.constant(value, meaning.enclose, meaning.walls)


def power(base: Element, exponent: Element) -> Element:
    """The principal value of base^exponent."""
    fraction = as_fraction(exponent)
    if balls.is_zero(base):
        if fraction is None or fraction < 0:
            raise InputError(
                "division by zero" if fraction else "0 to a symbolic power has no value"
            )
        return QQ(int(fraction == 0))
    if fraction is None:
        return _power(to_sympy(base), to_sympy(exponent))
    check_power(base, fraction)
    if fraction.denominator > 1:
        rest, exponent = _parted_from_pi(base)
        if (exponent := exponent * fraction) and exponent.denominator <= _TIED_ROOT_INDEX:
            root = _root_of_pi(exponent.denominator) ** exponent.numerator
            return reduce(operator.mul, towers.together([root, power(rest, QQ(fraction))]))
    try:
        return towers.principal_power(base, fraction)
    except cases.Undecided:
        # As for √((a − b)²): no one formula in the parameters holds for all their values.
        radical = Radical(base, fraction.denominator)
        written = to_sympy(base) ** sp.Rational(1, fraction.denominator)
        return generators.constant(written, radical.enclose, radical.walls) ** fraction.numerator


def check_power(base: Element, exponent: Fraction) -> None:
    value = as_fraction(base)
    if value is None:
        limits.check(
            "degree", abs(exponent), "the exponent of a constant or parameter is too large"
        )
    elif abs(value) != 1:
        bits = max(value.numerator.bit_length(), value.denominator.bit_length())
        limits.check(
            "constant_bits", abs(exponent) * (bits - 1), "a power is too large to write out"
        )
        if towers.exact_root(abs(value), exponent.denominator) is None:
            # SymPy tries to factor a radicand.
            limits.check("constant_bits", 1000 * bits, "a root is taken of a very long number")


def _power(base: sp.Expr, exponent: sp.Expr) -> Element:
    if exponent.is_Rational and base is not sp.E:
        return power(element_of(base), QQ(exponent))
    factors = [QQ.one]
    if base.is_Rational and base > 0 and (primes := identities.prime_powers(base)) != {base: 1}:
        factors += [_power(prime, exponent * count) for prime, count in primes.items()]
    else:
        for term in sp.Add.make_args(sp.expand_mul(exponent)):
            multiple, unit = term.as_coeff_Mul(rational=True)
            factors.append(_power_of_unit(base, unit, QQ.rational(multiple)))
    return reduce(operator.mul, towers.together(factors))


def _power_of_unit(base: sp.Expr, unit: sp.Expr, multiple: Fraction) -> Element:
    """base^(multiple·unit), from the one generator base^unit."""
    if base is sp.E and unit == sp.I * sp.pi:
        return towers.principal_power(QQ(-1), multiple)
    if base is sp.E and isinstance(unit, (sp.asinh, sp.acosh, sp.atanh)) and not unit.free_symbols:
        return _power(base, unit.rewrite(sp.log) * multiple)
    logarithms = [factor for factor in sp.Mul.make_args(unit) if isinstance(factor, sp.log)]
    if base is sp.E and len(logarithms) == 1:
        return _power(logarithms[0].args[0], unit / logarithms[0] * multiple)
    if unit == 1 and base is not sp.E:
        return power(element_of(base), QQ(multiple))
    inner, scale = None if base is sp.E else element_of(base), element_of(unit)

    def logarithm() -> Ball:
        return balls.enclose(scale) * (1 if inner is None else balls.settled(inner).log())

    def walls() -> list[Wall]:
        return cases.walls_of([scale]) + ([] if inner is None else cases.axis_walls(inner))

    if multiple.denominator > _TIED_ROOT_INDEX or abs(multiple) > limits.degree:
        label = base ** (unit * multiple)
        return generators.constant(label, lambda: (logarithm() * QQ(multiple)).exp(), walls)
    root = generators.root_of_power(base, unit, multiple.denominator, logarithm, walls)
    return root**multiple.numerator


def _function_value(value: sp.Expr) -> Element:
    if value.func in _ALIASES and (rewritten := value.rewrite(_ALIASES[value.func])) != value:
        return element_of(rewritten)
    unknown = Unsupported(f"{value} is not a constant that holoseries can compute with")
    if (call := as_call(value)) is None:
        raise unknown
    function, written = call
    if function.constants_by:
        return element_of(value.rewrite(function.constants_by))
    if isinstance(function.rule, Formula):
        return element_of(function.rule.expression.xreplace({U: written[-1]}))
    if (routine := function.ball) is None:
        raise unknown
    arguments = [element_of(argument) for argument in written]

    def enclose() -> Ball:
        return routine(*map(balls.settled, arguments))

    def walls() -> list[Wall]:
        return cases.walls_of(arguments) + _cut_walls(function, arguments[-1])

    if (simpler := identities.simplified(value)) is not None:
        return element_of(simpler)
    if isinstance(value, sp.LambertW) and (rational := _rational_lambert(arguments[-1], enclose)):
        return rational
    if (polynomial := _relation(value)) is not None:
        return generators.named_root(polynomial, value, enclose, walls)
    return generators.constant(value, enclose, walls)


def along_cut(cut: Cut, argument: Element) -> list[Element]:
    """For each ray of a cut, a value that is negative just where the argument lies on that ray."""
    turn, distances = element_of(sp.I if cut.is_turned else sp.S.One), []
    for sign, end in ((1, cut.below), (-1, cut.above)):
        if end is not None:
            value, factor, bound = towers.together([argument, turn, element_of(sp.S(end))])
            distances.append(sign * (value * factor - bound))
    return distances


def _cut_walls(function: Function, argument: Element) -> list[Wall]:
    if function.rule is Algorithm.ABSOLUTE_VALUE:
        return cases.axis_walls(argument)
    distances = along_cut(function.cut, argument) if function.cut else []
    return [wall for distance in distances for wall in cases.axis_walls(distance)]


def _relation(value: sp.Expr) -> Polynomial | None:
    """A polynomial over other constants with the value as a root, if one is known."""
    if isinstance(value, sp.sin | sp.cos) and (whole := identities.whole_angle(value)):
        parts, cosine = whole[0], element_of(whole[1])
        return field_of(cosine).lift(_chebyshev(parts)) - field_of(cosine).polynomial([cosine])
    if isinstance(value, sp.sin):
        cosine = element_of(sp.cos(value.args[0]))
        return field_of(cosine).polynomial([cosine * cosine - 1, 0, 1])
    return None


def _rational_lambert(argument: Element, enclose: Callable[[], Ball]) -> Element | None:
    """W(r·exp(r)) = r: the ball suggests a small rational r, and the identity is then checked exactly."""
    with balls.precision(64):
        near = complex(enclose())
    guess = Fraction(near.real).limit_denominator(_TIED_ROOT_INDEX) if abs(near) < 1000 else None
    if guess is None or abs(near - guess) > 1e-12:
        return None
    left, right = towers.together([argument, element_of(guess * sp.exp(guess))])
    return None if left - right else QQ(guess)


def _chebyshev(degree: int) -> Polynomial:
    limits.check("field_degree", degree // 2, "a circular function of a fraction of π")
    before, current = QQ.polynomial([1]), QQ.x
    for _ in range(degree - 1):
        before, current = current, 2 * current.left_shift(1) - before
    return current


def function_value(function: Callable[..., sp.Expr], *arguments: Element) -> Element:
    """A SymPy function at constant arguments; SymPy knows the special values."""
    return element_of(function(*map(to_sympy, arguments)))
