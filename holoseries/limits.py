"""Every limit on input and work, in one adjustable place."""

import sys
from dataclasses import dataclass
from fractions import Fraction

from holoseries.errors import LimitExceeded

# Address space that Python and the libraries take before any work.
_RESERVED_BYTES = 600_000_000


def _address_space() -> int | None:
    """The bytes that the operating system allows this process, if it sets a bound."""
    if sys.platform == "win32":
        return None
    import resource

    allowed = resource.getrlimit(resource.RLIMIT_AS)[0]
    return None if allowed == resource.RLIM_INFINITY else allowed


@dataclass(slots=True)
class Limits:
    """The limits in force. Change one by assignment: ``holoseries.limits.degree = 20_000``."""

    length: int = 2_000_000
    """Characters in one formula."""
    nesting: int = 10_000
    """Depth of brackets in one formula."""
    degree: int = 10_000
    """Degree of an equation in each of its symbols, and the ramification of a series."""
    size: int = 2_000_000
    """Monomials in an equation once it is expanded."""
    constant_bits: int = 10_000_000
    """Bits in a constant that a formula writes as a power."""
    field_degree: int = 400
    """Degree of a field of algebraic numbers."""
    precision: int = 70_000
    """Bits of ball arithmetic spent on telling two constants apart."""
    zero_terms: int = 1_100
    """Zeros in a row before the search for a nonzero term stops, where no equation decides.

    A zero counts the degree of its field, or 40 if that has parameters or constants such as π.
    """
    digits: int = 100_000
    """Digits of a value."""
    asymptotic_order: int = 100
    """Order of an asymptotic formula."""
    gamma_terms: int = 200
    """Taylor coefficients of loggamma or polygamma, each of which may bring a new constant.

    One of Γ counts sixfold.
    """
    terms: int = 10_000_000
    """Coefficients of one series held in memory."""
    memory: int = 4_000_000_000
    """Estimated bytes for one list of coefficients, or for one step towards them."""
    term_bits: int = 1_000_000_000
    """Estimated bits of one exact coefficient."""
    seconds: int = 1200
    """Estimated seconds for one far term, one list of coefficients, or one step of a search."""
    ode_order: int = 40
    """Order of a differential equation built up from those of a formula's parts."""
    ode_degree: int = 30_000
    """Estimated degree of such an equation."""
    algebraic_degree: int = 128
    """Degree of a minimal polynomial built up from those of a formula's parts."""
    curve_seconds: int = 30
    """Estimated seconds for one step towards such a polynomial, or for all of `solve_abel`."""
    guess_terms: int = 500
    """Terms in which an equation is searched for; any further ones only check it."""
    field_unknowns: int = 100
    """Unknowns in such an equation whose coefficients are not rational numbers."""
    telescoper_degree: int = 100
    """Degree in the index of the polynomials from which the recurrence of a sum is found.

    It counts threefold for each parameter.
    """
    period: int = 400
    """Classes into which floors and residues split the indices of a formula, for its recurrence."""
    abel_multiples: int = 12
    """Multiples of the least possible d that `solve_abel` tries."""
    closed_form_order: int = 60
    """Order of a recurrence of more than two terms that is searched for closed forms."""
    closed_form_degree: int = 500
    """Degree of the polynomial factor of a hypergeometric term that is solved for."""
    closed_form_types: int = 200_000
    """Combinations of Gamma factors tried in the search for a closed form."""
    threads: int = 2
    """Threads for one computation, if there are so many processors. A batch has one for each item."""

    def exceeded(self, name: str, what: str) -> LimitExceeded:
        """The error for passing the limit `name`; `what` says what passed it."""
        return LimitExceeded(
            f"{what}: past the limit {name} = {getattr(self, name)} "
            f"(raise it with holoseries.limits.{name} = N, or --limit {name}=N)"
        )

    def check(self, name: str, value: Fraction | float, what: str) -> None:
        if value > getattr(self, name):
            raise self.exceeded(name, what)

    def check_memory(self, size: float, what: str) -> None:
        """GMP ends the process when it gets no memory, so a lower bound on the process counts too."""
        need = f"{what} would take about {size:.1e} bytes"
        self.check("memory", size, need)
        allowed = _address_space()
        if allowed is not None and size > max(allowed - _RESERVED_BYTES, allowed // 4):
            raise LimitExceeded(
                f"{need}: too much for the {allowed} bytes of memory that the operating "
                "system allows this process (see ulimit -v)"
            )


limits = Limits()
