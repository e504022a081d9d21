"""Power series to a fixed length, held as polynomials."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from operator import mul
from typing import cast

from flint import ctx, fmpq_poly, fmpq_series

from holoseries.algebra.fields.interface import Element, Polynomial, binary_power
from holoseries.algebra.fields.rationals import QQ, field_of
from holoseries.algebra.polynomials.univariate import combination, padded
from holoseries.runtime.lock import LOCK

SeriesRoutine = Callable[[Polynomial, int], Polynomial]
"""A function of a series, to a given length."""

# With more generators terms grow so fast that Newton's method, which multiplies long ones, loses.
_FEW_GENERATORS = 3


@contextmanager
def series_length(length: int) -> Iterator[None]:
    """FLINT cuts every series at one global length."""
    with LOCK:
        outside, ctx.cap = ctx.cap, length
        try:
            yield
        finally:
            ctx.cap = outside


def _by_flint(routine: Callable[..., fmpq_series], length: int, *series: Polynomial) -> Polynomial:
    """One of FLINT's routines for series over the rationals."""
    with series_length(length):
        heads = (cast(fmpq_poly, s.truncate(length)) for s in series)
        result = routine(*(fmpq_series(head, prec=length) for head in heads))
    return cast(Polynomial, fmpq_poly(fmpq_poly(result.numer().coeffs()), result.denom()))


def sine(series: Polynomial, length: int) -> Polynomial:
    """Of a rational series with constant term 0."""
    return _by_flint(fmpq_series.sin, length, series)


def cosine(series: Polynomial, length: int) -> Polynomial:
    """Of a rational series with constant term 0."""
    return _by_flint(fmpq_series.cos, length, series)


def height(series: Polynomial) -> int | None:
    """The bits of the longest coefficient over the common denominator, for a rational series."""
    if not isinstance(series, fmpq_poly):
        return None
    return int(series.numer().height_bits())


def doubling(known: int, length: int) -> list[tuple[int, int]]:
    """The precisions before and after each Newton step from `known` terms to `length`."""
    steps = []
    while length > known:
        steps.append((max((length + 1) // 2, known), length))
        length = steps[-1][0]
    return steps[::-1]


def inverse(series: Polynomial, length: int) -> Polynomial:
    field = field_of(series)
    if field is QQ and length > 1:
        return _by_flint(fmpq_series.inv, length, series)
    result = field.polynomial([1 / series[0]])
    for known, target in doubling(1, length):
        error = series.mul_low(result, target).right_shift(known)
        result -= result.mul_low(error, target - known).left_shift(known)
    return result


def quotient(numerator: Polynomial, denominator: Polynomial, length: int) -> Polynomial:
    return numerator.mul_low(inverse(denominator, length), length)


def logarithm(series: Polynomial, length: int) -> Polynomial:
    """log of a series with constant term 1."""
    return quotient(series.derivative(), series, length - 1).integral()


def exponential(series: Polynomial, length: int) -> Polynomial:
    """exp of a series with constant term 0."""
    field = field_of(series)
    if field is QQ and length > 1:
        return _by_flint(fmpq_series.exp, length, series)
    if len(field.generators) > _FEW_GENERATORS:
        slope, terms = series.truncate(length).derivative().coeffs(), [field.one]
        for index in range(1, length):
            terms.append(sum(map(mul, slope, reversed(terms)), field.zero) / index)
        return field.polynomial(terms)
    result = field.polynomial([1])
    for known, target in doubling(1, length):
        error = (series.truncate(target) - logarithm(result, target)).right_shift(known)
        result += result.mul_low(error, target - known).left_shift(known)
    return result


def integer_power(series: Polynomial, exponent: int, length: int) -> Polynomial:
    one = field_of(series).polynomial([1])
    result: Polynomial = binary_power(series, exponent, one, lambda a, b: a.mul_low(b, length))
    return result.truncate(length)


def power(series: Polynomial, exponent: Element, length: int) -> Polynomial:
    """Any power of a series with constant term 1."""
    if field_of(series) is QQ and exponent.denominator == 2 and length > 1:
        root = _by_flint(fmpq_series.sqrt if exponent > 0 else fmpq_series.rsqrt, length, series)
        return integer_power(root, abs(int(exponent.numerator)), length)
    return exponential(logarithm(series, length) * exponent, length)


def evaluate(coefficients: dict[int, Polynomial], series: Polynomial, length: int) -> Polynomial:
    """The sum of coefficients[j]·series^j, by Horner's rule over the powers present."""
    result = field_of(series).polynomial([])
    powers = sorted({0, *coefficients}, reverse=True)
    steps: dict[int, Polynomial] = {}
    for high, low in zip(powers, [*powers[1:], 0], strict=True):
        if high in coefficients:
            result += coefficients[high].truncate(length)
        if high > low:
            if high - low not in steps:
                steps[high - low] = integer_power(series, high - low, length)
            result = result.mul_low(steps[high - low], length)
    return result


def compose(outer: Polynomial, inner: Polynomial, length: int) -> Polynomial:
    """outer(inner), where inner has constant term 0, by baby steps and giant steps."""
    field = field_of(inner)
    if field is QQ and length > 1 and inner.truncate(length):
        return _by_flint(fmpq_series.__call__, length, outer, inner)
    values = outer.truncate(length).coeffs()
    stride = int(len(values) ** 0.5) + 1
    powers = [field.polynomial([1])]
    for _ in range(stride):
        powers.append(powers[-1].mul_low(inner, length))
    result = field.polynomial([])
    for start in reversed(range(0, len(values), stride)):
        block = combination(field, values[start : start + stride], powers)
        result = result.mul_low(powers[-1], length - start) + block
    return result.truncate(length)


def revert(series: Polynomial, length: int) -> Polynomial:
    """The compositional inverse of a series of valuation 1."""
    field = field_of(series)
    if field is QQ and length > 2:
        return _by_flint(fmpq_series.reversion, length, series)
    result = field.polynomial([0, 1 / series[1]])
    for known, target in doubling(2, length):
        # One term is lost to the derivative, so each step stops one short of doubling.
        while known < target:
            reach = min(target, 2 * known - 1)
            error = compose(series, result, reach) - field.x
            result -= error.mul_low(result.derivative(), reach)
            known = reach
    return field.polynomial(padded(result, length))
