"""Expressions as text and LaTeX. Text is written so that the parser reads it back."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Context
from fractions import Fraction

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from holoseries.algebra.extensions.algebraic import Extension
from holoseries.algebra.fields import balls
from holoseries.api.output.spelling import Spelling
from holoseries.symbolic.long_numbers import rational_latex, rational_text
from holoseries.symbolic.names import Names, RootName
from holoseries.symbolic.root import Root
from holoseries.symbolic.writing import plain_product, polynomial_to_sympy, to_sympy
from holoseries.syntax.formulas.tokens import GREEK

_LEAST_DIGITS = 6


def _in_falling_powers(total: sp.Expr) -> list[sp.Expr]:
    """A sum's terms by falling power of the variable, so that x − r is not printed as −r + x."""
    terms, symbols = (
        total.as_ordered_terms(),
        {symbol.name: symbol for symbol in total.free_symbols},
    )
    main = next((symbols[name] for name in "xztnk" if name in symbols), None)
    powers = [term.as_coeff_exponent(main)[1] for term in terms] if main else []
    if not powers or not all(power.is_Rational for power in powers):
        return list(terms)
    return [term for _, term in sorted(zip(powers, terms, strict=True), key=lambda pair: -pair[0])]


class TextPrinter(StrPrinter):  # type: ignore[misc]
    def __init__(self, respelled: Mapping[str, str]) -> None:
        super().__init__()
        self._respelled = respelled

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return self._respelled.get(symbol.name) or str(symbol.name)

    def _as_ordered_terms(self, total: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        return _in_falling_powers(total)

    def _print_Rational(self, value: sp.Rational) -> str:
        return rational_text(value)

    _print_Integer = _print_int = _print_Rational

    def _print_RisingFactorial(self, value: sp.Expr) -> str:
        return f"rf({self.stringify(value.args, ', ')})"

    def _print_factorial(self, value: sp.Expr) -> str:
        argument = self._print(value.args[0])
        return f"{argument}!" if value.args[0].is_Symbol else f"({argument})!"

    def _print_Pow(self, value: sp.Expr, rational: bool = False) -> str:
        if isinstance(value.base, sp.factorial) and value.exp.is_Integer and value.exp > 1:
            return f"({self._print(value.base)})^{value.exp}"
        return str(super()._print_Pow(value, rational)).replace("**", "^")


class _LatexPrinter(LatexPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, total: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        return _in_falling_powers(total)

    def _print_Rational(self, value: sp.Rational) -> str:
        return rational_latex(value)

    def _print_RisingFactorial(self, value: sp.Expr, exp: str | None = None) -> str:
        start, length = map(self._print, value.args)
        return rf"\left({start}\right)_{{{length}}}" + (f"^{{{exp}}}" if exp else "")


class Style:
    """One of the two notations, with the symbols given so far to roots that have no radical form."""

    def __init__(
        self, latex: bool = False, taken: Iterable[str] = (), spelling: Spelling | None = None
    ) -> None:
        self.latex = latex
        self.names = Names(taken)
        self.spelling = spelling or Spelling()
        self.symbols: set[str] = set()
        """The names of the symbols written so far, other than those of roots."""

    def __call__(self, value: sp.Expr) -> str:
        if isinstance(value, sp.Basic) and not value.is_Number:
            symbols = value.free_symbols
            self.symbols |= {s.name for s in symbols if not isinstance(s, RootName)}
        printer = _LatexPrinter() if self.latex else TextPrinter(self.spelling.respelled)
        return str(printer.doprint(value))

    def words(self, text: str) -> str:
        return rf"\text{{{text}}}" if self.latex else text

    def bracketed(self, text: str) -> str:
        return rf"\left({text}\right)" if self.latex else f"({text})"

    def times(self, coefficient: sp.Expr, factor: str) -> str:
        """coefficient·factor, with any minus sign in front."""
        if not factor:
            return self(coefficient)
        if coefficient in (1, -1):
            return factor if coefficient == 1 else f"-{factor}"
        if coefficient.is_Add:
            content, rest = coefficient.as_content_primitive()
            sign = -1 if self(rest).startswith("-") and not self(-rest).startswith("-") else 1
            whole = self.bracketed(self._with_plus_first(sign * rest))
            return self.times(
                sign * content, f"{whole} {factor}" if self.latex else f"{whole}*{factor}"
            )
        top, bottom = sp.fraction(coefficient)
        if self.latex:
            return f"{self(coefficient)} {factor}"
        if bottom == 1 or coefficient.is_Rational:
            return f"{self(coefficient)}*{factor}"
        below = (
            self(bottom)
            if bottom.is_Atom or bottom.is_Pow or bottom.is_Function
            else f"({self(bottom)})"
        )
        return f"{self.times(top, factor)}/{below}"

    def _with_plus_first(self, total: sp.Expr) -> str:
        """SymPy's order can put a minus first both in a sum and in its negative."""
        if not (text := self(total)).startswith("-"):
            return text
        terms = [self(term) for term in _in_falling_powers(total)]
        first = next((i for i, term in enumerate(terms) if not term.startswith("-")), 0)
        return self.sum([terms.pop(first), *terms])

    def sum(self, terms: Sequence[str]) -> str:
        later = (
            f" - {term[1:].lstrip()}" if term.startswith("-") else f" + {term}"
            for term in terms[1:]
        )
        return terms[0] + "".join(later) if terms else "0"

    def equation(self, terms: Sequence[tuple[sp.Expr, str]], right: sp.Expr = sp.S.Zero) -> str:
        """A sum of coefficients times factors equals `right`; negated, if it would begin with a minus."""
        if self.times(*terms[0]).startswith("-"):
            terms, right = [(_negated(c), factor) for c, factor in terms], _negated(right)
        return f"{self.sum([self.times(*term) for term in terms])} = {self(right)}"

    def power(
        self, variable: sp.Symbol, point: sp.Expr, exponent: Fraction | sp.Expr, side: int = 1
    ) -> str:
        """A power of the local variable, with x − point kept whole."""
        power = sp.sympify(-exponent if point.is_infinite else exponent)
        centre = [] if point == 0 or point.is_infinite else (-side * point).as_ordered_terms()
        base = self(variable)
        if side < 0:
            base = self.bracketed(self.sum([*map(self, centre), f"-{base}"]))
        elif centre:
            base = self.bracketed(self.sum([base, *map(self, centre)]))
        if power in (0, 1):
            return base if power else ""
        if self.latex:
            return f"{base}^{{{rational_text(power) if power.is_Rational else self(power)}}}"
        return (
            f"{base}^{self(power)}"
            if power.is_Symbol or (power.is_Integer and power > 0)
            else f"{base}^({self(power)})"
        )

    def legend(self) -> str:
        """What the named roots, and the respelled parameters, stand for."""
        parts = [self._meaning(field, name) for field, name in list(self.names.items())]
        parts += self.spelling.clauses
        if not parts:
            return ""
        return (r", \quad \text{where } " if self.latex else ", where ") + "; ".join(parts)

    def _meaning(self, field: Extension, name: sp.Symbol) -> str:
        polynomial = polynomial_to_sympy(field.roots.polynomial, name, self.names)
        powers = sp.collect(sp.numer(sp.together(polynomial)), name, evaluate=False)
        falling = sorted(powers, key=lambda power: -power.as_coeff_exponent(name)[1])
        equation = self.equation([(powers[p], "" if p == 1 else self(p)) for p in falling])
        if field.has_parameters and _has_greek_parameter(polynomial):
            # The reader finds the root in an equation by its Greek name.
            coefficients = (to_sympy(c, self.names) for c in field.roots.polynomial.coeffs())
            return f"{self(name)} = {self(Root(field.index, *coefficients))}"
        if field.has_parameters:
            return equation + " " * self.latex + self.words(f" (root {field.index})")
        real, imaginary, digits = balls.refine(lambda: _told_apart(field), "which root is meant")
        near = _rounded(real, digits)
        if imaginary:
            sign, unit = "-" if imaginary < 0 else "+", "i" if self.latex else "*I"
            near += f" {sign} {_rounded(abs(imaginary), digits)}{unit}"
        about = r"\approx" if self.latex else "~"
        return f"{equation}, {self(name)} {about} {near}"


def _negated(value: sp.Expr) -> sp.Expr:
    """With its factors left as they are."""
    return plain_product([sp.S.NegativeOne, *sp.Mul.make_args(value)])


def _has_greek_parameter(polynomial: sp.Expr) -> bool:
    names = (s.name for s in polynomial.free_symbols if not isinstance(s, RootName))
    return any(re.sub(r"[_\d]", "", name) in GREEK for name in names)


def _told_apart(field: Extension) -> tuple[Fraction, Fraction, int] | None:
    """The root's two parts, and so many digits that other roots differ well before the last."""
    roots = list(field.roots.balls())
    own = roots.pop(field.index)
    for digits in range(_LEAST_DIGITS, balls.current_precision() // 4):
        if all(abs(own - other) * 10 ** (digits - 3) > abs(own) for other in roots):
            return *balls.midpoint(own), digits
    return None


def _rounded(value: Fraction, digits: int) -> str:
    """As the format "g" writes a float, but with any number of digits and any exponent."""
    context = Context(prec=digits)
    near = context.divide(value.numerator, value.denominator).normalize(context)
    if -4 <= near.adjusted() < digits:
        return f"{near:f}"
    return f"{near.scaleb(-near.adjusted(), context):f}e{near.adjusted():+03d}"
