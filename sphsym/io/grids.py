"""Fields on a regular grid, as xarray objects."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sphsym._arrays import Floats, as_integer
from sphsym._errors import InputError, InputTypeError, require
from sphsym._lazy import map_points
from sphsym.io.lattice import Lattice, lattice
from sphsym.io.netcdf_output import COORDINATES

if TYPE_CHECKING:
    import xarray


def _lazy_points(nodes: Lattice, chunks: int) -> Any:
    dask = require("dask.array", extra="all", purpose="a lazy grid")
    lon, lat = (dask.from_array(axis, chunks=chunks) for axis in (nodes.lon, nodes.lat))
    return dask.blockwise(
        _points, "ijk", lon, "j", lat, "i", new_axes={"k": 3}, meta=np.empty((0, 0, 0)), align_arrays=False
    )


def _points(lon: Floats, lat: Floats) -> Floats:
    return Lattice(lon, lat).points()


def grid(
    model: Callable[[Floats], Any],
    spacing: float = 1.0,
    *,
    bounds: Sequence[float] | None = None,
    chunks: int | None = None,
) -> "xarray.DataArray | xarray.Dataset":
    """Evaluate a model on a regular longitude–latitude grid.

    Parameters
    ----------
    model : callable
        A model, or any function of unit vectors, such as ``s.std`` or ``w.vorticity``.
    spacing : float
        In degrees. Nodes start at the south-west corner and lie on all four edges if the spacing divides
        the bounds, so a global grid holds both poles and both −180 and 180.
    bounds : (west, east, south, north), optional
        In degrees; the whole globe by default.
    chunks : int, optional
        Make a lazy Dask grid, in square blocks of this many nodes a side.

    Returns
    -------
    xarray.DataArray or xarray.Dataset
        An array over ``lat`` and ``lon``, and ``field`` if there are several. For a vector model, a
        dataset of ``east`` and ``north``.
    """
    library = require("xarray", extra="io", purpose="sphsym.grid")
    if not callable(model):
        raise InputTypeError(f"model must be a function of unit vectors, not {type(model).__name__}")
    nodes = lattice(spacing, bounds, lazy=chunks is not None)
    if chunks is None:
        result = model(nodes.points())
    else:
        result = map_points(model, _lazy_points(nodes, as_integer(chunks, "chunks", least=1)))
    axes = {
        name: library.Variable(name, axis, COORDINATES[name], {"_FillValue": None})
        for name, axis in (("lat", nodes.lat), ("lon", nodes.lon))
    }

    def labelled(values: Any, name: str) -> "xarray.DataArray":
        shape = np.shape(values)
        if shape[:2] != (len(nodes.lat), len(nodes.lon)):
            raise InputError(f"model must keep the leading shape of its points (..., 3), but gave {shape}")
        fields = ["field"] if len(shape) == 3 else [f"field_{axis}" for axis in range(len(shape) - 2)]
        array: xarray.DataArray = library.DataArray(values, axes, ["lat", "lon", *fields], name)
        return array

    if not isinstance(result, tuple):
        return labelled(result, "value")
    pair = {name: labelled(part, name) for name, part in zip(("east", "north"), result, strict=True)}
    dataset: xarray.Dataset = library.Dataset(pair)
    return dataset
