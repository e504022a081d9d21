"""The side of ore_algebra and of Sage, for the Python that PEER_PYTHON names."""

import passagemath_flint  # noqa: F401
from ore_algebra import OreAlgebra, guess
from sage.all__sagemath_modules import QQ, ZZ, PolynomialRing

PRIME = 2**61 - 1


def curve_ode(terms):
    """`terms` lists (c, i, j) for c·x^i·y^j; a fourth and fifth entry are powers of parameters."""
    parameters = ["a", "b"][: len(terms[0]) - 3]
    ground = PolynomialRing(ZZ, parameters) if parameters else ZZ
    ring = PolynomialRing(ground, "x")
    x, functions = ring.gen(), ring.fraction_field()
    y = PolynomialRing(functions, "y").gen()
    curve = 0
    for c, i, j, *powers in terms:
        curve += (ground({tuple(powers): c}) if powers else c) * x**i * y**j
    root = functions.extension(curve.monic(), "y").gen()
    return (x * OreAlgebra(ring, "Dx").gen() - 1).annihilator_of_composition(root)


def ode(terms):
    operator = curve_ode(terms)

    def digest():
        values = [c(12345) for c in operator.numerator().list()]
        values = [ZZ(v(3, 5) if len(terms[0]) > 3 else v) for v in values]
        return [int(v * values[-1].inverse_mod(PRIME) % PRIME) for v in values]

    return digest


def _recurrence(terms):
    return curve_ode(terms).to_S(OreAlgebra(ZZ["n"], "Sn")).primitive_part()


def term_list(terms, initial, count):
    values = _recurrence(terms).to_list(initial, count)
    return lambda: int(ZZ(values[-1]) % PRIME)


def far_term(terms, initial, index):
    from sage.all__sagemath_modules import vector

    matrix, denominator = _recurrence(terms).forward_matrix_bsplit(ZZ(index))
    value = matrix[0] * vector(initial) // denominator
    return lambda: int(ZZ(value) % PRIME)


def _lazy(equation, valuation, count):
    from sage.rings.lazy_series_ring import LazyPowerSeriesRing

    ring = LazyPowerSeriesRing(QQ, "x")
    y = ring.undefined(valuation=valuation)
    y.define(equation(ring.gen(), y))
    values = [y[n] for n in range(count)]
    return lambda: int(ZZ(values[-1]) % PRIME)


def lazy_catalan(count):
    return _lazy(lambda x, y: 1 + x * y**2, 0, count)


def lazy_trees(count):
    return _lazy(lambda x, y: x + (y**2 + y(x**2)) / 2, 1, count)


def guess_recurrence(values):
    operator = guess([ZZ(int(v, 16)) for v in values], OreAlgebra(ZZ["n"], "Sn"))
    return lambda: [int(operator.order()), int(operator.degree())]


def _differential_operator(coefficients):
    """Each coefficient is a list, from its constant term on."""
    ring = PolynomialRing(QQ, "x")
    return OreAlgebra(ring, "Dx")([ring(c) for c in coefficients])


def heun(digits):
    operator = _differential_operator([[-3, 1], [1, 0, 1], [5, 2, -3, 1]])
    value = operator.numerical_solution([1, 0], [0, 3], QQ(10) ** -digits)
    return lambda: int((value.real().mid().exact_rational() * 10 ** (digits - 5)).floor() % PRIME)


def apery_growth(order):
    from ore_algebra.analytic.singularity_analysis import bound_coefficients, eval_bound

    operator = _differential_operator([[-5, 1], [1, -112, 7], [0, 3, -153, 6], [0, 0, 1, -34, 1]])
    found = bound_coefficients(operator, [1, 5, 73], order=order, output="list")
    return lambda: int(eval_bound(found[1], 1000).real().mid() / ZZ(10) ** 1518)
