"""The errors and the warning that sphsym raises, and the import of optional libraries."""

import importlib
import sys
import warnings
from types import FrameType, ModuleType


class SphsymError(Exception):
    """Base of every error that sphsym raises on purpose; each is also the fitting built-in error."""


class SphsymWarning(UserWarning):
    """A result was produced, but the input was changed or the result needs care."""


class InputError(SphsymError, ValueError):
    """An argument or a file's content cannot be used."""


class InputTypeError(SphsymError, TypeError):
    """An argument is of the wrong kind."""


class FileError(SphsymError, OSError):
    """A file cannot be read or written."""


class AccuracyError(SphsymError, ArithmeticError):
    """A computation cannot reach the accuracy that it promises, or a verification failed."""


class TooLargeError(SphsymError, MemoryError):
    """A problem was refused because it would not fit in memory."""


class MissingExtraError(SphsymError, ImportError):
    """An optional library is not installed."""


def warn(message: str) -> None:
    """Issue a `SphsymWarning` that points at the first caller outside the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "sphsym":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SphsymWarning, stacklevel=level)


def require(module: str, *, extra: str, purpose: str) -> ModuleType:
    """Import an optional library, or say which extra provides it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"{purpose} needs {module.partition('.')[0]}, which comes with the '{extra}' extra: "
            f'run pip install ".[{extra}]" in the sphsym checkout'
        ) from error
