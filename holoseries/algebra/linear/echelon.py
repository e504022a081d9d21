"""The first linear relation, modulo a prime, among columns that are raised copies of earlier ones.

Columns enter an echelon form one by one. Instead of column j, the reduced column j − count is
raised: that differs by earlier columns only, and few pivots are left in its way. So the work is
that of an order basis, and it ends at the relation. Weights are worked out only if there is one.
"""

from collections.abc import Callable, Sequence

from flint import nmod, nmod_poly

# For each column: its degree when reduced, and the multiplier of each pivot taken from it, by degree.
_History = list[tuple[int, dict[int, nmod_poly]]]


def first_relation(
    parts: Sequence[nmod_poly], step: int, rows: range, width: int
) -> list[int] | None:
    """Among the parts times powers of t^step, where they vanish before the rows; the last weight is 1.

    For step 0, coefficient k of a part is multiplied by powers of k.
    """
    # With the first row on top, one remainder clears one row.
    cuts = (part.truncate(rows.stop).right_shift(rows.start) for part in parts)
    columns = [cut.reverse().left_shift(len(rows) - cut.length()) for cut in cuts]
    if step:
        history, factor = _reduced(columns, lambda c: c.right_shift(step), width), [0, 1]
    else:
        # This multiplies row k by rows.stop − 1 − k, whose powers span the same columns.
        history = _reduced(columns, lambda c: c.derivative().left_shift(1), width)
        factor = [rows.stop - 1, -1]
    if history is None:
        return None
    return _weights(history, len(parts), nmod_poly(factor, parts[0].modulus()))


def _reduced(
    columns: list[nmod_poly], raised: Callable[[nmod_poly], nmod_poly], width: int
) -> _History | None:
    """Up to the first column that is reduced to 0."""
    pivots: dict[int, nmod_poly] = {}
    history: _History = []
    count = len(columns)
    for j in range(width):
        column, multipliers = columns[j] if j < count else raised(columns[j % count]), {}
        while (degree := column.degree()) in pivots:
            multipliers[degree], column = divmod(column, pivots[degree])
        history.append((degree, multipliers))
        if not column:
            return history
        pivots[degree] = columns[j % count] = column
    return None


def _weights(history: _History, count: int, factor: nmod_poly) -> list[int]:
    """Undo the reduction from the last column. A share is the polynomial in front of a column."""
    degrees = [degree for degree, _ in history]
    shares = dict.fromkeys(degrees, factor * 0)
    shares[degrees[-1]] += 1
    for j, (degree, multipliers) in reversed(list(enumerate(history))):
        share = shares[degree]
        for pivot, multiplier in multipliers.items():
            shares[pivot] -= share * multiplier
        if j >= count:
            shares[degrees[j - count]] += share * factor
    return _ending_in_one([shares[degrees[j % count]][j // count] for j in range(len(degrees))])


def _ending_in_one(weights: list[nmod]) -> list[int]:
    inverse = 1 / weights[-1]
    return [int(weight * inverse) for weight in weights]


def pade_denominator(series: nmod_poly, rows: range, width: int) -> list[int] | None:
    """The first relation among the series times powers of t, by Euclid's algorithm."""
    one = nmod_poly([1], series.modulus())
    previous, remainder = one.left_shift(rows.stop), series.truncate(rows.stop)
    earlier, cofactor = one * 0, one
    while cofactor.degree() < width:
        if remainder.degree() < rows.start:
            return _ending_in_one(cofactor.coeffs())
        previous, (quotient, remainder) = remainder, divmod(previous, remainder)
        earlier, cofactor = cofactor, earlier - quotient * cofactor
    return None
