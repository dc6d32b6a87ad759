"""A region as plain data, for saved files: the call that made it."""

import copy
from typing import Any

from sphsym._errors import InputError
from sphsym.regions.polygons import from_parts
from sphsym.regions.region import Region
from sphsym.regions.shapes import band, box, cap


def to_record(region: Region) -> dict[str, Any]:
    """A dictionary that JSON can hold."""
    return copy.deepcopy(region._call)


def from_record(record: dict[str, Any]) -> Region:
    """Make the region again, with every check of the original call."""
    makers: dict[str, Any] = {
        "cap": cap,
        "band": band,
        "box": box,
        "polygons": from_parts,
        "complement": lambda region: from_record(region).complement(),
    }
    try:
        region: Region = makers[record["shape"]](**{name: record[name] for name in record if name != "shape"})
    except (KeyError, TypeError) as error:
        raise InputError(f"the record of a region is damaged, or from a newer sphsym ({error})") from error
    return region
