"""The twelve curves of hypergeometric type in Koepf, "Closed form Laurent-Puiseux series of
algebraic functions" (1995): each with its recurrence, and the closed form of one branch.
"""

import holoseries as hs

CURVES = [
    "x^3 + x*y - y^2",
    "x + y^2 + x*y^3",
    "x^2 + y^2 + x*y^3",
    "1 + y^2 + x*y^3",
    "-x + y + x*y^3",
    "-y^2 + x^2*y^4 - x",
    "-1 + x^2*y^2 + x*y^3",
    "-1 + x^2*y + x*y^2",
    "(x^2 + y^2)^3 - 4*x^2*y^2",
    "(x^2 + y^2)^4 - A*x^2*y^2",
    "-y^3 + x^2*y^4 - x^2",
    "x^2 + x*y^3 + y^5",
]

for text in CURVES:
    curve = hs.Curve(text)
    recurrence = curve.recurrence()
    assert sum(c != 0 for c in recurrence.coefficients) == 2
    print(text, recurrence, f"y = {curve.branches()[0].closed_form()}", sep="\n    ")
