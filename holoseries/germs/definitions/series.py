"""A definition together with its germ."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from holoseries.errors import InputError, Unsupported
from holoseries.germs.definitions.evaluation import Evaluator
from holoseries.germs.definitions.rewriting import may_branch, with_circular_functions
from holoseries.germs.definitions.trees import point_of, point_tree
from holoseries.germs.germ import Germ
from holoseries.germs.local.composition import may_turn
from holoseries.germs.local.series import Value, germ_of, simplest
from holoseries.germs.point import Point
from holoseries.germs.reader import Reader
from holoseries.germs.solving.supplied import ROOM, FieldGrew
from holoseries.runtime.lazy import Lazy
from holoseries.syntax import tree
from holoseries.syntax.nodes import Composition, Node, Operand, Order

T = TypeVar("T")

_DIFFERENCE = tree.subtract(Operand(0), Operand(1))
_ZERO = Lazy(lambda: tree.ZERO)


def _grid(germ: Germ) -> tuple[int, int]:
    return germ.expansion.shift, germ.expansion.ramification


def _is_same_asymptotic(left: DefinedSeries, right: DefinedSeries) -> bool:
    """What their series leave out then cancels too."""
    if not left.germ.is_asymptotic or left.definition() is not right.definition():
        return False
    return not any(isinstance(part, Order) for part in tree.postorder(left.definition()))


class DefinedSeries:
    """Inside the definition of a fixed point, a series `is_open`: it has no germ yet."""

    def __init__(
        self,
        definition: Lazy[Node],
        point: Point,
        shortcut: Callable[[], Value] | None = None,
        is_open: bool = False,
    ) -> None:
        """`shortcut` gives the germ from parts that are at hand, without the definition."""
        self.definition, self.point, self.is_open = definition, point, is_open
        self._shortcut = shortcut
        self._reader: Reader | None = None
        self._room = 0
        self._value: Value | None = None
        if not is_open:
            self.ask(lambda _: None)

    @staticmethod
    def combined(
        operation: Callable[..., Node], operands: list[DefinedSeries], point: Point
    ) -> DefinedSeries:
        """The series whose tree `operation` makes from theirs. It shares their terms."""

        def from_germs() -> Value:
            evaluator = Evaluator(point, [operand.value for operand in operands])
            turns = isinstance(root, Composition) and may_turn(evaluator.value(root.inner))
            if turns and may_branch(operands[0].definition()):
                return Evaluator(point).value(definition())
            return evaluator.value(root)

        root = operation(*map(Operand, range(len(operands))))
        definition = Lazy(operation, *(operand.definition for operand in operands))
        is_open = any(operand.is_open for operand in operands)
        if not is_open and root is _DIFFERENCE and _is_same_asymptotic(*operands):
            return DefinedSeries(Lazy(tree.multiply, _ZERO, operands[0].definition), point)
        return DefinedSeries(definition, point, from_germs, is_open)

    def ask(self, question: Callable[[Reader], T]) -> T:
        """Supplied coefficients can outgrow their field; the germ is then built again, over a larger one."""
        if self.is_open:
            raise InputError(
                "a series has no terms inside its own definition; combine it with other series only"
            )
        try:
            return self._answer(question)
        except Unsupported as failure:
            # exp(iu) and cos u are unrelated constants, and a zero may hide between them.
            other = self._with_circular_functions(failure)
            try:
                answer = other._answer(question)
            except Unsupported:
                raise failure from None
            if self._reader and _grid(self._reader.germ) != _grid(other._answer(lambda r: r.germ)):
                raise  # The caller may hold indices of the first grid.
            self._value, self._reader = other._value, other._reader
            return answer

    def _answer(self, question: Callable[[Reader], T]) -> T:
        while True:
            outside = ROOM.set(self._room)
            try:
                if self._reader is None:
                    self._value = simplest(self._built())
                    self._reader = Reader(germ_of(self._value))
                return question(self._reader)
            except FieldGrew as growth:
                self._reader, self._room = None, max(self._room, growth.room)
            finally:
                ROOM.reset(outside)

    def _with_circular_functions(self, failure: Unsupported) -> DefinedSeries:
        """The same series without any exp(iu); raises `failure` if it has none."""
        definition = self.definition()
        point = point_tree(self.point)
        new_definition, new_point = map(with_circular_functions, (definition, point))
        if new_definition is definition and new_point is point:
            raise failure
        return DefinedSeries(Lazy(lambda: new_definition), point_of(new_point), is_open=True)

    def _built(self) -> Value:
        shortcut, self._shortcut = self._shortcut, None
        return shortcut() if shortcut else Evaluator(self.point).value(self.definition())

    @property
    def germ(self) -> Germ:
        """The series after any prefactor. For what reads no coefficient; else use `ask`."""
        return self.ask(lambda reader: reader.germ)

    @property
    def value(self) -> Value:
        """The whole function."""
        self.ask(lambda _: None)
        assert self._value is not None
        return self._value
