"""The minimal polynomial of a germ: from its formula, or guessed and then proved by its equation."""

from fractions import Fraction

from holoseries.algebra import elimination
from holoseries.algebra.bivariate import Bivariate
from holoseries.curves.chudnovsky import minimal_ode
from holoseries.errors import LimitExceeded, NotFound
from holoseries.germs.calculus.power_equations import power_curve
from holoseries.germs.curve import factor_through, leaves_a_remainder, on_stream
from holoseries.germs.germ import Germ
from holoseries.germs.knowledge import curve_of
from holoseries.germs.least_ode import kills, least_ode
from holoseries.germs.questions.transcendence import objection
from holoseries.germs.sample import Sample
from holoseries.guessing.data import Data
from holoseries.guessing.guessers import AlgebraicGuesser
from holoseries.operators.differential import DifferentialOperator
from holoseries.streams.expansion import Expansion

# Terms over a field with generators grow so fast that fewer must do.
_RATIONAL_TERMS, _OTHER_TERMS = (48, 120, 300), (24, 48)


def minimal_polynomial(germ: Germ) -> tuple[Bivariate, int | None]:
    """The curve in the local variable and, if it is a guess, the number of terms that confirm it."""
    if germ.algebraic:
        return curve_of(germ.algebraic), None
    expansion, guesser = germ.expansion, AlgebraicGuesser()
    if (first := germ.first_index) is None:
        return Bivariate(germ.field, [germ.field.polynomial([]), germ.field.polynomial([1])]), None
    least = _least_ode_if_algebraic(germ)
    for length in _OTHER_TERMS if germ.field.generators else _RATIONAL_TERMS:
        data = Data(germ.field, expansion.stream.values(first + 2 * length), expansion.shift)
        if not any(data.values[first + length :]) and germ.next_nonzero(first + length) is None:
            top = germ.field.polynomial(data.values).left_shift(max(expansion.shift, 0))
            return _unramified(
                germ, Bivariate(germ.field, [-top, germ.field.x ** max(-expansion.shift, 0)])
            ), None
        for view in data.views():
            if guess := guesser.attempt(view, length):
                curve = _unramified(germ, guess.equation)
                return curve, None if least and _is_root(germ, least, curve) else guess.confirmed
    raise NotFound(
        f"the series is not known to be algebraic, and its terms show {guesser.ruled_out(data.head(length))}"
    )


def _least_ode_if_algebraic(germ: Germ) -> DifferentialOperator | None:
    """None if no equation is known; `NotFound` if it shows that the series is not algebraic."""
    try:
        least = least_ode(germ)
    except (NotFound, LimitExceeded):
        return None
    if (reason := objection(least)) is None:
        return least
    if least.order == 1:
        raise NotFound(f"the series is not algebraic: its differential equation has {reason}")
    raise NotFound(
        f"the series is not algebraic if its differential equation of order {least.order}, which "
        f"has {reason}, is the least; none of lower order was found, but that is not proved"
    )


def _is_root(germ: Germ, known: DifferentialOperator, curve: Bivariate) -> bool:
    """A proof: the series solves the curve's equation, and agrees with a branch at all its exponents."""
    of_curve, expansion = minimal_ode(curve), germ.expansion
    shared = known.right_gcd(of_curve)
    if not shared.order or not kills(Sample(germ), known, shared):
        return False
    agreed = expansion.count_below(max(of_curve.exponents, default=0)) + 1
    # By Hensel's lemma, a root agrees with as many terms as vanish, less the order of the slope.
    slope_order = 1
    while not _has_slope(curve, expansion, slope_order):
        slope_order *= 2
    return not leaves_a_remainder(curve, expansion, agreed + 2 * slope_order)


def _has_slope(curve: Bivariate, expansion: Expansion, length: int) -> bool:
    """Whether the derivative in y shows a term among the first so many, in the stream's own curve."""
    slope = on_stream(curve, expansion).derivative_y()
    return leaves_a_remainder(slope, Expansion(expansion.stream), length)


def _unramified(germ: Germ, curve: Bivariate) -> Bivariate:
    """From an equation in the root of x that the stream uses."""
    curve = elimination.of_composition(curve, power_curve(Fraction(1, germ.expansion.ramification)))
    return factor_through(curve, germ.expansion).polynomial
