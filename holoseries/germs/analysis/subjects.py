"""What the routes need to know of a series."""

from functools import lru_cache

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.fields.rationals import field_of
from holoseries.errors import InputError, NotFound
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.germ import Germ
from holoseries.germs.knowledge import curve_of
from holoseries.germs.local.series import general
from holoseries.germs.logarithm import SYMBOL
from holoseries.germs.questions.minimal_polynomial import minimal_polynomial
from holoseries.syntax.nodes import Node
from holoseries.syntax.values.constants import constant_value


def check_numerical(series: DefinedSeries, what: str) -> None:
    prefactor = general(series.value).prefactor
    constants = [prefactor.power, *prefactor.poles.values(), series.point.centre or 0]
    fields = [series.germ.field, *map(field_of, constants)]
    labels = {p.label for field in fields for g in field.generators for p in g.parameters}
    if names := sorted(map(str, labels - {SYMBOL})):
        raise InputError(f"{what} needs a number for {', '.join(names)}; give it with subs")


def known_curve(germ: Germ) -> Bivariate:
    assert germ.algebraic
    return curve_of(germ.algebraic)


def proved_curve(germ: Germ) -> Bivariate:
    """Of a series that a recurrence or a differential equation gives."""
    curve, confirmed = minimal_polynomial(germ)
    if confirmed is not None:
        raise NotFound("the series is not proved to be algebraic")
    return curve


@lru_cache(maxsize=4096)
def _constant_ball(root: Node, bits: int) -> Ball:
    return balls.settled(constant_value(root))


def constant_ball(root: Node) -> Ball:
    """Of a part of its formula that holds no variable."""
    return _constant_ball(root, balls.current_precision())
