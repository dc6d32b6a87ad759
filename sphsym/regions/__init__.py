"""Parts of the sphere over which fits are integrated and cubature weights are found."""

from sphsym.regions.geojson import from_geojson
from sphsym.regions.polygons import polygon
from sphsym.regions.region import Region
from sphsym.regions.shapes import band, box, cap

__all__ = ["Region", "band", "box", "cap", "from_geojson", "polygon"]
