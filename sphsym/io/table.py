"""The one reader of data files, for the commands and for Python."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import InputError, warn
from sphsym.io import cells, names
from sphsym.io.columns import Choice, Columns, coordinate_columns, find, value_column
from sphsym.io.fills import is_fill, likely_fill
from sphsym.io.netcdf_table import SIGNATURES, NetcdfTable
from sphsym.io.source import Content, Source, read_content
from sphsym.io.text_table import TextTable
from sphsym.sphere.coordinates import from_lonlat, to_lonlat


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
    _roles: Mapping[int, str] = field(default_factory=dict)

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
        return [(header[k] or f"column_{k + 1}", self._columns.text(k)) for k in rest]


def _as_list(items: object) -> list:  # type: ignore[type-arg]
    if items is None:
        return []
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]


def _warn_of_fill(table: Columns, column: int, numbers: Floats) -> None:
    if suspect := likely_fill(numbers):
        fill, rows = suspect
        warn(
            f"{table.where(int(rows.argmax()))}: {fill:.15g} in {names.label(table.names, column)} looks like a "
            f"fill value but was kept as data ({rows.sum():,} in all); to leave it out pass --missing {fill:.15g}"
        )


def _measurements(table: Columns, column: int, fills: Sequence[float]) -> Floats:
    numbers = table.numbers(column)
    numbers[is_fill(numbers, fills)] = np.nan
    _warn_of_fill(table, column, numbers)
    return numbers


def _degrees(table: Columns, column: int, role: str, fills: Sequence[float]) -> Floats:
    """A coordinate in degrees east or north, whatever unit and hemisphere the file declares for it."""
    letters, backward = ("ew", {"w", "west"}) if role == "lon" else ("ns", {"s", "south"})
    angles = table.numbers(column, letters)
    # A fill value such as −99 or 0 is also a place, so it marks a gap only where it cannot be one.
    angles[is_fill(angles, fills) & (np.abs(angles) > {"lon": 360, "lat": 90}.get(role, 180))] = np.nan
    angles[np.isinf(angles) | (role == "colat") & is_fill(angles, fills) & (angles < 0)] = np.nan
    declared = set(names.words(f"{table.names[column]} {table.unit(column)}"))
    if declared & {"rad", "radian", "radians"}:
        angles = np.degrees(angles)
    flipped = np.full(len(angles), bool(declared & backward) and not declared & {"e", "east", "n", "north"})
    if column + 1 < len(table.names) and (sides := set(table.sample(column + 1))) and sides <= set(letters):
        flipped = np.isin(np.char.lower(table.text(column + 1)), list(backward))
    if (twice := flipped & (angles < 0)).any():
        raise InputError(
            f"{table.where(int(twice.argmax()))}: {names.label(table.names, column)} has both a minus sign "
            f"and the hemisphere {letters[1].upper()}; remove one of the two"
        )
    return np.where(flipped, -angles, angles)


def _sites(table: Columns, place: Mapping[str, int], fills: Sequence[float]) -> tuple[Floats, Floats, Floats]:
    """Unit vectors, longitudes and latitudes."""
    if "x" in place:
        vectors = np.column_stack([table.numbers(place[axis], "") for axis in "xyz"])
        vectors[~np.isfinite(vectors).all(axis=1)] = np.nan
        lengths = np.hypot.reduce(vectors, axis=1, keepdims=True)
        points = np.where(np.abs(lengths - 1) < 1e-15, vectors, vectors / lengths)
        return points, *to_lonlat(points)
    role = "lat" if "lat" in place else "colat"
    lon, given = (_degrees(table, place[name], name, fills) for name in ("lon", role))
    lat = given if role == "lat" else 90 - given
    if (beyond := np.abs(lat) > 90 + 1e-4).any():  # π/2 to six decimals overshoots by less
        row = int(beyond.argmax())
        problem = f"latitude {given[row]:.10g} is beyond ±90°"
        advice = "if the columns are swapped pass --lon and --lat, for colatitude --colat"
        if role == "colat":
            problem, advice = f"colatitude {given[row]:.10g} is outside 0–180°", "for latitude pass --lat"
        raise InputError(f"{table.where(row)}: {problem}; {advice}, and for a fill value --missing")
    lat = np.clip(lat, -90, 90)
    _warn_of_fill(table, place["lon"], np.where(np.abs(lon) > 360, lon, np.clip(lon, -90, 90)))
    if (known := np.isfinite(lon + lat)).sum() > 9:
        east, north = lon[known], given[known]
        if np.abs(east).max() < 6.29 and np.abs(north).max() < 3.15 and 5 < np.ptp(east) < 6.29:
            if 2.2 < np.ptp(north) < 3.15:
                warn(
                    f"{table.name}: the coordinates look like radians, but were read as degrees; "
                    "to convert them, name the columns lon_rad and lat_rad"
                )
    return from_lonlat(lon=lon, lat=lat), lon, lat


def read_table(
    source: Source | Content,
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
    content = source if isinstance(source, Content) else read_content(source)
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

    points, east, north = _sites(table, place, fills)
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
