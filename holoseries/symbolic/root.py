"""A root of a polynomial with parameters, which SymPy's CRootOf cannot hold."""

from fractions import Fraction
from functools import lru_cache

import sympy as sp
from sympy.printing.printer import Printer

from holoseries.algebra.fields import balls
from holoseries.algebra.fields.interface import Ball
from holoseries.errors import InputError


class Root(sp.Expr):  # type: ignore[misc]
    """``Root(index, c0, c1, …)`` is root number `index` of c0 + c1·z + ….

    At given values of the parameters the roots are counted from 0: real ones first, then by
    falling real part, then by falling imaginary part. It evaluates once they have values.
    """

    is_commutative = True

    def __new__(cls, *args: sp.Expr | int) -> "Root":
        root: Root = super().__new__(cls, *(sp.sympify(arg, strict=True) for arg in args))
        return root

    def _polynomial(self, variable: sp.Symbol) -> sp.Expr:
        return sp.Add(*(c * variable**i for i, c in enumerate(self.args[1:])))

    def _sympystr(self, printer: Printer) -> str:
        return f"Root({printer.doprint(self._polynomial(sp.Symbol('_z')))}, {self.args[0]})"

    def _latex(self, printer: Printer) -> str:
        body = printer.doprint(self._polynomial(sp.Symbol("zeta")))
        return rf"\operatorname{{Root}}_{{{self.args[0]}}}\left({body}\right)"

    def _eval_evalf(self, bits: int) -> sp.Expr | None:
        if self.free_symbols:
            return None
        index, *coefficients = self.args
        for accuracy in (bits + 200, 4 * bits + 2000):
            roots = _roots(tuple(coefficients), accuracy - accuracy % -256)
            if roots and len(roots) == len(coefficients) - 1:
                real, imaginary = (
                    sp.Float(sp.Rational(part), precision=bits)
                    for part in balls.midpoint(roots[index])
                )
                return real + sp.I * imaginary
        raise self.degenerate()

    def degenerate(self) -> InputError:
        return InputError(f"the roots of {self} meet or escape at these values of the parameters")


@lru_cache(maxsize=64)
def _roots(coefficients: tuple[sp.Expr, ...], accuracy: int) -> list[Ball] | None:
    """SymPy asks anew, at nearly the same precision, whenever it wants a sign."""
    with balls.precision(2 * accuracy):
        return balls.ordered_roots([_ball(c, 2 * accuracy) for c in coefficients], accuracy)


def _ball(value: sp.Expr, bits: int) -> Ball:
    real, imaginary = map(sp.Rational, value.evalf(bits // 3).as_real_imag())
    return balls.around(Fraction(real.p, real.q), Fraction(imaginary.p, imaginary.q), bits)
