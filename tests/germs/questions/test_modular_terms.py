import gmpy2
import pytest
from hypothesis import given
from hypothesis import strategies as st

import holoseries as hs

SOURCES = [
    "y = 1 + x*y + x^2*y^2",
    "y = 1 + x*y^3",
    "sqrt(1 - 8*x)",
    "(1 + x^2)^(1/3)",
    "(1 - 3*x)^4000",
    "x^2500 + log(1 + x)",
    "exp(x)",
    "a(n) = n*a(n-1) + a(n-2), a(0) = 1, a(1) = 1/3",
    "a(n) = (n^2 + 1)*a(n-1), a(0) = 5",
    "(n + 1)^3*a(n + 1) = 8*(2*n + 1)^3*a(n), a(0) = 1",
]
MODULI = [2, 3, 4, 7, 9, 25, 27, 1000, 2**20, 3**50, 11 * 49, 6**12]


@pytest.mark.parametrize("source", SOURCES)
@given(index=st.integers(2000, 4500), modulus=st.sampled_from(MODULI))
def test_a_residue_is_that_of_the_exact_term(source, index, modulus):
    exact = hs.series(source)[index]
    if gmpy2.gcd(exact.q, modulus) == 1:
        want = exact.p * pow(exact.q, -1, modulus) % modulus
        assert hs.series(source).coefficient(index, modulus) == want
    else:
        with pytest.raises(hs.InputError, match="no value modulo"):
            hs.series(source).coefficient(index, modulus)


def test_far_beyond_the_exact_term():
    # Catalan's number n is odd just for n = 2^k − 1, and then 1 modulo 4.
    catalan = hs.series("y = 1 + x*y^2")
    assert [catalan.coefficient(2**70 + k, 4) for k in (-1, 0, 2)] == [1, 2, 0]
    # Arrangements are periodic modulo every number.
    arrangements = hs.series("a(n) = n*a(n-1) + 1, a(0) = 1")
    assert arrangements.coefficient(10**30 + 17, 1000) == arrangements[17] % 1000


@pytest.mark.parametrize("gap", [1000, 7000])
def test_a_long_recurrence_of_few_terms_is_stepped_through(gap):
    source, index, prime = f"exp(-x^3/7)*(1 + x^{gap})", gap + 12_000, 10**9 + 7
    denominator = int(7**4000 * gmpy2.fac(4000))
    assert hs.series(source).coefficient(index, prime) == pow(denominator, -1, prime)
    assert hs.series(source).coefficient(index).q == denominator
