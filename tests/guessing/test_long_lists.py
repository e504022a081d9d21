"""More terms than the search looks at: the rest are checked in bulk."""

from fractions import Fraction
from math import comb

import gmpy2
import pytest
import sympy as sp

import holoseries as hs
from holoseries.algebra.fields import modular

COUNT = 300
FORMULAS = {
    "squares": lambda n: n * n,
    "catalan": lambda n: comb(2 * n, n) // (n + 1),
    "sparse": lambda n: 0 if n % 2 else Fraction(comb(n, n // 2), 2**n),
}


@pytest.fixture(autouse=True)
def short_search(monkeypatch):
    monkeypatch.setattr(hs.limits, "guess_terms", 30)


@pytest.mark.parametrize("name", FORMULAS)
def test_the_series_has_all_the_terms_and_the_next(name):
    terms = list(map(FORMULAS[name], range(COUNT + 5)))
    assert list(hs.guess(terms[:COUNT])[0 : COUNT + 5]) == terms


@pytest.mark.parametrize("name", FORMULAS)
@pytest.mark.parametrize(
    "guesser", [hs.guess, hs.guess_algebraic, hs.guess_ode, hs.guess_recurrence]
)
@pytest.mark.parametrize("place", [200, COUNT - 2])
def test_a_late_error_is_seen_though_the_prime_hides_it(name, guesser, place):
    terms = list(map(FORMULAS[name], range(COUNT)))
    terms[place] += next(modular.primes())
    with pytest.raises(hs.NotFound):
        guesser(terms)


def test_irregular_first_terms_are_kept():
    terms = [2**n for n in range(COUNT)]
    terms[:4] = [3 * term for term in terms[:4]]
    assert list(hs.guess(terms)[0:COUNT]) == terms


@pytest.mark.parametrize("kind", [str, gmpy2.mpz, gmpy2.mpq, sp.Integer, Fraction])
def test_any_type_of_number(kind):
    assert hs.guess([kind(n * n) for n in range(COUNT)])[1000] == 1000**2
