"""A root of a polynomial with parameters, which SymPy's CRootOf cannot hold."""

from typing import Any

import sympy as sp


class Root(sp.Expr):  # type: ignore[misc]
    """``Root(index, c0, c1, …)`` is root number `index` of c0 + c1·z + ….

    At given values of the parameters the roots are counted from 0: real ones first, then by
    falling real part, then by falling imaginary part. It evaluates once they have values.
    """

    is_commutative = True

    def __new__(cls, *args: Any) -> "Root":
        root: Root = super().__new__(cls, *(sp.sympify(arg, strict=True) for arg in args))
        return root

    def _polynomial(self) -> sp.Expr:
        return sp.Add(*(c * sp.Symbol("_z") ** i for i, c in enumerate(self.args[1:])))

    def _sympystr(self, printer: Any) -> str:
        return f"Root({printer.doprint(self._polynomial())}, {self.args[0]})"

    def _latex(self, printer: Any) -> str:
        body = printer.doprint(self._polynomial().xreplace({sp.Symbol("_z"): sp.Symbol("zeta")}))
        return rf"\operatorname{{Root}}_{{{self.args[0]}}}\left({body}\right)"

    def _eval_evalf(self, bits: int) -> sp.Expr | None:
        from holoseries.symbolic.reading import numerical_value  # It imports this class.

        return None if self.free_symbols else numerical_value(self, bits)
