"""The radius of convergence, and the growth of the coefficients: the choice of a route."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import sympy as sp

from holoseries.algebra.fields.rationals import QQ
from holoseries.analytic.growth.contributions import Growth, Singularity
from holoseries.analytic.growth.transfer import transferred
from holoseries.errors import LimitExceeded, NotFound, Unsupported
from holoseries.germs.analysis import curves
from holoseries.germs.analysis.formulas.route import expansion_at
from holoseries.germs.analysis.holonomic import Divergent, check_convergent
from holoseries.germs.analysis.hypergeometric import exact_growth
from holoseries.germs.analysis.meromorphic import route as meromorphic
from holoseries.germs.analysis.neighbourhoods import is_regular
from holoseries.germs.analysis.recurrences import extrapolated_growth
from holoseries.germs.analysis.singularities import Dominant
from holoseries.germs.analysis.subjects import check_numerical, known_curve, proved_curve
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.germ import Germ
from holoseries.germs.local.equations import least_equation
from holoseries.germs.local.series import Value, general, of_powers
from holoseries.germs.logarithm import has_logarithm
from holoseries.limits import limits
from holoseries.operators.differential import DifferentialOperator

_QUICK_SIZE = 24
_REFUSALS = Unsupported, LimitExceeded, NotFound


def _after_prefactor(series: DefinedSeries) -> Value:
    whole = general(series.value)
    return of_powers(whole.powers) if whole.powers else series.value


def _equation(value: Value) -> DifferentialOperator | None:
    with suppress(NotFound):
        return least_equation(value)
    return None


def _on_curve(value: Value) -> Sequence[Singularity] | None:
    """None unless the series is algebraic, which a recurrence may hide."""
    if isinstance(value, Germ) and value.holonomic:
        with suppress(*_REFUSALS):
            curve = known_curve(value) if value.algebraic else proved_curve(value)
            return curves.dominant(value, curve)
    return None


def _by_equation(series: DefinedSeries, value: Value, operator: DifferentialOperator) -> Dominant:
    is_whole = general(series.value).prefactor.is_one
    return Dominant(value, operator, partial(expansion_at, series) if is_whole else None)


def _by_formula(series: DefinedSeries) -> Sequence[Singularity]:
    try:
        return meromorphic.dominant(series)
    except Unsupported as failure:
        raise Unsupported(
            f"the series has no known differential equation, and {failure}; "
            "guess may find an equation from its terms"
        ) from None


def _radius(singularities: Sequence[Singularity], has_doubt: bool = False) -> sp.Expr:
    if has_doubt or not all(singularity.proved for singularity in singularities):
        raise Unsupported("the radius hangs on a constant that may be 0")
    radius = singularities[0].radius if singularities else sp.oo
    if radius.has(sp.Float):
        raise Unsupported(f"the radius has no exact form here; it is about {sp.N(radius, 15)}")
    return radius


def radius_of_convergence(series: DefinedSeries) -> sp.Expr:
    """Of the series after any prefactor, in the local variable."""
    check_numerical(series, "the radius of convergence")
    value = _after_prefactor(series)
    is_algebraic = isinstance(value, Germ) and value.algebraic
    if is_algebraic and (found := _on_curve(value)) is not None:
        return _radius(found)
    if (operator := _equation(value)) is None:
        return _radius(_by_formula(series))
    try:
        check_convergent((general(value).powers or [series.germ])[-1], operator)
    except Divergent:
        return sp.S.Zero
    dominant = _by_equation(series, value, operator)
    if dominant.has_inner_doubt and (found := _on_curve(value)) is not None:
        return _radius(found)
    return _radius(dominant.singularities, dominant.has_inner_doubt)


def _is_exact(growth: Growth) -> bool:
    return growth.proved and not any(c.scale.has(sp.Float) for c in growth.contributions)


def _by_singularities(
    series: DefinedSeries, operator: DifferentialOperator, order: int
) -> Growth | None:
    """None for an entire or divergent series, and where a singularity is irregular."""
    if is_regular(operator):
        with suppress(Unsupported):
            dominant = _by_equation(series, series.germ, operator)
            if dominant.singularities:
                growth = transferred(dominant.singularities, order)
                return replace(growth, proved=not dominant.has_doubt)
    return None


def growth_of(series: DefinedSeries, order: int) -> Growth:
    limits.check("asymptotic_order", order, "a very high order is asked for")
    check_numerical(series, "an asymptotic formula")
    germ = series.germ
    if has_logarithm(germ.field) or germ.expansion.ramification > 1:
        raise Unsupported(
            "an asymptotic formula is for a series in whole powers of x, without logarithms; "
            "put a power of x for x if the exponents are fractions"
        )
    if germ.algebraic and (found := _on_curve(germ)) is not None:
        return transferred(found, order)
    if (operator := _equation(germ)) is None:
        if not (found := _by_formula(series)):
            raise Unsupported(
                "the function is entire and has no differential equation, "
                "so its coefficients need the saddle-point method"
            )
        return transferred(found, order)
    if growth := exact_growth(germ, order):
        return growth
    growth = _by_singularities(series, operator, order)
    if growth and not _is_exact(growth) and (found := _on_curve(germ)) is not None:
        return transferred(found, order)
    return growth or extrapolated_growth(germ, order)


def is_quick(series: DefinedSeries, least: Callable[[], DifferentialOperator]) -> bool:
    """Whether an endless power series has so small an equation that its growth costs little."""
    germ = series.germ
    if not (series.point.is_origin and series.value is germ and germ.field is QQ):
        return False
    if germ.expansion.shift < 0 or germ.expansion.stream.length is not None:
        return False
    if germ.algebraic:
        return germ.algebraic.degree * (germ.algebraic.height + 1) <= _QUICK_SIZE
    return germ.holonomic is not None and least().order * (least().degree + 1) <= _QUICK_SIZE
