"""The layout of a text table: its separator, its header and the line where its data begin."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from sphsym.io import names
from sphsym.io.cells import GAPS, SPREADSHEET_ERRORS, is_numeric, tidy

_SEPARATORS = ("\t", ";", "|", ",", None)  # in order of preference; None is any run of spaces
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
_SEVERAL_NUMBERS = re.compile(r"\s*[-+.,\deEdD]*\d[-+.,\deEdD]*[\s;|]+[-+.,]*\d[-+.,\deEdD\s;|]*")
_LETTER = re.compile(r"[^\W\d_deDE]")  # other than those of exponents
_LONGEST_CELL = 200  # of those that are examined for a number


@dataclass(frozen=True)
class Layout:
    """How to read the lines of a table. `start` counts the lines above the data."""

    separator: str | None
    width: int
    start: int
    header: list[str] | None


def is_comment(line: str) -> bool:
    """Whether a line begins with # or %, other than with a spreadsheet's error such as #N/A."""
    text = line.lstrip()
    return text.startswith(("#", "%")) and not text[:8].lower().startswith(SPREADSHEET_ERRORS)


def split(line: str, separator: str | None) -> list[str]:
    """The cells of a line."""
    if '"' not in line:
        return line.split(separator)
    if separator is None:
        return [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line)]
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return line.split(separator)


def _filled(cells: list[str]) -> int:
    """The number of cells up to the last that holds anything."""
    return max((index + 1 for index, cell in enumerate(cells) if cell.strip()), default=0)


def _count_numbers(cells: list[str]) -> int:
    short = (cell for cell in map(str.strip, cells) if len(cell) < _LONGEST_CELL)
    return sum(is_numeric(cell) or cell.lower() == "nan" for cell in short)


def _is_sparse(cells: list[str]) -> bool:
    """Whether cells with a single number are a row of data, with gaps or slips, and not a title."""
    return (
        _count_numbers(cells) == 1
        and sum(tidy(cell) in GAPS or any(map(str.isdigit, cell)) for cell in cells) > 1
    )


def _names_columns(cells: list[str], wanted: Sequence[str]) -> bool:
    """Whether cells hold the names of two coordinates, or all the names that the user asked for."""
    roles = {names.coordinate(cell, loosely=True) for cell in cells} - {None}
    if len(roles) > 1 or {"theta", "phi"} <= {cell.strip().lower() for cell in cells}:
        return True
    return bool(wanted) and all(any(names.same(cell, name) for cell in cells) for name in wanted)


def _readings(line: str, separator: str | None) -> list[list[str]]:
    """The ways to split a header, which people type more freely than programs write data."""
    if is_comment(line):
        line = re.sub(r"(?i)^[\s#%]+((columns?|fields|format|variables)\s*[:=]\s*)?", "", line)
    elif separator and separator != "\t" and separator in line:
        return [split(line, separator)]
    loose = re.findall(r"[^\s,;|]+(?:\s*(?:\([^()]*\)|\[[^\[\]]*\]))?", line)
    return [split(line, separator), re.split(r"\s{2,}|\s*[\t,;|]\s*", line.strip()), loose]


def _fitted(line: str, separator: str | None, width: int, filled: int) -> list[str] | None:
    """A header's names if there is one for each column that holds data."""
    for cells in _readings(line, separator):
        if filled <= len(cells) and _filled(cells) <= width:
            return [cell.strip().rstrip(",;") for cell in (cells + [""] * width)[:width]]
    return None


def _try(
    lines: Sequence[str], separator: str | None, wanted: Sequence[str]
) -> tuple[list[int], Layout] | None:
    """The layout under one separator, with a score that is higher the better it explains the lines."""
    rows = {index: split(line, separator) for index, line in enumerate(lines) if not is_comment(line)}
    counts = {index: _count_numbers(cells) for index, cells in rows.items()}
    numeric = [index for index in rows if counts[index] > 1]
    if not numeric:
        return None
    # A tie goes to the later lines, since notes come before the data.
    width = Counter(len(rows[index]) for index in reversed(numeric)).most_common(1)[0][0]
    data = [index for index in numeric if len(rows[index]) == width]
    clean = sum(
        not any(_SEVERAL_NUMBERS.fullmatch(cell[:_LONGEST_CELL]) for cell in rows[index]) for index in data
    )
    filled = Counter(_filled(rows[index]) for index in data).most_common(1)[0][0]

    def header_at(index: int) -> list[str] | None:
        cells = _fitted(lines[index], separator, width, filled)
        if cells is None and index in rows and lines[data[-1]].startswith('"'):
            cells = _fitted(lines[index], separator, width - 1, filled - 1)
            return cells and ["", *cells]  # R gives its quoted row names no header
        return cells

    def below(index: int) -> int:
        """The first line of data under a header, past any rows of units."""
        return next(row for row in rows if row > index and counts[row])

    found: tuple[int, list[str]] | None = None
    for index in range(data[-1]):
        if _LETTER.search(lines[index]) and (header := header_at(index)) and _names_columns(header, wanted):
            if index in rows or (index < data[0] and not (found and found[0] in rows)):
                found = index, header
        elif found and index in data:
            break
    if found:
        return [1, clean], Layout(separator, width, below(found[0]), found[1])
    for index in rows:
        if index < data[0] and _names_columns(rows[index], wanted):
            # The header does not fit the rows, which the reader will report with the line.
            header = [cell.strip() for cell in rows[index]]
            return [0, clean], Layout(separator, len(header), below(index), header)
    start = next(
        index
        for index in rows
        if counts[index] > 1 or (len(rows[index]) == width and _is_sparse(rows[index]))
    )
    above = (header_at(index) for index in reversed(rows) if index < start)
    return [0, clean], Layout(separator, width, start, next(filter(None, above), None))


def find_layout(lines: Sequence[str], wanted: Sequence[str]) -> Layout | None:
    """Work out the layout from a file's first lines, or return None if none holds two numbers.

    `wanted` are column names that the user gave, by which a header in a comment can be recognised.
    """
    present = [mark for mark in _SEPARATORS if mark is None or any(mark in line for line in lines)]
    trials = [trial for mark in present if (trial := _try(lines, mark, wanted))]
    return max(trials, key=lambda trial: trial[0])[1] if trials else None
