from math import comb

import pytest
import sympy as sp
from helpers import small
from hypothesis import given
from hypothesis import strategies as st

from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields.rationals import QQ
from holoseries.guessing.data import Data
from holoseries.guessing.guessers import (
    AlgebraicGuesser,
    RationalGuesser,
    RecurrenceGuesser,
)
from holoseries.guessing.search import search


def data_of(values, offset=0):
    return Data(QQ, [QQ(value) for value in values], offset)


def test_the_unknowns_leave_six_conditions_and_a_quarter_of_their_number():
    for conditions in range(6, 100):
        allowed = [n for n in range(conditions) if conditions - n >= max(6, n / 4)]
        assert RationalGuesser().most_unknowns(conditions) == max(allowed)


@given(st.lists(small, min_size=1, max_size=6).filter(any), st.integers(-3, 9), st.integers(1, 3))
def test_every_view_is_the_same_series(values, offset, step):
    def terms(data):
        return {data.offset + data.step * k: c for k, c in enumerate(data.values) if c}

    spread = [0] * (step * len(values))
    spread[::step] = values
    data = data_of(spread, offset)
    main, *others = data.views()
    assert main.is_main and main.values[0] and not any(view.is_main for view in others)
    assert all(terms(view) == terms(data) for view in (main, *others))


def test_the_equation_with_the_fewest_unknowns_comes_first():
    data = data_of(comb(2 * n, n) for n in range(30))
    found = list(search(data, [AlgebraicGuesser(), RationalGuesser(), RecurrenceGuesser()]))
    assert found[0].unknowns == 4 < found[-1].unknowns
    assert isinstance(found[-1].equation, Bivariate)


@pytest.mark.parametrize("length", [20, 200])
def test_values_beyond_the_head_confirm_or_refute(length):
    values = [2**n for n in range(length)]
    guess = RationalGuesser().attempt(data_of(values), 12)
    assert (guess.unknowns, guess.confirmed) == (2, length - 2)
    assert RationalGuesser().attempt(data_of([*values, 1]), 12) is None


def test_the_shapes_that_a_failed_search_rules_out():
    primes = data_of(sp.primerange(72))
    assert list(search(primes, [RecurrenceGuesser()])) == []
    assert RecurrenceGuesser().ruled_out(primes).endswith("(1, 5), (2, 3), (4, 1), (6, 0)")
