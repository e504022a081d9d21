"""Running a recurrence step by step, on numerators over one denominator.

Its coefficients are polynomials in the index of the last term, and the last of them has no root
on the way. The denominator grows by what a division leaves over, and for most series stays 1.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import repeat
from operator import add, getitem, mul

from flint import fmpz

from holoseries.algebra.far_terms.flat_recurrences import (
    FlatRecurrence,
    cancelled,
    common_content,
    univariate,
)
from holoseries.algebra.fields import integers
from holoseries.algebra.fields.integers import Integer, divide_exactly, gcd, lowest_terms
from holoseries.algebra.fields.interface import Element, Flat, X, Z
from holoseries.algebra.polynomials.flat import unpack
from holoseries.algebra.polynomials.univariate import integer_values

# A denominator may keep factors that only earlier terms needed. They are looked for when it has
# doubled its length, and grown by so many bits.
_SLACK = 256


def _sum(summands: Sequence[Iterator[Element]]) -> Iterator[Element]:
    half = len(summands) // 2
    return map(add, _sum(summands[:half]), _sum(summands[half:])) if half else summands[0]


def _rows(
    coefficients: Sequence[Sequence[Element]], window: deque[Element], start: int
) -> Iterator[tuple[Element, Element]]:
    """Each next term as a dividend and a divisor, from the window as it is at that moment."""
    *lower, leading = coefficients
    products = [
        map(mul, map(getitem, repeat(window), repeat(j)), integer_values([-c for c in own], start))
        for j, own in enumerate(lower)
        if own
    ]
    return zip(_sum(products), integer_values(list(leading), start), strict=False)


def _replace(window: deque[Element], values: list[Element]) -> None:
    window.clear()
    window.extend(values)


def rational_steps(
    coefficients: Sequence[Sequence[int]], earlier: Sequence[Element], start: int
) -> Iterator[Element]:
    """The terms from `start` on, as GMP integers or as `Ratio`s."""
    numerators, denominator = integers.over_common_denominator(earlier)
    window = deque(numerators, len(earlier))
    primes = denominator  # A short number with all the denominator's prime factors.
    is_whole, longest = denominator == 1, 2 * denominator.bit_length() + _SLACK
    for total, divisor in _rows(coefficients, window, start):
        value, remainder = divmod(total, divisor)
        if remainder:
            common = gcd(remainder, divisor) * (1 if divisor > 0 else -1)
            value, growth = divide_exactly(total, common), divisor // common
            _replace(window, [v * growth for v in window])
            denominator, primes = denominator * growth, integers.lcm(primes, growth)
            is_whole = False
        window.append(value)
        if is_whole:
            yield value
            continue
        yield lowest_terms(value, denominator, primes)
        if denominator.bit_length() > longest:
            common = gcd(denominator, *window)
            _replace(window, [divide_exactly(v, common) for v in window])
            denominator = divide_exactly(denominator, common)
            primes, longest = gcd(primes, denominator), 2 * denominator.bit_length() + _SLACK


def algebraic_steps(
    recurrence: FlatRecurrence, earlier: Sequence[Flat], below: Flat, start: int
) -> Iterator[tuple[list[fmpz], fmpz, fmpz]]:
    """As `flat_steps`, but faster, where Z is the only variable. A numerator is a list."""
    *lower, leading = recurrence.coefficients
    scale = recurrence.scale.leading_coefficient()
    modulus = recurrence.modulus and univariate(recurrence.modulus, Z)
    weights = [
        [univariate(part, Z) for part in unpack(c, X)] if modulus else univariate(c, X).coeffs()
        for c in lower
    ]
    coefficients = [*weights, (univariate(leading, X) * scale).coeffs()]
    window = deque((univariate(value, Z) for value in earlier), len(earlier))
    denominator = primes = below.leading_coefficient()
    longest = 2 * denominator.bit_length() + _SLACK
    for product, divisor in _rows(coefficients, window, start):
        total = product * scale % modulus if modulus else product
        common = common_content([total], divisor)
        value, growth = total / (common if divisor > 0 else -common), abs(divisor) // common
        if growth != 1:
            _replace(window, [v * growth for v in window])
            denominator, primes = denominator * growth, primes.lcm(growth)
        window.append(value)
        yield value.coeffs(), denominator, primes
        if denominator.bit_length() > longest:
            common = common_content(window, denominator)
            _replace(window, [v / common for v in window])
            denominator //= common
            primes, longest = primes.gcd(denominator), 2 * denominator.bit_length() + _SLACK


def _length(flat: Flat) -> Integer:
    return flat.leading_coefficient().bit_length() + flat.total_degree()


def flat_steps(
    recurrence: FlatRecurrence, numerators: Sequence[Flat], denominator: Flat, start: int
) -> Iterator[tuple[Flat, Flat, Flat]]:
    """Each term's numerator and denominator, and a short multiple of the latter's prime factors."""
    *lower, leading = recurrence.coefficients
    coefficients = [unpack(c, X) for c in (*lower, leading * recurrence.scale)]
    window, primes = deque(numerators, len(numerators)), denominator
    longest = 2 * _length(denominator) + _SLACK
    for unreduced, divisor in _rows(coefficients, window, start):
        total = recurrence.reduced(unreduced)
        common = total.gcd(divisor)
        if divisor.leading_coefficient() < 0:
            common = -common
        value, growth = total if common.is_one() else total / common, divisor / common
        if not growth.is_one():
            _replace(window, [v * growth for v in window])
            denominator, primes = denominator * growth, primes * (growth / growth.gcd(primes))
        window.append(value)
        yield value, denominator, primes
        if _length(denominator) > longest:
            shorter, denominator = cancelled(list(window), denominator, primes)
            _replace(window, shorter)
            primes, longest = primes.gcd(denominator), 2 * _length(denominator) + _SLACK
