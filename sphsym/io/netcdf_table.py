"""A NetCDF file of stations or of a grid as named columns."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from sphsym._arrays import Floats, as_floats
from sphsym._errors import InputError, require
from sphsym._runtime import check_memory
from sphsym.io import names
from sphsym.io.source import Content

SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n")

_CF_UNITS = {"east": "longitude", "e": "longitude", "north": "latitude", "n": "latitude"}


def _title(variable: Any) -> str:
    """A variable's name, followed by the coordinate that its CF attributes declare if the name hides it."""
    unit = str(getattr(variable, "units", "")).lower()
    role = _CF_UNITS.get(unit.removeprefix("degree").lstrip("s_")) if unit.startswith("degree") else None
    role = role or str(getattr(variable, "standard_name", ""))
    hidden = role in _CF_UNITS.values() and names.coordinate(variable.name) != role[:3]
    return f"{variable.name} ({role})" if hidden else str(variable.name)


def _axes(variable: Any) -> list[str]:
    return [axis for axis, size in zip(variable.dimensions, variable.shape, strict=True) if size != 1]


class NetcdfTable:
    """The variables that vary over the sites alone, flattened so that each site is a row."""

    has_header = True
    notes: Sequence[str] = ()

    def __init__(self, content: Content, coordinates: Sequence[str], wanted: Sequence[str] | None) -> None:
        library = require("netCDF4", extra="io", purpose="reading NetCDF")
        self.name = content.name
        try:
            self._dataset = library.Dataset("table.nc", memory=content.data)
        except (OSError, RuntimeError, UnicodeError) as error:
            raise InputError(f"{self.name} is a damaged NetCDF file") from error
        every = self._dataset.variables
        bounds = {str(getattr(variable, "bounds", "")) for variable in every.values()}
        variables = {_title(variable): variable for name, variable in every.items() if name not in bounds}
        place = self._place(variables, coordinates)
        self._sizes = {axis: len(self._dataset.dimensions[axis]) for v in place for axis in _axes(v)}
        check_memory(100 * math.prod(self._sizes.values()), f"reading {self.name}", "thin it first")
        usable = {
            title: variable
            for title, variable in variables.items()
            if any(variable is other for other in place) or sorted(_axes(variable)) == sorted(self._sizes)
        }
        for title, variable in variables.items():
            extra = [axis for axis in _axes(variable) if axis not in self._sizes]
            field = set(self._sizes) < set(_axes(variable)) and np.dtype(variable.dtype).kind in "iuf"
            # If nothing was chosen, passing over this variable could select a mask or an altitude instead.
            if field and (wanted is None or any(names.same(title, name) for name in wanted)):
                raise InputError(
                    f"{self.name}: {title} also varies along {extra[0]}; save one slice of it as a file, "
                    "or choose another variable with --value"
                )
        self.names, self._variables = list(usable), list(usable.values())

    def _place(self, variables: dict[str, Any], given: Sequence[str]) -> list[Any]:
        """The variables that hold the sites' coordinates."""
        chosen = [v for title, v in variables.items() if any(names.same(title, name) for name in given)]
        if len(chosen) > 1:
            return chosen
        for roles, loosely in ((("lon", "lat", "colat"), False), (("lon", "lat"), True), (("x", "y"), False)):
            found = [v for title, v in variables.items() if names.coordinate(title, loosely=loosely) in roles]
            if len(found) + len(chosen) > 1:
                return found + chosen
        raise InputError(
            f"{self.name}: cannot tell the coordinates among {', '.join(variables) or 'no variables'}; "
            "name them with --lon and --lat"
        )

    def _flat(self, column: int) -> Any:
        variable = self._variables[column]
        try:
            data = variable[...]
        except (OSError, RuntimeError, IndexError, ValueError) as error:
            raise InputError(f"{self.name} is a damaged NetCDF file") from error
        data = as_floats(data, variable.name) if self.is_numeric(column) else np.asarray(data, dtype=str)
        own = _axes(variable)
        data = data.squeeze().transpose([own.index(axis) for axis in self._sizes if axis in own])
        data = data.reshape([size if axis in own else 1 for axis, size in self._sizes.items()])
        return np.broadcast_to(data, tuple(self._sizes.values())).flatten()

    def where(self, row: int) -> str:
        """The place of a row, for a message."""
        return f"{self.name}, site {row + 1}"

    def unit(self, column: int) -> str:
        """A variable's unit, if it has one."""
        return str(getattr(self._variables[column], "units", ""))

    def sample(self, column: int) -> list[str]:
        """The first few entries of a variable of text."""
        return [] if self.is_numeric(column) else [cell.lower() for cell in self.text(column)[:200]]

    def is_numeric(self, column: int) -> bool:
        """Whether a variable holds numbers."""
        return bool(np.dtype(self._variables[column].dtype).kind in "iuf")

    def text(self, column: int) -> list[str]:
        """A variable as text."""
        cells = map(str, self._flat(column).tolist())
        return [cell.removesuffix(".0") for cell in cells] if self.is_numeric(column) else list(cells)

    def numbers(self, column: int, letters: str | None = None) -> Floats:
        """A variable's numbers, unpacked, with NaN for the fill values that it declares."""
        if not self.is_numeric(column):
            raise InputError(f"{self.name}: {self.names[column]} holds text, not numbers")
        return np.asarray(self._flat(column))
