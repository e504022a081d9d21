"""The functions that make a series from what a user writes."""

from typing import Any

from holoseries.api.arguments import start_tree
from holoseries.api.frame import Frame
from holoseries.api.series import Series
from holoseries.germs import definitions
from holoseries.germs.definitions import UNKNOWN, VARIABLE
from holoseries.syntax import tree
from holoseries.syntax.formula import read_formula


def series(source: Any, at: Any = 0, start: Any = None, x: Any = None, y: Any = None) -> Series:
    """The series of an expression, or of the solution of an equation, at a point."""
    formula = read_formula(source, x, y)
    names = {formula.variable: VARIABLE, formula.unknown: UNKNOWN}
    left, right = (
        definitions.renamed(side, names) for side in (formula.left, formula.right or tree.number(0))
    )
    definition = definitions.solution(
        left, right, start_tree(start, formula.variable, formula.unknown)
    )
    return Series._defined(definition, Frame.of(formula.variable, at, formula.unknown))
