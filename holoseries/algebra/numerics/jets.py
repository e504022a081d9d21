"""Jets: the first Taylor coefficients of a function, which hold at every point of a ball."""

from collections.abc import Callable, Mapping, Sequence
from math import comb, factorial

from flint import acb, acb_poly, acb_series, arb


def _lambert(argument: acb_series) -> acb_series:
    """FLINT's Newton iteration is far too wide on a wide ball.

    The n-th derivative is exp(−nW)·p(W)/(1 + W)^(2n − 1), for a polynomial p.
    """
    value = argument[0].lambertw()
    outer, polynomial, inverse = [value], acb_poly([1]), 1 / (1 + value)
    for n in range(1, argument.prec):
        outer.append((-n * value).exp() * polynomial(value) * inverse ** (2 * n - 1) / factorial(n))
        polynomial = (
            acb_poly([1, 1]) * polynomial.derivative() - acb_poly([3 * n - 1, n]) * polynomial
        )
    return composed(outer, argument)


ROUTINES: Mapping[str, Callable[[acb_series], acb_series]] = {
    "exp": acb_series.exp,
    "sin": acb_series.sin,
    "cos": acb_series.cos,
    "erf": acb_series.erf,
    "erfc": acb_series.erfc,
    "erfi": acb_series.erfi,
    "Si": acb_series.si,
    "Shi": acb_series.shi,
    "fresnels": acb_series.fresnel_s,
    "fresnelc": acb_series.fresnel_c,
    "airyai": acb_series.airy_ai,
    "airybi": acb_series.airy_bi,
    "airyaiprime": acb_series.airy_ai_prime,
    "airybiprime": acb_series.airy_bi_prime,
    "gamma": acb_series.gamma,
    "log": acb_series.log,
    "LambertW": _lambert,
}
"""By the names in the catalogue."""


def coefficients(jet: acb_series) -> list[acb]:
    found: list[acb] = jet.coeffs()
    return found + [acb(0)] * (jet.prec - len(found))


def composed(outer: Sequence[acb], inner: acb_series) -> acb_series:
    """`outer` has the Taylor coefficients at the constant term of `inner`."""
    rest, total = acb_series([0, *inner.coeffs()[1:]]), acb_series([])
    for coefficient in reversed(outer):
        total = total * rest + coefficient
    return total


def of_bessel(values: Callable[[int], acb], sign: int, length: int) -> list[acb]:
    """From the values at shifted orders. The sign is −1 for J, and 1 for I."""
    shifted = {shift: values(shift) for shift in range(1 - length, length)}
    return [
        sum((sign**j * comb(k, j) * shifted[2 * j - k] for j in range(k + 1)), acb(0))
        / (2**k * factorial(k))
        for k in range(length)
    ]


def of_hypergeometric(upper: list[acb], lower: list[acb], point: acb, length: int) -> list[acb]:
    found, weight = [], acb(1)
    for k in range(length):
        above, below = [a + k for a in upper], [b + k for b in lower]
        found.append(weight * point.hypgeom([*above], [*below]))
        for a in above:
            weight *= a
        for b in (*below, acb(k + 1)):
            weight /= b
    return found


def square(centre: acb, radius: arb) -> acb:
    """It holds the disc of that radius."""
    error = arb(0, radius.upper())
    return centre + acb(error, error)


def avoids_cut(ball: acb) -> bool:
    """Whether it has no point of the closed negative axis."""
    return bool(ball.is_finite() and (ball.real > 0 or not ball.imag.contains(0)))
