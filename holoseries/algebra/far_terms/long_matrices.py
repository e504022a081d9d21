"""Matrices of very long integers over a denominator. They are GMP's, which lets threads overlap."""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from operator import mul
from typing import NamedTuple

from gmpy2 import sign

from holoseries.algebra.fields.integers import Integer, divide_exactly, gcd
from holoseries.algebra.threads import side_by_side

# Measured: with fewer bits in a denominator, starting threads costs more than they save.
PARALLEL_BITS = 50_000
# Measured: from here on a multiplication costs more than the additions that spare it.
_WAKSMAN_BITS = 6000

Row = Sequence[Integer]


class Matrix(NamedTuple):
    rows: list[list[Integer]]
    denominator: Integer

    @property
    def bits(self) -> int:
        """Of its longest number."""
        return int(max(n.bit_length() for n in chain([self.denominator], *self.rows)))


def _waksman(rows: Sequence[Row], columns: Sequence[Row]) -> list[list[Integer]]:
    """The product of square matrices, in little over half the usual multiplications.

    `paired` is ± the entry, plus one term of its row and one of its column. Both signs, in the
    first row and the first column, give all those terms.
    """
    size = len(rows)

    def paired(i: int, j: int, sign: int) -> Integer:
        row, column = rows[i], columns[j]
        return sum(
            (row[k] + sign * column[k + 1]) * (row[k + 1] + sign * column[k])
            for k in range(0, size - 1, 2)
        )

    plus = [[paired(i, j, 1) for j in range(size)] for i in range(size)]
    top = [(plus[0][j] + paired(0, j, -1)) >> 1 for j in range(size)]
    left = [0, *(((plus[i][0] + paired(i, 0, -1)) >> 1) - top[0] for i in range(1, size))]
    return [
        [
            plus[i][j] - left[i] - top[j] + (rows[i][-1] * columns[j][-1] if size % 2 else 0)
            for j in range(size)
        ]
        for i in range(size)
    ]


def product(matrices: Sequence[Matrix]) -> Matrix:
    """In a balanced tree. The first matrix acts first."""
    if len(matrices) == 1:
        return matrices[0]
    half = len(matrices) // 2
    first, second = product(matrices[:half]), product(matrices[half:])
    columns = list(zip(*first.rows, strict=True))
    if columns[-1][-1].bit_length() > _WAKSMAN_BITS:
        rows = _waksman(second.rows, columns)
    else:
        rows = [[sum(map(mul, row, column)) for column in columns] for row in second.rows]
    return Matrix(rows, first.denominator * second.denominator)


def applied(matrix: Matrix, vector: Row) -> tuple[list[Integer], Integer]:
    """The product with a vector, and its least denominator."""
    denominator = matrix.denominator

    def divided(row: Row) -> tuple[Integer, Integer]:
        whole, remainder = divmod(sum(map(mul, row, vector)), denominator)
        return whole, remainder

    tasks = [partial(divided, row) for row in matrix.rows]
    parts = side_by_side(tasks, is_worthwhile=denominator.bit_length() > PARALLEL_BITS)
    # Terms are mostly integers; then no gcd is left to find.
    common = gcd(denominator, *(remainder for _, remainder in parts)) * sign(denominator)
    rest = divide_exactly(denominator, common)
    return [whole * rest + divide_exactly(left, common) for whole, left in parts], rest
