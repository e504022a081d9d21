"""The work that is timed. Each function makes fresh objects, and returns a way to digest its result.

Only the public interface is used, so that an earlier release can run the same functions.
"""

import runpy
from collections import deque
from functools import cache
from itertools import islice
from math import comb
from pathlib import Path

import flint
import gmpy2
import sympy as sp

import holoseries as hs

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


def native_list(count):
    values = list(islice(hs.series(text(MOTZKIN)).coefficients(native=True), count))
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


def fixed_point(equation, count):
    values = list(islice(hs.fixed_point(equation).coefficients(), count))
    return lambda: residue(values[-1])


def lazy_catalan(count):
    return fixed_point(lambda y: 1 + x * y**2, count)


def lazy_trees(count):
    return fixed_point(lambda y: x + (y**2 + y(x**2)) / 2, count)


def first_terms(source, count):
    values = hs.series(source)[0:count]
    return lambda: residue(values[-1].subs("a", 3))


def integers(count):
    values = [sp.Integer(n) for n in range(1, count + 1)]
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


@cache
def squares(count):
    return ", ".join(str(n * n) for n in range(count))


def guessed_squares(count):
    found = hs.guess(squares(count))
    return lambda: int(found[count])


def failing_guess(count):
    primes = list(islice(sp.primerange(10**4), count))
    try:
        hs.guess(primes)
    except hs.NotFound:
        return lambda: "none"
    return lambda: "found"


def sum_of_sixth_powers():
    found = hs.series("a(n) = Sum_{k=0..n} binomial(n, k)^6").recurrence()
    first, *_, last = (c.subs(found.variable, 12345) for c in found.coefficients)
    return lambda: residue(first / last)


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


def terms_of(series, count):
    values = list(
        islice(series.coefficients(series.valuation, sp.Rational(1, series.ramification)), count)
    )
    return lambda: str(sp.N(values[-1], 12, maxn=10_000))


def branch_terms(curve, count):
    return terms_of(hs.Curve(curve).branches()[0], count)


def solution_terms(equation, at, count):
    return terms_of(hs.ODE(equation).solutions(at)[-1], count)


def one_term(source, index):
    value = hs.series(source).coefficient(index)
    return lambda: value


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
