"""The dominant singularities of a solution of a differential equation.

A singular point of the equation need not be one of the function. The formula's own expansion
there decides that exactly; else the constants of the connection are found in balls.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

import sympy as sp

from holoseries.algebra.extensions.towers import common_field
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element, Polynomial
from holoseries.algebra.fields.rationals import QQ
from holoseries.analytic.geometry import circles
from holoseries.analytic.growth.contributions import Part, Singularity
from holoseries.analytic.moduli import modulus, polar
from holoseries.errors import LimitExceeded, Unsupported
from holoseries.germs.analysis import holonomic
from holoseries.germs.analysis.holonomic import DOUBT_BITS, Coordinates
from holoseries.germs.analysis.neighbourhoods import Neighbourhood
from holoseries.germs.germ import Germ
from holoseries.germs.local.series import Value, general
from holoseries.limits import limits
from holoseries.operators.differential import DifferentialOperator
from holoseries.symbolic.decimals import CONSTANT_DIGITS, decimal

Expansions = Callable[[Element], Value]
"""The function near a place, in u = 1 − t/place; `Unsupported` if that is not known."""
Parts = Callable[[int], list[Part]]

_CONSTANT_BITS = 4 * CONSTANT_DIGITS


class Irregular(Unsupported):
    def __init__(self) -> None:
        super().__init__("a dominant singularity is irregular")


def _rate(place: Element) -> sp.Expr:
    """A root without radicals is named once, and as in the constants."""
    rate = polar(1 / place)
    return 1 / polar(place) if rate.has(sp.CRootOf) else rate


def _candidates(value: Value, least: DifferentialOperator) -> Polynomial:
    """A singularity is one of every equation, and the least has many that are only apparent."""
    if not isinstance(value, Germ):
        return least.coefficients[-1]
    known = value.annihilator()
    field = common_field([least.field, known.field])
    return field.lift(least.coefficients[-1]).gcd(field.lift(known.coefficients[-1]))


class Dominant:
    """The true singularities on the least circle that has any."""

    def __init__(
        self,
        value: Value,
        operator: DifferentialOperator,
        expansions_on: Callable[[Sequence[Element]], Expansions | None],
    ) -> None:
        self._value, self._operator = value, operator
        self.has_doubt = False
        """Whether something was dropped because its constant looks like 0."""
        self.has_inner_doubt = False
        """Whether that was on a smaller circle, and so bears on the radius."""
        self.singularities: list[Singularity] = []
        for circle in circles(_candidates(value, operator)):
            expansions = expansions_on(circle)
            found = [(p, parts) for p in circle if (parts := self._parts_at(p, expansions))]
            if found:
                radius = modulus(found[0][0])
                self.singularities = [Singularity(_rate(p), radius, f) for p, f in found]
                break
            self.has_inner_doubt = self.has_doubt

    def _coordinates(self, place: Element) -> Coordinates:
        """The singular points on the way have been found not to be the function's."""
        coordinates = holonomic.start_of(self._value, self._operator)
        for leg in holonomic.legs(self._operator, [QQ.zero, place]):
            coordinates = holonomic.moved(self._operator, leg, coordinates)
        return coordinates

    def _parts_at(self, place: Element, expansions: Expansions | None) -> Parts | None:
        """None where the function is analytic."""
        near = Neighbourhood(self._operator, place, -place)
        if near.is_apparent:
            return None
        if expansions:
            with suppress(Unsupported, LimitExceeded):
                return _of_expansion(near, expansions(place))
        if not near.is_regular:
            if near.has_analytic_solution:
                raise Irregular
            return _irregular
        if not near.has_analytic_solution:
            return lambda order: self._by_connection(near, self._coordinates(place), order)
        coordinates = self._coordinates(place)
        if holonomic.is_shown_singular(near, coordinates):
            return partial(self._by_connection, near, coordinates)
        self.has_doubt = True
        return None

    def _by_connection(
        self, near: Neighbourhood, coordinates: Coordinates, order: int
    ) -> list[Part]:
        singular, bits = near.singular_basis, _CONSTANT_BITS

        def is_settled(weight: Ball) -> bool:
            if weight.contains(0):
                return bits >= DOUBT_BITS and bool(abs(weight) < 2.0 ** (-DOUBT_BITS // 2))
            return bool(weight.rel_accuracy_bits() >= CONSTANT_DIGITS * 10 // 3 + 2)

        while True:
            with balls.precision(bits):
                in_basis = near.weights(coordinates(bits))
                weights = [solution.weight(in_basis) for solution in singular]
            if all(map(is_settled, weights)):
                break
            bits *= 4
            limits.check("precision", bits, "the constants of a singularity need very many digits")
        pairs = zip(singular, weights, strict=True)
        parts = [s.part(decimal(weight), order) for s, weight in pairs if not weight.contains(0)]
        self.has_doubt |= len(parts) < len(singular)
        return parts


def _irregular(_: int) -> list[Part]:
    raise Irregular


def _of_expansion(near: Neighbourhood, expansion: Value) -> Parts | None:
    if general(expansion).prefactor.poles:
        return _irregular
    if not near.is_regular:
        raise Irregular
    if near.first_singular(expansion) is None:
        return None
    return lambda order: [near.part(expansion, order)]
