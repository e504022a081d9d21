"""The types of ball arithmetic, and decimals from balls."""

from fractions import Fraction
from typing import TypeAlias

from flint import acb, acb_mat, acb_poly, acb_series, arb

RealBall: TypeAlias = arb
ComplexBall: TypeAlias = acb
BallMatrix: TypeAlias = acb_mat
BallPolynomial: TypeAlias = acb_poly
BallSeries: TypeAlias = acb_series


def binary_centre(part: arb) -> tuple[int, int]:
    """The m and e with m·2^e as the midpoint."""
    mantissa, exponent = part.mid().man_exp()
    return int(mantissa), int(exponent)


def ball_of(value: Fraction | int) -> acb:
    return acb(value.numerator) / value.denominator


def disc(radius: arb) -> acb:
    """A ball that holds the disc around 0."""
    part = arb(0, radius.upper())
    return acb(part, part)
