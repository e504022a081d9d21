"""The example in Bronstein, "Formulas for series computations" (1991), section 5.

The poles are ±i and ±√2, but every residue is rational, and no irrational number is used.
"""

import sympy as sp

import holoseries as hs

x = sp.Symbol("x")
f = (2 * x**7 - 7 * x**5 + 26 * x**3 + 8 * x) / (x**8 - 5 * x**6 + 6 * x**4 + 4 * x**2 - 8)

for n, m in [(1, 1), (3, 3), (3, 2), (3, 1)]:
    print(f"B({n}, {m}) =", hs.residue_polynomial(f, order=m, pole_order=n).as_expr().factor())

parts = hs.principal_parts(f)
print(parts)
assert sp.cancel(parts.to_sympy() - f) == 0
print("integral:", hs.integrate_rational(f))
