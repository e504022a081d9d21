from fractions import Fraction
from math import factorial

import pytest
from algebra.samples import (
    recurrences,
    unrolled,
)
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.algebra.far_terms import product_trees


@given(recurrences(), st.integers(0, 5), st.integers(0, 300))
def test_binary_splitting_agrees_with_single_steps(recurrence, start, steps):
    coefficients, window = recurrence
    numerators, denominator = product_trees.advance(coefficients, window, start, start + steps)
    got = [Fraction(int(numerator), int(denominator)) for numerator in numerators]
    assert got == unrolled(coefficients, window, start, start + steps)


def test_a_factorial():
    assert product_trees.advance([[0, -1], [1]], [1], 1, 20_001) == ([factorial(20_000)], 1)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    "coefficients",
    [
        [[3, -3], [-1, -2], [2, 1]],
        [[5, 0, 1], [0, -7], [1], [-3, -2]],
        [[0, 1], [0], [-1, 0, 0, 4], [2], [1, 3]],
    ],
)
def test_long_stretches_agree_with_single_steps_modulo_a_prime(monkeypatch, coefficients, threads):
    monkeypatch.setattr(hs.limits, "threads", threads)
    prime, window = 2**61 - 1, list(range(1, len(coefficients)))
    numerators, denominator = product_trees.advance(coefficients, window, 2, 20_000)
    for n in range(2, 20_000):
        *lower, leading = (sum(c * n**i for i, c in enumerate(p)) for p in coefficients)
        total = sum(weight * term for weight, term in zip(lower, window, strict=True))
        window = [*window[1:], -total * pow(leading, -1, prime) % prime]
    assert [numerator * pow(denominator, -1, prime) % prime for numerator in numerators] == window
