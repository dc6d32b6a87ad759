"""Preconditioned conjugate gradients for several right-hand sides at once."""

from collections.abc import Callable, Iterator

import numpy as np

from sphsym._arrays import Floats

_PATIENCE = 50  # iterations without halving any open field's best error that count as a stall
_MOST = 1000


def dots(a: Floats, b: Floats) -> Floats:
    """The inner product of each column of `a` with the same column of `b`."""
    products: Floats = np.einsum("nf,nf->f", a, b)
    return products


def descend(
    apply: Callable[[Floats], Floats],
    precondition: Callable[[Floats], Floats],
    residual: Floats,
    goal: Floats,
    best: Floats,
    *,
    floor: float = 0.0,
    energy: bool = False,
) -> Iterator[float]:
    """Solve ``apply(x) = residual`` column by column, keeping the iterate of least error in `best`.

    The error is the residual's 2-norm, or with `energy` its norm in the preconditioner. A column ends when
    that reaches `goal` or `floor` times the iterate's norm, stalls, or meets a direction that rounding has
    made useless. Each iteration yields the largest ratio of a column's least error to its goal.
    """
    best[:] = 0.0
    live = np.arange(residual.shape[1])
    x, r, direction = np.zeros_like(residual), residual.copy(), np.zeros_like(residual)
    previous = np.ones(len(live))
    least, mark, waited = np.full(len(live), np.inf), np.full(len(live), np.inf), np.zeros(len(live))
    for iteration in range(_MOST + 1):
        error = np.sqrt(dots(r, r))
        z = r if not energy and (error <= goal[live]).all() else precondition(r)  # none after the last step
        product = dots(r, z)
        if energy:
            error = np.sqrt(np.abs(product))
        for column in np.flatnonzero(error < least[live]):
            best[:, live[column]], least[live[column]] = x[:, column], error[column]
        halved = error < mark[live] / 2
        mark[live[halved]], waited[live] = error[halved], np.where(halved, 0, waited[live] + 1)
        if iteration:
            yield float((least / goal).max())
        going = error > np.maximum(goal[live], floor * np.sqrt(dots(x, x)))
        going &= (waited[live] < _PATIENCE) & (product > 0) & (previous > 0)
        if not going.any():
            return
        if not going.all():
            live, product, previous = live[going], product[going], previous[going]
            x, r, z, direction = (np.compress(going, array, axis=1) for array in (x, r, z, direction))
        direction *= product / previous
        direction += z
        image = apply(direction)
        curvature = dots(direction, image)
        step = np.divide(product, curvature, out=np.zeros_like(product), where=curvature > 0)
        x += step * direction
        r -= step * image
        previous = np.where(curvature > 0, product, 0.0)
