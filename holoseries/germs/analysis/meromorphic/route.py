"""The dominant singularities of an explicit formula, which needs no differential equation.

They lie at zeros of denominators, or where an argument meets a branch point. Those are taken by
rising modulus, until the formula's own expansion shows that it is singular at one.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

import sympy as sp

from holoseries.algebra.fields.balls import precision
from holoseries.algebra.fields.interface import Ball
from holoseries.algebra.numerics.balls import ComplexBall
from holoseries.analytic.growth.contributions import Part, Singularity
from holoseries.analytic.zeros import Analytic, Zero, circles
from holoseries.errors import Unsupported
from holoseries.germs.analysis.meromorphic import jets
from holoseries.germs.analysis.meromorphic.branches import has_no_zero
from holoseries.germs.analysis.meromorphic.cuts import check_principal, valuation_at_origin
from holoseries.germs.analysis.meromorphic.integrals import (
    has_integral,
    integrated,
    without_integral,
)
from holoseries.germs.analysis.meromorphic.kinds import first_exponent, is_transcendent
from holoseries.germs.analysis.meromorphic.places import BallPlace, Place, exact_place
from holoseries.germs.analysis.meromorphic.shapes import (
    degree_bound,
    is_symmetric,
    parts_of,
    shape_of,
    watched,
)
from holoseries.germs.definitions.series import DefinedSeries
from holoseries.germs.germ import Germ
from holoseries.syntax import nodes
from holoseries.syntax.nodes import Node

_BITS, _CIRCLES = 512, 8


def _clusters(circle: Sequence[Zero], index: int) -> Iterator[list[Zero]]:
    """The zeros at one place. Of the places s that give one value of t = s^index, the first."""
    left = sorted(circle, key=lambda zero: -zero.ball.real.mid())
    while left:
        ball = left[0].ball
        yield [zero for zero in left if zero.ball.overlaps(ball)]
        left = [zero for zero in left if not (zero.ball**index).overlaps(ball**index)]


def _place(counts: Mapping[Node, int], ball: Ball, index: int, sources: set[Node]) -> Place:
    if exact := exact_place(counts, ball, index):
        # The fields may not see that a factor vanishes there, as atanh(tanh(1)) − 1 does.
        with suppress(Unsupported):
            for source in sources - counts.keys():
                exact.valuation(source)
            return exact
    if max(counts.values()) > 1:
        raise Unsupported("a zero in the formula looks multiple, and has no exact form to show it")
    # A simple zero of a real function is its own conjugate, if that is in the same ball.
    on_axis = ComplexBall(ball.real)
    value = jets.jet(next(iter(counts)), on_axis, 1)
    is_real = ball.imag.contains(0) and value and value[0].imag.is_zero()
    return BallPlace(on_axis if is_real else ball, index, sources, proved=len(counts) == 1)


def _parts(root: Node, place: Place, first: Fraction | None, order: int) -> Sequence[Part]:
    if first is None:
        raise Unsupported(
            "the nearest singularity is an essential one, or has powers of a logarithm "
            "that are not 0, 1, 2, …"
        )
    with precision(_BITS):
        return place.parts(root, first + order)


def _singularities(root: Node, index: int, sources: Mapping[Node, set[Node]]) -> list[Singularity]:
    functions = list(sources)
    search = circles([Analytic(partial(jets.jet, f), partial(has_no_zero, f)) for f in functions])
    passed: list[Ball] = []
    proved = True
    left = sum(map(degree_bound, functions))
    for _ in range(_CIRCLES):
        if not left and proved:
            return []
        circle, found = next(search), []
        left -= sum(zero.count for zero in circle)
        for cluster in _clusters(circle, index):
            counts = {functions[zero.function]: zero.count for zero in cluster}
            ball = min((zero.ball for zero in cluster), key=lambda ball: ball.rad())
            if ball.contains(0):
                if any(valuation_at_origin(f) != count for f, count in counts.items()):
                    raise Unsupported("a zero in the formula is too near to the series' point")
                continue
            place = _place(counts, ball, index, set().union(*(sources[f] for f in counts)))
            check_principal(root, place, passed)
            if jets.jet(root, place.ball, 1):
                continue
            passed.append(place.ball)
            is_wild = is_transcendent(root, place)
            first = None if is_wild else first_exponent(root, place)
            if is_wild or first is not None:
                parts = partial(_parts, root, place, first)
                found.append(Singularity(place.rate, place.radius, parts))
            proved &= place.proved
        if found:
            return [replace(singularity, proved=proved) for singularity in found]
    raise Unsupported("the numerator cancels each of the nearest zeros of the denominator")


def dominant(series: DefinedSeries) -> list[Singularity]:
    """There is none if the function is proved entire, apart from a pole at its point."""
    definition, point, integrals = series.definition(), series.point, 0
    while has_integral(definition) and point.centre is not None:
        if (slope := without_integral(definition)) is None:
            break
        definition, integrals = slope, integrals + 1
    root, index = shape_of(definition, point)
    for part in parts_of(root):
        if isinstance(part, nodes.Call):
            jets.check_function(part)
    value = series.value
    is_plain = isinstance(value, Germ) and not value.is_asymptotic
    if not is_plain or (series.germ.expansion.ramification > 1 and not is_symmetric(root, index)):
        raise Unsupported("the singularities of a formula are sought for whole exponents only")
    sources = watched(root)
    with precision(_BITS):
        found = _singularities(root, index, sources)
    for _ in range(integrals):
        found = [integrated(singularity, point.side) for singularity in found]
    return sorted(found, key=lambda singularity: singularity.radius.has(sp.Float))
