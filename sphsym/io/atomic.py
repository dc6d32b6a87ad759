"""Output files that appear whole or not at all, and never in the place of an input."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from sphsym._errors import FileError, InputTypeError, SphsymError

PathLike = str | os.PathLike[str]


def as_path(path: PathLike) -> Path:
    """Return a caller's file name as a path, with ``~`` expanded."""
    if not isinstance(path, str | os.PathLike):
        raise InputTypeError(f"a file name must be text or a path, not {type(path).__name__}")
    return Path(os.path.expanduser(path))


def check_output(path: PathLike, inputs: Iterable[PathLike | None] = ()) -> None:
    """Refuse a path that cannot be written or that is one of `inputs`. Call this before long work."""
    target = as_path(path)
    if target.is_dir():
        raise FileError(f"cannot write {path}: it is a folder")
    if target.exists():
        if target.is_file() and any(_same_file(target, source) for source in inputs if source is not None):
            raise FileError(f"cannot write {path}: it is also an input, so choose another name")
        if not os.access(target, os.W_OK):
            raise FileError(f"cannot write {path}: it is read-only")
        if not target.is_file():
            return
    folder = Path(os.path.realpath(target)).parent
    if not folder.is_dir():
        raise FileError(f"cannot write {path}: the folder {folder} does not exist")
    if not os.access(folder, os.W_OK):
        raise FileError(f"cannot write {path}: the folder {folder} is read-only")


def _same_file(target: Path, source: PathLike) -> bool:
    try:
        # Standard input may have been redirected from the very file.
        return os.path.samestat(target.stat(), os.fstat(0) if source == "-" else as_path(source).stat())
    except OSError:
        return False


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which takes the place of `path` if the block succeeds.

    A symbolic link is followed and an existing file keeps its permissions. A pipe or a device cannot be
    replaced, so it is yielded itself.
    """
    check_output(path)
    named = as_path(path)
    if named.exists() and not named.is_file():
        yield named
        return
    target = Path(os.path.realpath(named))
    temporary = target.with_name(f".sphsym-{os.urandom(6).hex()}{named.suffix}")
    try:
        yield temporary
        with temporary.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        if isinstance(error, SphsymError):
            raise
        raise FileError(f"cannot write {path}: {error.strerror or error}") from error
    finally:
        temporary.unlink(missing_ok=True)
