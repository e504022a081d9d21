"""The rows of the two tables."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import races
import work
from sympy.integrals.rationaltools import ratint
from timing import best_time
from work import MOTZKIN, PRIME, QUINTIC, RAMIFIED, TWO_PARAMETERS, dense, power_sums, text

import holoseries as hs

WITH_PARAMETER = "y = 1 + x*y*(y - 1 + a)"
CUBIC = "y^3 + y + 1 + x"


@dataclass(frozen=True)
class Row:
    name: str
    ours: Callable
    rival_name: str = ""
    rival: Callable | None = None
    """Runs a race."""
    is_long: bool = False


def here(function, *arguments):
    return partial(best_time, partial(function, *arguments))


def in_sage(name, arguments, warm_up):
    return partial(races.in_python, "PEER_PYTHON", "rivals", name, arguments, warm_up)


def beside_sage(name, function, size, warm_up, rival_name="ore_algebra"):
    """For work that has the same name and argument in `rivals.py`."""
    rival = in_sage(function.__name__, [size], [warm_up])
    return Row(name, partial(function, size), rival_name, rival)


def beside_release(name, function, *arguments):
    warm_up = [*arguments[:-1], 20]
    rival = partial(
        races.in_python, "RELEASE_PYTHON", "work", function.__name__, arguments, warm_up
    )
    return Row(name, partial(function, *arguments), "holoseries 0.1", rival)


def ode_row(name, terms, is_long=False):
    rival = in_sage("ode", [terms], [MOTZKIN])
    return Row(f"ODE of {name}", partial(work.ode, terms), "ore_algebra", rival, is_long)


def motzkin_row(name, function, rival_function, size):
    rival = in_sage(rival_function, [MOTZKIN, [1, 1], size], [MOTZKIN, [1, 1], 99])
    return Row(name, partial(function, size), "ore_algebra", rival)


def rows():
    sums, few_sums = ([hex(v) for v in power_sums(n, p)] for n, p in ((400, 10), (60, 3)))
    lazy_series = "Sage's lazy series"
    return [
        ode_row("Koepf's quintic", QUINTIC),
        ode_row("Dense(6)", dense(6)),
        ode_row("Dense(8)", dense(8), is_long=True),
        ode_row("Dense(10)", dense(10), is_long=True),
        ode_row("a quartic with two parameters", TWO_PARAMETERS),
        motzkin_row("A list of 10^5 Motzkin numbers, native", work.native_list, "term_list", 10**5),
        motzkin_row("The same list, as SymPy numbers", work.term_list, "term_list", 10**5),
        Row(
            "The same, native, iterated and not kept",
            partial(work.iterated, 10**5),
            "a bare gmpy2 loop",
            here(work.bare_loop, 10**5),
        ),
        motzkin_row("Motzkin number 10^6", work.far_term, "far_term", 10**6),
        Row(
            "10^6 terms of 1/(1 − x)²",
            partial(work.first_terms, "1/(1 - x)^2", 10**6),
            "as many SymPy integers",
            here(work.integers, 10**6),
        ),
        beside_release("200 terms of y = 1 + xy(y − 1 + a)", work.first_terms, WITH_PARAMETER, 200),
        beside_release("1,000 terms of a branch of y³ + y + 1 + x", work.branch_terms, CUBIC, 1000),
        beside_sage("4,000 terms of y = 1 + xy², lazily", work.lazy_catalan, 4000, 50, lazy_series),
        beside_sage(
            "500 terms of y = x + (y² + y(x²))/2, lazily", work.lazy_trees, 500, 50, lazy_series
        ),
        Row(
            "1,000 terms of exp(exp(x) − 1), lazily",
            partial(work.lazy_bell, 1000),
            "FLINT, not lazy",
            here(work.flint_bell, 1000),
        ),
        Row(
            "Recurrence of Σ binomial(n, k)^10 from 400 terms",
            partial(work.guessed, power_sums(400)),
            "ore_algebra",
            in_sage("guess_recurrence", [sums], [few_sums]),
        ),
        beside_release("A guess on the text of 50,000 squares", work.guessed_squares, 50_000),
        beside_release("A guess that fails on 40 primes", work.failing_guess, 40),
        Row(
            "Recurrence of Σ binomial(n, k)^6, from the sum",
            work.sum_of_sixth_powers,
            "Maxima's Zeilberger",
            partial(
                races.in_maxima,
                "load(zeilberger)$ Zeilberger(binomial(n, k)^2, k, n)",
                "Zeilberger(binomial(n, k)^6, k, n)",
                "subst(12345, n, first(result[1][2])/last(result[1][2]))",
            ),
        ),
        beside_sage("Heun at 3, to 50 digits", work.heun, 50, 20),
        beside_sage("Heun at 3, to 10,000 digits", work.heun, 10_000, 200),
        beside_sage("Growth of Apéry's numbers to order 3", work.apery_growth, 3, 1),
        Row(
            "∫ (x³ + 1)/D², D of degree 20",
            partial(work.integral, partial(hs.integrate_rational, real=False), 20),
            "SymPy ratint",
            here(work.integral, lambda f: ratint(f, work.x, real=False), 20),
        ),
        Row("Closed form of asin(x)²", work.closed_form, "SymPy fps", here(work.sympy_closed_form)),
        Row(
            "Ten terms of a small curve",
            work.ten_terms,
            "PARI/GP",
            partial(
                races.in_pari, "y = 1 + O(x); for(i = 1, 9, y = 1 + x*y + x^2*y^2); polcoef(y, 9)"
            ),
        ),
        Row("van Hoeij's degree-27 example", work.abel),
    ]


def terms(source):
    return partial(work.first_terms, source)


# Each is run at one size and at ten times that: the work, the smaller size, and how its output grows.
SCALING = [
    ("A list of Motzkin numbers", work.term_list, 10**4, "100×"),
    ("Motzkin numbers, iterated", work.iterated, 3 * 10**4, "100×"),
    ("One Motzkin number", work.far_term, 10**6, "10×"),
    ("One Motzkin number modulo 2^61 − 1", partial(work.far_term, modulus=PRIME), 10**8, "1×"),
    (
        "One term of 1/√(1 − √2·x − x²)",
        partial(work.one_term, "1/sqrt(1 - sqrt(2)*x - x^2)"),
        10**4,
        "10×",
    ),
    ("Terms of y = x + (y² + y(x²))/2", work.lazy_trees, 1000, "100×"),
    ("Terms of exp(exp(x) − 1)", work.lazy_bell, 200, "140×"),
    ("Terms of y = 1 + xy(y − 1 + a)", terms(WITH_PARAMETER), 100, "1000×"),
    ("Terms of a branch of the quintic", partial(work.branch_terms, text(QUINTIC)), 3000, "100×"),
    (
        "Terms of a ramified branch over a cubic field",
        partial(work.branch_terms, RAMIFIED),
        1000,
        "100×",
    ),
    ("Terms of Σ binomial(n, k)³", terms("a(n) = Sum_{k=0..n} binomial(n, k)^3"), 2000, "100×"),
    ("Terms of Σ μ(d)·2^(n/d)", terms("a(n) = Sum_{d|n} mu(d)*2^(n/d) for n >= 1"), 3000, "100×"),
    ("Terms of ∏ 1/(1 − x^k)", terms("Product_{k>=1} 1/(1 - x^k)"), 500, "30×"),
    ("Terms of a continued fraction", terms("1/Q(0) where Q(k) = 1 - (k+1)*x/Q(k+1)"), 100, "140×"),
    (
        "Terms of a logarithmic solution",
        partial(work.solution_terms, "x*y'' + y' + x*y = 0", 0),
        300,
        "140×",
    ),
    (
        "Terms of Airy's solutions at infinity",
        partial(work.solution_terms, "y'' = x*y", "oo"),
        1000,
        "130×",
    ),
    ("A guess on a text of squares", work.guessed_squares, 10**4, "12×"),
    ("Digits of Heun at 3", work.heun, 3000, "10×"),
    ("Orders of the growth of Apéry's numbers", work.apery_growth, 4, "200×"),
]
