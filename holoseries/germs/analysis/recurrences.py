"""What the recurrence of a series says of its growth."""

from fractions import Fraction
from math import ceil

from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.polynomials import univariate
from holoseries.analytic.growth.contributions import Growth
from holoseries.analytic.growth.divergence import outgrows_all_powers
from holoseries.analytic.growth.extrapolation import fitted_growth
from holoseries.analytic.growth.stirling import sum_diverges
from holoseries.analytic.growth.tails import Tail
from holoseries.closed_forms.singularities import growth_rates
from holoseries.errors import Unsupported
from holoseries.germs.analysis.hypergeometric import hypergeometric_summands
from holoseries.germs.germ import Germ
from holoseries.germs.questions.recurrence import least_recurrence
from holoseries.germs.sample import Sample
from holoseries.operators.recurrence import RecurrenceOperator


def _tails(germ: Germ) -> dict[Fraction, Tail]:
    """For each offset in [0, 1) that has infinitely many terms, those of the exponents offset + n."""
    least, sample = least_recurrence(germ), Sample(germ)
    places = [j for j, c in enumerate(least.recurrence.coefficients) if c]
    linked = least.recurrence.coefficients[places[0] : places[-1] + 1]
    first = ceil(max(0, germ.expansion.exponent(0), (least.start or 0) + places[0]))
    tails = {}
    for k in range(sample.grid):
        offset = Fraction(k, sample.grid)
        recurrence = RecurrenceOperator(least.recurrence.field, linked).at(offset - places[0])
        roots = univariate.integer_roots(recurrence.coefficients[0] * recurrence.coefficients[-1])
        start = max([first, *roots]) + 1
        initial = [sample[offset + start + j] for j in range(recurrence.order)]
        if not all(map(is_zero, initial)):
            tails[offset] = Tail(recurrence, start, initial)
    return tails


def _grows_factorially(recurrence: RecurrenceOperator) -> list[bool]:
    """For each edge of the Newton polygon. Each solution grows as one says (Perron and Kreuser)."""
    return [slope > 0 for slope, _ in growth_rates(recurrence)]


def extrapolated_growth(germ: Germ, order: int) -> Growth:
    """From the formal solutions of the recurrence, with constants that are fitted to far terms."""
    tails = _tails(germ)
    if any(offset != 0 for offset in tails):
        raise Unsupported("an asymptotic formula needs a series in whole powers")
    return fitted_growth(tails[Fraction(0)], order) if tails else Growth([], order)


def diverges(germ: Germ) -> bool:
    """Whether the radius of convergence is 0. Either answer is proved."""
    if not any(_grows_factorially(germ.recurrence)):
        return False
    # This is first, since it needs no far terms however late the factorial prevails.
    summands = hypergeometric_summands(germ)
    if summands is not None and (verdict := sum_diverges(summands)) is not None:
        return verdict
    tails = _tails(germ).values()
    edges = [edge for tail in tails for edge in _grows_factorially(tail.recurrence)]
    if not any(edges):
        return False
    if all(edges) or any(map(outgrows_all_powers, tails)):
        return True
    raise Unsupported(
        "it cannot be decided whether the series converges: its recurrence has solutions that "
        "grow like a power of n!, and its terms are not seen to"
    )
