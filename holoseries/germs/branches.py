"""The branches of a curve as germs, and picking one by its first terms."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import count

from holoseries.algebra import towers, truncated
from holoseries.algebra.balls import is_zero
from holoseries.algebra.bivariate import Bivariate
from holoseries.algebra.fields import Element
from holoseries.algebra.polynomials import inflate
from holoseries.algebra.rationals import QQ, field_of
from holoseries.curves.newton import SimpleRoot
from holoseries.curves.places import Place, branches_by_place
from holoseries.errors import AmbiguousBranch, InputError
from holoseries.germs.curve import AlgebraicCurve
from holoseries.germs.germ import Algebraicity, Germ, Holonomy
from holoseries.germs.lazy import Lazy
from holoseries.streams.expansion import Expansion

Start = Mapping[Fraction, Element]


@dataclass(frozen=True)
class Root:
    """A branch; no other has the same terms up to and including the exponent `separation`."""

    germ: Germ
    separation: Fraction

    def start(self) -> dict[Fraction, Element]:
        expansion = self.germ.expansion
        values = expansion.stream.values(expansion.count_below(self.separation) + 1)
        terms = {expansion.exponent(k): value for k, value in enumerate(values) if value}
        return {**terms, self.separation: expansion[self.separation]}


def localise(curve: Bivariate, point: Element | None) -> Bivariate:
    """The curve in the local variable x − point, or 1/x where the point is None."""
    if point is None:
        return curve.invert_x()
    field = towers.common_field([curve.field, field_of(point)])
    return curve.over(field).shift_x(field(point))


def on_stream(curve: Bivariate, expansion: Expansion) -> Bivariate:
    """The curve that the expansion's stream satisfies in its own variable, if the series is a root."""
    shift, grid = expansion.shift, expansion.ramification
    lowest = min(0, shift * curve.degree)
    rows = (inflate(row, grid).left_shift(shift * j - lowest) for j, row in enumerate(curve.rows))
    return Bivariate(curve.field, rows)


def leaves_a_remainder(curve: Bivariate, expansion: Expansion, length: int) -> bool:
    """Whether `length` terms show that the series is not a root of the curve."""
    field = towers.common_field([curve.field, expansion.field])
    head = field.lift(expansion.stream.head(length))
    rows = on_stream(curve.over(field), expansion).sparse()
    return not all(map(is_zero, truncated.evaluate(rows, head, length).coeffs()))


def component_through(components: list[AlgebraicCurve], expansion: Expansion) -> AlgebraicCurve:
    """The one of several coprime curves that has the series as a root."""
    for doubling in count(3):
        if len(components) == 1:
            break
        components = [
            c for c in components if not leaves_a_remainder(c.polynomial, expansion, 2**doubling)
        ]
    return components[0]


def factor_through(curve: Bivariate, expansion: Expansion) -> AlgebraicCurve:
    """The irreducible factor that has the series as a root."""
    return component_through([AlgebraicCurve(factor) for factor in curve.factors()], expansion)


def germ_on(curve: AlgebraicCurve, expansion: Expansion, proved: bool) -> Germ:
    component = Lazy(lambda: component_through(curve.components, expansion))
    algebraic = Algebraicity(
        component, curve.polynomial.x_degree, {component: curve.polynomial.degree}
    )
    return Germ(
        expansion, algebraic, Holonomy.of_algebraic(algebraic), proved=proved, is_given=True
    )


def begins_with(expansion: Expansion, start: Start) -> bool:
    """Whether the terms up to the last exponent of `start` are those that it lists."""
    last = max(start)
    exponents = {*start, *map(expansion.exponent, range(expansion.count_below(last)))}
    return all(
        towers.equal(expansion[e], start.get(e, expansion.field.zero)) for e in sorted(exponents)
    )


class SeveralBranches(AmbiguousBranch):
    """Carries the candidates up to the layer that can print them."""

    def __init__(self, roots: list[Root]) -> None:
        super().__init__(f"{len(roots)} branches fit")
        self.roots = roots


class NoBranch(InputError):
    def __init__(self, roots: list[Root]) -> None:
        super().__init__("no branch begins so")
        self.roots = roots


class LocalCurve:
    """A squarefree curve near one point."""

    def __init__(self, curve: AlgebraicCurve, point: Element | None, proved: bool = True) -> None:
        at_origin = point is not None and not point
        self.curve = curve if at_origin else AlgebraicCurve(localise(curve.polynomial, point))
        self.proved = proved

    @cached_property
    def places(self) -> list[tuple[Place, list[Root]]]:
        """The power series over the smallest fields come first."""
        found = [
            (
                place,
                [
                    Root(germ_on(self.curve, branch.expansion, self.proved), branch.separation)
                    for branch in branches
                ],
            )
            for place, branches in branches_by_place(self.curve.polynomial)
        ]
        return sorted(
            found,
            key=lambda entry: (entry[0].ramification, entry[0].series.shift < 0, entry[0].degree),
        )

    @property
    def roots(self) -> list[Root]:
        return [root for _, roots in self.places for root in roots]

    def root(self, start: Start) -> Root:
        """The one branch that begins with `start`; without one, the one power series."""
        if not start:
            fitting = self._only_power_series() or self._power_series() or self.roots
        else:
            simple = (
                self._through_simple_point(start.get(Fraction(0), QQ.zero))
                if min(start) >= 0
                else None
            )
            fitting = [
                r
                for r in ([simple] if simple else self.roots)
                if begins_with(r.germ.expansion, start)
            ]
        if len(fitting) != 1:
            raise SeveralBranches(fitting) if fitting else NoBranch(self.roots)
        return fitting[0]

    def _power_series(self) -> list[Root]:
        return [
            r
            for r in self.roots
            if r.germ.expansion.ramification == 1 and r.germ.expansion.shift >= 0
        ]

    def _only_power_series(self) -> list[Root]:
        """The one branch without a pole, where the fibre has just one root and that is simple."""
        fibre = self.curve.polynomial.fibre(0)
        root = self._through_simple_point(-fibre[0] / fibre[1]) if fibre.degree() == 1 else None
        return [root] if root else []

    def _through_simple_point(self, value: Element) -> Root | None:
        """The common case needs no other branch, and so no field but that of its first value."""
        field = towers.common_field([self.curve.polynomial.field, field_of(value)])
        polynomial, value = self.curve.polynomial.over(field), field(value)
        fibre = polynomial.fibre(0)
        if not is_zero(fibre(value)) or is_zero(fibre.derivative()(value)):
            return None
        return Root(
            germ_on(self.curve, Expansion(SimpleRoot(polynomial, value)), self.proved), Fraction(0)
        )
