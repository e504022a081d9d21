"""Guessing from seven terms. A result that rests on a guess says so."""

import holoseries as hs

terms = [1, 1, 2, 5, 14, 42, 132]
print(hs.guess_recurrence(terms))

catalan = hs.guess(terms)
print("next terms:", catalan[7:12])
print(catalan.closed_form())
assert not catalan.proved and catalan[0:100] == hs.series("y = 1 + x*y^2")[0:100]
