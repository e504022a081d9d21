"""Finite extensions. A tower is flattened to one primitive element for its arithmetic,
and remembers its steps for printing and for listing conjugates.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

from flint import acb, fmpz, fmpz_poly, nmod_poly

from holoseries.algebra.extensions.meanings import Meaning, Named, Numbered, as_radical
from holoseries.algebra.extensions.structures import Structure
from holoseries.algebra.extensions.transcendental import has_generators_of
from holoseries.algebra.fields import cases
from holoseries.algebra.fields.balls import Roots, evaluate, is_zero, only_match
from holoseries.algebra.fields.interface import (
    GENERIC,
    Ball,
    Element,
    Field,
    Flat,
    Integral,
    Number,
    Point,
    Polynomial,
    Reduction,
    Wall,
    X,
    Z,
)
from holoseries.algebra.fields.modular import primes
from holoseries.algebra.fields.parameters import current_point
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.algebra.polynomials.dense import DenseField, DensePolynomial
from holoseries.algebra.polynomials.flat import over_common_denominator, pack, substitute, unpack
from holoseries.algebra.polynomials.univariate import (
    affine,
    combination,
    inverse_modulo,
    monic,
    padded,
    power_sums,
    squarefree_decomposition,
)

# From this degree of a field with generators on, so many primes are tried before a norm is taken.
_DEAR_NORM, _TRIED_PRIMES = 6, 150


class Algebraic(Number):
    """A polynomial in the primitive element, of lower degree than the field."""

    __slots__ = ("field", "value")
    field: Extension

    def __init__(self, field: Extension, value: Polynomial) -> None:
        self.field, self.value = field, value

    def __bool__(self) -> bool:
        return bool(self.value)

    def __eq__(self, other: object) -> bool:
        return bool(self.value == self.field(other).value)

    def __repr__(self) -> str:
        return f"Algebraic({self.value})"

    def __neg__(self) -> Element:
        return Algebraic(self.field, -self.value)

    def __add__(self, other: Element) -> Element:
        if isinstance(other, DensePolynomial):
            return NotImplemented
        return Algebraic(self.field, self.value + self.field(other).value)

    def __mul__(self, other: Element) -> Element:
        if isinstance(other, DensePolynomial):
            return NotImplemented
        field = self.field
        return Algebraic(field, field.structure.product(self.value, field(other).value))

    def inverse(self) -> Element:
        if is_zero(self):
            raise ZeroDivisionError("division by zero")
        if self.value.degree() == 0:
            return self.field(1 / self.value[0])
        return Algebraic(self.field, inverse_modulo(self.value, self.field.modulus))


class Unreduced:
    """An element of a number field on its way out of a recurrence. Calling the field reduces it.

    That takes a gcd of long numbers, which knowing `primes` spares whoever only writes it out.
    """

    __slots__ = ("denominator", "field", "numerators", "primes")

    def __init__(
        self, field: Extension, numerators: list[fmpz], denominator: fmpz, primes: fmpz
    ) -> None:
        """The numerators up to the last that is not 0, and a multiple of the denominator's prime factors."""
        self.field, self.numerators = field, numerators
        self.denominator, self.primes = denominator, primes

    def __bool__(self) -> bool:
        return bool(self.numerators)

    def reduced(self) -> Element:
        value = QQ.from_integral(fmpz_poly(self.numerators)) / self.denominator
        return Algebraic(self.field, value)


class Extension(DenseField):
    """`parent` with root number `index` of an irreducible polynomial. Made in `towers`."""

    def __init__(self, parent: Field, roots: Roots, index: int, structure: Structure) -> None:
        self.parent, self.roots, self.index, self.structure = parent, roots, index, structure
        self.base, self.generators, self.context = parent.base, parent.generators, parent.context
        self.modulus = structure.modulus
        self.degree = self.modulus.degree()
        self.zero, self.one = self(0), self(1)
        self.primitive = self.root = Algebraic(self, self.base.x)
        self.forms: dict[Field, Element] = {}
        """The primitive element in other fields that are known to hold it."""
        self._powers: dict[Field, list[Polynomial]] = {}
        self._minimal_polynomials: dict[str, Polynomial] = {}
        self.given_meaning: Meaning | None = None
        if isinstance(parent, Extension):
            parent.forms[self] = Algebraic(self, structure.parent_primitive)
            self.root = self.primitive - parent.forms[self] * structure.weight

    def __call__(self, value: Element) -> Element:
        if type(value) is not Algebraic:
            if type(value) is Unreduced:
                return self(value.reduced())
            return Algebraic(self, self.base.polynomial([value]))
        source = value.field
        if source is self:
            return value
        if source not in self._powers:
            self._powers[source] = self._basis_of(source)
        weights = [self.base(c) for c in value.value.coeffs()]
        return Algebraic(self, combination(self.base, weights, self._powers[source]))

    def way_into(self, target: Field) -> list[Field] | None:
        """The shortest chain of fields that leads there, each known to hold the one before."""
        ways: dict[Field, list[Field]] = {self: []}
        reached: list[Field] = [self]
        for field in reached:
            if field is target or not isinstance(field, Extension):
                return ways[field]
            for holder in list(field.forms):
                if holder not in ways and has_generators_of(target, holder):
                    ways[holder] = [*ways[field], holder]
                    reached.append(holder)
        return None

    def primitive_in(self, target: Field) -> Element:
        """For a field that `towers` has joined with this one."""
        if target not in self.forms:
            way, image = self.way_into(target), self.primitive
            assert way is not None
            for holder in way:
                image = holder(image)
            self.forms[target] = target(image)
        return self.forms[target]

    def _basis_of(self, subfield: Extension) -> list[Polynomial]:
        """The powers of a subfield's primitive element, as polynomials in ours."""
        image, powers = subfield.primitive_in(self), [self.one]
        for _ in range(subfield.degree - 1):
            powers.append(powers[-1] * image)
        return [power.value for power in powers]

    def over_parent(self, element: Element) -> Polynomial:
        """The element as a polynomial in this step's root, with coefficients in the parent."""
        if not isinstance(self.parent, Extension):
            return element.value  # type: ignore[no-any-return]
        shifted = affine(
            self.parent.lift(element.value), self.parent.primitive * self.structure.weight
        )
        return shifted % self.roots.polynomial

    def flatten(self, polynomial: Polynomial) -> tuple[Flat, Flat]:
        by_power_of_x = [c.value for c in polynomial.coeffs()]
        components = [self.base.flatten(part) for part in _transposed(self.base, by_power_of_x)]
        parts, denominator = over_common_denominator(components, self.context.constant(1))
        return pack(parts, self.context.gen(Z)), denominator

    def unflatten(self, numerator: Flat, denominator: Flat | None = None) -> Polynomial:
        components = [self.base.unflatten(part, denominator) for part in unpack(numerator, Z)]
        values = _transposed(self.base, components)
        return DensePolynomial(self, [Algebraic(self, value % self.modulus) for value in values])

    @cached_property
    def flat_modulus(self) -> Flat:
        return substitute(self.base.flatten(self.modulus)[0], {X: self.context.gen(Z)})

    def multiply(self, left: DensePolynomial, right: DensePolynomial, length: int) -> Polynomial:
        """Kronecker's substitution: each coefficient gets a slot wide enough for a product."""
        first, second = [c.value for c in left.values], [c.value for c in right.values]
        slot = max(v.degree() for v in first) + max(v.degree() for v in second) + 1
        length = min(length, len(left) + len(right) - 1)
        product = _packed(first, slot).mul_low(_packed(second, slot), length * slot)
        values = _unpacked(product, slot, length)
        return DensePolynomial(self, [Algebraic(self, value % self.modulus) for value in values])

    def gcd(self, left: DensePolynomial, right: DensePolynomial) -> Polynomial:
        first: Polynomial = left
        second: Polynomial = right
        if min(left.degree(), right.degree()) > 2 * self.degree + 4:
            # Euclid's coefficients swell; the gcd of the norms leaves him little to do.
            bound = self.lift(self.norm(left).gcd(self.norm(right)))
            if bound.degree() < min(left.degree(), right.degree()):
                return bound.gcd(left % bound).gcd(right)
        while second:
            second = monic(second)
            first, second = second, first % second
        return first

    def norm(self, polynomial: Polynomial) -> Polynomial:
        return self.base.unflatten(self.flat_modulus.resultant(self.flatten(polynomial)[0], Z))

    def minimal_polynomial(self, element: Element) -> Polynomial:
        if element.value.degree() < 1:
            return self.base.minimal_polynomial(element.value[0])
        key = repr(element)
        if key not in self._minimal_polynomials:
            power = self.norm(self.polynomial([-element, 1]))
            self._minimal_polynomials[key] = power // power.gcd(power.derivative())
        return self._minimal_polynomials[key]

    def factor(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        values = [c.value for c in polynomial.coeffs()]
        if all(value.degree() < 1 for value in values):
            coarse = self.base.factor(self.base.polynomial(value[0] for value in values))
            parts = [(self.lift(part), count) for part, count in coarse]
        else:
            parts = squarefree_decomposition(polynomial)
        factors = []
        for part, count in parts:
            factors += [(factor, count) for factor in self._split(part)]
        return factors

    def _stays_irreducible(self, monic_polynomial: Polynomial) -> bool:
        """Modulo some prime. That proves it irreducible, and spares a norm in many variables."""
        if not self.generators or self.degree < _DEAR_NORM:
            return False
        for prime in itertools.islice(primes(), _TRIED_PRIMES):
            with suppress(ZeroDivisionError):
                image = nmod_poly(
                    list(map(self.reduction(prime), monic_polynomial.coeffs())), prime
                )
                if [count for _, count in image.factor()[1]] == [1]:
                    return True
        return False

    def _split(self, squarefree: Polynomial) -> list[Polynomial]:
        """Trager: shift until the norm is squarefree; its factors then match ours."""
        if squarefree.degree() == 1 or self._stays_irreducible(squarefree):
            return [squarefree]
        for step in itertools.count():
            shifted = affine(squarefree, self.primitive * step)
            norm = self.norm(shifted)
            if norm.gcd(norm.derivative()).degree() == 0:
                break
        factors = []
        for factor, _ in sorted(self.base.factor(norm), key=lambda f: f[0].degree())[:-1]:
            factors.append(shifted.gcd(self.lift(factor)))
            shifted = shifted // factors[-1]
        return [affine(factor, self.primitive * -step) for factor in (*factors, shifted)]

    def rational(self, element: Element) -> Fraction | None:
        return self.base.rational(element.value[0]) if element.value.degree() < 1 else None

    @cached_property
    def _plain_meaning(self) -> Meaning:
        return as_radical(self.roots, self.index) or Numbered(self.roots, self.index, self.root)

    @property
    def meaning(self) -> Meaning:
        return self.given_meaning or self._plain_meaning

    @cached_property
    def _root_walls(self) -> list[Wall]:
        return self.meaning.walls()

    def walls(self, element: Element) -> list[Wall]:
        if not self.has_parameters:
            return []
        parts = self.over_parent(element).coeffs()
        inherited = cases.walls_of(parts)
        return inherited + self._root_walls if len(parts) > 1 else inherited

    def points_for(self, element: Element) -> list[Point]:
        if not self.has_parameters:
            return [GENERIC]
        if element.value.degree() < 1:
            return self.base.points_for(element.value[0])
        try:
            return cases.points_of(self.walls(element))
        except cases.Undecided:
            # The element vanishes only where its norm does, and that has no root's walls.
            return self.base.points_for(self.minimal_polynomial(element)[0])

    def root_position(self) -> int:
        """Among `roots`, at the current values of the parameters."""
        point = current_point()
        if not point or not self.has_parameters:
            return self.index
        if isinstance(self.meaning, Named) and not point.keys().isdisjoint(self.meaning.ties):
            return self.index  # Any root serves: the walls forbid a question that depends on it.
        return only_match(self.meaning.enclose, self.roots.balls)

    def enclose_primitive(self) -> Ball:
        root = self.roots.balls()[self.root_position()]
        if isinstance(self.parent, Extension) and self.structure.weight:
            return root + self.structure.weight * self.parent.enclose_primitive()
        return root

    def enclose(self, element: Element) -> Ball:
        value = element.value
        return evaluate(value, self.enclose_primitive() if value.degree() > 0 else acb(0))

    def reduction(self, prime: int) -> Reduction:
        below = self.base.reduction(prime)

        def reduced(polynomial: Polynomial) -> nmod_poly:
            return nmod_poly([below(c) for c in polynomial.coeffs()], prime)

        roots = [root for root, count in reduced(self.modulus).roots() if count == 1]
        if not roots:
            raise ZeroDivisionError
        return lambda element: int(reduced(element.value)(roots[0]))

    def integral(self, polynomials: Sequence[Polynomial]) -> list[Integral]:
        scale = 1 / next((p.leading_coefficient() for p in reversed(polynomials) if p), self.one)
        return [polynomial * scale for polynomial in polynomials]

    def from_integral(self, value: Integral) -> Polynomial:
        return self.lift(value)


def _transposed(field: Field, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
    """Coefficient i of result j is coefficient j of polynomial i."""
    length = max((polynomial.degree() + 1 for polynomial in polynomials), default=0)
    columns = zip(*(padded(polynomial, length) for polynomial in polynomials), strict=True)
    return [field.polynomial(column) for column in columns]


def _packed(values: list[Polynomial], slot: int) -> Polynomial:
    """The sum of values[i]·x^(i·slot)."""
    half = len(values) // 2
    if not half:
        return values[0]
    return _packed(values[:half], slot) + _packed(values[half:], slot).left_shift(half * slot)


def _unpacked(packed: Polynomial, slot: int, count: int) -> list[Polynomial]:
    half = count // 2
    if not half:
        return [packed]
    low, high = packed.truncate(half * slot), packed.right_shift(half * slot)
    return _unpacked(low, slot, half) + _unpacked(high, slot, count - half)


def trace(element: Element, down_to: Field) -> Element:
    """The sum of the element's conjugates over a lower step of its tower."""
    field = field_of(element)
    while field is not down_to:
        assert isinstance(field, Extension)
        if down_to is field.base:
            values = element.value.coeffs()
            sums, field = field.structure.traces, field.base
        else:
            values = field.over_parent(element).coeffs()
            sums, field = power_sums(field.roots.polynomial, len(values)), field.parent
        element = sum((c * s for c, s in zip(values, sums, strict=False)), field.zero)
    return element
