import random
from fractions import Fraction

import pytest
from flint import fmpz_mat
from gmpy2 import mpz

from holoseries.algebra.far_terms.long_matrices import Matrix, applied, product


@pytest.mark.parametrize("size", range(1, 7))
def test_long_products_are_flints(size):
    draw = random.Random(size).getrandbits
    factors = [[[draw(7000) - draw(7000) for _ in range(size)] for _ in range(size)] for _ in "abc"]
    found = product([Matrix([list(map(mpz, row)) for row in rows], mpz(2)) for rows in factors])
    first, second, third = map(fmpz_mat, factors)
    expected = [list(map(int, row)) for row in (third * second * first).tolist()]
    assert found == (expected, 8)


@pytest.mark.parametrize("denominator", [1, -1, 6, -6, 35, -12])
def test_a_vector_comes_over_its_least_positive_denominator(denominator):
    vector, below = applied(Matrix([[2, 4], [-6, 10]], mpz(denominator)), [mpz(3), mpz(-6)])
    expected = [Fraction(-18, denominator), Fraction(-78, denominator)]
    assert [Fraction(int(value), int(below)) for value in vector] == expected
    assert below == max(value.denominator for value in expected)
