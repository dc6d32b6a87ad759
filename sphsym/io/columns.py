"""Which of a table's columns hold the coordinates and which the values."""

import numbers
import re
from collections.abc import Collection, Iterable

import numpy as np

from sphsym._errors import InputError, InputTypeError
from sphsym.io import cells, names
from sphsym.io.netcdf_table import NetcdfTable
from sphsym.io.text_table import TextTable

Columns = TextTable | NetcdfTable
Choice = str | int

_LATITUDE_FIRST = re.compile(r"(?i)^(?:(?!lon).)*\b(?:co-?)?lat(?:itude)?s?\b.*\blon(?:g|gitude)?s?\b")


def _listed(table: Columns, columns: Iterable[int] | None = None) -> str:
    shown = [table.names[k] or str(k + 1) for k in (range(len(table.names)) if columns is None else columns)]
    return ", ".join(shown[:20]) + (", …" if len(shown) > 20 else "")


def find(table: Columns, choice: Choice, flag: str) -> int:
    """The index of the column that the user named by its header, or by its number counted from 1."""
    if isinstance(choice, bool) or not isinstance(choice, str | numbers.Integral):
        raise InputTypeError(f"{flag} must be a column's name or number, not {choice!r}")
    if isinstance(choice, str):
        found = [k for k, name in enumerate(table.names) if name == choice]
        found = found or [k for k, name in enumerate(table.names) if names.same(name, choice)]
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(
                f"{table.name} has {len(found)} columns named {choice!r}; give --{flag} a number"
            )
    if str(choice).isdecimal() and 1 <= int(choice) <= len(table.names):
        return int(choice) - 1
    known = f"its columns are {_listed(table)}" if table.has_header else "it has no header"
    raise InputError(
        f"{table.name} has no column {choice!r} for --{flag}: {known}, "
        f"and numbers run from 1 to {len(table.names)}"
    )


def _named(table: Columns, role: str, taken: Collection[int]) -> int | None:
    for loosely in (False, True):
        roles = [names.coordinate(name, loosely=loosely) for name in table.names]
        found = [k for k, meaning in enumerate(roles) if meaning == role and k not in taken]
        if len(found) == 1:
            return found[0]
        if found:
            flags = f"--{role}" if len(role) > 1 else "--lon and --lat"
            raise InputError(
                f"{table.name}: {role} could be any of {_listed(table, found)}; choose with {flags}"
            )
    return None


def _radii(table: Columns, columns: Iterable[int]) -> tuple[float, float, float]:
    """The least and greatest length of the rows as vectors, and the greatest size of their second entry."""
    try:
        vectors = np.column_stack([table.numbers(k, "") for k in columns])
    except InputError:
        return 0.0, np.inf, 0.0
    vectors = vectors[np.isfinite(vectors).all(axis=1)]
    lengths = np.hypot.reduce(vectors, axis=1)
    return lengths.min(initial=np.inf), lengths.max(initial=0.0), np.abs(vectors[:, 1]).max(initial=0.0)


def _are_unit(table: Columns, columns: Iterable[int]) -> bool:
    least, most, _ = _radii(table, columns)
    return 0.999 < least <= most < 1.001


def _from_xyz(table: Columns, taken: Collection[int]) -> dict[str, int] | None:
    """Columns x, y, z are a position in space for some people, and longitude, latitude, value for others."""
    x, y, z = (_named(table, role, taken) for role in "xyz")
    if x is None or y is None:
        return None
    if z is None:
        return {"lon": x, "lat": y}
    least, most, widest = _radii(table, (x, y, z))
    if 0.99 < least <= most < 1.01 or (widest > 90 and most < 1.2 * least):  # orbits vary in height
        return {"x": x, "y": y, "z": z}
    if most > 1.2 * least and not taken and _candidates(table, (x, y)) == [z]:
        return {"lon": x, "lat": y}
    raise InputError(
        f"{table.name}: x, y, z are not unit vectors; if x and y are degrees pass --lon x --lat y, "
        "and otherwise divide the positions by their length"
    )


def _unnamed(table: Columns) -> InputError:
    return InputError(
        f"{table.name} has {len(table.names)} columns and no header; "
        "give their numbers with --lon, --lat (or --colat) and, for data, --value"
    )


def _by_position(table: Columns, given: dict[str, int], taken: Collection[int]) -> dict[str, int] | None:
    """Without a header the numbers are longitude, latitude, value, unless three make unit vectors."""
    free = [k for k in range(len(table.names)) if k not in taken and table.is_numeric(k)]
    if not given:
        if note := next(filter(_LATITUDE_FIRST.search, table.notes), None):
            raise InputError(
                f"{table.name} has no header, and its note {note.strip()[:60]!r} puts latitude first; "
                "give the columns' numbers with --lon and --lat"
            )
        first = [cells.number(table.sample(k)[0]) for k in free[:3]]  # spares reading most files twice
        small = [entry for entry in first if entry is not None and abs(entry) < 1.01]
        if len(small) == 3 and _are_unit(table, free[:3]):
            return dict(zip("xyz", free, strict=False))
        if len(free) > 3:
            raise _unnamed(table)
        for k in free[:2]:
            if all(cell[0] in "ns" or cell[-1] in "ns" for cell in table.sample(k)):
                given, free = {"lat": k}, [other for other in free if other != k]
    absent = ["lon"] * ("lon" not in given) + ["lat"] * given.keys().isdisjoint({"lat", "colat"})
    return given | dict(zip(absent, free, strict=False)) if len(free) >= len(absent) else None


def coordinate_columns(table: Columns, given: dict[str, int], taken: Collection[int]) -> dict[str, int]:
    """Complete the coordinates that the user gave: lon with lat or colat, or else x, y and z."""
    found = dict(given)
    for role, rivals in (("lon", {"lon"}), ("lat", {"lat", "colat"}), ("colat", {"lat", "colat"})):
        if rivals.isdisjoint(found) and (column := _named(table, role, taken)) is not None:
            found[role] = column
    if len(found) == 2:
        return found
    if not table.has_header:
        guess = _by_position(table, given, taken)
    else:
        guess = None if found else _from_xyz(table, taken)
    if guess is None:
        raise InputError(
            f"{table.name}: cannot tell the coordinates among the columns {_listed(table)}; "
            "name them with --lon and --lat (or --colat)"
        )
    return guess


def _candidates(table: Columns, taken: Collection[int]) -> list[int]:
    free = [k for k in range(len(table.names)) if k not in taken]
    if not table.has_header:
        return [k for k in free if table.is_numeric(k)]
    named = [k for k in free if names.same(table.names[k], "value") or names.same(table.names[k], "values")]
    rest = [k for k in free if not names.is_auxiliary(table.names[k])]
    rest = [k for k in rest if names.coordinate(table.names[k]) not in ("lon", "lat", "colat")]
    # A sole column is taken even if it looks like text, so that the error can show the cell at fault.
    return named or (rest if len(rest) == 1 else list(filter(table.is_numeric, rest)))


def value_column(table: Columns, taken: Collection[int]) -> int:
    """The one column that can be the field: a choice among several is the user's to make."""
    found = _candidates(table, taken)
    vectors = [k for k in found if names.coordinate(table.names[k]) in ("x", "y", "z")]
    if len(vectors) == 3 and _are_unit(table, vectors):  # the sites again, as `sphsym nodes` writes them
        found = [k for k in found if k not in vectors]
    if not table.has_header and len(found) > 1:
        raise _unnamed(table)
    if len(found) > 1:
        raise InputError(
            f"{table.name}: the values could be any of {_listed(table, found)}; choose with --value"
        )
    if not found:
        raise InputError(
            f"{table.name}: none of the columns {_listed(table)} looks like values; name one with --value"
        )
    return found[0]
