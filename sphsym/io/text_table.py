"""A text file as named columns."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby, islice

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import InputError, warn
from sphsym._runtime import check_memory
from sphsym.io import cells, names
from sphsym.io.layout import Layout, find_layout, is_comment, split
from sphsym.io.source import Content

_SAMPLES = (100, 5000)  # lines examined for the layout; the second serves if the first holds no table
_NOT_DATA = frozenset('#%,;|"')  # how a comment or a row of bare separators can begin
_UNQUOTED = "\0"  # separates the cells of lines that have been split already; no decoded text holds it
_EMPTY = re.compile(r'[\s,;|"]*')
_END_COMMENT = re.compile(r'(?<=[\d.])(?:[ \t]+[#%] | +[#%](?=[a-z#%]))[^"]*$')
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t|]) *"(?:[^"]|"")*$')
_CLOSE_QUOTE = re.compile(r'(?:[^"]|"")*" *(?:[,;\t|]|$)')
_SUMMARY = re.compile(r"(grand )?totals?:?|sum:?|mean:?|average:?")
_WITH_UNIT = re.compile(r"[<>~(]? ?[+-]?\d*[.,]?\d+ ?([^\d\s]{1,8}\d?)?")


def _records(text: str, name: str) -> tuple[list[str], list[int]]:
    """The lines that hold anything, joined where a quoted cell spans several, and their numbers."""
    lines = text.split("\n")
    if '"' in text:
        for first, line in enumerate(lines):
            if line.count('"') % 2 and _OPEN_QUOTE.search(line) and not is_comment(line):
                later = range(first + 1, len(lines))
                last = next((index for index in later if lines[index].count('"') % 2), None)
                if last is None or not _CLOSE_QUOTE.match(lines[last]):
                    raise InputError(f"{name}, line {first + 1}: a quotation mark is never closed")
                lines[first : last + 1] = ["\n".join(lines[first : last + 1])] + [""] * (last - first)
    numbers = [
        number
        for number, line in enumerate(lines, 1)
        if (start := line.lstrip()[:1]) and not (start in _NOT_DATA and _EMPTY.fullmatch(line))
    ]
    return [lines[number - 1] for number in numbers], numbers


def _without_end_comment(line: str) -> str:
    return _END_COMMENT.sub("", line) if ("#" in line or "%" in line) and not is_comment(line) else line


def _cells_of(line: str, layout: Layout) -> list[str]:
    """A row's cells. Between spaces, a name of several words is one cell if the row then fits."""
    found = split(line, layout.separator)
    if layout.separator is not None or len(found) <= layout.width:
        return found
    joined: list[str] = []
    for is_name, run in groupby(
        found, lambda cell: not (cells.is_numeric(cell) or cell.lower() in cells.GAPS)
    ):
        words = list(run)
        joined += [" ".join(words)] if is_name else words
    return joined if len(joined) == layout.width else found


class TextTable:
    """The rows of a text file. A column is converted only when it is asked for."""

    def __init__(
        self,
        content: Content,
        wanted: Sequence[str],
        missing: Sequence[str],
        decimal: str | None,
        encoding: str | None,
    ) -> None:
        self.name = content.name
        self._gaps = cells.GAPS | set(map(cells.tidy, missing))
        self._decimal = decimal
        self._marks: set[str] = set()  # the decimal marks met in coordinates
        check_memory(8 * len(content.data), f"reading {self.name}", "keep only the columns that you need")
        text, self._guessed = content.text(encoding)
        lines, numbers = _records(text, self.name)
        commented = "#" in text or "%" in text
        if commented:
            lines = list(map(_without_end_comment, lines))
        layout = next(filter(None, (find_layout(lines[:size], wanted) for size in _SAMPLES)), None)
        if layout is None:
            reason = "no line holds two numbers" if lines else "it is empty"
            raise InputError(f"{self.name} has no data: {reason}")
        self._separator = layout.separator
        self.has_header = layout.header is not None
        self.names = layout.header or [""] * layout.width
        above = [line for line in lines[: layout.start] if not is_comment(line)]
        self.notes = lines[: layout.start]
        self._lines, self._numbers = lines[layout.start :], numbers[layout.start :]
        if commented or any(text.count(line) > 1 for line in above[-3:]):  # joined files repeat the header
            repeats = set(above)
            keep = [row for row, line in enumerate(self._lines) if not (line in repeats or is_comment(line))]
            self._lines, self._numbers = [self._lines[k] for k in keep], [self._numbers[k] for k in keep]
        self._drop_footer()
        quoted = '"' in text and any('"' in line for line in self._lines)
        if quoted or (
            layout.separator is None and any(len(line.split()) > layout.width for line in self._lines)
        ):
            self._lines = [_UNQUOTED.join(_cells_of(line, layout)) for line in self._lines]
            self._separator = _UNQUOTED
        self._check_widths(layout.separator)

    def _drop_footer(self) -> None:
        while len(self._lines) > 1:
            row = [cells.tidy(cell) for cell in split(self._lines[-1], self._separator)]
            if _SUMMARY.fullmatch(next(filter(None, row), "")):
                warn(f"{self.where(-1)}: left out, because it sums up the other rows")
            elif re.search(r"\d", self._lines[-1]) or self._gaps.issuperset(row):
                return
            self._lines.pop()
            self._numbers.pop()

    def _check_widths(self, written: str | None) -> None:
        """Rows may differ only in empty cells at their ends, which are made to agree."""
        width, separator = len(self.names), self._separator
        for row, line in enumerate(self._lines):
            count = line.count(separator) + 1 if separator else len(line.split())
            if count == width:
                continue
            if count > width:
                if not "".join(line.split(separator)[width:]).strip():
                    continue
                advice = f"put quotes around any cell that holds {repr(written) if written else 'a space'}"
            elif separator and self.has_header and not any(self.names[count:]):
                self._lines[row] += separator * (width - count)
                continue
            else:
                advice = "put # before the line if it is not data, and NaN in any gap"
            raise InputError(
                f"{self.where(row)}: {count} cell{'s' * (count > 1)} where "
                f"{'the header has' if self.has_header else 'other lines have'} {width}; {advice}"
            )

    def _cells(self, column: int) -> Iterator[str]:
        return (line.split(self._separator, column + 1)[column] for line in self._lines)

    def where(self, row: int) -> str:
        """The place of a row, for a message."""
        return f"{self.name}, line {self._numbers[row]}"

    def unit(self, column: int) -> str:
        """The unit in brackets after a column's name, if any."""
        found = re.search(r"[(\[](.+)[)\]]$", self.names[column])
        return found[1].strip() if found else ""

    def sample(self, column: int) -> list[str]:
        """The first few cells of a column that are not gaps, tidied."""
        return list(islice((c for c in map(cells.tidy, self._cells(column)) if c not in self._gaps), 200))

    def is_numeric(self, column: int) -> bool:
        """Whether a column was meant to hold numbers, even if some or all of them cannot be read."""
        return any(
            _WITH_UNIT.fullmatch(cell)
            or cells.number(cell) is not None
            or cells.angle(cell, "nsew") is not None
            for cell in self.sample(column)
            if ":" not in cell and not re.fullmatch(r"[nsew]\d+", cell)  # a time of day; a label such as S1
        )

    def text(self, column: int) -> list[str]:
        """A column as it was written, but for decimal commas, which become points."""
        found = [cell.strip() for cell in self._cells(column)]
        if self._guessed and not all(map(str.isascii, [self.names[column], *found])):
            warn(f"{self.name} is not UTF-8, so its text was read as cp1252; name another with --encoding")
        if self._marks == {","}:
            return [cell.replace(",", ".") if re.fullmatch(r"[+-]?\d*,\d+", cell) else cell for cell in found]
        return found

    def numbers(self, column: int, letters: str | None = None) -> Floats:
        """A column's numbers, with NaN for gaps. `letters` marks a coordinate and names its hemispheres."""
        if letters is not None:
            self._marks.update(mark for mark in ".," if any(mark in cell for cell in self.sample(column)))
        mark = self._decimal or "".join(self._marks) or "."
        with suppress(ValueError):  # the quick ways, which refuse all but plain numbers
            if mark == ".":
                return np.loadtxt(
                    self._lines, delimiter=self._separator, usecols=column, comments=None, ndmin=1
                )
            if mark == ",":
                plain = (cell.replace(".", "?").replace(",", ".") or "nan" for cell in self._cells(column))
                return np.fromiter(map(float, plain), np.float64, len(self._lines))
        found = [cells.tidy(cell) for cell in self._cells(column)]
        if letters is None:
            self._check_marks(found)
            parsed = [math.nan if cell in self._gaps else cells.number(cell, self._decimal) for cell in found]
        else:
            parsed = [math.nan if cell in self._gaps else cells.angle(cell, letters) for cell in found]
        if None in parsed:
            row = parsed.index(None)
            cell = self._lines[row].split(self._separator)[column].strip()
            kind = {"ew": "a longitude", "ns": "a latitude"}.get(letters or "", "a number")
            raise InputError(
                f"{self.where(row)}: {cell[:40]!r} in {names.label(self.names, column)} is not {kind}; "
                "correct it, or declare it a gap with --missing"
            )
        return np.array(parsed, dtype=np.float64)

    def _check_marks(self, found: list[str]) -> None:
        """Refuse 1,234 or 1.234 unless the rest of the column, or else the coordinates, settle the mark."""
        if self._decimal:
            return
        marks: set[str] = set()
        doubtful: dict[str, int] = {}
        for row, cell in enumerate(found):
            if cells.reads_either_way(cell):
                doubtful.setdefault(cell[-4], row)
            elif cell not in self._gaps and (last := max(cell.rfind("."), cell.rfind(","))) >= 0:
                mark = cell[last]
                marks.add(mark if cell.count(mark) == 1 else ".,".replace(mark, ""))
        for mark, row in doubtful.items():
            if (marks or self._marks or {"."}) != {mark}:
                raise InputError(
                    f"{self.where(row)}: {found[row]} may be {found[row].replace(mark, '')} or a number with "
                    "three decimals; name the decimal mark with --decimal . or --decimal ,"
                )
