"""What the routes to an asymptotic formula give. A SymPy number in these is exact, or a decimal."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

import sympy as sp

from holoseries.algebra.fields.interface import Element

Place = tuple[Fraction, int]
"""An exponent, and a power of the logarithm."""


@dataclass(frozen=True)
class Part:
    """scale·u^power times the sum of terms[e, k]·u^e·(log u)^k."""

    scale: sp.Expr
    power: Element
    terms: Mapping[Place, Element]
    """Nonzero, and free of parameters and of log t."""


@dataclass(frozen=True)
class Singularity:
    """One of those of least modulus. Near it, the function is a sum of parts in u = 1 − rate·t."""

    rate: sp.Expr
    """The reciprocal of its place."""
    radius: sp.Expr
    """The modulus of its place."""
    parts: Callable[[int], Sequence[Part]]
    """For an order: they hold all terms whose exponent has a real part below that of the first
    singular term plus the order. Whole powers of u, which are analytic, may be left out."""
    proved: bool = True
    """False if another was dropped because its constant looks like 0."""
    is_algebraic: bool = False
    """If so, no term has a logarithm."""


@dataclass(frozen=True)
class Contribution:
    """scale·n^(factorial·n)·rate^n·exp(Σ stretch[e]·n^e)·n^power·Σ terms[e, k]·n^e·(log n)^k."""

    scale: sp.Expr
    rate: sp.Expr
    power: sp.Expr
    terms: Mapping[Place, sp.Expr]
    """The highest exponent is 0."""
    factorial: Fraction = Fraction(0)
    stretch: Mapping[Fraction, sp.Expr] = field(default_factory=dict)
    """Its exponents lie between 0 and 1."""


@dataclass(frozen=True)
class Growth:
    """The coefficient of exponent n, to a relative O(n^−order) up to logarithms.

    The contributions differ in size by powers of n at most, and conjugate ones are both listed.
    Where logarithms can occur, they hold the terms of the error's size too.
    """

    contributions: Sequence[Contribution]
    order: int
    proved: bool = True
