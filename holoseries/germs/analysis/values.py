"""The value of a series at a point, to so many digits: the choice of a route, and of the precision."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from math import ceil, log2

import sympy as sp

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.extensions.towers import equal
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball, Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.numerics.balls import ball_of
from holoseries.catalogue import factorials
from holoseries.errors import InputError, LimitExceeded, NotFound, Unsupported
from holoseries.germs.analysis import curves, holonomic
from holoseries.germs.analysis.formulas import route as formulas
from holoseries.germs.analysis.paths import Path
from holoseries.germs.analysis.subjects import check_numerical, known_curve, proved_curve
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.germ import Germ
from holoseries.germs.local.equations import least_equation
from holoseries.germs.local.prefactors import Prefactor
from holoseries.germs.local.series import Value, general, germ_of, of_powers
from holoseries.germs.logarithm import leading_part, limit_of
from holoseries.germs.questions.residues.singularities import may_be_asymptotic
from holoseries.limits import limits
from holoseries.symbolic.decimals import decimal
from holoseries.syntax import tree
from holoseries.syntax.nodes import Call

Enclosure = Callable[[int], Ball]
"""A ball around one number, for a precision."""

# The routes have guard bits of their own, so few more are enough at first.
_FIRST_GUARD_BITS, _GUARD_BITS = 8, 32
# So many further bits are spent on telling a value from 0.
_ZERO_BITS = 4096


def _is_accurate(ball: Ball, bits: int) -> bool:
    """Also in each part that is not taken for 0, so that every printed digit is right."""
    parts = (part for part in (ball.real, ball.imag) if not part.contains(0))
    return bool(
        ball.rel_accuracy_bits() >= bits and all(p.rel_accuracy_bits() >= bits for p in parts)
    )


def _to_digits(enclosure: Enclosure, digits: int) -> sp.Expr:
    wanted = ceil(digits * log2(10)) + 4
    bits, ceiling = wanted + _FIRST_GUARD_BITS, 4 * wanted + limits.precision
    while bits <= ceiling:
        with balls.precision(bits):
            ball = enclosure(bits)
            if ball.is_finite() and _is_accurate(ball, wanted):
                return decimal(ball, digits)
            is_tiny = ball.contains(0) and abs(ball) < abs(ball_of(2) ** -wanted)
        if is_tiny and (ball.is_zero() or bits >= wanted + _ZERO_BITS):
            return sp.S.Zero
        lacking = wanted - ball.rel_accuracy_bits()
        bits += lacking + _GUARD_BITS if 0 < lacking < wanted else max(bits, 4 * _GUARD_BITS)
    raise Unsupported(f"{ceiling} bits of precision do not give the value; see the limit precision")


def _limit_at_start(value: Value) -> Element:
    prefactor, germ = general(value).prefactor, germ_of(value)
    if germ.valuation is None:
        return QQ.zero
    signs = (-balls.real_sign(leading_part(c)) for c in prefactor.poles.values())
    size = (prefactor * Prefactor(QQ(germ.valuation))).power
    if (next(filter(None, signs), 0) or balls.real_sign(size)) > 0:
        return QQ.zero
    first = germ.expansion[germ.valuation]
    if prefactor.poles or not balls.is_zero(size) or (limit := limit_of(first)) is None:
        raise InputError("the function has no finite limit at its own point")
    return limit


def _by_equation(value: Value, path: Path) -> Enclosure:
    whole = general(value)
    poles = whole.prefactor.poles
    if not poles:
        return holonomic.continuation(value, path)
    if whole.powers is None or whole.prefactor.holonomic is None or len(path.vertices) > 1:
        raise Unsupported("a series after an exponential is continued along one segment only")
    series = holonomic.continuation(of_powers(whole.powers, Prefactor(whole.prefactor.power)), path)
    end = holonomic.local_value(path.start, path.vertices[0])

    def enclosure(bits: int) -> Ball:
        powers = {e: balls.principal_power(end, e.numerator, e.denominator) for e in poles}
        exponent = sum((balls.enclose(c) * powers[e] for e, c in poles.items()), ball_of(0))
        return series(bits) * exponent.exp()

    return enclosure


def _holds_stirling_series(series: DefinedSeries) -> bool:
    definition = series.definition()
    calls = (node for node in tree.postorder(definition) if isinstance(node, Call))
    return any(
        call.function in factorials.ENTRIES and may_be_asymptotic(call, series.point)
        for call in calls
    )


def _check_convergent(series: DefinedSeries) -> None:
    """The asymptotic series of a formula does not sum to it."""
    whole = general(series.value)
    if (whole.prefactor.poles or whole.germ.is_asymptotic) and whole.powers:
        with suppress(NotFound):
            if (highest := whole.powers[-1]).holonomic:
                return holonomic.check_convergent(highest, least_equation(highest))
    if whole.germ.is_asymptotic or (not whole.holonomic and _holds_stirling_series(series)):
        raise InputError(
            "the series is made from one that diverges, so it is given no value; "
            "expand the formula at a finite point"
        )


def _routes(series: DefinedSeries, path: Path) -> Iterator[Callable[[], Enclosure]]:
    value = series.value

    def by_curve(curve_of: Callable[[Germ], Bivariate]) -> Enclosure:
        return partial(curves.value, germ_of(value), curve_of(germ_of(value)), path)

    yield lambda: partial(formulas.value, series, path)
    if isinstance(value, Germ) and value.algebraic:
        yield partial(by_curve, known_curve)
    if value.holonomic:
        yield partial(_by_equation, value, path)
        if isinstance(value, Germ) and not value.algebraic:
            yield partial(by_curve, proved_curve)


def value_at(series: DefinedSeries, vertices: Sequence[Element], digits: int) -> sp.Expr:
    """At the last of the vertices."""
    limits.check("digits", digits, "very many digits are asked for")
    check_numerical(series, "a value")
    pairs = pairwise([series.point.centre, *vertices])
    vertices = [vertex for before, vertex in pairs if before is None or not equal(before, vertex)]
    if not vertices or (isinstance(series.value, Germ) and series.germ.constant is not None):
        limit = series.ask(lambda _: _limit_at_start(series.value))
        return _to_digits(lambda _: balls.enclose(limit), digits)
    _check_convergent(series)
    failures: list[Exception] = []
    for route in _routes(series, Path(series.point, vertices)):
        try:
            return _to_digits(route(), digits)
        except NotFound:
            continue
        except (Unsupported, LimitExceeded) as failure:
            failures.append(failure)
    raise failures[-1]
