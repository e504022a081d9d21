import flint
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.linear.shared_divisors import divided_row


@given(st.randoms(use_true_random=True), st.booleans())
def test_a_row_is_divided_only_if_that_is_exact(random, is_exact):
    def draw(length):
        return flint.fmpz_poly([random.randrange(-(2**40), 2**40) for _ in range(length)] + [1])

    divisor, quotients = draw(60).left_shift(1) + 1, [draw(70), flint.fmpz_poly(), draw(9)]
    row = [quotient * divisor for quotient in quotients]
    row[-1] += flint.fmpz_poly([int(not is_exact)]).left_shift(random.randrange(70))
    assert divided_row(row, divisor) == (quotients if is_exact else None)
