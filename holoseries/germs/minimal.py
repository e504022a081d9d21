"""The operators of least order for one series."""

from holoseries.germs.germ import Germ
from holoseries.operators.differential import DifferentialOperator


def minimal_ode(germ: Germ) -> DifferentialOperator:
    return germ.annihilator()
