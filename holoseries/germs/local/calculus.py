"""Derivatives and integrals of series with logarithms and prefactors, in the local variable."""

from dataclasses import replace
from math import factorial, lcm

from holoseries.algebra.extensions.towers import common_field
from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.errors import Unsupported
from holoseries.germs.calculus import arithmetic
from holoseries.germs.germ import Germ
from holoseries.germs.knowledge import derived, holonomy_from
from holoseries.germs.local.arithmetic import add, multiply
from holoseries.germs.local.prefactors import Prefactor
from holoseries.germs.local.series import (
    Generalised,
    Value,
    general,
    holonomy_of_product,
    of_germ,
    of_powers,
    of_terms,
    simplest,
)
from holoseries.germs.logarithm import (
    LOGARITHM,
    by_logarithm,
    holds_logarithm,
    in_powers_of_logarithm,
)
from holoseries.germs.rational import constant
from holoseries.operators import closure
from holoseries.operators.differential import DifferentialOperator
from holoseries.streams.expansion import Expansion
from holoseries.streams.linear import Mapped
from holoseries.streams.sources import Called


def _equation_by_logarithm(operator: DifferentialOperator) -> DifferentialOperator:
    """If P·y = 0, then P·∂y = −(∂P)·y, where ∂ is the derivative with respect to log t."""
    field = operator.field
    rows = [field.polynomial(map(by_logarithm, c.coeffs())) for c in operator.coefficients]
    if not any(rows):
        return operator
    return closure.of_image(operator, DifferentialOperator(field, rows)) * operator


def _by_logarithm(germ: Germ) -> Germ:
    stream = Mapped(germ.field, germ.expansion.stream, lambda _, value: by_logarithm(value))
    holonomic = holonomy_from([germ.holonomic], _equation_by_logarithm, lambda r: 2 * r[0])
    return derived(replace(germ.expansion, stream=stream), [germ], None, holonomic)


def _over_variable(germ: Germ, factor: int = 1) -> Germ:
    return arithmetic.multiply([constant(factor, -1), germ])


def _derivative_of_series(value: Generalised) -> Value:
    """Of what follows the prefactor."""
    if value.powers is None:
        parts = [arithmetic.derivative(value.germ), _over_variable(_by_logarithm(value.germ))]
        return of_germ(arithmetic.add(parts))
    powers = [arithmetic.derivative(germ) for germ in value.powers]
    for k, germ in enumerate(value.powers[1:]):
        powers[k] = arithmetic.add([powers[k], _over_variable(germ, k + 1)])
    return of_powers(powers)


def derivative(value: Value) -> Value:
    value = simplest(value)
    if isinstance(value, Germ):
        return arithmetic.derivative(value)
    total = _derivative_of_series(value)
    if not value.prefactor.is_one:
        series = of_powers(value.powers) if value.powers else of_germ(value.germ)
        total = add([total, multiply([add(of_terms(value.prefactor.slope.items())), series])])
    equation = holonomy_from([value.holonomic], closure.of_derivative, sum)
    if (powers := general(total).powers) is not None:
        return of_powers(powers, value.prefactor, equation)
    return of_germ(general(total).germ, value.prefactor, equation)


def _term_of_integral(value: Element, exponent: Element) -> Element:
    """The g with (t^exponent·g)′ = t^(exponent − 1)·value, for polynomials in log t."""
    if holds_logarithm(value) and in_powers_of_logarithm(value) is None:
        raise Unsupported("the integral of a quotient of logarithms, as of 1/log(x), is no series")
    field, is_residue = field_of(value), is_zero(exponent)
    total, times = field.zero, 0
    while value:  # Integration by parts, again and again
        times += 1
        if is_residue:
            total += value * field(LOGARITHM) ** times / factorial(times)
        else:
            total += value / exponent**times
        value = -by_logarithm(value)
    return total


def _integral_beside_power(series: Expansion, power: Element) -> Expansion:
    field = common_field([series.field, field_of(power)])
    series, first = series.over(field), field(power) + 1

    def term(index: int, value: Element) -> Element:
        return _term_of_integral(value, first + field(series.exponent(index)))

    stream = Mapped(field, series.stream, term)
    return Expansion(stream, series.shift + series.ramification, series.ramification)


def _integral_beside_exponential(series: Expansion, prefactor: Prefactor) -> Expansion:
    """g′ + slope·g is the series, and the highest pole of the slope gives each term from earlier ones."""
    field = common_field([series.field, *map(field_of, prefactor.slope.values())])
    (lowest, leading), *rest = ((e, field(c)) for e, c in prefactor.slope.items())
    grid = lcm(series.ramification, *(e.denominator for e in prefactor.slope))

    def coefficient(index: int) -> Element:
        row = result.exponent(index) + lowest
        earlier = result[row + 1]
        known = earlier * field(row + 1) + by_logarithm(earlier)
        known += sum((c * result[row - e] for e, c in rest), field.zero)
        return (field(series[row]) - known) / leading

    result = Expansion(Called(field, coefficient), int((series.exponent(0) - lowest) * grid), grid)
    return result


def _integral_beside(germ: Germ, prefactor: Prefactor) -> Expansion:
    """The g with (prefactor·g)′ = prefactor·germ."""
    if prefactor.poles:
        return _integral_beside_exponential(germ.expansion, prefactor)
    return _integral_beside_power(germ.expansion, prefactor.power)


def _plain_integral_beside(germ: Germ, prefactor: Prefactor) -> Germ:
    """For a germ without log t, and without a residue if there is no prefactor."""
    if prefactor.is_one:
        return arithmetic.integral(germ)
    if germ.constant == 0:
        return germ
    whole = holonomy_of_product([germ.holonomic, prefactor.holonomic])
    whole = holonomy_from([whole], closure.of_integral, lambda r: r[0] + 1)
    holonomic = holonomy_of_product([whole, (prefactor ** QQ(-1)).holonomic])
    return derived(_integral_beside(germ, prefactor), [germ], None, holonomic)


def integral(value: Value) -> Value:
    """Without a constant term."""
    value = simplest(value)
    if isinstance(value, Germ) and is_zero(value.expansion[-1]):
        return arithmetic.integral(value)
    value = general(value)
    prefactor = value.prefactor
    equation = holonomy_from([value.holonomic], closure.of_integral, lambda r: r[0] + 1)
    if value.powers is None or prefactor.holonomic is None:
        series = _integral_beside(value.germ, prefactor)
        series.stream.require(1)  # A quotient of logarithms is most often refused at once.
        return of_germ(derived(series, [value.germ]), prefactor, equation)
    # By parts, from the highest power of log t down.
    powers = [constant(0)] * (len(value.powers) + 1)
    for k, germ in reversed(list(enumerate(value.powers))):
        rest = arithmetic.add([germ, _over_variable(powers[k + 1], -k - 1)])
        if prefactor.is_one and not is_zero(residue := rest.expansion[-1]):
            powers[k + 1] = arithmetic.add([powers[k + 1], constant(residue / (k + 1))])
            rest = arithmetic.subtract(rest, constant(residue, -1))
        powers[k] = _plain_integral_beside(rest, prefactor)
    return of_powers(powers, prefactor, equation)
