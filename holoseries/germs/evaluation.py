"""From a definition to its germ."""

from holoseries.algebra.fields import Element
from holoseries.germs.branches import LocalCurve
from holoseries.germs.curve import AlgebraicCurve
from holoseries.germs.definitions import UNKNOWN, VARIABLE, values_of
from holoseries.germs.germ import Germ
from holoseries.syntax import tree
from holoseries.syntax.polynomial import equation_polynomial
from holoseries.syntax.tree import Node


def evaluate(definition: Node, point: Element | None) -> Germ:
    left, right, start = definition.operands
    curve = equation_polynomial(tree.subtract(left, right), VARIABLE, UNKNOWN)
    return LocalCurve(AlgebraicCurve(curve.squarefree_part()), point).root(values_of(start)).germ
