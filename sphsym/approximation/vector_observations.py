"""From a caller's components to clean observations of tangent vectors."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym.approximation.observations import Observations, Sites, gather, read_values
from sphsym.sphere.coordinates import east_north

_RADIAL = 5e-3  # a radial part up to this share of the largest vector comes from rounded coordinates
_TURNED = 1e-5  # one vector, rounded in the frames of several meridians, differs from itself by this share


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
    return pairs @ np.stack(east_north(sites.points), axis=1), shape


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
        rows = pairs[(points == (0.0, 0.0, height)).all(axis=1)]
        speeds = np.hypot(rows[..., 0], rows[..., 1])
        fastest, spread = _largest(speeds), _largest(np.abs(rows - rows[:1]).max(axis=-1))
        if len(rows) > 2 and ((spread > fastest / 2) & (_largest(fastest - speeds) < fastest / 20)).any():
            raise InputError(
                f"east and north turn among {len(rows):,} rows at a pole, whose longitudes x has lost; "
                "make x with sphsym.from_lonlat in double precision, or give Cartesian vectors"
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
