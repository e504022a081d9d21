from math import gcd

from flint import fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st

from holoseries.algebra.far_terms.differences import proportional_values

polynomials = st.lists(st.integers(-(10**6), 10**6), max_size=7).map(fmpz_poly)


@given(
    st.lists(polynomials, min_size=1, max_size=4),
    st.integers(-40, 40),
    st.integers(1, 9),
    st.integers(1, 30),
)
def test_they_are_the_values_without_their_common_factor(given_polynomials, start, step, count):
    points = range(start, start + step * count, step)
    values = [[int(p(point)) for p in given_polynomials] for point in points]
    common = gcd(*(value for row in values for value in row))
    assume(common)
    expected = [[value // common for value in row] for row in values]
    assert list(proportional_values(given_polynomials, points)) == expected
