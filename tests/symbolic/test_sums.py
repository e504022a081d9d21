import pickle
from fractions import Fraction
from functools import cache

import pytest
import sympy as sp
from helpers import close
from hypothesis import example, given
from hypothesis import strategies as st

import holoseries as hs
from holoseries.algebra.extensions.algebraic import Extension
from holoseries.algebra.extensions.towers import equal, together
from holoseries.algebra.fields.rationals import field_of
from holoseries.symbolic import writing
from holoseries.symbolic.reading import element_of
from holoseries.symbolic.sums import Monomial, canonical_sum
from holoseries.symbolic.writing import to_sympy

a, b, z = sp.symbols("a b z")
CUBIC = sp.CRootOf(z**3 + z + 1, 1)
ATOMS = [
    *(a, b, sp.Symbol("c", negative=True), sp.Dummy("d"), 1 / (a + 1), sp.sqrt(a + b), 2**a),
    *(sp.pi, sp.E, sp.I, sp.sqrt(2), sp.cbrt(3), sp.root(-1, 5), sp.sqrt(1 + sp.sqrt(2))),
    *(CUBIC, sp.CRootOf(z**5 - z - 1, 0), sp.log(2), sp.log(a), sp.EulerGamma, sp.exp(a / 2)),
]
# Few values, so that equal coefficients, and SymPy's singletons, are common.
fractions = st.builds(Fraction, st.sampled_from([1, -1, 2, -3, 10**30]), st.sampled_from([1, 2, 6]))
products = st.lists(st.sampled_from(ATOMS), max_size=4).map(lambda atoms: sp.Mul(*atoms))


def rebuilt(value):
    """By SymPy's own constructors."""
    if value.is_Rational:
        return sp.Rational(int(value.p), int(value.q))
    if value.is_Add or value.is_Mul or value.is_Pow:
        return value.func(*map(rebuilt, reversed(value.args) if not value.is_Pow else value.args))
    return value


def assert_alike(ours, theirs):
    assert ours == theirs and hash(ours) == hash(theirs) and ours.args == theirs.args
    assert ours.is_commutative and ours - theirs == 0
    assert sp.srepr(ours, order="none") == sp.srepr(theirs, order="none")
    assert sp.latex(ours, order="none") == sp.latex(theirs, order="none")
    assert pickle.loads(pickle.dumps(ours)) == pickle.loads(pickle.dumps(theirs))


@given(st.dictionaries(products.map(lambda p: p.as_coeff_Mul()[1]), fractions, max_size=8))
@example({sp.S.One: Fraction(1, 2), a: Fraction(1), a * b: Fraction(1), b: Fraction(-1)})
def test_a_sum_is_what_sympy_makes(terms):
    plain = {m: sp.Rational(c) for m, c in terms.items() if Monomial.of(m) is not None}
    ours = canonical_sum((c, Monomial.of(m)) for m, c in plain.items())
    assert_alike(ours, sp.Add(*(c * m for m, c in plain.items())))


@pytest.mark.parametrize("value", [a + 1, 2 * a, sp.Integer(3), sp.Symbol("n", commutative=False)])
def test_what_sympy_would_rewrite_is_no_monomial(value):
    assert Monomial.of(value) is None


@cache
def in_one_field(*values):
    return together(map(element_of, values))


def combination(generators, terms):
    """The sum of c·g^i·h^j."""
    first, second = generators
    return sum((first**i * second**j * c for (i, j), c in terms.items()), 0 * first)


exponents = st.tuples(st.integers(0, 3), st.integers(0, 3))
polynomials = st.dictionaries(exponents, fractions, max_size=6)
GENERATORS = [(a, b), (a, sp.pi), (sp.exp(sp.S.Half), sp.log(2)), (sp.sqrt(sp.pi), 2**a)]


@given(st.sampled_from(GENERATORS), polynomials)
def test_a_polynomial_is_what_sympy_makes(labels, terms):
    ours = to_sympy(combination(in_one_field(*labels), terms))
    first, second = labels
    theirs = sp.Add(*(sp.Rational(c) * first**i * second**j for (i, j), c in terms.items()))
    assert_alike(ours, theirs)
    assert str(ours) == str(theirs)


ROOTS = [
    (sp.sqrt(2), sp.I),
    (sp.GoldenRatio.rewrite(sp.sqrt), sp.sqrt(15)),
    (sp.cbrt(2), sp.sqrt(-3)),
    (sp.sqrt(1 + sp.sqrt(2)), sp.sqrt(2)),
    (sp.root(-1, 5), sp.S.One),
    (sp.root(12, 4), sp.sqrt(6)),
    (CUBIC, sp.sqrt(-31)),
]


@given(st.sampled_from(ROOTS), polynomials)
def test_an_algebraic_number_is_what_sympy_makes(roots, terms):
    element = combination(in_one_field(*roots), terms)
    assert isinstance(field_of(element), Extension)
    ours = to_sympy(element)
    assert_alike(ours, writing._step_by_step(element, None))
    assert_alike(ours, rebuilt(ours))
    first, second = (
        sp.N(root, 80) if root is not CUBIC else root.eval_approx(80) for root in roots
    )
    want = sp.Add(*(sp.Rational(c) * first**i * second**j for (i, j), c in terms.items()))
    assert close(ours.xreplace({CUBIC: CUBIC.eval_approx(80)}).n(80) - want.n(80), 0)


@given(st.sampled_from([(a, b), (a, sp.sqrt(2)), (sp.pi, sp.sqrt(a))]), polynomials, polynomials)
def test_a_quotient_is_what_sympy_makes(labels, above, below):
    top, bottom = (combination(in_one_field(*labels), terms) for terms in (above, below))
    ours = to_sympy(top / (bottom or 1))
    for part in sp.preorder_traversal(ours):
        if part.is_Add:
            assert_alike(part, sp.Add(*reversed(part.args)))
    assert equal(element_of(ours), top / (bottom or 1))


def test_long_coefficients_of_a_polynomial_are_plain_numbers():
    value = hs.series("1/(1 - 10^50*(a + 1)*x)")[100]
    assert value == sp.expand(10**5000 * (a + 1) ** 100)
    assert pickle.loads(pickle.dumps(value)) == value
