"""From a caller's components to clean observations of tangent vectors."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Mask
from sphsym._errors import InputError, warn
from sphsym.approximation.observations import Observations, Sites, gather, read_values
from sphsym.sphere.coordinates import east_north

_RADIAL = 5e-3  # a radial part up to this share of the largest vector comes from rounded coordinates
_TURNED = 1e-5  # one vector, rounded in the frames of several meridians, differs from itself by this share
# In single precision π/2 and π round up, so a pole made from them lies this far past it, on the far meridian.
_OVERSHOOTS = np.array([float(np.float32(angle)) - angle for angle in (np.pi / 2, np.pi)])
_KEEP_MERIDIANS = "with sphsym.from_lonlat in double precision"


def read_vectors(
    sites: Sites, vectors: ArrayLike | None, east: ArrayLike | None, north: ArrayLike | None
) -> tuple[Floats, tuple[int, ...]]:
    """Cartesian vectors as (N, F, 3), NaN where incomplete, and the shape of the fields."""
    if vectors is not None and east is None and north is None:
        return _from_cartesian(sites, vectors)
    if vectors is not None or east is None or north is None:
        raise InputError("give either both east= and north=, or Cartesian tangent vectors of shape (N, 3)")
    (u, shape), (v, other) = read_values(east, sites.shape, "east"), read_values(north, sites.shape, "north")
    if shape != other:
        raise InputError(f"east has fields of shape {shape}, but north has {other}")
    pairs = _blanked(np.stack([u, v], axis=-1))
    _check_poles(sites.points, pairs)
    return pairs @ _frames(sites.points), shape


def components(vectors: Floats, points: Floats) -> Floats:
    """The east and north components of (T, F, 3) vectors, as (T, F, 2)."""
    at_pole = np.hypot(points[:, 0], points[:, 1]) < 1e-6
    for height in (1.0, -1.0):
        rows = _bare_poles(points[at_pole & (points[:, 2] * height > 0)], height)
        if len(rows) > 2 and rows.all():
            warn(
                f"{len(rows):,} points at a pole have no longitude, so their east and north are those of "
                f"longitude 0; make y {_KEEP_MERIDIANS}, or pass cartesian=True"
            )
    return vectors @ _frames(points).swapaxes(1, 2)


def _frames(points: Floats) -> Floats:
    """East and north as the caller means them, as (N, 2, 3)."""
    across = np.hypot(points[:, 0], points[:, 1])
    past = (np.abs(across[:, None] / _OVERSHOOTS - 1) < 1e-6).any(axis=1)
    return np.stack(east_north(points), axis=1) * np.where(past, -1.0, 1.0)[:, None, None]


def _bare_poles(points: Floats, height: float) -> Mask:
    """Which points are a pole with no trace of a longitude."""
    bare: Mask = (points == (0.0, 0.0, height)).all(axis=1)
    return bare


def _blanked(vectors: Floats) -> Floats:
    return np.where(np.isfinite(vectors).all(axis=-1, keepdims=True), vectors, np.nan)


def _largest(sizes: Floats) -> Floats:
    """The greatest known entry for each field."""
    largest: Floats = np.fmax.reduce(sizes, axis=0, initial=0.0)
    return largest


def _from_cartesian(sites: Sites, vectors: ArrayLike) -> tuple[Floats, tuple[int, ...]]:
    data, shape = read_values(vectors, sites.shape, "vectors")
    if shape[-1:] != (3,):
        raise InputError(
            f"vectors must be Cartesian, of shape (N, ..., 3), not {(len(data), *shape)}; "
            "give two components as east= and north="
        )
    data = _blanked(data.reshape(len(data), -1, 3))
    radial = np.abs(np.einsum("nfd,nd->nf", data, sites.points))
    if (off := radial > _RADIAL * _largest(np.abs(data).max(axis=-1))).any():
        raise InputError(
            f"vectors must be tangent to the sphere, but row {np.argmax(off.any(axis=1))} has a radial "
            f"part of {radial[off][0]:.3g}; subtract (v·x) x from each, and fit v·x with sphsym.fit"
        )
    return data, shape[:-1]


def _check_poles(points: Floats, pairs: Floats) -> None:
    """Refuse one vector at a pole in the frames of several meridians, if the sites have lost those."""
    for height in (1.0, -1.0):
        rows = pairs[_bare_poles(points, height)]
        speeds = np.hypot(rows[..., 0], rows[..., 1])
        fastest, spread = _largest(speeds), _largest(np.abs(rows - rows[:1]).max(axis=-1))
        if len(rows) > 2 and ((spread > fastest / 2) & (_largest(fastest - speeds) < fastest / 20)).any():
            raise InputError(
                f"east and north turn among {len(rows):,} rows at a pole, whose longitudes x has lost; "
                f"make x {_KEEP_MERIDIANS}, or give Cartesian vectors"
            )


def gather_vectors(sites: Sites, vectors: Floats) -> list[Observations]:
    """Apply the input rules. The values of each group are complex: east + i·north at its `sites`."""
    points = sites.points[sites.first]  # rows at one site share its frame, also at a pole
    eastward, northward = east_north(points)
    numbers: Any = np.einsum("nfd,nd->nf", vectors, eastward + 1j * northward)
    turned = np.einsum("nd,nd->n", east_north(sites.points)[0], eastward) < 1 - _TURNED
    same = np.abs(numbers - numbers[sites.first]) <= _TURNED * _largest(np.abs(numbers))
    numbers = np.where(turned[:, None] & same, numbers[sites.first], numbers)
    return gather(replace(sites, points=points), numbers)
