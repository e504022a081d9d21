"""Counting trees from their specifications."""

from sympy import Symbol, factorial

import holoseries as hs

x = Symbol("x")

# A plane tree is a root with a sequence of trees.
plane = hs.fixed_point(lambda tree: x / (1 - tree))
print("plane trees:", plane[1:10], plane.closed_form())

# A labelled rooted tree is a root with a set of trees: Cayley's n^(n − 1).
labelled = hs.fixed_point(lambda tree: x * hs.exp(tree))
counts = [labelled[n] * factorial(n) for n in range(1, 10)]
assert counts == [n ** (n - 1) for n in range(1, 10)]
print("labelled rooted trees:", counts)

# An unordered binary tree is a leaf or an unordered pair of trees.
unordered = hs.fixed_point(lambda tree: x + (tree**2 + tree(x**2)) / 2)
print("unordered binary trees:", unordered[1:12])

# Red nodes have two black children; black nodes have at most one child, of either colour.
red, black = hs.fixed_point(lambda red, black: (x * black**2, x * (1 + red + black)))
print("two-coloured trees:", (red + black)[1:12])
