"""Fields of rational functions in parameters and transcendental constants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from math import lcm

from flint import acb, fmpq, fmpz, fmpz_mpoly_ctx

from holoseries.algebra.fields import cases
from holoseries.algebra.fields.balls import evaluate_flat, is_zero
from holoseries.algebra.fields.interface import (
    GENERIC,
    RESERVED,
    Ball,
    Element,
    Field,
    Flat,
    Generator,
    Integral,
    Number,
    Point,
    Polynomial,
    Range,
    Reduction,
    Wall,
    X,
)
from holoseries.algebra.fields.parameters import digest, generic_fraction, value_of
from holoseries.algebra.fields.rationals import QQ, factored
from holoseries.algebra.polynomials.dense import DenseField, DensePolynomial
from holoseries.algebra.polynomials.flat import degree_in, over_common_denominator, pack, unpack
from holoseries.algebra.polynomials.univariate import monic
from holoseries.errors import InputError
from holoseries.runtime.lock import LOCK

_MANY_GENERATORS = 6


class RationalFunction(Number):
    """A quotient in lowest terms whose denominator has a positive leading term."""

    __slots__ = ("bottom", "field", "top")
    field: FunctionField

    def __init__(self, field: FunctionField, top: Flat, bottom: Flat) -> None:
        self.field, self.top, self.bottom = field, top, bottom

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __eq__(self, other: object) -> bool:
        value = self.field(other)
        return bool(self.top == value.top and self.bottom == value.bottom)

    def __repr__(self) -> str:
        return f"({self.top})/({self.bottom})"

    def __neg__(self) -> Element:
        return RationalFunction(self.field, -self.top, self.bottom)

    def __add__(self, other: Element) -> Element:
        if isinstance(other, DensePolynomial):
            return NotImplemented
        other = self.field(other)
        if self.bottom == other.bottom:
            return self.field.quotient(self.top + other.top, self.bottom)
        shared = self.bottom.gcd(other.bottom)
        left, right = self.bottom / shared, other.bottom / shared
        top = self.top * right + other.top * left
        common = top.gcd(shared)
        return RationalFunction(self.field, top / common, left * (other.bottom / common))

    def __mul__(self, other: Element) -> Element:
        if isinstance(other, DensePolynomial):
            return NotImplemented
        other = self.field(other)
        if self.bottom.is_one() and other.bottom.is_one():
            return RationalFunction(self.field, self.top * other.top, self.bottom)
        first, second = self.top.gcd(other.bottom), other.top.gcd(self.bottom)
        top = (self.top / first) * (other.top / second)
        return RationalFunction(self.field, top, (self.bottom / second) * (other.bottom / first))

    def inverse(self) -> Element:
        if is_zero(self):
            raise ZeroDivisionError("division by zero")
        sign = -1 if self.top.leading_coefficient() < 0 else 1
        return RationalFunction(self.field, sign * self.bottom, sign * self.top)


class FunctionField(DenseField):
    """Made by `function_field`, which keeps one object for each set of generators."""

    def __init__(self, generators: tuple[Generator, ...]) -> None:
        self.base, self.degree, self.generators = self, 1, generators
        names = RESERVED + tuple(f"g{i}" for i in range(len(generators)))
        self.context = fmpz_mpoly_ctx.get(names, "lex")
        self._unit = self.context.constant(1)
        self.zero, self.one = self(0), self(1)

    def __call__(self, value: Element) -> Element:
        if type(value) is not RationalFunction:
            if isinstance(value, Number):
                return self._of_algebraic(value)
            if not isinstance(value, (int, fmpq, fmpz)):
                value = QQ(value)
            constant = self.context.constant
            return RationalFunction(self, constant(value.numerator), constant(value.denominator))
        if value.field is self:
            return value
        images = [*self.context.gens()[: len(RESERVED)]]
        images += [self.variable(generator) for generator in value.field.generators]
        top, bottom = (p.compose(*images, ctx=self.context) for p in (value.top, value.bottom))
        sign = -1 if bottom.leading_coefficient() < 0 else 1
        return RationalFunction(self, sign * top, sign * bottom)

    def _of_algebraic(self, value: Element) -> Element:
        """As √e is rational in exp(1/2)."""
        return self.lift(value.value)(value.field.primitive_in(self))

    def variable(self, generator: Generator) -> Flat:
        place = _place_of(generator, self.generators)
        assert place is not None
        return self.context.gen(len(RESERVED) + place[0]) ** place[1]

    def quotient(self, top: Flat, bottom: Flat) -> RationalFunction:
        if not bottom.is_one():
            common = top.gcd(bottom) * (-1 if bottom.leading_coefficient() < 0 else 1)
            top, bottom = top / common, bottom / common
        return RationalFunction(self, top, bottom)

    def flatten(self, polynomial: Polynomial) -> tuple[Flat, Flat]:
        fractions = [(c.top, c.bottom) for c in polynomial.coeffs()]
        tops, bottom = over_common_denominator(fractions, self._unit)
        return pack(tops, self.context.gen(X)), bottom

    def unflatten(self, numerator: Flat, denominator: Flat | None = None) -> Polynomial:
        bottom = self._unit if denominator is None else denominator
        return DensePolynomial(self, [self.quotient(top, bottom) for top in unpack(numerator, X)])

    def multiply(
        self, left: DensePolynomial, right: DensePolynomial, length: int
    ) -> Polynomial | None:
        # Growing denominators in several variables swell every term that is brought over them.
        if len(self.generators) > 1 and (_denominators_grow(left) or _denominators_grow(right)):
            return None
        # Terms then grow so fast that those past `length` would be nearly all of the work.
        if len(self.generators) > _MANY_GENERATORS and length < len(left) + len(right) - 1:
            return None
        (left_top, left_bottom), (right_top, right_bottom) = self.flatten(left), self.flatten(right)
        top = left_top * right_top % self.context.gen(X) ** length
        return self.unflatten(top, left_bottom * right_bottom)

    def gcd(self, left: DensePolynomial, right: DensePolynomial) -> Polynomial:
        return self._monic(self.flatten(left)[0].gcd(self.flatten(right)[0]))

    def factor(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        _, factors = factored(self.flatten(polynomial)[0])
        return [(self._monic(f), e) for f, e in factors if degree_in(f, X) > 0]

    def _monic(self, flat: Flat) -> Polynomial:
        return monic(self.unflatten(flat))

    def rational(self, element: Element) -> Fraction | None:
        top, bottom = element.top, element.bottom
        if not (top.is_constant() and bottom.is_constant()):
            return None
        return Fraction(int(top.leading_coefficient()), int(bottom.leading_coefficient()))

    def enclose(self, element: Element) -> Ball:
        values = [value_of(generator) for generator in self.generators]
        return evaluate_flat(element.top, values) / evaluate_flat(element.bottom, values)

    def walls(self, element: Element) -> list[Wall]:
        present = cases.occurring(self.generators, element.top)
        present += cases.occurring(self.generators, element.bottom)
        return [wall for generator in set(present) for wall in generator.walls()]

    def points_for(self, element: Element) -> list[Point]:
        if not any(generator.arguments for generator in self.generators):
            return [GENERIC]
        factor = element.top.term_content()
        doubtful = {g for g in cases.occurring(self.generators, factor) if not g.is_never_zero}
        doubtful.update(cases.occurring(self.generators, element.top / factor))
        return cases.points_of(wall for generator in doubtful for wall in generator.walls())

    def reduction(self, prime: int) -> Reduction:
        values = [digest(f"{generator.name} {prime}") % prime for generator in self.generators]
        point = [0] * len(RESERVED) + values
        modular = QQ.reduction(prime)
        return lambda element: modular(fmpq(element.top(*point), element.bottom(*point)))

    def integral(self, polynomials: Sequence[Polynomial]) -> list[Integral]:
        return over_common_denominator([self.flatten(p) for p in polynomials], self._unit)[0]

    def from_integral(self, value: Integral) -> Polynomial:
        return self.unflatten(value)


def _denominators_grow(polynomial: DensePolynomial) -> bool:
    return len(polynomial.leading_coefficient().bottom) > 4 * len(polynomial[0].bottom)


@cache
def _function_field(generators: frozenset[Generator]) -> Field:
    names = Counter(p.name for p in frozenset().union(*(g.parameters for g in generators)))
    if twins := [name for name, count in names.items() if count > 1]:
        raise InputError(
            f"two different symbols are named {min(twins)}; they differ in their assumptions, "
            "and a symbol in text has none"
        )
    return FunctionField(tuple(sorted(generators, key=lambda g: g.name))) if generators else QQ


def function_field(generators: Iterable[Generator]) -> Field:
    """The least one that holds them. Of the roots of one power, a common root stands for all."""
    chosen: dict[Hashable, Generator] = {}
    for generator in generators:
        if (root := generator.root) is None:
            chosen[generator] = generator
        else:
            earlier = chosen.get(root.power, generator).root or root
            chosen[root.power] = root.with_denominator(lcm(root.denominator, earlier.denominator))
    with LOCK:
        return _function_field(frozenset(chosen.values()))


def _place_of(generator: Generator, generators: Sequence[Generator]) -> tuple[int, int] | None:
    """The position of the one that it is a power of, with the exponent."""
    for position, own in enumerate(generators):
        if own == generator:
            return position, 1
        if own.root and generator.root and own.root.power == generator.root.power:
            exponent, remainder = divmod(own.root.denominator, generator.root.denominator)
            return None if remainder else (position, exponent)
    return None


def has_generators_of(field: Field, other: Field) -> bool:
    return all(_place_of(generator, field.generators) for generator in other.generators)


def generator_element(generator: Generator) -> Element:
    field = function_field([generator])
    return field.unflatten(field.context.gen(len(RESERVED)))[0]


def parameter(
    label: Hashable, name: str, within: Range = Range.POSITIVE, turn: complex = 1
) -> Element:
    """A parameter. Its generic value depends on its name alone, and is turned into its range."""
    size, direction = QQ(generic_fraction(name)), acb(-turn if within is Range.NEGATIVE else turn)
    return generator_element(Generator(label, name, lambda: direction * size, within, True))
