"""The container of saved models: a NumPy ``.npz`` of plain arrays, with a header in JSON."""

import hashlib
import json
import math
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sphsym import __version__
from sphsym._arrays import Floats, Indices
from sphsym._errors import FileError, InputError, SphsymError
from sphsym._runtime import check_memory
from sphsym.io.atomic import PathLike, as_path, replacing

FORMAT = 1

_HEADER = "sphsym"
_FIRST_NAME = 30  # the offset in a zip file of its first member's name


class Damaged(Exception):
    """Says which entry of a saved file is wrong."""


def write_archive(path: PathLike, content: Mapping[str, Any]) -> None:
    """Write nested dictionaries and lists, moving each distinct array into a member of its own."""
    members: dict[tuple[object, ...], tuple[str, NDArray[Any]]] = {}

    def pack(item: Any) -> Any:
        if isinstance(item, np.ndarray):
            array = np.ascontiguousarray(item, "<f8" if item.dtype.kind == "f" else "<i8").reshape(item.shape)
            key = array.dtype, array.shape, hashlib.sha256(array.reshape(-1).data).digest()
            return members.setdefault(key, (f"array_{len(members)}", array))[0]
        if isinstance(item, Mapping):
            return {name: pack(value) for name, value in item.items()}
        if isinstance(item, list | tuple):
            return [pack(value) for value in item]
        return item.item() if isinstance(item, np.generic) else item

    header = json.dumps({"format": FORMAT, "written_by": f"sphsym {__version__}", **pack(content)})
    with replacing(path) as temporary, zipfile.ZipFile(temporary, "w") as archive:
        for name, array in [(_HEADER, np.frombuffer(header.encode(), np.uint8)), *members.values()]:
            # Members carry no date, so that equal models give equal files.
            with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True) as member:
                np.lib.format.write_array(member, array, allow_pickle=False)


def is_archive(path: PathLike) -> bool:
    """Whether a file is named or begins as a saved model does, even if it is cut short."""
    file = as_path(path)
    if file.suffix.lower() == ".npz":
        return True
    if path == "-" or not file.is_file():  # a pipe can be read only once
        return False
    with file.open("rb") as stream:
        start = stream.read(64)
    return start.startswith(b"PK") and start[_FIRST_NAME:].startswith(f"{_HEADER}.npy".encode())


class Record:
    """One dictionary of a header, whose entries are checked as they are taken."""

    def __init__(
        self, entries: object, arrays: Mapping[str, NDArray[Any]], place: str = "the header"
    ) -> None:
        if not isinstance(entries, dict):
            raise Damaged(f"{place} is not a record")
        self._entries, self._arrays, self._place = entries, arrays, place

    def check(self, holds: object, key: str) -> None:
        """Blame an entry unless something holds of it."""
        if not holds:
            raise Damaged(f"{key!r} in {self._place} is missing or invalid")

    def has(self, key: str) -> bool:
        """Whether an entry that may be null, though not absent, has a value."""
        self.check(key in self._entries, key)
        return self._entries[key] is not None

    def plain(self, key: str, *kinds: type) -> Any:
        """An entry of one of the given types."""
        self.check(type(self._entries.get(key)) in kinds, key)
        return self._entries[key]

    def integer(self, key: str, least: int = 0) -> int:
        """A whole number."""
        self.check(least <= (value := self.plain(key, int)) < 2**31, key)
        return int(value)

    def number(self, key: str) -> float:
        """A finite number that is not negative."""
        self.check(0 <= (value := self.plain(key, int, float)) < math.inf, key)
        return float(value)

    def items(self, key: str, kind: type) -> tuple[Any, ...]:
        """A list of plain values of one type."""
        self.check(all(type(item) is kind for item in self.plain(key, list)), key)
        return tuple(self._entries[key])

    def shape(self, key: str) -> tuple[int, ...]:
        """The shape of an array that is not empty."""
        self.check(all(size > 0 for size in self.items(key, int)), key)
        return self.items(key, int)

    def record(self, key: str) -> "Record":
        """A nested record."""
        return Record(self.plain(key, dict), self._arrays, repr(key))

    def records(self, key: str) -> list["Record"]:
        """A list of one record or more."""
        self.check(self.items(key, dict), key)
        return [Record(entries, self._arrays, repr(key)) for entries in self._entries[key]]

    def _array(self, key: str, kind: str, shapes: tuple[tuple[int | None, ...], ...]) -> NDArray[Any]:
        self.check(self.plain(key, str) in self._arrays, key)
        array = self._arrays[self._entries[key]]
        fits = (
            len(shape) == array.ndim
            and all(want in (None, size) for want, size in zip(shape, array.shape, strict=True))
            for shape in shapes
        )
        self.check(array.dtype.kind == kind and any(fits), key)
        return array

    def floats(self, key: str, *shapes: tuple[int | None, ...], gaps: bool = False) -> Floats:
        """An array of one of the shapes, in which None is any size; finite unless it may have `gaps`."""
        array = np.asarray(self._array(key, "f", shapes), np.float64, order="C")
        self.check(gaps or np.isfinite(array).all(), key)
        return array

    def points(self, key: str, dimension: int, *, gaps: bool = False) -> Floats:
        """Rows of unit vectors."""
        array = self.floats(key, (None, dimension), gaps=gaps)
        self.check(not (np.abs(np.hypot.reduce(array, axis=1) - 1) > 1e-9).any(), key)
        return array

    def indices(self, key: str, least: int, stop: int, size: int | None = None) -> Indices:
        """A vector of whole numbers in ``range(least, stop)``."""
        array = self._array(key, "i", ((size,),))
        self.check(((least <= array) & (array < stop)).all(), key)
        return array.astype(np.intp)


def _read_members(path: PathLike) -> dict[str, NDArray[Any]]:
    try:
        file = as_path(path).open("rb")
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror or error}") from error
    foreign = InputError(
        f"{path} is not a model saved by sphsym; make one with sphsym fit or a model's save()"
    )
    with file:
        if file.read(2) != b"PK":
            raise foreign
        try:
            with zipfile.ZipFile(file) as archive:
                if f"{_HEADER}.npy" not in archive.namelist():
                    raise foreign
                size = sum(member.file_size for member in archive.infolist())
                check_memory(size, f"loading {path}", "use a machine with more memory")
                arrays = {}
                for name in archive.namelist():
                    with archive.open(name) as member:
                        arrays[name.removesuffix(".npy")] = np.lib.format.read_array(
                            member, allow_pickle=False
                        )
                        if member.read(1):  # the checksum is tested only at a member's end
                            raise Damaged(f"{name} is longer than its array")
                return arrays
        except (SphsymError, Damaged):
            raise
        except Exception as error:  # zipfile, zlib and NumPy's header parser share no narrower class
            raise Damaged("it is cut short or its bytes have changed") from error


@contextmanager
def open_archive(path: PathLike) -> Iterator[Record]:
    """Yield the header, and turn whatever is found `Damaged` within the block into an error."""
    try:
        arrays = _read_members(path)
        try:
            header = Record(json.loads(arrays[_HEADER].tobytes()), arrays)
        except (ValueError, RecursionError) as error:
            raise Damaged("its header is not JSON") from error
        if (version := header.integer("format", 1)) > FORMAT:
            raise InputError(
                f"{path} has format {version}, but sphsym {__version__} reads formats up to {FORMAT}; "
                "upgrade sphsym to open it"
            )
        yield header
    except Damaged as error:
        raise InputError(f"{path} is a damaged model file: {error}") from error
