"""The demonstration's map: by Matplotlib if it is installed, and otherwise as a bare picture."""

import struct
import zlib
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from sphsym._errors import warn
from sphsym.approximation.model import Model
from sphsym.io.atomic import replacing
from sphsym.sphere.coordinates import from_lonlat

_LIMIT = 55.0  # µT at the ends of the colour scale
_BLUE_WHITE_RED = np.array([[25, 75, 150], [247, 247, 247], [170, 20, 40]])


def write_map(model: Model, path: Path) -> None:
    """Write an equal-area map of a radial field in nT, as PNG."""
    with replacing(path) as temporary:
        if find_spec("matplotlib") is None:
            warn("the map has no labels because Matplotlib, in the 'plot' extra, is not installed")
            temporary.write_bytes(_bare_map(model))
            return
        from matplotlib.figure import Figure

        from sphsym import plot

        figure = Figure(figsize=(9, 4.4), layout="constrained")
        ax = plot.field(
            lambda y: model(y) / 1e3,
            sites=model.sites,
            label="radial field Br (µT)",
            ax=figure.subplots(),
            cmap="RdBu_r",
            vmin=-_LIMIT,
            vmax=_LIMIT,
        )
        ax.set_title("The Earth's magnetic field (IGRF-14), fitted from samples along a polar orbit")
        figure.savefig(temporary, dpi=120, format="png")


def _bare_map(model: Model, height: int = 360) -> bytes:
    """A PNG in Lambert's cylindrical equal-area projection."""
    width = 2 * height
    sines = 1 - (np.arange(height) + 0.5) * 2 / height
    lon = (np.arange(width) + 0.5) * 360 / width - 180
    level = model(from_lonlat(lon=lon, lat=np.degrees(np.arcsin(sines))[:, None])) / (1e3 * _LIMIT)
    pixels = np.stack([np.interp(level, [-1, 0, 1], channel) for channel in _BLUE_WHITE_RED.T], axis=-1)
    rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0))).astype(np.uint8)  # each starts with filter 0
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0),
        b"IDAT" + zlib.compress(rows.tobytes()),
        b"IEND",
    ]
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
