"""Equations and values in the syntax of other systems."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterable
from itertools import chain, count
from typing import ClassVar

import sympy as sp
from sympy.printing.codeprinter import CodePrinter
from sympy.printing.maple import MapleCodePrinter
from sympy.printing.mathematica import MCodePrinter

from holoseries.api.models.curve import NamedCurve
from holoseries.api.models.equation import NamedEquation
from holoseries.api.models.model import Model
from holoseries.api.models.recurrence import NamedRecurrence
from holoseries.api.models.results.asymptotics import NamedAsymptotics
from holoseries.api.models.results.views import Expression
from holoseries.api.output import taken_names
from holoseries.api.output.notation import Style
from holoseries.api.output.printing import remark
from holoseries.catalogue.entry import Foreign
from holoseries.catalogue.index import ENTRIES
from holoseries.errors import InputError, Unsupported
from holoseries.symbolic.root import Root

_FOREIGN = {function.name: function.foreign for function in ENTRIES if function.foreign}
# The printers go by these words, so a symbol must not be spelled like one in any system.
_PRINTED_WORDS = {*_FOREIGN, "factorial", "sqrt"}
_ARITHMETIC = sp.Add, sp.Mul, sp.Pow, sp.Symbol, sp.Rational, sp.Float, sp.Function, type(sp.I)


class System(ABC):
    """How another system spells things."""

    name: ClassVar[str]
    comment: ClassVar[str] = "  # {}"
    constants: ClassVar[dict[str, str]] = {}
    """By SymPy's names, where SymPy has no printer for the system."""

    @abstractmethod
    def has_name(self, name: str) -> bool: ...

    def is_free(self, name: str) -> bool:
        """Whether a symbol can go by this name."""
        return (
            bool(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name))
            and name not in _PRINTED_WORDS
            and name not in self._function_names().values()
            and not self.has_name(name)
        )

    def operator_names(self, equation: NamedEquation) -> set[str]:
        """The names that stand for the unknown's derivatives or shifts, if not its own."""
        return set()

    @abstractmethod
    def function_name(self, names: Foreign) -> str: ...

    @abstractmethod
    def spelled(self, value: sp.Expr) -> str: ...

    @abstractmethod
    def equation(self, left: str, right: sp.Expr) -> str: ...

    def derivative(self, y: sp.Symbol, x: sp.Symbol, order: int) -> str:
        return str(y) + "'" * order

    def shift(self, a: sp.Symbol, n: sp.Symbol, steps: int) -> str:
        return f"{a}({n + steps})"

    def formula(self, value: sp.Expr) -> str:
        if value.has(sp.CRootOf, sp.RootSum, Root, sp.Piecewise):
            raise Unsupported(
                f"roots without a radical form, and cases, are not written for {self.name}"
            )
        functions = {call.func.__name__ for call in value.atoms(sp.Function)}
        if strange := functions - {*_FOREIGN, "factorial"}:
            raise Unsupported(f"{min(strange)} is not written for {self.name}")
        return self.spelled(value)

    def _by_sympy(self, printer: CodePrinter, value: sp.Expr) -> str:
        try:
            return str(printer.doprint(value))
        except NotImplementedError:
            raise Unsupported(f"a function in the result is not written for {self.name}") from None

    def _as_text(self, value: sp.Expr) -> str:
        value = value.xreplace({sp.GoldenRatio: (1 + sp.sqrt(5)) / 2})
        for part in sp.preorder_traversal(value):
            if not isinstance(part, _ARITHMETIC) and str(part) not in self.constants:
                raise Unsupported(f"{type(part).__name__} is not written for {self.name}")
        # By part, not by word, since a symbol may be spelled like one of SymPy's constants.
        constants = {getattr(sp, name): sp.Symbol(text) for name, text in self.constants.items()}
        value = value.xreplace(constants).replace(sp.factorial, sp.Function("factorial"))
        names = self._function_names()
        return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), Style()(value))

    def _function_names(self) -> dict[str, str]:
        return {name: self.function_name(names) for name, names in _FOREIGN.items()}


class Maple(System):
    name = "maple"

    def has_name(self, name: str) -> bool:
        return taken_names.in_maple(name)

    def function_name(self, names: Foreign) -> str:
        return names.maple

    def spelled(self, value: sp.Expr) -> str:
        printer = MapleCodePrinter()
        printer.known_functions = printer.known_functions | self._function_names()
        return self._by_sympy(printer, value)

    def equation(self, left: str, right: sp.Expr) -> str:
        return f"{left} = {self.formula(right)}"

    def derivative(self, y: sp.Symbol, x: sp.Symbol, order: int) -> str:
        return f"diff({y}({x}), {x}${order})" if order else f"{y}({x})"


class Mathematica(System):
    name, comment = "mathematica", "  (* {} *)"

    def has_name(self, name: str) -> bool:
        return taken_names.in_mathematica(name)

    def function_name(self, names: Foreign) -> str:
        return names.mathematica

    def spelled(self, value: sp.Expr) -> str:
        return self._by_sympy(MCodePrinter({"user_functions": self._function_names()}), value)

    def equation(self, left: str, right: sp.Expr) -> str:
        return f"{left} == {self.formula(right)}"

    def derivative(self, y: sp.Symbol, x: sp.Symbol, order: int) -> str:
        return f"{super().derivative(y, x, order)}[{x}]"

    def shift(self, a: sp.Symbol, n: sp.Symbol, steps: int) -> str:
        return f"{a}[{n + steps}]"


class Sage(System):
    """An equation is an element of an Ore algebra."""

    name = "sage"
    constants: ClassVar = {"E": "e", "pi": "pi", "EulerGamma": "euler_gamma", "Catalan": "catalan"}

    def has_name(self, name: str) -> bool:
        return taken_names.in_sage(name)

    def operator_names(self, equation: NamedEquation) -> set[str]:
        return {("S" if isinstance(equation, NamedRecurrence) else "D") + equation.variable.name}

    def function_name(self, names: Foreign) -> str:
        return names.sage

    def spelled(self, value: sp.Expr) -> str:
        return self._as_text(value)

    def equation(self, left: str, right: sp.Expr) -> str:
        if right != 0:
            raise Unsupported("an operator of Sage has no right side")
        return left

    def derivative(self, y: sp.Symbol, x: sp.Symbol, order: int) -> str:
        return _power(f"D{x}", order)

    def shift(self, a: sp.Symbol, n: sp.Symbol, steps: int) -> str:
        return _power(f"S{n}", steps)


class Pari(System):
    """An equation is an expression that equals 0."""

    name, comment = "pari", "  \\\\ {}"
    constants: ClassVar = {"E": "exp(1)", "pi": "Pi", "EulerGamma": "Euler", "Catalan": "Catalan"}

    def has_name(self, name: str) -> bool:
        return taken_names.in_pari(name)

    def function_name(self, names: Foreign) -> str:
        return names.pari

    def spelled(self, value: sp.Expr) -> str:
        return self._as_text(value)

    def equation(self, left: str, right: sp.Expr) -> str:
        return left if right == 0 else f"{left} - ({self.formula(right)})"


SYSTEMS = {system.name: system for system in (Maple(), Mathematica(), Sage(), Pari())}


def _power(base: str, exponent: int) -> str:
    return f"{base}^{exponent}" if exponent > 1 else base * exponent


Renaming = dict[sp.Symbol, sp.Symbol]


def in_syntax(model: Model, system: System) -> str:
    """A recurrence's first row, that a result is a guess, and any new names go into a comment."""
    note = remark(model, Style())
    if isinstance(model, NamedAsymptotics):
        note, model = f"+ O({Style()(model.formula.error)}){note}", Expression(model.to_sympy())
    renaming = _renaming(model, system)
    if isinstance(model, NamedRecurrence) and model.start is not None:
        note = f"for {model.variable.xreplace(renaming)} >= {model.start}{note}"
    notes = [note.strip()] * bool(note)
    notes += [f"{new} stands for {old}" for old, new in renaming.items()]
    statement = _statement(model, system, renaming)
    return statement + system.comment.format("; ".join(notes)) if notes else statement


def _renaming(model: Model, system: System) -> Renaming:
    """New names for the symbols whose own mean something else in the system."""
    operators: set[str] = set()
    match model:
        case Expression():
            parts = [model.value]
        case NamedCurve():
            parts = [model.expression]
        case NamedEquation():
            operators = system.operator_names(model)
            parts = [*model.coefficients, model.right_side, model.variable]
            parts += [] if operators else [model.unknown]
        case _:
            raise InputError(
                f"--format {system.name} is for equations, differential equations, recurrences and single values"
            )
    symbols = sorted({symbol for part in parts for symbol in part.atoms(sp.Symbol)}, key=str)
    used = {symbol.name for symbol in symbols}
    renaming: Renaming = {}
    for symbol in symbols:
        if symbol.name in operators or not system.is_free(symbol.name):
            name = _new_name(symbol.name, used)
            used.add(name)
            renaming[symbol] = sp.Symbol(name)
    return renaming


def _new_name(old: str, used: set[str]) -> str:
    """myGamma for gamma: no system has such names. Nor is a used one its Dx or Sn."""
    spelled = "".join(
        letter if letter.isascii() else unicodedata.name(letter, "X").split()[-1].title()
        for letter in old
    )
    stem = re.sub(r"[^A-Za-z0-9]", "", spelled)
    stem = f"my{stem[:1].upper()}{stem[1:]}"
    names = chain([stem], (f"{stem}{number}" for number in count(2)))
    return next(name for name in names if not used & {name, f"D{name}", f"S{name}"})


def _statement(model: Model, system: System, renaming: Renaming) -> str:
    if isinstance(model, Expression):
        return system.formula(model.value.xreplace(renaming))
    if isinstance(model, NamedCurve):
        left = system.formula(model.expression.xreplace(renaming))
        if left.startswith("-"):
            left = system.formula(-model.expression.xreplace(renaming))
        return system.equation(left, sp.S.Zero)
    assert isinstance(model, NamedEquation)
    left = " + ".join(reversed(list(_terms(model, system, renaming))))
    return system.equation(left, model.right_side.xreplace(renaming))


def _terms(equation: NamedEquation, system: System, renaming: Renaming) -> Iterable[str]:
    unknown_at = system.shift if isinstance(equation, NamedRecurrence) else system.derivative
    unknown, variable = equation.unknown.xreplace(renaming), equation.variable.xreplace(renaming)
    for place, coefficient in enumerate(equation.coefficients):
        if coefficient != 0:
            factor = unknown_at(unknown, variable, place)
            yield f"({system.formula(coefficient.xreplace(renaming))})" + f"*{factor}" * bool(
                factor
            )
