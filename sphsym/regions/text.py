"""A region written as text, as on the command line."""

import math
import re
from pathlib import Path
from typing import Any

from sphsym._errors import InputError
from sphsym.regions.geojson import from_geojson
from sphsym.regions.region import Region
from sphsym.regions.shapes import band, box, cap

HELP = (
    "band:south=60, box:west=170,east=-170,south=0,north=20, cap:lon=10,lat=50,degrees=5, or a GeoJSON file "
    "(FILE:edges=lonlat for edges that are straight on the map); not:REGION is the rest of the sphere."
)
# Each shape's settings, with their defaults; None marks one that must be given.
_SHAPES: dict[str, dict[str, float | None]] = {
    "band": {"south": -90, "north": 90},
    "box": {"west": None, "east": None, "south": -90, "north": 90},
    "cap": {"lon": None, "lat": None, "degrees": None},
}


def parse(text: str) -> Region:
    """The region that a text such as ``band:south=60`` or ``land.geojson`` names; all angles are degrees."""
    if text.startswith("not:"):
        return parse(text.removeprefix("not:")).complement()
    name, written = _split(text)
    if name not in _SHAPES:
        if not Path(name).exists():
            raise InputError(f"the region {name!r} is neither a file nor a shape; write {HELP.rstrip('.')}")
        options: dict[str, Any] = _settings("a GeoJSON region", written, ("edges", "oriented"))
        if "oriented" in options:
            options["oriented"] = {"true": True, "false": False}.get(
                options["oriented"].lower(), options["oriented"]
            )
        return from_geojson(Path(name), **options)

    given = _settings(f"a {name}", written, tuple(_SHAPES[name]))
    if not given:
        raise InputError(f"a {name} needs settings; write {HELP.rstrip('.')}")
    numbers = {}
    for key, default in _SHAPES[name].items():
        try:
            numbers[key] = float(given[key] if key in given or default is None else default)
        except (KeyError, ValueError):
            raise InputError(f"a {name} needs a number of degrees for {key}=") from None
    if name == "cap":
        if not 0 < numbers["degrees"] <= 180:
            raise InputError(
                f"a cap's radius must be above 0 and at most 180 degrees, not {given['degrees']}"
            )
        return cap(lon=numbers["lon"], lat=numbers["lat"], radius=math.radians(numbers["degrees"]))
    lat = numbers["south"], numbers["north"]
    return band(lat=lat) if name == "band" else box(lon=(numbers["west"], numbers["east"]), lat=lat)


def source(text: str) -> Path | None:
    """The file that a region's text refers to, if any."""
    name = _split(re.sub("^(not:)+", "", text))[0]
    return None if name in _SHAPES else Path(name)


def _split(text: str) -> tuple[str, str]:
    """A name and its settings; a colon may also belong to a path."""
    name, colon, settings = text.rpartition(":")
    return (
        (name, settings)
        if name in _SHAPES or (colon and re.fullmatch(r"\s*\w+\s*=[^/\\.]*", settings))
        else (text, "")
    )


def _settings(what: str, written: str, known: tuple[str, ...]) -> dict[str, str]:
    settings: dict[str, str] = {}
    for item in filter(str.strip, written.split(",")):
        key, equals, value = map(str.strip, item.partition("="))
        if not equals or key not in known or key in settings:
            raise InputError(
                f"{what} takes {', '.join(f'{name}=' for name in known)} once each, not {item!r}"
            )
        settings[key] = value
    return settings
