from fractions import Fraction
from itertools import product
from random import Random

from helpers import small
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.fields import modular
from holoseries.algebra.linear.lattices import reconstruct, shortest_in_kernel


def length(vector):
    return sum(c * c for c in vector)


@given(st.lists(st.lists(small, min_size=4, max_size=4), min_size=1, max_size=2))
def test_it_is_within_a_factor_of_the_shortest_in_a_box(rows):
    found = shortest_in_kernel(rows)

    def solves(vector):
        return any(vector) and not any(
            sum(a * b for a, b in zip(row, vector, strict=True)) for row in rows
        )

    assert solves(found.vector) and len(found.bits) == 4 - found.rank
    for vector in filter(solves, product(range(-3, 4), repeat=4)):
        assert length(found.vector) <= 3 * length(vector)


def test_a_planted_relation_leads_by_far():
    row = [3**40, 5**30, 7**25, 11**20]
    found = shortest_in_kernel([[*row, 2 * row[0] - 3 * row[2]]])
    assert found.vector in ([2, 0, -3, 0, -1], [-2, 0, 3, 0, 1]) and found.lead > 15


def test_no_short_vector():
    assert shortest_in_kernel([[1, 2], [3, 4]]) is None
    assert shortest_in_kernel([[3**50, 5**40]]) is None


def test_fractions_with_one_denominator_need_a_shorter_modulus():
    random, modulus = Random(0), 2**521 - 1
    denominator = random.getrandbits(400)
    fractions = [Fraction(random.getrandbits(400) - 2**399, denominator) for _ in range(40)]
    residues = [f.numerator * pow(f.denominator, -1, modulus) % modulus for f in fractions]
    assert modular.reconstruct(residues, modulus) is None
    assert reconstruct(residues, modulus) == fractions
    assert reconstruct([random.randrange(modulus) for _ in range(40)], modulus) is None
