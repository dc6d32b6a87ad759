"""Grids as NetCDF files that follow the CF conventions. The classic format needs no optional library."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sphsym import __version__
from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym.io.atomic import PathLike, replacing
from sphsym.io.lattice import Lattice

COORDINATES = {
    "lat": {"standard_name": "latitude", "long_name": "latitude", "units": "degrees_north", "axis": "Y"},
    "lon": {"standard_name": "longitude", "long_name": "longitude", "units": "degrees_east", "axis": "X"},
}

_MOST_NODES = 2**28 - 1  # a variable's size in bytes must fit in 31 bits


@dataclass(frozen=True)
class Layer:
    """One named quantity at some points, with its standard error if that is wanted."""

    name: str
    unit: str
    values: Floats
    std: Floats | None = None


def check_size(nodes: Lattice) -> None:
    """Refuse a grid that the format cannot hold."""
    if nodes.lon.size * nodes.lat.size > _MOST_NODES:
        raise InputError(
            f"a NetCDF grid may have at most {_MOST_NODES:,} nodes; use a wider spacing or smaller bounds"
        )


def _identifier(name: str, taken: Mapping[str, object]) -> str:
    """An unused variable name of letters, digits and underscores that begins with a letter."""
    plain = unicodedata.normalize("NFKD", re.sub(r"\s*[(\[].*[)\]]$", "", name)).encode("ascii", "ignore")
    word = re.sub(r"\W+", "_", plain.decode()).strip("_")[:200]
    word = word if word[:1].isalpha() else f"value_{word}".rstrip("_")
    while word in taken:
        word += "_"
    return word


def write_netcdf(
    path: PathLike, nodes: Lattice, layers: Sequence[Layer], attributes: Mapping[str, str]
) -> None:
    """Write layers of shape (lat, lon) in double precision."""
    from scipy.io import netcdf_file

    with replacing(path) as temporary, netcdf_file(temporary, "w", version=2) as file:

        def describe(target: object, texts: Mapping[str, str]) -> None:
            for key, text in texts.items():
                if text:
                    setattr(target, key, text.encode(errors="replace"))

        def add(name: str, axes: tuple[str, ...], data: Floats, texts: Mapping[str, str]) -> str:
            name = _identifier(name, file.variables)
            variable = file.createVariable(name, "d", axes)
            variable[:] = data
            describe(variable, texts)
            # From these ranges GMT learns that nodes lie on the edges, and the span of the colour scale.
            variable.actual_range = np.array([np.fmin.reduce(data, None), np.fmax.reduce(data, None)])
            return name

        describe(file, {"Conventions": "CF-1.8", "source": f"sphsym {__version__}", **attributes})
        for name, axis in (("lon", nodes.lon), ("lat", nodes.lat)):
            file.createDimension(name, len(axis))
            add(name, (name,), axis, COORDINATES[name])
        for layer in layers:
            name = add(
                layer.name, ("lat", "lon"), layer.values, {"long_name": layer.name, "units": layer.unit}
            )
            if layer.std is not None:
                texts = {"long_name": f"standard error of {layer.name}", "units": layer.unit}
                error = add(f"{name}_std", ("lat", "lon"), layer.std, texts)
                describe(file.variables[name], {"ancillary_variables": error})
