"""What one cell of a text table means: a number, an angle or a gap."""

import math
import re
import unicodedata

SPREADSHEET_ERRORS = ("#n/a", "#na", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!")
GAPS = frozenset(
    {"", "-", "--", "---", "–", "—", ".", "?", "na", "n/a", "<na>", "nan", "-nan", "null", "none", "missing"}
    | set(SPREADSHEET_ERRORS)
)

_PLAIN = re.compile(r"[+-]?(?:(?:\d+[.,]?\d*|[.,]\d+)(?:[ed][+-]?\d+)?|inf|infinity)")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([.,' ’])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_PART = r"(\d+(?:[.,]\d*)?)"
_ANGLE = re.compile(
    rf"([nsew+-]?) ?{_PART}(?: ?(?:°|o|deg|:| ) ?(?:{_PART} ?(?:['’′: ] ?(?:{_PART} ?(?:\"|”|′′|'')?)?)?)?)?"
    r" ?([nsew]?)"
)


def tidy(cell: str) -> str:
    """Lower case, without padding, and with ASCII for full-width digits and typographic minus signs."""
    if not cell.isascii():
        cell = re.sub(r"[−–‐‑](?=[\d.,])", "-", unicodedata.normalize("NFKC", cell)).replace("\u200b", "")
    return cell.strip().lower()


def number(cell: str, decimal: str | None = None) -> float | None:
    """The value of a tidy cell, or None. Unless `decimal` names the mark, a lone point or comma is one."""
    if _PLAIN.fullmatch(cell) and not (decimal and ("," if decimal == "." else ".") in cell):
        return float(cell.replace(",", ".").replace("d", "e"))
    if (parts := _GROUPED.fullmatch(cell)) and parts[2] != decimal:
        return float(f"{parts[1].replace(parts[2], '')}.{parts[4] or 0}")
    return None


def reads_either_way(cell: str) -> bool:
    """Whether the mark in a tidy cell such as 1,234 could be a decimal mark or separate thousands."""
    return _EITHER_WAY.fullmatch(cell) is not None


def angle(cell: str, letters: str) -> float | None:
    """Degrees from a tidy cell such as -12.5, 12.5w or 12°30'15"w.

    `letters` are the hemispheres allowed: "ew", "ns" or both.
    """
    if _PLAIN.fullmatch(cell):
        return number(cell)
    if not (parts := _ANGLE.fullmatch(cell)):
        return None
    before, *fields, after = parts.groups()
    degrees, minutes, seconds = (float((field or "0").replace(",", ".")) for field in fields)
    side = before + after
    if side not in ("", "+", "-", *letters) or max(minutes, seconds) >= 60:
        return None
    return math.copysign(degrees + minutes / 60 + seconds / 3600, -1 if side in ("-", "w", "s") else 1)


def is_numeric(cell: str) -> bool:
    """Whether a raw cell is a number or an angle, as opposed to a label or several numbers."""
    cell = tidy(cell)
    if _PLAIN.fullmatch(cell):
        return True
    if re.search("[°nsew]", cell):
        return angle(cell, "nsew") is not None
    return " " not in cell and number(cell) is not None
