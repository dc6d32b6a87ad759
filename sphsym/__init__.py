"""Verified kernels on the sphere, and fast interpolation, smoothing and cubature with them.

The public interface is the names in ``__all__``, here and in the modules that it lists. Each loads on
first use, so that a program pays only for what it calls.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from sphsym._errors import SphsymError, SphsymWarning

__version__ = "0.1.0"

_MODULES = ("bounds", "kernels", "nodes", "plot", "reference", "regions")
_HOMES = {
    "Model": "approximation.model",
    "MultilevelModel": "approximation.multilevel",
    "Rule": "approximation.rule",
    "SphereRegressor": "_regressor",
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

if not _TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return _import_module(f"sphsym.{name}")
        if name in _HOMES:
            globals()[name] = getattr(_import_module(f"sphsym.{_HOMES[name]}"), name)
            return globals()[name]
        raise AttributeError(f"module 'sphsym' has no attribute {name!r}")


__all__ = ["SphsymError", "SphsymWarning"]
