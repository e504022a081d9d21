"""One distant coefficient, exactly: the choice of method."""

from contextlib import suppress
from math import gcd

from holoseries.algebra.extensions.towers import common_field
from holoseries.algebra.far_terms import sections
from holoseries.algebra.fields.integers import integer_coefficients
from holoseries.algebra.fields.interface import Element
from holoseries.algebra.fields.rationals import QQ
from holoseries.errors import LimitExceeded, Unsupported
from holoseries.germs.germ import Germ
from holoseries.germs.questions.recurrence import least_recurrence
from holoseries.germs.reader import Reader
from holoseries.operators.unrolling import Holonomic

# Measured cut-offs: below NEAR the terms before are cheap; from _SHORTEN on a shorter recurrence repays its search.
NEAR, _SHORTEN = 500, 30_000
# Terms with a parameter grow faster, and repay it sooner. Over any larger field the search is dear beyond this order.
_SHORTEN_POLYNOMIALS, _SHORTENED_ORDER = 2000, 4


def by_constant_recurrence(
    reader: Reader, index: int, modulus: int | None = None
) -> tuple[int, int] | None:
    """A far term of a formula whose generating function turns out rational, as a fraction in log n steps."""
    sequence = reader.germ.sequence_if_any if reader.formula else None
    if not sequence or sequence.field is not QQ or sequence.recurrence.degree or not sequence.order:
        return None
    start = max(sequence.singular, default=-1) + 1
    if index < start:
        return None
    below = QQ.polynomial(c[0] for c in reversed(sequence.recurrence.coefficients))
    above = QQ.polynomial(sequence.window_before(start)).mul_low(below, sequence.order)
    top, bottom = integer_coefficients([above, below])
    if modulus and gcd(bottom[0], modulus) > 1:
        return None
    return sections.rational_term(top or [0], bottom, index - start + sequence.order, modulus)


def exact_term(reader: Reader, index: int) -> Element:
    germ = reader.germ
    stream, quotient = germ.expansion.stream, germ.quotient
    if index < max(stream.known, NEAR) or reader.skips_to(index):
        return reader[index]
    if reader.formula and reader.formula.is_direct:
        return reader[index]
    if stream.length is not None and index >= stream.length:
        return QQ.zero
    if germ.field is not QQ:
        return _term_in_field(reader, index)
    if quotient:
        top, bottom = integer_coefficients([quotient.top, quotient.bottom])
        numerator, denominator = sections.rational_term(top, bottom, index)
        return QQ(numerator) / denominator
    if index >= _SHORTEN and (fraction := by_constant_recurrence(reader, index)):
        return QQ(fraction[0]) / fraction[1]
    sequence = germ.sequence_if_any if index >= _SHORTEN else None
    if sequence and sequence.field is QQ and _linked(germ, sequence) > 2:
        sequence.check_reach(index)
        sequence = _shortest(germ)
    return sequence.term(index) if sequence else reader[index]


def _term_in_field(reader: Reader, index: int) -> Element:
    generators = len(reader.germ.field.generators)
    is_far = index >= (_SHORTEN_POLYNOMIALS if generators == 1 else _SHORTEN)
    sequence = reader.recurrence_for(index) if is_far else None
    if not sequence:
        return reader[index]
    if generators <= 1 and 2 < _linked(reader.germ, sequence) <= _SHORTENED_ORDER:
        sequence.check_reach(index)
        with suppress(LimitExceeded, Unsupported):
            sequence = _shortest(reader.germ)
    return sequence.term(index)


def _linked(germ: Germ, sequence: Holonomic) -> float:
    """How many terms before it the recurrence links a term to."""
    return sequence.order / (germ.expansion.ramification * germ.recurrence.stride)


def _shortest(germ: Germ) -> Holonomic:
    least, expansion = least_recurrence(germ), germ.expansion
    field = common_field([germ.field, least.recurrence.field])
    irregular = (
        0 if least.start is None else expansion.count_below(least.start + least.recurrence.order)
    )
    on_grid = least.recurrence.on_grid(expansion.exponent(0), expansion.ramification)
    return Holonomic(field, on_grid, lambda k: field(expansion.stream[k]), irregular)
