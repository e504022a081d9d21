"""Bessel's equation at its two singular points, and a value of one solution."""

import sympy as sp

import holoseries as hs

bessel = hs.ODE("x*y'' + y' + x*y = 0")

# At 0 one solution has a logarithm. At infinity both have an exponential prefactor.
for point in (0, "oo"):
    print(f"at {point}:", *bessel.solutions(at=point), sep="\n    ")

value = bessel.series([1]).evaluate(10, digits=50)
print("J0(10) =", value)
assert abs(value - sp.besselj(0, 10).evalf(60)) < 1e-49
