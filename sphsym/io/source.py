"""The one way in for a user's file: from a name or a stream to bytes, and from bytes to text."""

import codecs
import gzip
import io
import os
import sys
import zlib
from dataclasses import dataclass
from typing import IO, Any

from sphsym._errors import FileError, InputError
from sphsym.io.atomic import PathLike, as_path

Source = PathLike | IO[bytes] | IO[str]

SIZE_LIMIT = 2**30

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FOREIGN = {
    b"PK\x03\x04": "a spreadsheet or a zip archive; save or unpack it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet; save it as CSV",
    b"PAR1\x15": "a Parquet file; save it as CSV",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
}
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


@dataclass(frozen=True)
class Content:
    """A file's bytes, decompressed, and what to call it in messages."""

    name: str
    data: bytes

    def text(self, encoding: str | None = None) -> tuple[str, bool]:
        """The text with plain line ends, and whether some bytes had to be guessed as Windows-1252."""
        for start, kind in _FOREIGN.items():
            if self.data.startswith(start):
                raise InputError(f"{self.name} is {kind}")
        codec, guessed = encoding or self._unicode_form(), False
        try:
            text = self.data.decode(codec)
        except LookupError:
            raise InputError(f"--encoding {encoding} is unknown; try cp1252, cp1251 or gbk") from None
        except UnicodeError as error:
            if encoding or codec != "utf-8":
                raise InputError(
                    f"{self.name} is not valid {codec} text ({error}); name its encoding with --encoding"
                ) from None
            # Digits and separators are the same in every legacy code page, so only labels are at stake.
            text, guessed = self.data.decode(codec, "surrogateescape").translate(_STRAY_BYTES), True
        head = text[:4096]
        if sum(character < "\t" for character in head.replace("\0", "")) > len(head) / 100:
            raise InputError(f"{self.name} is not a text file")
        for old, new in (("\ufeff", ""), ("\0", ""), ("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n")):
            text = text.replace(old, new)
        return text.removesuffix("\x1a"), guessed

    def _unicode_form(self) -> str:
        for mark, codec in _MARKS:
            if self.data.startswith(mark):
                return codec
        head = self.data[:4096]
        even, odd = head[::2].count(0), head[1::2].count(0)
        if abs(even - odd) > len(head) / 4:  # UTF-16 without a mark: every other byte of ASCII is zero
            return "utf-16-be" if even > odd else "utf-16-le"
        return "utf-8"


def _too_large(name: str) -> InputError:
    return InputError(
        f"{name} holds more than the limit of {SIZE_LIMIT / 2**30:g} GiB; "
        "keep only the columns that you need, or pass arrays to sphsym.fit"
    )


def _read_within_limit(stream: IO[Any] | gzip.GzipFile, name: str) -> bytes:
    pieces, size = [], 0
    while piece := stream.read(2**24):
        pieces.append(piece.encode(errors="replace") if isinstance(piece, str) else piece)
        if (size := size + len(pieces[-1])) > SIZE_LIMIT:
            raise _too_large(name)
    return b"".join(pieces)


def read_content(source: Source) -> Content:
    """Read a path, an open file or "-" for standard input, and undo gzip compression."""
    name = str(getattr(source, "name", "the stream") if hasattr(source, "read") else source)
    try:
        if hasattr(source, "read"):
            data = _read_within_limit(source, name)  # type: ignore[arg-type]
        elif source == "-":
            name = "standard input"
            data = _read_within_limit(getattr(sys.stdin, "buffer", sys.stdin), name)
        else:
            with as_path(source).open("rb") as file:
                if os.fstat(file.fileno()).st_size > SIZE_LIMIT:
                    raise _too_large(name)
                data = _read_within_limit(file, name)
        if data.startswith(b"\x1f\x8b"):
            if int.from_bytes(data[-4:], "little") > SIZE_LIMIT and len(data) * 1032 > SIZE_LIMIT:
                # The trailer gives the size at once, but a truncated file has other bytes there.
                raise InputError(f"{name} is cut short, or {_too_large('it')}")
            data = _read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{name} is a damaged gzip file ({error})") from error
    except OSError as error:
        raise FileError(f"cannot read {name}: {error.strerror or error}") from error
    except UnicodeError as error:
        raise InputError(f"{name} cannot be decoded ({error}); open it in binary mode") from error
    return Content(name, data)
