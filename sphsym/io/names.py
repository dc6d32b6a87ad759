"""What a column's name says about its content."""

import re
import unicodedata

_COORDINATES = {
    "lon": {"lon", "long", "longitude", "lng", "lons", "longitudes", "glon", "elon", "xlon", "xlong"},
    "lat": {"lat", "latitude", "lats", "latitudes", "glat", "nlat", "xlat", "ylat"},
    "colat": {"colat", "colatitude"},
    "x": {"x"},
    "y": {"y"},
    "z": {"z"},
}
_UNITS = re.compile(
    r"d|dd|dec|decimal|deg[en]?|degrees?|rad|radians?|[nsew]|north|south|east|west|k?m|wgs|84"
)
_UNCERTAINTY = re.compile(r"sigma|err|error|std|stdev|stderr|sd|se|unc|uncertainty")
_LABEL = re.compile(
    r"(rec|station|stn|site|obs|object|f)?id|index|idx|unnamed|row|station|stn|site|name|code|wmo|flag|qc"
    r"|date|datetime|time|timestamp|year|month|day|hour|epoch"
)


def words(name: str) -> list[str]:
    """The lower-case words of a name: "decimalLatitude" and "decimal_latitude" give the same."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID)", " ", unicodedata.normalize("NFKC", name))
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"\bco[ _-]lat", "colat", spaced.casefold()))


def coordinate(name: str, *, loosely: bool = False) -> str | None:
    """The coordinate that a name stands for, units aside; `loosely` also accepts such as "station_lat"."""
    core = [word for word in words(name) if not _UNITS.fullmatch(word)]
    if loosely and len(core) > 1 and not any(map(_UNCERTAINTY.fullmatch, core)):
        core = [word for word in core if word in ("lon", "longitude", "lat", "latitude")]
    if len(core) != 1:
        return None
    return next((role for role, usual in _COORDINATES.items() if core[0] in usual), None)


def is_auxiliary(name: str) -> bool:
    """Whether a name is that of an identifier, a time, a flag or an error, and so not of the field."""
    parts = [word for word in words(re.sub(r"[(\[].*", "", name)) if not word.isdigit()]
    if not parts:
        return not words(name)
    if parts[-1] in ("id", "flag", "qc") or _UNCERTAINTY.fullmatch(parts[-1]):
        return True
    return all(_LABEL.fullmatch(word) or word in ("no", "nr", "num", "number") for word in parts)


def same(name: str, wanted: str) -> bool:
    """Whether a header is the one asked for, apart from case, spacing and a unit in brackets."""
    return bool(words(wanted)) and words(wanted) in (words(name), words(re.sub(r"[(\[].*", "", name)))


def label(header: list[str], column: int) -> str:
    """What to call a column in a message."""
    return f"column {header[column]!r}" if header[column] else f"column {column + 1}"
