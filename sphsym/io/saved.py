"""Saving and loading models and rules.

Every stored entry is named here and not taken from the classes, so that renaming an attribute cannot change
the format. Files of every earlier format must keep opening; docs/saved-models.md describes the entries.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from sphsym._arrays import Indices
from sphsym._errors import InputError, InputTypeError
from sphsym.approximation.expansion import Expansion
from sphsym.approximation.model import Model
from sphsym.approximation.multilevel import Level, MultilevelModel
from sphsym.approximation.observations import Observations
from sphsym.approximation.part import Part
from sphsym.approximation.rule import Rule
from sphsym.approximation.vector_model import KINDS, VectorModel, VectorPart
from sphsym.approximation.vector_potentials import Potentials
from sphsym.io.archive import Damaged, Record, open_archive, write_archive
from sphsym.io.atomic import PathLike
from sphsym.kernels import records as kernel_records
from sphsym.regions import records as region_records
from sphsym.sphere import harmonics

T = TypeVar("T")
Entries = dict[str, Any]


def _rebuild(record: Record, key: str, from_record: Callable[[Entries], T]) -> T:
    """A kernel or a region, whose own constructor checks its parameters."""
    try:
        return from_record(record.plain(key, dict))
    except (InputError, InputTypeError, RecursionError) as error:
        raise Damaged(f"its {key} cannot be made ({error})") from error


def _write_expansion(expansion: Expansion) -> Entries:
    return {
        "kernel": kernel_records.to_record(expansion.kernel),
        "centres": expansion.centres,
        "weights": expansion.weights,
        "degree": expansion.degree,
        "trend": expansion.trend,
    }


def _read_expansion(record: Record) -> Expansion:
    kernel = _rebuild(record, "kernel", kernel_records.from_record)
    centres, degree = record.points("centres", kernel.dimension), record.integer("degree", -1)
    weights = record.floats("weights", (len(centres), None))
    trend = record.floats("trend", (harmonics.count(degree, kernel.dimension), weights.shape[1]))
    return Expansion(kernel=kernel, centres=centres, weights=weights, degree=degree, trend=trend)


def _write_part(part: Part) -> Entries:
    data = part.observations
    return {
        "expansion": _write_expansion(part.expansion),
        "sites": data.sites,
        "values": data.values,
        "variances": data.variances,
        "rows": data.rows,
        "fields": data.fields,
        "degree": part.degree,
        "smoothing": part.smoothing,
        "solver": part.route,
        "iterations": part.iterations,
        "residual": part.residual,
        "degrees_of_freedom": part.degrees_of_freedom,
    }


def _read_part(record: Record, shape: tuple[int, ...]) -> Part:
    expansion = _read_expansion(record.record("expansion"))
    sites, width = record.points("sites", expansion.kernel.dimension), expansion.weights.shape[1]
    record.check(count := len(sites), "sites")
    data = Observations(
        sites=sites,
        values=record.floats("values", (count, width)),
        variances=record.floats("variances", (count,), (count, count)) if record.has("variances") else None,
        rows=record.indices("rows", -1, count),
        fields=record.indices("fields", 0, math.prod(shape), width),
    )
    record.check(record.integer("degree", expansion.kernel.order - 1) <= expansion.degree, "degree")
    return Part(
        observations=data,
        degree=record.integer("degree", -1),
        smoothing=record.number("smoothing"),
        expansion=expansion,
        route=record.plain("solver", str),
        iterations=record.integer("iterations"),
        residual=record.number("residual"),
        degrees_of_freedom=record.number("degrees_of_freedom") if record.has("degrees_of_freedom") else None,
    )


def _covers(groups: Sequence[Indices], shape: tuple[int, ...]) -> bool:
    """Whether each field belongs to exactly one of the groups."""
    fields = np.concatenate(groups)
    return len(fields) == len(np.unique(fields)) == math.prod(shape)


def _check_parts(record: Record, key: str, parts: Sequence[Part], shape: tuple[int, ...]) -> None:
    record.check(_covers([part.observations.fields for part in parts], shape), key)
    record.check(len({part.expansion.kernel.dimension for part in parts}) == 1, key)


def _write_model(model: Model) -> Entries:
    return {"shape": model._shape, "parts": [_write_part(part) for part in model._parts]}


def _read_model(record: Record) -> Model:
    shape = record.shape("shape")
    parts = tuple(_read_part(part, shape) for part in record.records("parts"))
    _check_parts(record, "parts", parts, shape)
    record.check(len({len(part.observations.rows) for part in parts}) == 1, "parts")
    return Model(parts, shape)


def _write_multilevel(model: MultilevelModel) -> Entries:
    def entries(level: Level) -> Entries:
        return {"part": _write_part(level._part), "mesh_norm": level.mesh_norm, "residual": level.residual}

    return {"shape": model._shape, "groups": [{"levels": list(map(entries, run))} for run in model._runs]}


def _read_multilevel(record: Record) -> MultilevelModel:
    shape = record.shape("shape")

    def level(entries: Record) -> Level:
        part = _read_part(entries.record("part"), shape)
        return Level(part, mesh_norm=entries.number("mesh_norm"), residual=entries.number("residual"))

    runs = tuple(tuple(map(level, group.records("levels"))) for group in record.records("groups"))
    for depth in range(max(map(len, runs))):
        _check_parts(record, "groups", [run[min(depth, len(run) - 1)]._part for run in runs], shape)
    return MultilevelModel(runs, shape)


def _write_vector(model: VectorModel) -> Entries:
    def entries(part: VectorPart) -> Entries:
        return {
            "kernel": kernel_records.to_record(part.potentials.kernel),
            "centres": part.potentials.centres,
            "dipoles": part.potentials.dipoles,
            "trend": part.potentials.trend,
            "fields": part.fields,
            "smoothing": part.smoothing,
            "residual": part.residual,
        }

    settings = {"shape": model._shape, "holds": model.kind, "radius": model.radius, "degree": model.degree}
    return {**settings, "parts": list(map(entries, model._parts))}


def _read_vector(record: Record) -> VectorModel:
    shape, kind, degree = record.shape("shape"), record.plain("holds", str), record.integer("degree", -1)
    record.check(kind in KINDS, "holds")
    record.check(radius := record.number("radius"), "radius")

    def part(entries: Record) -> VectorPart:
        kernel = _rebuild(entries, "kernel", kernel_records.from_record)
        centres, fields = entries.points("centres", 3), entries.indices("fields", 0, math.prod(shape))
        width = len(KINDS[kind]) * len(fields)
        dipoles, trend = (
            entries.floats("dipoles", (len(centres), width, 3)),
            entries.floats("trend", (None, width)),
        )
        entries.check(kernel.dimension == 3, "kernel")
        entries.check(math.isqrt(len(trend)) ** 2 == len(trend), "trend")
        return VectorPart(
            fields=fields,
            potentials=Potentials(kernel=kernel, centres=centres, dipoles=dipoles, trend=trend),
            smoothing=entries.number("smoothing"),
            residual=entries.number("residual"),
        )

    parts = tuple(map(part, record.records("parts")))
    record.check(_covers([part.fields for part in parts], shape), "parts")
    return VectorModel(parts, shape, kind=kind, radius=radius, degree=degree)


def _write_rule(rule: Rule) -> Entries:
    return {
        "kernel": kernel_records.to_record(rule.kernel),
        "sites": rule.sites,
        "weights": rule.weights,
        "degree": rule.degree,
        "region": None if rule.region is None else region_records.to_record(rule.region),
        "smoothing": rule.smoothing,
        "sigma": rule._sigma,
        "site_shape": rule._shape,
        "refits": rule._refits,
        "solver": rule.solver,
        "iterations": rule.iterations,
        "residual": rule.residual,
    }


def _read_rule(record: Record) -> Rule:
    kernel = _rebuild(record, "kernel", kernel_records.from_record)
    sites = record.points("sites", kernel.dimension, gaps=True)
    record.check(count := len(sites), "sites")
    shape = record.shape("site_shape") if record.has("site_shape") else None
    record.check(shape is None or math.prod(shape) == count, "site_shape")
    return Rule(
        sites=sites,
        weights=record.floats("weights", (count,)),
        kernel=kernel,
        degree=record.integer("degree", -1),
        region=_rebuild(record, "region", region_records.from_record) if record.has("region") else None,
        smoothing=record.number("smoothing"),
        solver=record.plain("solver", str),
        iterations=record.integer("iterations"),
        residual=record.number("residual"),
        _sigma=record.floats("sigma", (), (count,), (count, count), gaps=True)
        if record.has("sigma")
        else None,
        _shape=shape,
        _refits=record.plain("refits", bool),
    )


_CLASSES: dict[str, tuple[type, Callable[[Any], Entries], Callable[[Record], Any]]] = {
    "model": (Model, _write_model, _read_model),
    "multilevel": (MultilevelModel, _write_multilevel, _read_multilevel),
    "vector": (VectorModel, _write_vector, _read_vector),
    "rule": (Rule, _write_rule, _read_rule),
}


def save(item: object, path: PathLike, names: Sequence[str] = (), units: Sequence[str] = ()) -> None:
    """Write a model or a rule atomically, with the names and units of its fields if they are known."""
    kind, write = next((kind, write) for kind, (cls, write, _) in _CLASSES.items() if isinstance(item, cls))
    write_archive(path, {"kind": kind, "names": names, "units": units, **write(item)})


def load_labelled(path: PathLike) -> tuple[Any, tuple[str, ...], tuple[str, ...]]:
    """A saved model or rule, with a name and a unit for each of its fields."""
    with open_archive(path) as header:
        if (kind := header.plain("kind", str)) not in _CLASSES:
            raise InputError(f"{path} holds a {kind[:40]!r}, which this sphsym does not know; upgrade sphsym")
        item = _CLASSES[kind][2](header)
        count = 0 if kind == "rule" else math.prod(header.shape("shape"))
        usual = ("value",) if count == 1 else tuple(f"value_{index + 1}" for index in range(count))
        names, units = header.items("names", str) or usual, header.items("units", str) or ("",) * count
        header.check(len(names) == len(units) == count, "names")
    return item, names, units


def load(path: PathLike) -> Any:
    """Read a model or a rule that its ``save`` method or ``sphsym fit`` wrote.

    The file holds only numbers and JSON. Loading runs no code from it, not even for a user's own kernel. A
    truncated, foreign or newer file raises an error that says which it is.

    Returns
    -------
    Model, MultilevelModel, VectorModel or Rule
        It does everything that the original did.
    """
    return load_labelled(path)[0]
