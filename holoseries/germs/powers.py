"""Inverses, roots and symbolic powers of germs."""

from fractions import Fraction

from holoseries.algebra import elimination, towers
from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields import Element
from holoseries.algebra.rationals import QQ, as_fraction, field_of
from holoseries.curves import composition
from holoseries.errors import InputError, NotFound, Unsupported
from holoseries.germs import sides
from holoseries.germs.arithmetic import (
    constant,
    integer_power,
    logarithmic_slope_of,
    power_curve,
    rational,
    scaled,
)
from holoseries.germs.germ import Germ, Holonomy
from holoseries.germs.knowledge import algebraic_from, derived
from holoseries.germs.lazy import Lazy
from holoseries.germs.minimal import minimal_ode
from holoseries.operators.differential import DifferentialOperator
from holoseries.streams import arithmetic
from holoseries.streams.expansion import Expansion
from holoseries.symbolic import reading


def power(base: Germ, exponent: Element) -> Germ:
    """The principal value of a constant power."""
    fraction = as_fraction(exponent)
    if fraction == 0:
        return constant(1)
    if fraction is not None and fraction.denominator == 1 and fraction > 0:
        return integer_power(base, int(fraction))
    if base.first_index is None:
        reading.power(QQ.zero, exponent)
        if fraction is not None and fraction > 0:
            return base
        raise InputError("division by zero")
    if fraction is not None and fraction.denominator == 1 and (base.quotient or fraction < -1):
        inverse = rational(base.quotient**-1, base.proved) if base.quotient else power(base, QQ(-1))
        return integer_power(inverse, int(-fraction))
    trimmed = arithmetic.from_index(base.expansion, base.first_index)
    expansion = (
        arithmetic.inverse(trimmed) if fraction == -1 else _principal(trimmed, exponent, fraction)
    )
    algebraic = None
    if fraction is not None:
        ratio = fraction
        algebraic = algebraic_from(
            expansion,
            [base],
            lambda curve: elimination.of_composition(power_curve(ratio), curve),
            ratio.denominator,
            abs(ratio.numerator),
        )
    result = derived(expansion, [base], algebraic, _holonomy(base, exponent))
    result.logarithmic_slope = scaled(logarithmic_slope_of(base), exponent)
    return result


def _principal(series: Expansion, exponent: Element, fraction: Fraction | None) -> Expansion:
    valuation = series.exponent(0)
    if valuation and fraction is None:
        raise Unsupported("a symbolic or irrational power of the variable is not a Puiseux series")
    factor = reading.power(series.stream[0], exponent)
    if sides.is_below_the_cut(series):
        factor, turn = towers.together([factor, reading.power(QQ(-1), -2 * exponent)])
        factor *= turn
    return arithmetic.multiply(
        arithmetic.unit_power(series, exponent),
        arithmetic.monomial(factor, valuation * (fraction or 0)),
    )


def _holonomy(base: Germ, exponent: Element) -> Holonomy | None:
    field = field_of(exponent)
    if base.algebraic:
        outer = DifferentialOperator(field, [field.polynomial([-exponent]), field.x])
        operator: Lazy[DifferentialOperator] = Lazy(
            lambda curve: composition.of_composition(outer, curve.polynomial), base.algebraic.curve
        )
        return Holonomy(
            operator, base.algebraic.degree, Holonomy.of_algebraic(base.algebraic).height
        )
    if not base.holonomic:
        return None

    def from_slope() -> DifferentialOperator:
        outer = DifferentialOperator(field, [field.polynomial([-exponent]), field.polynomial([1])])
        slope = base.logarithmic_slope and base.logarithmic_slope().algebraic
        if slope:
            return composition.of_function_of_integral(outer, slope.curve().polynomial)
        least = minimal_ode(base)
        if least.order > 1:
            raise NotFound(
                "no linear differential equation with polynomial coefficients is known for this series"
            )
        return composition.of_function_of_integral(
            outer, Bivariate(least.field, least.coefficients)
        )

    return Holonomy(Lazy(from_slope), base.holonomic.order, base.holonomic.height)
