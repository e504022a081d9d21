"""Recurrences whose terms are not rational, run on integer polynomials over one denominator."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import starmap

from holoseries.algebra.extensions.algebraic import Algebraic, Extension, Unreduced
from holoseries.algebra.extensions.sizes import bits_of
from holoseries.algebra.extensions.transcendental import FunctionField, RationalFunction
from holoseries.algebra.far_terms.flat_recurrences import FlatRecurrence, cancelled
from holoseries.algebra.far_terms.polynomial_trees import PolynomialTree, is_dense
from holoseries.algebra.far_terms.steps import algebraic_steps, flat_steps
from holoseries.algebra.fields.interface import Element, Field, Flat, Polynomial, Z
from holoseries.algebra.fields.rationals import as_fraction
from holoseries.algebra.polynomials.flat import degree_in, over_common_denominator, unpack
from holoseries.algebra.polynomials.univariate import monic, rational_divisor

# A leading coefficient is made rational by its conjugates if their product has at most this degree.
_NORM_DEGREE = 64
# An entry of a matrix may be so many times as large as the terms, or have so many bits.
_WASTE, _CHEAP_BITS = 4, 100_000


def _with_rational_leading(
    field: Field, coefficients: Sequence[Polynomial]
) -> list[Polynomial] | None:
    """A multiple of the recurrence, if there is a cheap one, with no new integer root."""
    leading = field.lift(coefficients[-1])
    factor = field.polynomial([1 / leading.leading_coefficient()])
    if any(as_fraction(c) is None for c in (leading * factor).coeffs()):
        if field.generators:
            return None
        irrational = monic(leading // field.lift(rational_divisor(leading)))
        if irrational.degree() * field.degree > _NORM_DEGREE:
            return None
        factor *= field.lift(field.norm(irrational)) // irrational
    return [field.lift(c) * factor for c in coefficients]


def _over_one_denominator(
    field: Field, polynomials: Sequence[Polynomial]
) -> tuple[list[Flat], Flat]:
    fractions = [field.flatten(polynomial) for polynomial in polynomials]
    return over_common_denominator(fractions, field.context.constant(1))


class Numerators:
    """A recurrence whose denominators hold only integers, and powers of one polynomial."""

    def __init__(self, field: Field, recurrence: FlatRecurrence) -> None:
        self.field, self.recurrence = field, recurrence

    @staticmethod
    def of(field: Field, coefficients: Sequence[Polynomial]) -> "Numerators | None":
        """None if denominators may be such as (a + 1)(a + 2)…; these are best cancelled at once."""
        multiple = _with_rational_leading(field, coefficients)
        if multiple is None:
            return None
        flats, _ = _over_one_denominator(field, multiple)
        if all(degree_in(flat, Z) < 1 for flat in flats):
            return Numerators(field, FlatRecurrence(flats))
        assert isinstance(field, Extension)
        if not unpack(field.flat_modulus, Z)[-1].is_constant():
            return None
        return Numerators(field, FlatRecurrence(flats, field.flat_modulus))

    def _flattened(self, window: Sequence[Element]) -> tuple[list[Flat], Flat]:
        return _over_one_denominator(self.field, [self.field.polynomial([v]) for v in window])

    def steps(self, window: Sequence[Element], start: int) -> Iterator[Element]:
        """The terms from `start` on. Those of a number field are `Unreduced`."""
        field, (tops, bottom) = self.field, self._flattened(window)
        if field.generators:
            return starmap(self._element, flat_steps(self.recurrence, tops, bottom, start))
        assert isinstance(field, Extension)
        return starmap(
            partial(Unreduced, field), algebraic_steps(self.recurrence, tops, bottom, start)
        )

    def stages(
        self, window: Sequence[Element], start: int, stops: Sequence[int]
    ) -> Iterator[list[Element]]:
        """From the terms before `start` to those before each of the stops, by binary splitting.

        It ends early where steps are cheaper: in several variables, for sparse polynomials, and
        for terms far smaller than the matrices.
        """
        position, *others = self.recurrence.variables or [Z]
        if others or not all(is_dense(c, position) for c in self.recurrence.coefficients):
            return
        tree = PolynomialTree(self.recurrence, position, stops[-1] - start)
        for stop in stops:
            tops, bottom = self._flattened(window)
            if not all(is_dense(top, position) for top in tops):
                return
            if tree.bits > _WASTE * sum(map(bits_of, window)) + _CHEAP_BITS:
                return
            tops, bottom = tree.advance(tops, bottom, start, stop)
            window, start = [self.field.unflatten(top, bottom)[0] for top in tops], stop
            yield window

    def _element(self, top: Flat, bottom: Flat, primes: Flat) -> Element:
        field, base = self.field, self.field.base
        assert isinstance(base, FunctionField)

        def quotient(numerator: Flat) -> Element:
            if not numerator:
                return base.zero
            (above,), below = cancelled([numerator], bottom, primes)
            return RationalFunction(base, above, below)

        if isinstance(field, Extension):
            return Algebraic(field, base.polynomial(map(quotient, unpack(top, Z))))
        return quotient(top)
