"""Walking along a sequence without keeping it, and leaping to a distant term."""

from itertools import islice

import holoseries as hs

motzkin = hs.series("y = 1 + x*y + x^2*y^2")

# The iterator holds two terms at a time, however long they grow.
numbers = islice(motzkin.coefficients(native=True), 20_000)
print("multiples of 8 among the first 20,000 Motzkin numbers:", sum(m % 8 == 0 for m in numbers))

far = motzkin.coefficient(100_000)
print("digits of number 100,000:", len(str(far)))
assert far % 101 == hs.series("y = 1 + x*y + x^2*y^2").coefficient(100_000, modulus=101)
print("number 10^100 modulo 101:", motzkin.coefficient(10**100, modulus=101))
