"""Maps of scalar fields, node sets and tangent vector fields."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, as_floats, as_integer
from sphsym._errors import InputError, InputTypeError
from sphsym.io.lattice import as_bounds, lattice
from sphsym.plot.canvas import Map
from sphsym.sphere.coordinates import as_points, east_north, from_lonlat

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_SITES = 5000  # of a model's own that are marked unasked; more would hide the field


def _sample(
    f: Callable[[Floats], ArrayLike], bounds: Sequence[float] | None, steps: int
) -> tuple[Floats, Floats, Floats]:
    """Longitudes, latitudes and a function's values, with `steps` cells along the map's longer side."""
    west, east, south, north = as_bounds(bounds)
    short, long = sorted([east - west, north - south])
    mesh = lattice(min(long / steps, short / 8), bounds)
    points = mesh.points().reshape(-1, 3)
    values = as_floats(f(points), "f's result")
    if values.shape not in ((len(points),), (len(points), 1)):
        raise InputError(
            f"f must give one number for each point, not shape {values.shape} for {len(points)} points; "
            "of several fields choose one, as in lambda y: s(y)[..., 0]"
        )
    return mesh.lon, mesh.lat, values.reshape(len(mesh.lat), -1)


def mark_sites(chart: Map, sites: Floats) -> None:
    """Mark sites with dots that shrink as they grow in number."""
    x, y = chart.locate(sites)
    size = chart.dot_size(x, 0.01)
    chart.ax.scatter(x, y, s=size, c="black", linewidths=0, zorder=2, rasterized=True)


def field(
    f: Callable[[Floats], ArrayLike] | Any,
    *,
    sites: ArrayLike | bool | None = None,
    bounds: Sequence[float] | None = None,
    label: str | None = "",
    ax: "Axes | None" = None,
    **style: Any,
) -> "Axes":
    """Map a scalar field, with its sites and a colour bar.

    Parameters
    ----------
    f : callable or xarray.DataArray
        A model, any function of unit vectors such as ``s.std``, or a result of `sphsym.grid`.
    sites : (N, 3) array or bool, optional
        Points to mark. By default a model's own, if there are at most 5,000.
    bounds : (west, east, south, north), optional
        The part of the globe on which to evaluate a function, in degrees.
    label : str or None
        The colour bar's label; None leaves the bar out.
    ax : matplotlib.axes.Axes, optional
    **style
        Passed to ``pcolormesh``: `cmap`, `vmin`, `norm` and so on.
    """
    if callable(f):
        lon, lat, values = _sample(f, bounds, 480)
    elif sorted(getattr(f, "dims", ())) == ["lat", "lon"] and hasattr(f, "dtype") and bounds is None:
        ordered = f.sortby(["lat", "lon"]).transpose("lat", "lon")
        lon, lat, values = (as_floats(part, "f") for part in (ordered["lon"], ordered["lat"], ordered))
        bounds = (lon[0], lon[-1], lat[0], lat[-1])
    else:
        raise InputTypeError(
            "f must be a function of unit vectors, or (without bounds) a DataArray over lat, lon"
        )
    if sites is None or isinstance(sites, bool):
        own = getattr(f, "sites", np.empty((0, 3)))
        sites = own if sites or (sites is None and len(own) <= MOST_SITES) else []
    marked = as_points(sites, "sites", 3).reshape(-1, 3)
    chart = Map(ax, bounds)
    chart.paint(lon, lat, values, label, style)
    mark_sites(chart, marked)
    return chart.ax


def nodes(
    x: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    bounds: Sequence[float] | None = None,
    label: str | None = "weight",
    ax: "Axes | None" = None,
    **style: Any,
) -> "Axes":
    """Map points, coloured by their cubature weights or by any other numbers.

    Parameters
    ----------
    x : (N, 3) array
    weights : (N,) array, optional
        If they have both signs, the negative ones are blue and the positive ones red.
    bounds, label, ax
        As for `field`.
    **style
        Passed to ``scatter``.
    """
    points = as_points(x, "x", 3).reshape(-1, 3)
    colours = None if weights is None else as_floats(weights, "weights").ravel()
    if colours is not None and len(colours) != len(points):
        raise InputError(f"there are {len(points):,} points but {len(colours):,} weights")
    chart = Map(ax, bounds)
    across, up = chart.locate(points)
    usual: dict[str, Any] = {"s": chart.dot_size(across, 0.1)}
    if colours is not None:
        usual["c"] = colours
        if (colours < 0).any() and (colours > 0).any() and style.keys().isdisjoint({"norm", "vmin", "vmax"}):
            reach = np.nanmax(np.abs(colours))
            usual |= {"cmap": "coolwarm", "vmin": -reach, "vmax": reach}
    dots = chart.ax.scatter(across, up, **{"linewidths": 0, "zorder": 2, **usual, **style})
    chart.colour_bar(dots, None if colours is None else label)
    return chart.ax


def vectors(
    w: Callable[[Floats], tuple[ArrayLike, ArrayLike]],
    *,
    arrows: int = 800,
    bounds: Sequence[float] | None = None,
    label: str | None = "speed",
    ax: "Axes | None" = None,
    **style: Any,
) -> "Axes":
    """Map a tangent field as arrows over its magnitude.

    Parameters
    ----------
    w : callable
        A vector model, or any function of unit vectors that gives (east, north), such as ``w.curl_free``.
    arrows : int
        About how many arrows to draw.
    bounds, ax
        As for `field`.
    label : str or None
        The colour bar's label. None draws the arrows alone, to lay them over another map.
    **style
        Passed to ``quiver``.
    """

    def components(points: Floats) -> Floats:
        pair = as_floats(w(points), "w's result")
        if pair.shape != (2, len(points)):
            raise InputError(f"w must give (east, north), each of shape ({len(points)},), not {pair.shape}")
        return pair

    west, east, south, north = as_bounds(bounds)
    count = as_integer(arrows, "arrows", least=1)
    # A golden-ratio lattice spreads the arrows evenly by area over any box.
    low, high = np.sin(np.radians([south, north]))
    index = np.arange(count) + 0.5
    lon = west + (east - west) * (0.01 + 0.98 * (index * (np.sqrt(5) - 1) / 2 % 1))
    points = from_lonlat(lon=lon, lat=np.degrees(np.arcsin(low + (high - low) * index / count)))
    u, v = components(points)
    speed = np.hypot(u, v)

    chart = Map(ax, bounds)
    if label is not None:
        shade = _sample(lambda y: np.hypot(*components(y)), bounds, 240)
        chart.paint(*shade, label, {"cmap": "summer_r", "vmin": 0})
    if (speed > 0).any():
        # The projection turns directions, so each arrow points where a short step along it lands.
        eastward, northward = east_north(points)
        heading = np.arctan2(v, u)[:, None]
        x, y = chart.locate(points)
        ahead = chart.locate(points + 1e-7 * (np.cos(heading) * eastward + np.sin(heading) * northward))
        turned = np.arctan2(ahead[1] - y, ahead[0] - x)
        usual = {
            "angles": "xy",
            "pivot": "middle",
            "scale": 1.3 * np.nanmax(speed) * np.sqrt(count),
            "zorder": 2,
        }
        chart.ax.quiver(
            x, y, speed * np.cos(turned), speed * np.sin(turned), **{"width": 0.002, **usual, **style}
        )
    return chart.ax
