"""The rows of the speed table. Each side makes fresh objects, and returns a way to digest its result."""

import runpy
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice
from math import comb
from pathlib import Path

import flint
import gmpy2
import sympy as sp
from sympy.integrals.rationaltools import ratint

import holoseries as hs
from holoseries.api.face import model_of

PRIME = 2**61 - 1
x = sp.Symbol("x")

# Curves as lists of (c, i, j) for c·x^i·y^j; further entries are powers of the parameters a and b.
MOTZKIN = [(1, 0, 0), (-1, 0, 1), (1, 1, 1), (1, 2, 2)]
QUINTIC = [(1, 0, 5), (2, 1, 4), (-1, 1, 2), (-2, 2, 1), (1, 4, 0), (-1, 3, 0)]
TWO_PARAMETERS = [
    (1, 0, 4, 0, 0),
    (1, 1, 2, 1, 0),
    (1, 2, 1, 0, 1),
    (1, 0, 1, 0, 0),
    (-1, 1, 0, 0, 0),
]
RAMIFIED = "y^6 - x^2*y^2 - x^3 - x^4"


def dense_coefficient(i, j):
    return (3 * i**2 + 5 * j**3 + 7 * i * j + i + 2) % 19 - 9


def dense(d):
    return [(dense_coefficient(i, j), i, j) for i in range(d + 1) for j in range(d + 1)]


def text(terms):
    return " + ".join(
        "*".join([f"({c})", *(f"{v}^{e}" for v, e in zip("xyab", powers, strict=False) if e)])
        for c, *powers in terms
    )


def residue(value):
    return int(value.numerator) * pow(int(value.denominator), -1, PRIME) % PRIME


def ode(terms):
    found = hs.Curve(text(terms)).ode()

    def digest():
        point = {x: 12345, sp.Symbol("a"): 3, sp.Symbol("b"): 5}
        values = [c.xreplace(point) for c in found.coefficients]
        return [residue(value / values[-1]) for value in values]

    return digest


def term_list(count):
    values = hs.series(text(MOTZKIN))[0:count]
    return lambda: residue(values[-1])


def iterated(count):
    (last,) = deque(islice(hs.series(text(MOTZKIN)).coefficients(native=True), count), 1)
    return lambda: residue(last)


def bare_loop(count):
    before = last = gmpy2.mpz(1)
    for n in range(2, count):
        before, last = last, ((2 * n + 1) * last + (3 * n - 3) * before) // (n + 2)
    return lambda: residue(last)


def far_term(index, modulus=None):
    value = hs.series(text(MOTZKIN)).coefficient(index, modulus)
    return lambda: residue(value)


def lazy_catalan(count):
    series = hs.fixed_point(lambda y: 1 + x * y**2)
    # One term after another through the relaxed product: the public reader would notice
    # that the series is algebraic, and use its recurrence.
    stream = model_of(series).germ.expansion.stream
    values = [stream[n] for n in range(count)]
    return lambda: residue(values[-1])


def lazy_bell(count):
    values = list(islice(hs.series("exp(exp(x) - 1)").coefficients(), count))
    return lambda: residue(values[-1])


def flint_bell(count):
    flint.ctx.cap = count
    values = (flint.fmpq_series([0, 1], prec=count).exp() - 1).exp().coeffs()
    return lambda: residue(values[-1])


@cache
def power_sums(count, power=10):
    return [sum(comb(n, k) ** power for k in range(n + 1)) for n in range(count)]


def guessed(values):
    found = hs.guess_recurrence(values)
    return lambda: [found.order, int(max(sp.degree(c, found.variable) for c in found.coefficients))]


def sum_of_sixth_powers():
    found = hs.series("a(n) = Sum_{k=0..n} binomial(n, k)^6").recurrence()
    first, *_, last = (c.subs(found.variable, 12345) for c in found.coefficients)
    return lambda: residue(first / last)


@dataclass(frozen=True)
class Maxima:
    """Maxima's own words: for a warm-up, for the work, and for a rational digest of its `result`."""

    warm_up: str
    work: str
    digest: str


ZEILBERGER = Maxima(
    "load(zeilberger)$ Zeilberger(binomial(n, k)^2, k, n)",
    "Zeilberger(binomial(n, k)^6, k, n)",
    "subst(12345, n, first(result[1][2])/last(result[1][2]))",
)


def integrand(degree):
    return (x**3 + 1) / sum(dense_coefficient(i, 0) * x**i for i in range(degree + 1)) ** 2


def integral(integrate, degree):
    found = integrate(integrand(degree))
    # The logarithms are written differently on the two sides; the rational parts must agree.
    rational = sp.Add(*(term for term in sp.Add.make_args(found) if not term.has(sp.log)))
    return lambda: residue(rational.subs(x, 7))


def closed_form():
    found = hs.series("asin(x)^2").closed_form().to_sympy()
    return lambda: residue(found.function.subs(found.variables[0], 9).coeff(x, 20))


def sympy_closed_form():
    found = sp.fps(sp.asin(x) ** 2, x)
    return lambda: residue(found.truncate(22).removeO().coeff(x, 20))


def abel():
    curve = hs.solve_abel(_degree_27(), d=3)
    return lambda: int(sp.degree(curve.polynomial, curve.y))


@cache
def _degree_27():
    return runpy.run_path(str(Path(__file__).parent.parent / "examples/abel_degree_27.py"))["P"]


def branch_terms(curve, count):
    branch = hs.Curve(curve).branches()[0]
    deque(
        islice(branch.coefficients(branch.valuation, sp.Rational(1, branch.ramification)), count), 1
    )
    return lambda: None


HEUN = "(x^3 - 3*x^2 + 2*x + 5)*y'' + (x^2 + 1)*y' + (x - 3)*y = 0"
APERY = (
    "a(0) = 1, a(1) = 5; "
    "n^3*a(n) = (34*n^3 - 51*n^2 + 27*n - 5)*a(n-1) - (n - 1)^3*a(n-2) for n > 1"
)


def heun(digits):
    value = hs.series(HEUN, start=[1, 0]).evaluate(3, digits)
    return lambda: int(sp.Rational(value) * 10 ** (digits - 5)) % PRIME


def apery_growth(order):
    found = hs.series(APERY).asymptotics(order)
    return lambda: int(found.to_sympy().subs(found.variable, 1000).n(30) / sp.Integer(10) ** 1518)


def ten_terms():
    values = hs.series("y = 1 + x*y + x^2*y^2")[0:10]
    return lambda: int(values[-1])


GP_TEN_TERMS = "y = 1 + O(x); for(i = 1, 9, y = 1 + x*y + x^2*y^2); polcoef(y, 9)"


@dataclass(frozen=True)
class Row:
    name: str
    ours: Callable
    rival_name: str = ""
    rival: Callable | dict | str | Maxima | None = None
    """A function to time here, a job for `rivals.py`, or a program for PARI/GP or Maxima."""
    target: float | None = None
    """The least ratio of the rival's time to ours."""
    is_long: bool = False


def job(name, arguments, warm_up):
    return {"name": name, "arguments": arguments, "warm_up": warm_up}


def ode_row(name, terms, target=None, is_long=False):
    return Row(
        f"ODE of {name}",
        partial(ode, terms),
        "ore_algebra",
        job("ode", [terms], [MOTZKIN]),
        target,
        is_long,
    )


def rows():
    motzkin, sums = (
        [MOTZKIN, [1, 1]],
        [[hex(v) for v in power_sums(n, p)] for n, p in ((400, 10), (60, 3))],
    )
    return [
        ode_row("Koepf's quintic", QUINTIC, 5),
        ode_row("Dense(6)", dense(6), 5),
        ode_row("Dense(8)", dense(8), is_long=True),
        ode_row("Dense(10)", dense(10), is_long=True),
        ode_row("a quartic with two parameters", TWO_PARAMETERS),
        Row(
            "A list of 10^5 Motzkin numbers",
            partial(term_list, 10**5),
            "ore_algebra",
            job("term_list", [*motzkin, 10**5], [*motzkin, 99]),
            2,
        ),
        Row(
            "The same, iterated and not kept",
            partial(iterated, 10**5),
            "a bare gmpy2 loop",
            partial(bare_loop, 10**5),
            1 / 1.3,
        ),
        Row(
            "Motzkin number 10^6",
            partial(far_term, 10**6),
            "ore_algebra",
            job("far_term", [*motzkin, 10**6], [*motzkin, 99]),
            3,
        ),
        Row(
            "4,000 terms of y = 1 + xy², relaxed",
            partial(lazy_catalan, 4000),
            "Sage's lazy series",
            job("lazy_catalan", [4000], [50]),
            50,
        ),
        Row(
            "1,000 terms of exp(exp(x) − 1), lazily",
            partial(lazy_bell, 1000),
            "FLINT, not lazy",
            partial(flint_bell, 1000),
            1 / 4,
        ),
        Row(
            "Recurrence of Σ binomial(n, k)^10 from 400 terms",
            partial(guessed, power_sums(400)),
            "ore_algebra",
            job("guess_recurrence", sums[:1], sums[1:]),
            3,
        ),
        Row(
            "∫ (x³ + 1)/D², D of degree 20",
            partial(integral, partial(hs.integrate_rational, real=False), 20),
            "SymPy ratint",
            partial(integral, lambda f: ratint(f, x, real=False), 20),
            30,
        ),
        Row(
            "Recurrence of Σ binomial(n, k)^6, from the sum",
            sum_of_sixth_powers,
            "Maxima's Zeilberger",
            ZEILBERGER,
            10,
        ),
        Row(
            "Heun at 3, to 50 digits",
            partial(heun, 50),
            "ore_algebra",
            job("heun", [50], [20]),
            5,
        ),
        Row(
            "Heun at 3, to 10,000 digits",
            partial(heun, 10_000),
            "ore_algebra",
            job("heun", [10_000], [200]),
            10,
        ),
        Row(
            "Growth of Apéry's numbers to order 3",
            partial(apery_growth, 3),
            "ore_algebra",
            job("apery_growth", [3], [1]),
            20,
        ),
        Row("Closed form of asin(x)²", closed_form, "SymPy fps", sympy_closed_form, 5),
        Row("Ten terms of a small curve", ten_terms, "PARI/GP", GP_TEN_TERMS),
        Row("van Hoeij's degree-27 example", abel),
    ]


# Each is run at one size and at ten times that: the work, the smaller size, and how its output grows.
SCALING = [
    ("A list of Motzkin numbers", term_list, 10**4, "100×"),
    ("Motzkin numbers, iterated", iterated, 3 * 10**4, "100×"),
    ("One Motzkin number", far_term, 10**6, "10×"),
    ("One Motzkin number modulo 2^61 − 1", partial(far_term, modulus=PRIME), 10**8, "1×"),
    ("Terms of y = 1 + xy², relaxed", lazy_catalan, 1000, "100×"),
    ("Terms of exp(exp(x) − 1)", lazy_bell, 200, "140×"),
    (
        "Terms of a ramified branch over a cubic field",
        partial(branch_terms, RAMIFIED),
        10**3,
        "100×",
    ),
    ("Digits of Heun at 3", heun, 3000, "10×"),
    ("Orders of the growth of Apéry's numbers", apery_growth, 4, "10×"),
    ("Terms of a branch of the quintic", partial(branch_terms, text(QUINTIC)), 10**4, "100×"),
]
