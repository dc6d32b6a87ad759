"""Kernels as plain data, for saved models. Reading a record runs nothing that the record holds."""

from typing import Any

from sphsym import kernels
from sphsym._errors import InputError, SphsymError
from sphsym.kernels.kernel import Kernel


def to_record(kernel: Kernel) -> dict[str, Any]:
    """The kernel as numbers, text, lists and dictionaries, which JSON keeps exactly."""
    params = dict(kernel.params)
    if kernel.name == "from_coefficients":
        params["coefficients"] = list(params["coefficients"])
    elif kernel.name == "from_expr":
        from sphsym.symbolic.custom_trees import to_tree

        params["expr"] = to_tree(params["expr"])
    return {"name": kernel.name, "params": params}


def from_record(record: object) -> Kernel:
    """The kernel that `to_record` described."""
    if not isinstance(record, dict) or set(record) != {"name", "params"}:
        raise InputError("a kernel's record must hold its name and its parameters, and nothing else")
    name, params = record["name"], record["params"]
    if name not in kernels.__all__ or not name.islower():
        raise InputError(f"there is no kernel {name!r:.60}; it may come from a newer sphsym")
    try:
        if name == "from_expr":
            from sphsym.symbolic.custom_trees import from_tree

            params = {**params, "expr": from_tree(params["expr"])}
        kernel: Kernel = getattr(kernels, name)(**params)
    except SphsymError as error:
        raise InputError(f"the record of the kernel {name} is not valid: {error}") from error
    except (TypeError, KeyError, OverflowError) as error:
        raise InputError(f"the record of the kernel {name} has the wrong parameters") from error
    if set(kernel.params) != set(params):
        raise InputError(f"the record of the kernel {name} lacks some of its parameters")
    return kernel
