from flint import nmod_mat, nmod_poly
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.linear.echelon import first_relation, pade_denominator

# A small prime and many zeros make early relations and skipped pivots common.
PRIME = 101
series = st.lists(st.sampled_from([0, 0, 1, 2, 50, 100]), max_size=20)
rows = st.builds(
    lambda start, height: range(start, start + height), st.integers(0, 4), st.integers(1, 14)
)


def by_matrix(entry, rows, width):
    for count in range(1, width + 1):
        matrix = nmod_mat([[entry(k, j) for j in range(count)] for k in rows], PRIME)
        kernel, dimension = matrix.nullspace()
        if dimension:
            return [int(kernel[j, 0] / kernel[count - 1, 0]) for j in range(count)]
    return None


def at(part, k):
    return int(part[k]) if k >= 0 else 0


@given(st.lists(series, min_size=1, max_size=4), st.integers(0, 3), rows, st.integers(1, 16))
def test_the_first_relation_is_that_of_the_matrix(lists, step, rows, width):
    parts = [nmod_poly(values, PRIME).left_shift(rows.start if step else 0) for values in lists]

    def entry(k, j):
        power, i = divmod(j, len(parts))
        return at(parts[i], k - step * power) if step else k**power * at(parts[i], k)

    assert first_relation(parts, step, rows, width) == by_matrix(entry, rows, width)


@given(series, rows, st.integers(1, 16))
def test_the_pade_denominator_is_that_of_the_matrix(values, rows, width):
    part = nmod_poly(values, PRIME)
    expected = by_matrix(lambda k, j: at(part, k - j), rows, width)
    assert pade_denominator(part, rows, width) == expected
