"""A proof of Clausen's identity, for all values of its parameters.

Both sides satisfy differential equations, so their difference does. That equation leaves only
finitely many coefficients free; they are zero, and so all are.
"""

import holoseries as hs

left = hs.series("2F1(a, b; a + b + 1/2; x)") ** 2
right = hs.series("3F2(2*a, 2*b, a + b; 2*a + 2*b, a + b + 1/2; x)")

print("equal:", left.equals(right))
print(left.recurrence())
print(left.closed_form())
assert left.equals(right) and not left.equals(right + "x^20")
