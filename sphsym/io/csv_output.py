"""CSV output: numbers that read back exactly, and text that stays text in a spreadsheet."""

import gzip
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sphsym._errors import InputError
from sphsym._runtime import progress
from sphsym.io.atomic import PathLike, as_path, replacing

Column = NDArray[Any] | Sequence[str]

_OTHER_FORMATS = (".nc", ".grd", ".npz", ".npy", ".json", ".xlsx", ".parquet", ".png", ".pdf")
_BLOCK = 2**15
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@]")
_NUMBER = re.compile(r"[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
# Spreadsheets split at semicolons and tabs too, and sphsym's reader takes # and % for comments.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^[#%]')


def _text(cell: str) -> str:
    if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell):
        cell = f"'{cell}"
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _cells(column: Column) -> Iterator[str]:
    if isinstance(column, np.ndarray) and column.dtype.kind in "iuf":
        return map(repr, column.tolist())
    return map(_text, column)


def _blocks(columns: Mapping[str, Column]) -> Iterator[str]:
    yield ",".join(map(_text, columns)) + "\n"
    rows = max(map(len, columns.values()))
    with progress("writing", rows) as advance:
        for start in range(0, rows, _BLOCK):
            cells = [_cells(column[start : start + _BLOCK]) for column in columns.values()]
            yield "\n".join(map(",".join, zip(*cells, strict=True))) + "\n"
            advance(min(_BLOCK, rows - start))


def check_csv_name(path: PathLike) -> None:
    """Refuse a name that promises another format."""
    if (suffix := as_path(path).suffix.lower()) in _OTHER_FORMATS:
        raise InputError(f"{path} would hold CSV, not {suffix}; end its name with .csv")


def write_csv(path: PathLike | None, columns: Mapping[str, Column]) -> None:
    """Write columns under their names: atomically to `path`, or to standard output if it is None or "-".

    Arrays of numbers get the fewest digits that read back exactly. Text that a spreadsheet would run as a
    formula gets a leading apostrophe. A name that ends in ``.gz`` is compressed.
    """
    if path is None or path == "-":
        sys.stdout.flush()
        if hasattr(sys.stdout, "buffer"):  # UTF-8 as in a file, whatever the locale can encode
            sys.stdout.buffer.writelines(map(str.encode, _blocks(columns)))
        else:
            sys.stdout.writelines(_blocks(columns))
        sys.stdout.flush()
        return
    with replacing(path) as temporary, temporary.open("wb") as file:
        if temporary.suffix.lower() == ".gz":
            with gzip.GzipFile("", "wb", compresslevel=6, fileobj=file, mtime=0) as packed:
                packed.writelines(map(str.encode, _blocks(columns)))
        else:
            file.writelines(map(str.encode, _blocks(columns)))
