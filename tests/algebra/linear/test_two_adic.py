import pytest
from flint import fmpz_mat
from gmpy2 import mpz
from hypothesis import assume, given
from hypothesis import strategies as st

from holoseries.algebra.linear.two_adic import (
    Divisor,
    Elimination,
    nearest_to_zero,
    twos_in_last_minor,
)

# Many of them are multiples of a high power of two.
entries = st.builds(
    lambda odd, twos: mpz(odd) << twos, st.integers(-99, 99), st.sampled_from([0, 0, 1, 3, 200])
)


def minor(rows, without):
    return int(fmpz_mat([[int(e) for j, e in enumerate(r) if j != without] for r in rows]).det())


@given(st.integers(1, 4), st.integers(1, 700), st.data())
def test_cofactors_are_the_signed_minors(size, precision, data):
    rows = [[data.draw(entries) for _ in range(size + 1)] for _ in range(size)]
    assume(minor(rows, size))
    twos = twos_in_last_minor(rows)
    assert twos == mpz(minor(rows, size)).bit_scan1()
    elimination = Elimination(rows, precision + twos)
    while elimination.rows:
        elimination.step()
    for j, cofactor in enumerate(elimination.cofactors(mpz(3))):
        assert (cofactor - 3 * (-1) ** (size - j) * minor(rows, j)) % 2**precision == 0


def test_a_vanishing_minor_is_refused():
    with pytest.raises(ZeroDivisionError):
        twos_in_last_minor([[mpz(1), mpz(2), mpz(5)], [mpz(3), mpz(6), mpz(7)]])


@given(
    entries.filter(bool), entries.filter(bool), st.integers(0, 9), st.integers(-(2**900), 2**900)
)
def test_low_bits_give_an_exact_quotient(first, second, exponent, quotient):
    divisor, product = Divisor([first, second], [exponent, 1]), quotient * first**exponent * second
    residue = (product >> divisor.twos) * divisor.inverse_of_odd_part(902)
    assert nearest_to_zero(residue, 902) == quotient
