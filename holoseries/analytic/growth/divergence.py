"""A proof that a solution of a recurrence grows faster than every power Rⁿ.

Let v be the last shift whose coefficient has the highest degree, and b(n) = a(n)/Rⁿ. For a large R
and all n from some N on, the coefficient of b(n + v) outweighs all the others together. The solutions
that do not grow like a factorial then have rates below R (Rouché; Perron and Kreuser), so for
them b tends to 0, and has a maximum principle: no term from N + v on exceeds all v terms before.
One term that does is the proof, and every divergent series has one.
"""

from contextlib import suppress

from holoseries.algebra.fields import balls
from holoseries.algebra.numerics.balls import RealBall
from holoseries.analytic.growth.tails import Tail
from holoseries.errors import Unsupported

# The terms are tried up to this index, and twice in any case if they are within reach.
_PATIENCE = 2**13
# R is a power of 2 with such an exponent.
_EXPONENTS = sorted(range(-64, 65), key=abs)


def _outweighing_rate(sizes: list[list[RealBall]], corner: int, index: int) -> RealBall | None:
    """An R that serves from this index on, given the moduli of the polynomials' coefficients."""
    degree = len(sizes[corner]) - 1
    # Over n^degree, these bounds fall with n.
    bounds = [sum(c * RealBall(index) ** (i - degree) for i, c in enumerate(row)) for row in sizes]
    for exponent in _EXPONENTS:
        rate = RealBall(2) ** exponent
        if sum(c * rate ** (j - corner) for j, c in enumerate(bounds)) < 2 * sizes[corner][-1]:
            return rate
    return None


def outgrows_all_powers(tail: Tail) -> bool:
    """False if no proof is found."""
    coefficients, degree = tail.recurrence.coefficients, tail.recurrence.degree
    corner = max(j for j, c in enumerate(coefficients) if c.degree() == degree)
    with balls.precision(128), suppress(Unsupported):
        sizes = [[abs(balls.enclose(c)) for c in p.coeffs()] for p in coefficients]
        index, tries = tail.start, 0
        while tail.reaches(index) and (index <= _PATIENCE or tries < 2):
            if (rate := _outweighing_rate(sizes, corner, index)) is not None:
                scaled = [abs(term) / rate**j for j, term in enumerate(tail.window(index))]
                if any(all(late > b for b in scaled[:corner]) for late in scaled[corner:]):
                    return True
                tries += 1
            index *= 2
    return False
