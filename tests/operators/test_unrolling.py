import tracemalloc
from fractions import Fraction
from itertools import islice

import gmpy2
import sympy as sp

import holoseries as hs


def test_iteration_holds_only_a_window():
    numbers = hs.series("y = 1 + x*y + x^2*y^2").coefficients(native=True)
    next(islice(numbers, 1000, None))
    tracemalloc.start()
    last = next(islice(numbers, 20_000, None))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert isinstance(last, gmpy2.mpz) and peak < 50_000


def test_fractions_come_in_lowest_terms():
    values = hs.series("y^6 = 1 + x", start=[1])[0:600]
    want = Fraction(1)
    for n, value in enumerate(values):
        assert (value.p, value.q) == (want.numerator, want.denominator)
        want *= (Fraction(1, 6) - n) / (n + 1)


def test_two_iterators_are_independent():
    series = hs.series("y = 1 + x*y^2")
    first, second = series.coefficients(), series.coefficients(300, 2)
    assert [next(first), next(second), next(first), next(second)] == [
        1,
        sp.catalan(300),
        1,
        sp.catalan(302),
    ]


def test_long_numbers_print_and_compute():
    value = hs.series("y = 1 + x*y^2")[10_000]
    assert len(str(value)) == 6015 and value == sp.catalan(10_000) and value + 1 - value == 1
