"""The exact growth of coefficients that are a sum of hypergeometric terms."""

from holoseries.algebra.polynomials import univariate
from holoseries.analytic.growth.contributions import Growth
from holoseries.analytic.growth.stirling import growth_of_sum
from holoseries.closed_forms.singularities import growth_rates
from holoseries.closed_forms.terms import Summand
from holoseries.errors import LimitExceeded, NotFound, Unsupported
from holoseries.germs.germ import Germ
from holoseries.germs.questions.closed_form import closed_form

# Beyond these a recurrence is dear to search. Other routes wait behind this one.
_ORDER, _DEGREE, _RATE_DEGREE = 8, 40, 4
# The search carries solutions through all rows between the roots of the recurrence's two ends.
_SPAN = 500


def _is_quick(germ: Germ) -> bool:
    """Whether the search for a closed form is short, once the equation is at hand."""
    if germ.holonomic is None or germ.quotient:
        return False
    if germ.algebraic and germ.algebraic.degree > 2:  # Its curve gives exact constants too.
        return False
    recurrence = germ.recurrence
    order = recurrence.order // recurrence.stride
    if order <= 1:
        return True
    if germ.algebraic or order > _ORDER or recurrence.degree > _DEGREE:
        return False
    roots = univariate.rational_roots(recurrence.coefficients[0] * recurrence.coefficients[-1])
    if any(abs(root) > _SPAN for root in roots):
        return False
    edges = (edge for _, edge in growth_rates(germ.search.recurrence))
    return all(
        p.degree() <= _RATE_DEGREE for edge in edges for p, _ in germ.search.field.factor(edge)
    )


def hypergeometric_summands(germ: Germ) -> list[Summand] | None:
    """Those that give all but finitely many coefficients, if a short search finds them."""
    try:
        return closed_form(germ).summands if _is_quick(germ) else None
    except (NotFound, LimitExceeded, Unsupported):
        return None


def exact_growth(germ: Germ, order: int) -> Growth | None:
    summands = hypergeometric_summands(germ)
    return None if summands is None else growth_of_sum(summands, order)
