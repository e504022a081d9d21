"""The real points of a curve, in floating point, for a picture."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields import balls

if TYPE_CHECKING:
    from numpy.typing import NDArray

# A multiple root is found to only a fraction of the digits.
_NEARLY_REAL, _REAL = 1e-4, 1e-9
# Rounding brings a root at infinity no nearer than this.
_POLE = 1e6


class RealPoints:
    def __init__(self, curve: Bivariate, singular: list[complex]) -> None:
        rows = [[balls.approximate(c) for c in reversed(row.coeffs())] for row in curve.rows]
        self.has_real_coefficients = not any(c.imag for row in rows for c in row)
        self._rows = [[c.real for c in row] or [0.0] for row in rows]
        self._critical = sorted({point.real for point in singular if not point.imag})

    def values(self, xs: NDArray, ys: NDArray) -> NDArray:
        """Of the polynomial, on a grid."""
        import numpy as np

        return sum(np.outer(ys**j, np.polyval(row, xs)) for j, row in enumerate(self._rows))

    def above(self, x: float, tolerance: float = _REAL) -> list[float]:
        import numpy as np

        fibre = np.array([np.polyval(row, x) for row in reversed(self._rows)])
        roots = np.roots(fibre) if np.isfinite(fibre).all() else []
        return [float(y.real) for y in roots if abs(y.imag) <= tolerance * max(1, abs(y))]

    def _between(self) -> list[float]:
        """One x in each interval between critical values, on which the real roots keep their number."""
        if not self._critical:
            return [0.0]
        first, last = self._critical[0], self._critical[-1]
        middles = [(left + right) / 2 for left, right in pairwise(self._critical)]
        return [first - 1 - abs(first) / 8, *middles, last + 1 + abs(last) / 8]

    def arc_near(self, x: float) -> float | None:
        """An x over which the curve has a real arc; None if it has none."""
        return min(filter(self.above, self._between()), key=lambda at: abs(at - x), default=None)

    def isolated(self) -> list[tuple[float, float]]:
        """Those over a critical value that has no arc on either side."""
        sides = pairwise(bool(self.above(x)) for x in self._between())
        bare = [x for x, arcs in zip(self._critical, sides, strict=True) if not any(arcs)]
        return [(x, y) for x in bare for y in self.above(x, _NEARLY_REAL) if abs(y) < _POLE]
