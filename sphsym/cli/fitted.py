"""From a command's FILE, which is data or a saved model, to a fit and its named results."""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import InputError, warn
from sphsym.approximation import settings
from sphsym.approximation.fit import fit
from sphsym.approximation.model import Model
from sphsym.approximation.rule import Rule
from sphsym.io.archive import is_archive
from sphsym.io.csv_output import Column
from sphsym.io.netcdf_output import Layer
from sphsym.io.table import Table, read_table
from sphsym.kernels.text import parse, spell
from sphsym.sphere import harmonics

if TYPE_CHECKING:
    from sphsym.regions import Region


@dataclass(frozen=True)
class Fitted:
    """A model with its sites, the names and units of its fields, a line about it, and any table behind it."""

    model: Any
    sites: Floats
    names: tuple[str, ...]
    units: tuple[str, ...]
    description: str
    table: Table | None = None

    def layers(self, points: Floats, std: bool) -> list[Layer]:
        """Each field at the points; a vector model's fields are its east and north components."""
        if std and not hasattr(self.model, "std"):
            raise InputError(f"a {type(self.model).__name__} has no standard errors; omit --std")
        shape = (*points.shape[:-1], -1)
        errors = self.model.std(points).reshape(shape) if std else None  # first, as it may be refused
        values = self.model(points)
        if isinstance(values, tuple):
            return [
                Layer(
                    side if len(self.names) == 1 else f"{name}_{side}", unit, part.reshape(shape)[..., index]
                )
                for index, (name, unit) in enumerate(zip(self.names, self.units, strict=True))
                for side, part in zip(("east", "north"), values, strict=True)
            ]
        return [
            Layer(
                name, unit, values.reshape(shape)[..., index], None if errors is None else errors[..., index]
            )
            for index, (name, unit) in enumerate(zip(self.names, self.units, strict=True))
        ]


def report(line: str) -> None:
    """Say on standard error what a command used."""
    click.echo(line, err=True)


def counted(number: int, noun: str) -> str:
    """A number with its noun."""
    return f"{number:,} {noun}{'s' * (number != 1)}"


def listed(numbers: Any, style: str) -> str:
    """One number for each field."""
    return ", ".join(format(number, style) for number in np.ravel(numbers))


def print_json(result: Mapping[str, Any]) -> None:
    """Print one line of strict JSON, in which null stands for NaN."""

    def plain(item: Any) -> Any:
        if isinstance(item, Mapping):
            return {key: plain(value) for key, value in item.items()}
        if isinstance(item, np.ndarray | np.generic):
            item = item.tolist()
        if isinstance(item, list):
            return [plain(value) for value in item]
        return None if isinstance(item, float) and not math.isfinite(item) else item

    click.echo(json.dumps(plain(result)))


def as_columns(given: Iterable[tuple[str, Column]], layers: Iterable[Layer] = ()) -> dict[str, Column]:
    """Columns under distinct names. A layer that is named as an earlier column gets the suffix _fit."""
    columns: dict[str, Column] = {}

    def add(name: str, column: Column, suffix: str) -> str:
        while name in columns:
            name += suffix
        columns[name] = column
        return name

    for name, column in given:
        add(name, column, "_")
    for layer in layers:
        name = add(layer.name, layer.values.ravel(), "_fit")
        if layer.std is not None:
            add(f"{name}_std", layer.std.ravel(), "_")
    return columns


def read_region(text: str | None) -> "tuple[Region | None, Path | None]":
    """The region that --region names, and the file that it came from, if any."""
    if text is None:
        return None, None
    from sphsym.regions import text as regions

    return regions.parse(text), regions.source(text)


def _describe(model: Any, sites: Floats, *, chosen: bool) -> str:
    if not isinstance(model, Model):
        return repr(model).strip("<>")
    trend = "no trend" if model.degree < 0 else f"trend of degree {model.degree}"
    how = "" if np.any(model.smoothing) else " (interpolation)"
    if chosen:
        how = f" (by GCV: degrees of freedom {listed(model.degrees_of_freedom, '.0f')})"
    return (
        f"{counted(len(sites), 'site')}; kernel {spell(model.kernel)}, {trend}; "
        f"smoothing {listed(model.smoothing, '.3g')}{how}; {model.solver} solver"
    )


def from_data(
    path: str,
    *,
    value: tuple[str, ...],
    kernel: str | None,
    degree: int | None,
    smoothing: settings.Smoothing,
    centres: int | None,
    solver: str,
    **columns: Any,
) -> Fitted:
    """Read and fit a data file, and report both steps."""
    if is_archive(path):
        raise InputError(f"{path} is a saved model or another .npz file, not a table of data")
    chosen = settings.read_kernel(None if kernel is None else parse(kernel))
    if chosen.dimension != 3:
        raise InputError(f"{chosen!r} is not a kernel on the ordinary sphere; leave d at 3")
    settings.read_degree(degree, chosen)
    settings.read_smoothing(smoothing)
    table = read_table(path, value=value[0] if len(value) == 1 else value or None, **columns)
    report(f"read {table._summary()}")
    model = fit(table.points, table.values, chosen, degree, smoothing, table.sigma, solver, centres=centres)
    sites = model.sites
    description = _describe(model, sites, chosen=smoothing == "gcv")
    report(f"fitted {description}")
    if smoothing == "gcv" and np.any(model.degrees_of_freedom < harmonics.count(model.degree) + 0.01):
        warn("GCV found only noise beyond the trend, so the fit is the trend; --smoothing 0 interpolates")
    return Fitted(model, sites, table.names, table.units, description, table)


def from_saved(path: str) -> Fitted:
    """Load a saved model, and report it."""
    from sphsym.io.saved import load_labelled

    model, names, units = load_labelled(path)
    if isinstance(model, Rule):
        raise InputError(f"{path} holds cubature weights, not a model; use it through sphsym.load in Python")
    if (sites := model.sites).shape[1] != 3:
        raise InputError(f"{path} is a model in {sites.shape[1]} dimensions, which have no lon and lat")
    description = _describe(model, sites, chosen=False)
    report(f"loaded {path}: {description}")
    return Fitted(model, sites, names, units, description)


def from_either(path: str, options: Mapping[str, Any]) -> Fitted:
    """Load a saved model, which the options cannot change, or else fit a data file with them."""
    if not is_archive(path):
        return from_data(path, **options)
    context = click.get_current_context()
    for name in options:
        if context.get_parameter_source(name) is not click.core.ParameterSource.DEFAULT:
            raise InputError(f"--{name} does not apply to the saved model {path}; give it to sphsym fit")
    return from_saved(path)
