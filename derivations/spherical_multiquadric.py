"""The spherical multiquadric, −√q with q = 1 + h² − 2ht.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.2.
"""

import sympy as sp

from sphsym.symbolic.families import from_power_of_q
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.spectra import Q
from sphsym.symbolic.symbols import h


def define() -> Definition:
    return Definition(-sp.sqrt(Q))


def derive() -> Derivation:
    return from_power_of_q(define())


FAMILY = Family(
    "spherical_multiquadric",
    "Spherical multiquadric",
    "Sommariva and Womersley, table 2.2",
    define,
    derive,
    parameters=(h,),
)
