"""Verified kernels on the sphere, and fast interpolation, smoothing and cubature with them.

The public interface is the names in ``__all__``, here and in the modules that it lists. Each loads on
first use, so that a program pays only for what it calls.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sphsym._errors import SphsymError, SphsymWarning

__version__ = "0.1.0"

_MODULES = ("bounds", "kernels", "nodes", "plot", "reference", "regions")
_HOMES = {
    "Level": "approximation.multilevel",
    "Model": "approximation.model",
    "MultilevelModel": "approximation.multilevel",
    "Rule": "approximation.rule",
    "SphereRegressor": "_regressor",
    "Table": "io.table",
    "VectorModel": "approximation.vector",
    "choose_kernel": "approximation.selection",
    "cubature": "approximation.cubature",
    "fit": "approximation.fit",
    "fit_multilevel": "approximation.multilevel",
    "fit_vector": "approximation.vector",
    "from_lonlat": "sphere.coordinates",
    "grid": "io.grids",
    "load": "io.saved",
    "mesh_norm": "sphere.mesh",
    "mesh_ratio": "sphere.mesh",
    "multilevel_cubature": "approximation.multilevel",
    "read_table": "io.table",
    "separation_radius": "sphere.mesh",
    "spherical_harmonics": "sphere.harmonics",
    "thread_limit": "_runtime",
    "to_lonlat": "sphere.coordinates",
    "worst_case_error": "approximation.discrepancy",
}

if TYPE_CHECKING:
    from sphsym import bounds, kernels, nodes, plot, reference, regions
    from sphsym._regressor import SphereRegressor as SphereRegressor
    from sphsym._runtime import thread_limit
    from sphsym.approximation.cubature import cubature
    from sphsym.approximation.discrepancy import worst_case_error
    from sphsym.approximation.fit import fit
    from sphsym.approximation.model import Model
    from sphsym.approximation.multilevel import Level, MultilevelModel, fit_multilevel, multilevel_cubature
    from sphsym.approximation.rule import Rule
    from sphsym.approximation.selection import choose_kernel
    from sphsym.approximation.vector import VectorModel, fit_vector
    from sphsym.io.grids import grid
    from sphsym.io.saved import load
    from sphsym.io.table import Table, read_table
    from sphsym.sphere.coordinates import from_lonlat, to_lonlat
    from sphsym.sphere.harmonics import spherical_harmonics
    from sphsym.sphere.mesh import mesh_norm, mesh_ratio, separation_radius
else:

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return import_module(f"sphsym.{name}")
        if name in _HOMES:
            globals()[name] = getattr(import_module(f"sphsym.{_HOMES[name]}"), name)
            return globals()[name]
        raise AttributeError(f"module 'sphsym' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


# SphereRegressor is public too. It is left out because ``import *`` would then need scikit-learn.
__all__ = [
    "Level",
    "Model",
    "MultilevelModel",
    "Rule",
    "SphsymError",
    "SphsymWarning",
    "Table",
    "VectorModel",
    "bounds",
    "choose_kernel",
    "cubature",
    "fit",
    "fit_multilevel",
    "fit_vector",
    "from_lonlat",
    "grid",
    "kernels",
    "load",
    "mesh_norm",
    "mesh_ratio",
    "multilevel_cubature",
    "nodes",
    "plot",
    "read_table",
    "reference",
    "regions",
    "separation_radius",
    "spherical_harmonics",
    "thread_limit",
    "to_lonlat",
    "worst_case_error",
]
