"""Abel's problem for an equation whose Galois group has order 216.

The first example in van Hoeij, "The minimum polynomial of an algebraic solution of Abel's
problem": a = y'/y has degree 9, and y has degree 27.
"""

import sympy as sp

import holoseries as hs

# Row k, lowest power first and over its divisor, is the coefficient of a^(9 − k)/(3x² + 1)^k.
ROWS = [
    (1, [1]),
    (1, [0, 30]),
    (4, [1, 0, 1599]),
    (72, [5, 441, 15, 223587]),
    (1152, [-21, 1600, 73962, 4800, 17855019]),
    (3456, [31, -1071, 40062, 1290114, 119907, 178134957]),
    (248832, [67, 31392, -524073, 12864960, 323581833, 38312352, 28420622685]),
    (497664, [-111, 1349, 330129, -3559875, 64704555, 1350862263, 191139507, 80931106503]),
    (
        47775744,
        [
            505,
            -72576,
            437148,
            73858176,
            -580059306,
            8354150784,
            150200784540,
            24395769216,
            6449857313913,
        ],
    ),
    (
        644972544,
        [
            -127,
            23490,
            -1669824,
            6682932,
            869144634,
            -5314028328,
            63398867400,
            1005364927404,
            182329225533,
            32112055562886,
        ],
    ),
]
P = " + ".join(
    f"({' + '.join(f'{c}*x^{i}' for i, c in enumerate(row))})/({divisor}*(3*x^2 + 1)^{k})*y^{9 - k}"
    for k, (divisor, row) in enumerate(ROWS)
)

if __name__ == "__main__":
    curve = hs.solve_abel(P, d=3)
    print(curve)
    assert sp.degree(curve.polynomial, curve.y) == 27
