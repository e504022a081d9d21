"""The exponential parts of the formal solutions at 0 (Fabry, 1885; Tournier, 1987).

If θy/y begins with c·x^(−s), then s is a slope of the Newton polygon, and c is a root of that
edge's polynomial. The rest of θy/y is found in the same way from the twisted operator.
"""

from collections.abc import Iterator
from fractions import Fraction

from holoseries.algebra.extensions.towers import roots_of
from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Element, Polynomial
from holoseries.algebra.fields.rationals import field_of
from holoseries.limits import limits
from holoseries.operators.euler import EulerOperator

# Measured: so many steps of twisting count as one monomial toward `limits.size`.
_STEPS = 2


def _position(root: Element) -> tuple[float, float]:
    """Rounded, so that conjugates tie in the real part. It decides only the order of a list."""
    with balls.precision(128):
        centre = complex(balls.enclose(root).mid())
    return round(centre.real, 12), round(centre.imag, 12)


def ordered_roots(polynomial: Polynomial) -> list[tuple[Element, int]]:
    """With their multiplicities, by rising real and then imaginary part."""
    field = field_of(polynomial)
    factors = field.factor(polynomial) if polynomial.degree() > 0 else []
    for factor, _ in factors:
        limits.check(
            "field_degree",
            field.degree * factor.degree(),
            "the solutions need algebraic numbers of a very high degree",
        )
    roots = [(root, count) for factor, count in factors for root in roots_of(factor)]
    return sorted(roots, key=lambda pair: _position(pair[0])) if len(roots) > 1 else roots


def _edges(operator: EulerOperator) -> Iterator[tuple[Fraction, Polynomial]]:
    """The positive slopes, rising, each with its polynomial."""
    corner, height = operator.indicial.degree(), Fraction(0)
    while corner < operator.order:
        slopes = {
            exponent: (exponent - height) / (part.degree() - corner)
            for exponent, part in operator.terms.items()
            if part.degree() > corner
        }
        slope = min(slopes.values())
        on_edge = [height, *(exponent for exponent in slopes if slopes[exponent] == slope)]
        parts = [operator.terms[exponent] for exponent in on_edge]
        leading = {part.degree(): part.leading_coefficient() for part in parts}
        degrees = range(corner, parts[-1].degree() + 1)
        yield slope, operator.field.polynomial(leading.get(i, 0) for i in degrees)
        corner, height = degrees[-1], on_edge[-1]


def exponential_parts(
    operator: EulerOperator, below: Fraction | None = None
) -> Iterator[tuple[dict[Fraction, Element], Polynomial]]:
    """Each as the terms of its exponent, whose poles have orders under `below`, with its indicial polynomial."""
    if operator.indicial.degree():
        yield {}, operator.indicial
    for slope, polynomial in _edges(operator):
        if below is not None and slope >= below:
            return
        roots = [root for root, _ in ordered_roots(polynomial)]
        limits.check(
            "size",
            operator.order**3 * sum(field_of(root).degree for root in roots) // _STEPS,
            "the equation has very many exponential parts, for so high an order",
        )
        for root in roots:
            coefficient = root / field_of(root)(-slope)
            for poles, indicial in exponential_parts(operator.twisted({-slope: root}), slope):
                yield {-slope: coefficient, **poles}, indicial
