"""What the expansion at a place says: the limit there, and whether the place is singular."""

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.errors import Unsupported
from holoseries.germs import logarithm
from holoseries.germs.germ import Germ
from holoseries.germs.local.series import Value, general

# So many terms are searched for one that shows a singularity.
_SEARCHED = 24


def limit_of(value: Value) -> Element | None:
    """As the local variable falls to 0; None if it is infinite."""
    prefactor, germ = general(value).prefactor, general(value).germ
    series = germ.expansion
    if germ.is_asymptotic and germ.valuation is None:
        raise Unsupported("only exponentially small terms of the formula are left at the end")
    if prefactor.is_one:
        unbounded = (series.stream[k] for k in range(series.count_below(0)))
        return logarithm.limit_of(series[0]) if all(map(balls.is_zero, unbounded)) else None
    if germ.valuation is None:
        return QQ.zero
    for rate in (*prefactor.poles.values(), -prefactor.power - QQ(germ.valuation)):
        if sign := balls.real_sign(logarithm.leading_part(rate)):
            return None if sign > 0 else QQ.zero
        if logarithm.by_logarithm(rate):
            break
    raise Unsupported("the formula oscillates near the end of the path")


def singularity_of(value: Value) -> str | None:
    """The kind of singularity that its first terms show. They show any pole."""
    prefactor, germ = general(value).prefactor, general(value).germ
    series = germ.expansion
    for k in range(series.count_below(0) + (0 if is_laurent(value) else _SEARCHED)):
        coefficient, exponent = series.stream[k], series.exponent(k)
        if balls.is_zero(coefficient):
            continue
        if prefactor.poles:
            return "an essential singularity"
        if prefactor.power:
            if (balls.enclose(prefactor.power) + balls.enclose(QQ(exponent))).contains_integer():
                continue
            return "a branch point"
        if exponent.denominator > 1 or not balls.is_zero(logarithm.by_logarithm(coefficient)):
            return "a branch point"
        if exponent < 0:
            return "a pole" if is_laurent(value) else "a singularity"
    return None


def is_laurent(value: Value) -> bool:
    return isinstance(value, Germ) and value.expansion.ramification == 1 and not value.is_asymptotic
