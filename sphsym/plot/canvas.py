"""Axes to draw on, and the equal-area map that is laid over them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats
from sphsym._errors import InputTypeError, require
from sphsym.io.lattice import as_bounds
from sphsym.sphere.coordinates import to_lonlat

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_GEOGRAPHIC = ("mollweide", "hammer", "aitoff", "lambert")  # Matplotlib's own maps, which take radians


def axes(ax: "Axes | None", size: tuple[float, float]) -> "Axes":
    """The axes given, or those of a new figure."""
    if ax is None:
        pyplot = require("matplotlib.pyplot", extra="plot", purpose="plotting")
        ax = pyplot.figure(figsize=size, layout="constrained").add_subplot()
    if not hasattr(ax, "plot"):
        raise InputTypeError(f"ax must be one Matplotlib Axes, not {type(ax).__name__}")
    return ax


def mollweide(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    """Mollweide's projection of the unit sphere, from radians; it keeps areas."""
    # With u = π − 2|θ| for the auxiliary angle θ, solve u − sin u = π(1 − |sin lat|). Its root is cubic at
    # the poles, where Newton's method is slow unless it starts from that cube root.
    target = np.pi * (1 - np.abs(np.sin(lat)))
    u = np.cbrt(6 * target)
    for _ in range(5):
        u = u - (u - np.sin(u) - target) / np.maximum(1 - np.cos(u), 1e-12)
    return np.sqrt(8) / np.pi * lon * np.sin(u / 2), np.sqrt(2) * np.sign(lat) * np.cos(u / 2)


def _degrees(angle: float, letters: str) -> str:
    angle = round((float(angle) + 180) % 360 - 180, 9)
    return f"{abs(angle):g}°{letters[angle < 0] if angle % 180 else ''}"


class Map:
    """A map of the globe, of a box about its own meridian, or of a polar cap, with its graticule."""

    def __init__(self, ax: "Axes | None", bounds: Sequence[float] | None) -> None:
        self.bounds = self.west, self.east, self.south, self.north = as_bounds(bounds)
        self.ax = axes(ax, (8.0, 4.2))
        self._native = self.ax.name in _GEOGRAPHIC
        caps = {1: self.north == 90 and self.south >= 0, -1: self.south == -90 and self.north <= 0}
        self._pole = sum(side for side in caps if caps[side]) if self.east - self.west == 360 else 0
        if self._native:
            if not -180 <= self.west < self.east <= 180:
                raise InputTypeError("Matplotlib's own projections end at ±180°; pass ordinary axes")
        elif self.ax.name != "rectilinear" or hasattr(self.ax, "projection"):
            raise InputTypeError("ax must be ordinary axes, or one of Matplotlib's own map projections")
        else:
            self._draw_frame()

    def project(self, lon: ArrayLike, lat: ArrayLike) -> tuple[Floats, Floats]:
        """The axes' coordinates of longitudes between the map's west and east."""
        x, y = np.radians(lon), np.radians(lat)
        if self._pole and not self._native:  # Lambert's azimuthal projection, which keeps areas too
            reach = 2 * np.sin(np.pi / 4 - self._pole * y / 2)
            x, y = reach * np.sin(x), -self._pole * reach * np.cos(x)
        elif not self._native:
            x, y = mollweide(x - np.radians(self.west + self.east) / 2, y)
        x, y = np.broadcast_arrays(x, y)
        return x, y

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        """The axes' coordinates of unit vectors, and NaN for those off the map."""
        lon, lat = to_lonlat(points)
        lon = self.west + (lon - self.west) % 360
        shown = (lon <= self.east) & (self.south <= lat) & (lat <= self.north)
        return self.project(np.where(shown, lon, np.nan), lat)

    def dot_size(self, across: Floats, share: float) -> float:
        """The size of marker at which the points on the map cover that share of a square as wide as it."""
        width = self.ax.bbox.width * 72 / self.ax.figure.dpi
        return float(max(share * width**2 / max(np.isfinite(across).sum(), 400), 0.06))

    def paint(
        self, lon: Floats, lat: Floats, values: Floats, label: str | None, style: dict[str, Any]
    ) -> None:
        """Colour the cell about each node of a lattice, and add a colour bar."""
        across = np.r_[self.west, (lon[1:] + lon[:-1]) / 2, self.east]
        up = np.r_[self.south, (lat[1:] + lat[:-1]) / 2, self.north]
        x, y = self.project(across, up[:, None])
        self.colour_bar(self.ax.pcolormesh(x, y, values, **{"rasterized": True, "zorder": 0, **style}), label)

    def colour_bar(self, artist: Any, label: str | None) -> None:
        """Put a colour bar of the map's height beside it, unless `label` is None."""
        if label is not None:
            slot = self.ax.inset_axes((1.12 if self._pole else 1.03, 0.05, 0.025, 0.9))
            self.ax.figure.colorbar(artist, cax=slot).set_label(label)

    def _draw_frame(self) -> None:
        from matplotlib.ticker import MaxNLocator

        ax, ticks = self.ax, MaxNLocator(6, steps=[1, 1.5, 2, 3, 6, 10])
        across, up = np.linspace(self.west, self.east, 361), np.linspace(self.south, self.north, 361)
        rim = self.north if self._pole < 0 else self.south  # the parallel along which meridians are named
        line: dict[str, Any] = {"color": "0.25", "linewidth": 0.4, "alpha": 0.4, "zorder": 1}
        text: dict[str, Any] = {
            "fontsize": "x-small",
            "color": "0.3",
            "textcoords": "offset points",
            "annotation_clip": False,
        }
        for lat in ticks.tick_values(self.south, self.north):
            if self.south <= lat <= self.north and abs(lat) < 90 and not (self._pole and lat == rim):
                x, y = self.project(across, lat)
                ax.plot(x, y, **line)
                ax.annotate(
                    _degrees(lat, "NS"), (x[0], y[0]), (-4, lat / 15), ha="right", va="center", **text
                )
        for lon in ticks.tick_values(self.west, self.east):
            if self.west <= lon <= self.east - abs(self._pole):
                ax.plot(*self.project(lon, up), **line)
                x, y = self.project(lon, rim)
                away = (18 * x / np.hypot(x, y), 9 * y / np.hypot(x, y)) if self._pole else (0, -8)
                if self._pole or rim > -70:
                    ax.annotate(_degrees(lon, "EW"), (x, y), away, ha="center", va="center", **text)
        if self._pole:
            x, y = self.project(across, rim)
        else:
            x, y = self.project(np.repeat([self.west, self.east], len(up)), np.r_[up, up[::-1]])
        ax.fill(x, y, fill=False, edgecolor="0.25", linewidth=0.8, zorder=3, clip_on=False)
        ax.set(xlim=(x.min(), x.max()), ylim=(y.min(), y.max()), aspect="equal")
        ax.set_axis_off()
