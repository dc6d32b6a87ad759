"""Kernels as they are written on the command line, such as ``wendland:k=1,scale=0.5``."""

import difflib
import inspect
from fractions import Fraction

from sphsym import kernels
from sphsym._errors import InputError
from sphsym.kernels.kernel import Kernel

NAMES = tuple(name for name in kernels.__all__ if name.islower() and not name.startswith("from_"))


def parse(text: str) -> Kernel:
    """The kernel of the catalogue that the text names. Values are decimals or fractions such as 3/2."""
    name, _, arguments = (part.strip() for part in text.partition(":"))
    if name not in NAMES:
        close = difflib.get_close_matches(name.partition("(")[0].lower(), NAMES, n=1)
        advice = f"write it as {_usage(close[0])}" if close else f"the kernels are {', '.join(NAMES)}"
        raise InputError(f"there is no kernel {name!r}; {advice}")
    factory, params = getattr(kernels, name), {}
    for argument in arguments.split(",") if arguments else ():
        key, equals, value = (part.strip() for part in argument.partition("="))
        if not equals or key in params:
            problem = f"{key} is given twice" if equals else f"{argument.strip()!r} is not name=value"
            raise InputError(f"{problem}; write the kernel as {_usage(name)}")
        params[key] = _number(key, value)
    accepted = inspect.signature(factory).parameters
    problems = [f"has no parameter {key!r}" for key in params if key not in accepted]
    problems += [
        f"needs {key}" for key, it in accepted.items() if key not in params and it.default is it.empty
    ]
    if problems:
        raise InputError(f"{name} {problems[0]}; write it as {_usage(name)}")
    kernel: Kernel = factory(**params)
    return kernel


def spell(kernel: Kernel) -> str:
    """The text that `parse` turns into this kernel, or the ``repr`` of one that is not in the catalogue."""
    if kernel.name not in NAMES:
        return repr(kernel)
    return f"{kernel.name}:{','.join(f'{key}={value!r}' for key, value in kernel.params.items())}"


def _usage(name: str) -> str:
    return f"{name}:{','.join(f'{key}=...' for key in inspect.signature(getattr(kernels, name)).parameters)}"


def _number(key: str, text: str) -> float:
    try:
        return (
            int(text)
            if text.isdecimal() and len(text) < 10
            else float(Fraction(text) if "/" in text else text)
        )
    except (ValueError, ArithmeticError):
        raise InputError(f"{key} must be a number, not {text!r}") from None
