"""Abel's problem for an equation with Galois group A5.

The second example in van Hoeij, "The minimum polynomial of an algebraic solution of Abel's
problem". Here d is not given: the residues allow d = 1, and the search finds that it is 2.
"""

import sympy as sp

import holoseries as hs

x, a = sp.symbols("x a")
u, v = x**2 - x, 2 * x - 1
P = (
    a**6
    - 4 * v / u * a**5
    + (133 * u + 33) / (5 * u**2) * a**4
    - 12 * v * (49 * u + 12) / (25 * u**3) * a**3
    + (5831 * u**2 + 2862 * u + 351) / (125 * u**4) * a**2
    - 4 * v * (9604 * u**2 + 4671 * u + 567) / (3125 * u**5) * a
    + v**2 * (16807 * u**2 + 8100 * u + 972) / (12500 * u**6)
)

curve = hs.solve_abel(P.subs(a, sp.Symbol("y")))
print(curve)
assert sp.degree(curve.polynomial, curve.y) == 12
