"""The values of a formal solution of a recurrence, whose divergent series is cut at its least terms."""

from math import factorial
from operator import mul

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import ComplexBall, RealBall, ball_of
from holoseries.analytic.growth.birkhoff import FormalSolution


def _rounded(ball: Ball) -> Ball:
    """The errors of a series' coefficients cancel in the later ones, while their radii would explode."""
    return ComplexBall(0) if ball.contains(0) else ball.mid()


class Truncated:
    """With at most `length` powers of n. There is no bound on its error."""

    def __init__(self, solution: FormalSolution, length: int) -> None:
        self._part, self._power = solution.part, balls.enclose(solution.power)
        self._rows = solution.series(length, balls.enclose, _rounded)
        self._rate = balls.enclose(self._part.rate)
        self._stretch = [(ball_of(e), balls.enclose(c)) for e, c in self._part.stretch.items()]

    def _terms(self, n: int) -> list[Ball]:
        logarithm = ComplexBall(n).log()
        root = (-logarithm / self._part.ramification).exp()
        weights = [logarithm**k / factorial(k) for k in range(len(self._rows[-1]))]
        return [sum(map(mul, row, weights)) * root**i for i, row in enumerate(self._rows)]

    def _cut(self, terms: list[Ball]) -> tuple[RealBall, int]:
        """The size of the least terms, and how many to take. One alone may be small by chance."""
        sizes, width = list(map(abs, terms)), 2 * self._part.ramification
        places = [i for i, size in enumerate(sizes) if not size.contains(0)]
        runs = (places[k : k + width] for k in range(max(len(places) - width, 0) + 1))
        return min((max(sizes[i].upper() for i in run), run[-1] + 1) for run in runs)

    def is_coarser_than(self, digits: int, n: int) -> bool:
        """Whether its terms turn to rise while they are too large, so that no length would do."""
        terms = self._terms(n)
        size, count = self._cut(terms)
        later = terms[count + 2 * self._part.ramification :]
        return bool(size * 10**digits > 1) and any(abs(term) > size for term in later)

    def __call__(self, n: int) -> Ball:
        logarithm, terms = ComplexBall(n).log(), self._terms(n)
        exponent = ball_of(self._part.factorial * n) * (logarithm - 1) + self._power * logarithm
        exponent += sum(c * (e * logarithm).exp() for e, c in self._stretch)
        return exponent.exp() * self._rate**n * sum(terms[: self._cut(terms)[1]])
