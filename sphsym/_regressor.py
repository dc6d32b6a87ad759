"""A scikit-learn regressor over longitude and latitude."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, as_floats
from sphsym._errors import InputError, require
from sphsym.approximation.fit import fit
from sphsym.approximation.settings import Smoothing
from sphsym.io.names import coordinate
from sphsym.kernels import Kernel
from sphsym.kernels.text import parse
from sphsym.sphere.coordinates import from_lonlat

_base = require("sklearn.base", extra="all", purpose="SphereRegressor")
_validation = require("sklearn.utils.validation", extra="all", purpose="SphereRegressor")


class SphereRegressor(_base.MultiOutputMixin, _base.RegressorMixin, _base.BaseEstimator):  # type: ignore[misc,name-defined]
    """`sphsym.fit` as a scikit-learn regressor.

    `X` has two columns in degrees, longitude and then latitude; a data frame whose names say so may have
    them the other way round. Do not scale them.

    Parameters
    ----------
    kernel : Kernel or str, optional
        Text such as ``"wendland:k=1,scale=0.5"`` serves too. By default, that of `sphsym.fit`.
    degree, smoothing, solver
        As for `sphsym.fit`, but the smoothing is chosen by generalised cross-validation by default.

    Attributes
    ----------
    model_ : Model
        The fit, for its integrals, derivatives and grids.
    """

    def __init__(
        self,
        kernel: Kernel | str | None = None,
        *,
        degree: int | None = None,
        smoothing: Smoothing = "gcv",
        solver: str = "auto",
    ) -> None:
        self.kernel = kernel
        self.degree = degree
        self.smoothing = smoothing
        self.solver = solver

    def _points(self, X: ArrayLike, *, reset: bool) -> Floats:
        columns = _validation.validate_data(self, X, reset=reset, dtype=np.float64, ensure_all_finite=False)
        if columns.shape[1] != 2:
            raise InputError(f"X must have two columns, longitude and latitude, not {columns.shape[1]}")
        roles = [
            coordinate(name, loosely=True) for name in getattr(self, "feature_names_in_", ("lon", "lat"))
        ]
        lon, lat = columns.T[::-1] if roles[0] in ("lat", "colat") or roles[1] == "lon" else columns.T
        return from_lonlat(lon=lon, lat=90 - lat if "colat" in roles else lat)

    def fit(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Fit values `y` of shape (N,) or (N, F). A weight w is a standard error of 1/√w."""
        points, values, sigma = self._points(X, reset=True), as_floats(y, "y"), None
        if values.shape[:1] != (len(points),):
            raise InputError(f"X has {len(points)} rows, but y has shape {values.shape}")
        if sample_weight is not None:
            weights = as_floats(sample_weight, "sample_weight")
            if weights.shape != (len(points),) or not (np.isfinite(weights) & (weights >= 0)).all():
                raise InputError("sample_weight must be one finite number of at least 0 for each row")
            points, values, sigma = points[weights > 0], values[weights > 0], weights[weights > 0] ** -0.5
        kernel = parse(self.kernel) if isinstance(self.kernel, str) else self.kernel
        self.model_ = fit(
            points,
            values,
            kernel=kernel,
            degree=self.degree,
            smoothing=self.smoothing,
            sigma=sigma,
            solver=self.solver,
        )
        return self

    def predict(self, X: ArrayLike, return_std: bool = False) -> Any:
        """The fitted values at `X`, or with `return_std` the pair of them and their standard errors."""
        _validation.check_is_fitted(self, "model_")
        points = self._points(X, reset=False)
        return (self.model_(points), self.model_.std(points)) if return_std else self.model_(points)
