"""The series that a linear differential equation and initial values define."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm

from holoseries.algebra.fields import Element
from holoseries.algebra.rationals import field_of
from holoseries.algebra.towers import common_field
from holoseries.germs.germ import Germ, Holonomy
from holoseries.germs.lazy import Lazy
from holoseries.operators.differential import DifferentialOperator
from holoseries.operators.unrolling import Holonomic
from holoseries.streams.expansion import Expansion
from holoseries.streams.sources import Unrolled


def solution(operator: DifferentialOperator, values: Mapping[Fraction, Element]) -> Germ:
    """The solution with these coefficients at the exponents where the equation leaves them free.

    A free coefficient that is not listed is 0. The caller knows that the values are consistent.
    """
    field = common_field([operator.field, *map(field_of, values.values())])
    first, ramification = min(values, default=Fraction(0)), lcm(*(e.denominator for e in values))

    def definition(index: int) -> Element:
        return field(values.get(first + Fraction(index, ramification), 0))

    sequence = Holonomic(field, operator.recurrence.on_grid(first, ramification), definition)
    expansion = Expansion(Unrolled(sequence), int(first * ramification), ramification)
    return Germ(
        expansion,
        None,
        Holonomy(Lazy(lambda: operator), operator.order, operator.degree),
        is_branch=True,
    )
