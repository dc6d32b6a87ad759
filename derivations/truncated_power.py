"""Askey's truncated powers, (1 − ρ)₊^p with ρ = r / scale.

Source: Wright, Kernel approximation on the sphere (Dolomites Research Week 2013).
"""

from sphsym.symbolic.families import by_recurrence, scaled
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import rho, scale


def define(power: int) -> Definition:
    return scaled((1 - rho) ** power, compact=True)


def derive(power: int) -> Derivation:
    return by_recurrence(define(power), (1 - rho) ** power)


FAMILY = Family(
    "truncated_power",
    "Truncated power",
    "Wright",
    define,
    derive,
    cases=tuple({"power": power} for power in (2, 3, 4)),
    parameters=(scale,),
)
