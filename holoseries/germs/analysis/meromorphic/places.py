"""A formula near a point where it may be singular, in u = 1 − t/t₀."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import add, mul
from typing import NoReturn

import sympy as sp

from holoseries.algebra.fields.balls import is_zero
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.fields.rationals import QQ
from holoseries.algebra.numerics.balls import ball_of
from holoseries.algebra.numerics.jets import avoids_cut
from holoseries.analytic.ball_expansions import CONSTANT, BallExpansion
from holoseries.analytic.growth.contributions import Part
from holoseries.analytic.growth.transfer import is_singular
from holoseries.catalogue.elementary import LOG
from holoseries.errors import HoloseriesError, Unsupported
from holoseries.germs.analysis.meromorphic.guesses import Guess, guesses
from holoseries.germs.analysis.meromorphic.jets import ball_of_number, jet
from holoseries.germs.analysis.meromorphic.shapes import X, has_cut, is_constant, rational
from holoseries.germs.analysis.subjects import constant_ball
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.local.series import Value, general, germ_of, simplest
from holoseries.germs.logarithm import in_powers_of_logarithm
from holoseries.germs.point import ORIGIN
from holoseries.symbolic.decimals import CONSTANT_DIGITS, decimal
from holoseries.syntax import nodes, tree
from holoseries.syntax.formulas.from_sympy import tree_of
from holoseries.syntax.nodes import Node
from holoseries.syntax.reserved import VARIABLE

_SPARE_TERMS = 64


class ExactPlace:
    """At s₀, where t = s^index."""

    proved = True

    def __init__(self, guess: Guess, index: int) -> None:
        self.ball, self._images = ball_of_number(guess.place), guess.images
        rate = guess.place**-index
        self.rate = sp.expand_complex(rate) if _is_plain(rate) else rate
        self.radius = _modulus(guess.place, self.ball) ** index
        root = tree.power(tree.subtract(tree.ONE, X), Fraction(1, index))
        variable = Evaluator(ORIGIN).value(tree.multiply(tree_of(guess.place), root))
        self._evaluator = Evaluator(ORIGIN, bound={VARIABLE: variable})

    def value(self, root: Node) -> Value:
        value = simplest(self._evaluator.value(tree.replace(root, self._images)))
        if germ_of(value).is_asymptotic:
            raise Unsupported("the nearest singularity may be an essential one")
        return value

    def valuation(self, root: Node) -> Fraction | None:
        return germ_of(self.value(root)).valuation

    def is_nonzero(self, root: Node) -> bool:
        """As a function."""
        return self.valuation(root) is not None

    def parts(self, root: Node, below: Fraction) -> list[Part]:
        """With the singular terms below that exponent."""
        value = general(self.value(root))
        if value.prefactor.poles:
            raise Unsupported("the nearest singularity is an essential one")
        expansion, power, terms = value.germ.expansion, value.prefactor.power, {}
        for index in range(expansion.count_below(below)):
            powers = in_powers_of_logarithm(expansion.stream[index])
            if powers is None:
                raise Unsupported("the expansion at the nearest singularity divides by a logarithm")
            for k, coefficient in enumerate(powers):
                place = expansion.exponent(index), k
                if is_singular(power, place) and not is_zero(coefficient):
                    terms[place] = coefficient
        return [Part(sp.S.One, power, terms)] if terms else []


def _is_plain(place: sp.Expr) -> bool:
    return bool(place.has(sp.I) and not place.atoms(sp.Function, sp.CRootOf))


def _modulus(place: sp.Expr, ball: Ball) -> sp.Expr:
    if ball.imag.is_zero():
        return place if ball.real > 0 else -place
    return sp.Abs(place, evaluate=not place.has(sp.CRootOf))


def _decimal(ball: Ball) -> sp.Expr:
    if ball.rel_accuracy_bits() < 3.5 * CONSTANT_DIGITS:
        raise Unsupported("a constant at the nearest singularity loses too many digits")
    return decimal(ball)


@dataclass
class BallPlace:
    ball: Ball
    index: int
    vanishing: Collection[Node]
    """Factors that are 0 here, unless their balls show that they are not."""
    proved: bool

    @property
    def rate(self) -> sp.Expr:
        return _decimal(self.ball**-self.index)

    @property
    def radius(self) -> sp.Expr:
        return _decimal(ball_of(1) * abs(self.ball) ** self.index)

    def valuation(self, root: Node) -> Fraction | None:
        """A lower bound."""
        return self._expansion(root, Fraction(2)).valuation

    def is_nonzero(self, root: Node) -> bool:
        return not all(c.contains(0) for c in self._expansion(root, Fraction(2)).terms.values())

    def parts(self, root: Node, below: Fraction) -> list[Part]:
        """One for each singular term. If that leaves out all of the first size, it is not proved."""
        terms = self._expansion(root, below).terms
        singular = {p: c for p, c in terms.items() if p[0] < below and is_singular(QQ.zero, p)}
        kept = {place: value for place, value in singular.items() if not value.contains(0)}
        if min((e for e, _ in kept), default=None) != min((e for e, _ in singular), default=None):
            self.proved = False
        return [Part(_decimal(c), QQ.zero, {place: QQ.one}) for place, c in kept.items()]

    def _expansion(self, root: Node, below: Fraction) -> BallExpansion:
        spare = 2
        while spare <= _SPARE_TERMS:
            found = self._truncated(root, max(below, Fraction(0)) + spare)
            if found.order >= below:
                return found
            spare *= 2
        raise Unsupported("the nearest pole has a very high order")

    def _truncated(self, root: Node, order: Fraction) -> BallExpansion:
        def visit(part: Node, operands: list[BallExpansion]) -> BallExpansion:
            if is_constant(part):
                return BallExpansion.of([(CONSTANT, constant_ball(part))], order)
            if part is X:
                line = BallExpansion({CONSTANT: ball_of(1), (Fraction(1), 0): ball_of(-1)}, order)
                return line.power(Fraction(1, self.index)).scaled(self.ball, Fraction(0))
            found = _operation(part, operands)
            is_zero_here = part in self.vanishing and found.terms.get(
                CONSTANT, ball_of(1)
            ).contains(0)
            return found.without_constant() if is_zero_here else found

        return tree.fold(root, visit, is_constant)


def _operation(part: Node, operands: Sequence[BallExpansion]) -> BallExpansion:
    if isinstance(part, nodes.Add | nodes.Multiply):
        return reduce(add if isinstance(part, nodes.Add) else mul, operands)
    if isinstance(part, nodes.Call) and part.function is not LOG:
        outer = tree.call(part.function, *part.arguments[:-1], X)
        return operands[-1].into(lambda point, length: jet(outer, point, length) or _refuse())
    base = operands[0]
    if has_cut(part) and not avoids_cut(base.terms.get((base.valuation, 0), ball_of(1))):
        _refuse()
    if isinstance(part, nodes.Call):
        return base.logarithm()
    exponent = rational(part.operands[1]) or _refuse()
    if exponent.denominator == 1 and 0 < exponent <= _SPARE_TERMS:
        return reduce(mul, [base] * int(exponent))
    return base.power(exponent)


def _refuse() -> NoReturn:
    raise Unsupported("the formula is expanded at such a singularity only if its place is exact")


Place = ExactPlace | BallPlace


def exact_place(counts: Mapping[Node, int], ball: Ball, index: int) -> ExactPlace | None:
    """One in the ball at which each function has all the zeros that were counted there."""
    for function in counts:
        with suppress(HoloseriesError):
            for guess in guesses(function, ball):
                with suppress(HoloseriesError):
                    place = ExactPlace(guess, index)
                    if ball.contains(place.ball) and all(
                        place.valuation(other) == count for other, count in counts.items()
                    ):
                        return place
    return None
