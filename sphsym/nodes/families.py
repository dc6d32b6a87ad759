"""Node families that are written down directly, in linear time."""

import itertools
import math

import numpy as np

from sphsym._arrays import Floats, as_integer, as_positive
from sphsym._errors import InputError
from sphsym._runtime import check_memory

_GOLDEN = (1 + math.sqrt(5)) / 2
_SUN_SYNCHRONOUS = math.radians(96.8)


def _count(n: int) -> int:
    count = as_integer(n, "n", least=1)
    check_memory(100.0 * count, f"a set of {count:,} nodes", "ask for fewer")
    return count


def _from_turns(turns: Floats, height: Floats) -> Floats:
    """Unit vectors from longitudes in whole turns and the third coordinate."""
    angle, across = 2 * np.pi * (turns % 1.0), np.sqrt((1 - height) * (1 + height))
    return np.stack([across * np.cos(angle), across * np.sin(angle), height], axis=-1)


def fibonacci(n: int) -> Floats:
    """`n` nodes on the golden spiral, from north to south, as an (n, 3) array.

    Node i has height 1 − (2i + 1)/n and lies one golden angle east of node i − 1.
    """
    step = np.arange(count := _count(n))
    return _from_turns(step / _GOLDEN**2, (count - 1 - 2 * step) / count)


def random(n: int, *, seed: int = 0) -> Floats:
    """`n` independent, uniformly distributed nodes, as an (n, 3) array; a larger `n` extends a smaller."""
    turns, level = np.random.default_rng(as_integer(seed, "seed", least=0)).random((_count(n), 2)).T
    return _from_turns(turns, 2 * level - 1)


def orbit(n: int, *, revolutions: float = 160, inclination: float = _SUN_SYNCHRONOUS) -> Floats:
    """`n` nodes at equal times along the ground track of a circular orbit, as an (n, 3) array.

    Parameters
    ----------
    n
        The number of nodes.
    revolutions
        The satellite's revolutions while the sphere turns once beneath it. Unless `n` is many times
        larger, the nodes may fall on a few parallels.
    inclination
        The angle in radians between the orbit and the equator. The default, 96.8°, is that of MAGSAT, and
        leaves a cap of 6.8° empty at each pole.
    """
    time = 2 * np.pi * np.arange(count := _count(n)) / count
    phase = as_positive(revolutions, "revolutions") * time
    if (tilt := as_positive(inclination, "inclination", zero=True)) > math.pi:
        raise InputError(f"inclination is in radians, from 0 to π, not {inclination!r}; use math.radians")
    flat = (np.cos(phase) + 1j * math.cos(tilt) * np.sin(phase)) * np.exp(-1j * time)
    return np.stack([flat.real, flat.imag, math.sin(tilt) * np.sin(phase)], axis=-1)


def equal_area(n: int) -> Floats:
    """One node in each of `n` cells of equal area, from north to south, as an (n, 3) array.

    Two are polar caps, and the rest are nearly square, in collars, after Saff, Kuijlaars and Leopardi.
    """
    count = _count(n)
    poles = np.array([[0.0, 0.0, 1.0], [0.0, 0.0, -1.0]])
    if count <= 2:
        return poles[:count]
    cap = math.acos(1 - 2 / count)
    collars = max(1, round((math.pi - 2 * cap) / math.sqrt(4 * math.pi / count)))
    above = np.rint(count * np.sin(np.linspace(cap, math.pi - cap, collars + 1) / 2) ** 2).astype(np.intp)
    edges, sizes = np.arccos(1 - 2 * above / count), np.diff(above)
    # Turn each collar against the last by half the least step between the longitudes of the two.
    offsets = np.cumsum(0.5 / np.lcm(sizes, np.roll(sizes, 1)))
    turns = np.concatenate([np.arange(size) / size + turn for size, turn in zip(sizes, offsets, strict=True)])
    heights = np.repeat(np.cos((edges[:-1] + edges[1:]) / 2), sizes)
    return np.concatenate([poles[:1], _from_turns(turns, heights), poles[1:]])


def icosahedral(n: int) -> Floats:
    """The `n` = 10k² + 2 vertices of an icosahedron with edges cut in k, as an (n, 3) array.

    `n` is one of 12, 42, 92, 162, … A point with barycentric coordinates b in a face is placed along
    Σ sin(bᵢ θ) vᵢ, where θ is the arc of an edge: this cuts the edges into equal arcs. The set for k
    holds the set for each divisor of k.
    """
    count = _count(n)
    cuts = max(1, math.isqrt(max(count - 2, 0) // 10))
    if count != 10 * cuts**2 + 2:
        raise InputError(
            f"an icosahedral set has 10k² + 2 nodes, not {count}: "
            f"try {10 * cuts**2 + 2} or {10 * (cuts + 1) ** 2 + 2}"
        )
    rectangle = np.array([[0.0, short, long] for short in (1, -1) for long in (_GOLDEN, -_GOLDEN)])
    corners = np.concatenate([np.roll(rectangle, shift, axis=1) for shift in range(3)]) / math.hypot(
        1, _GOLDEN
    )
    cosines = corners @ corners.T
    arc = math.acos(cosines[cosines < 0.9].max())
    first, last = np.triu_indices(cuts, 1)
    first, last = first[first > 0], last[first > 0]
    inner = np.arange(1, cuts)
    parts = [corners]
    for shares in (np.c_[inner, cuts - inner], np.c_[first, last - first, cuts - last]):  # edges, then faces
        for simplex in map(list, itertools.combinations(range(12), shares.shape[1])):
            if (cosines[np.ix_(simplex, simplex)] > 0).all():
                parts.append(np.sin(shares / cuts * arc) @ corners[simplex])
    points = np.concatenate(parts)
    return np.asarray(points / np.linalg.norm(points, axis=1, keepdims=True))
