"""The one reader of data files, for the commands and for Python."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym.io import cells, names
from sphsym.io.columns import Choice, Columns, coordinate_columns, find, value_column
from sphsym.io.fills import is_fill, warn_of_fill
from sphsym.io.netcdf_table import SIGNATURES, NetcdfTable
from sphsym.io.places import read_places
from sphsym.io.source import Source, read_content
from sphsym.io.text_table import TextTable


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """The sites and values of a file, one for each of its rows, with NaN in the gaps.

    Attributes
    ----------
    points : (N, 3) array
        Unit vectors.
    lon, lat : (N,) arrays
        The same sites in degrees.
    values : array
        Of shape (N,), or (N, F) if a list of columns was asked for.
    sigma : (N,) array or None
        Standard errors, if their column was named.
    names, units : tuples of str
        Of the value columns. A unit is empty if the file does not give it.
    """

    points: Floats
    lon: Floats
    lat: Floats
    values: Floats
    sigma: Floats | None
    names: tuple[str, ...]
    units: tuple[str, ...]
    _columns: Columns
    _roles: Mapping[int, str]

    def __repr__(self) -> str:
        return f"<Table of {self._summary()}>"

    def _summary(self) -> str:
        header = self._columns.names
        used = ", ".join(f"{role} = {header[k] or f'column {k + 1}'}" for k, role in self._roles.items())
        return f"{self._columns.name}: {len(self.points):,} rows; {used}"

    def _other_columns(self) -> list[tuple[str, list[str]]]:
        """The name and text of each column that is not a longitude or a latitude, to copy beside results."""
        header = self._columns.names
        rest = [k for k in range(len(header)) if self._roles.get(k) not in ("lon", "lat")]
        texts = ((k, self._columns.text(k)) for k in rest)
        return [(header[k] or f"column_{k + 1}", text) for k, text in texts if header[k] or any(text)]


def _as_list(items: object) -> list[Any]:
    if items is None:
        return []
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]


def _measurements(table: Columns, column: int, fills: Sequence[float]) -> Floats:
    numbers = table.numbers(column)
    numbers[is_fill(numbers, fills)] = np.nan
    warn_of_fill(table, column, numbers)
    return numbers


def read_table(
    source: Source,
    *,
    value: Choice | Sequence[Choice] | None = None,
    lon: Choice | None = None,
    lat: Choice | None = None,
    colat: Choice | None = None,
    sigma: Choice | None = None,
    missing: float | str | Sequence[float | str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
) -> Table:
    """Read sites and values from a text table or a NetCDF file.

    The separator, header, comments, encoding and gzip compression are detected. What is ambiguous raises an
    error that names the flag that settles it; each flag is the argument of the same name here.

    Parameters
    ----------
    source : path, open file, or "-" for standard input
        At most 1 GiB, after decompression.
    value : str or int, or a list of them, optional
        The column of values, by header or by number counted from 1; ``[]`` reads only the sites. By default
        the one numeric column that is not a coordinate, an identifier, a time or an error.
    lon, lat, colat : str or int, optional
        The coordinates in degrees. By default they are found by their usual names, or are x, y, z, or are
        the first two columns of a file without a header.
    sigma : str or int, optional
        The column of standard errors.
    missing : number or str, or a list of them
        Fill values. They become NaN, as do empty cells, NA and the like.
    decimal : {".", ","}, optional
        The decimal mark, where a value such as 1,234 could be read in two ways.
    encoding : str, optional
        The code page of a file that is not Unicode. It matters only for names and labels.

    Returns
    -------
    Table
        With ``points``, ``lon``, ``lat``, ``values``, ``sigma``, ``names`` and ``units``.

    Examples
    --------
    >>> import io
    >>> table = read_table(io.StringIO("Lat;Lon;Temp\\n51,5;0,1W;11,3\\n"))
    >>> table.lon, table.values
    (array([-0.1]), array([11.3]))
    """
    if lat is not None and colat is not None:
        raise InputError("give --lat or --colat, not both")
    if decimal not in (None, ".", ","):
        raise InputError(f"--decimal must be '.' or ',', not {decimal!r}")
    content = read_content(source)
    gaps = [str(item) for item in _as_list(missing)]
    fills = [fill for text in gaps if (fill := cells.number(cells.tidy(text))) is not None]
    given = {
        role: choice for role, choice in (("lon", lon), ("lat", lat), ("colat", colat)) if choice is not None
    }
    chosen = _as_list(value)

    table: Columns
    if content.data.startswith(SIGNATURES):
        table = NetcdfTable(
            content, list(map(str, given.values())), None if value is None else list(map(str, chosen))
        )
    else:
        headers = [name for name in (*given.values(), *chosen, sigma) if isinstance(name, str)]
        words = [text for text in gaps if cells.number(cells.tidy(text)) is None]
        table = TextTable(
            content, [name for name in headers if not name.isdecimal()], words, decimal, encoding
        )

    place = {role: find(table, choice, role) for role, choice in given.items()}
    fields = [find(table, choice, "value") for choice in chosen]
    errors = [] if sigma is None else [find(table, sigma, "sigma")]
    place = coordinate_columns(table, place, [*place.values(), *fields, *errors])
    if value is None:
        fields = [value_column(table, [*place.values(), *errors])]
    used = [*place.values(), *fields, *errors]
    if twice := [column for column in used if used.count(column) > 1]:
        raise InputError(f"{table.name}: {names.label(table.names, twice[0])} is asked for twice")

    points, east, north = read_places(table, place, fills)
    values = np.empty((len(points), len(fields)))
    for index, column in enumerate(fields):
        values[:, index] = _measurements(table, column, fills)
    deviations = _measurements(table, errors[0], fills) if errors else None
    if deviations is not None and (negative := deviations < 0).any():
        raise InputError(
            f"{table.where(int(negative.argmax()))}: the standard error {deviations[negative][0]:.10g} is "
            "negative; if it is a fill value pass --missing"
        )
    roles = {column: role for role, column in place.items()}
    return Table(
        points,
        east,
        north,
        values[:, 0] if value is None or chosen == [value] else values,
        deviations,
        tuple(table.names[k] or ("value" if len(fields) == 1 else f"value_{k + 1}") for k in fields),
        tuple(map(table.unit, fields)),
        table,
        roles | dict.fromkeys(fields, "value") | dict.fromkeys(errors, "sigma"),
    )
