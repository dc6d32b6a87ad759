"""A kernel whose values, derivatives, integrals and coefficients are functions of ``sphsym.generated``."""

import math
from collections.abc import Mapping
from functools import lru_cache
from importlib import import_module
from typing import Any

import numpy as np

from sphsym._arrays import Floats
from sphsym._names import name_suffix
from sphsym.kernels.kernel import Kernel, Twin


class GeneratedKernel(Kernel):
    """The discrete parameters in `case` choose the functions, and the continuous ones are their arguments."""

    def __init__(
        self, name: str, case: Mapping[str, float], continuous: Mapping[str, float], support: float = math.inf
    ) -> None:
        self._name, self._suffix, self._arguments = name, name_suffix(case), tuple(continuous.values())
        order, index = (self._find(fact, upper=True) for fact in ("order", "sobolev_index"))
        super().__init__(name, {**case, **continuous}, order=order, sobolev_index=index, support=support)

    def _find(self, stem: str, *, upper: bool = False) -> Any:
        name = stem + self._suffix
        return getattr(_module(self._name), name.upper() if upper else name)

    def _evaluate(self, quantity: str, s: Floats) -> Floats:
        values: Floats = self._find(quantity)(s, *self._arguments)
        return values

    def _twin(self, quantity: str) -> Twin:
        twins, name = _module(f"scalar.{self._name}"), quantity + self._suffix
        return getattr(twins, name), getattr(twins, f"{name}_constants")(*self._arguments)

    def _coefficients(self, lmax: int) -> Floats:
        cache = _coefficient_cache(self)
        if len(values := cache[0]) <= lmax:
            cache[0] = values = self._find("coefficients")(lmax, *self._arguments)
        return values[: lmax + 1].copy()

    def _log_coefficients(self, lmax: int) -> Floats:
        if self.sobolev_index < math.inf:
            return super()._log_coefficients(lmax)
        values: Floats = self._find("log_coefficients")(lmax, *self._arguments)
        return values


class SobolevKernel(Kernel):
    """Its generated module holds tables for any index, and one twin reads them all."""

    def __init__(self, tau: float) -> None:
        super().__init__("sobolev", {"tau": tau}, order=_module("sobolev").ORDER, sobolev_index=tau)

    def _evaluate(self, quantity: str, s: Floats) -> Floats:
        values: Floats = getattr(_module("sobolev"), quantity)(s, self.sobolev_index)
        return values

    def _twin(self, quantity: str) -> Twin:
        table = getattr(_module("sobolev"), f"{quantity}_table")(self.sobolev_index)
        return _module("scalar.sobolev").look_up, table

    def _coefficients(self, lmax: int) -> Floats:
        values: Floats = _module("sobolev").coefficients(lmax, self.sobolev_index)
        return values


def _module(name: str) -> Any:
    """A generated module, which loads when a kernel first needs it."""
    return import_module(f"sphsym.generated.{name}")


@lru_cache(maxsize=16)
def _coefficient_cache(kernel: GeneratedKernel) -> list[Floats]:
    """A cell for the longest spectrum computed so far, which equal kernels share."""
    return [np.empty(0)]
