"""The rule for the names of generated functions, which the generator and the kernels share."""

from collections.abc import Mapping


def name_suffix(case: Mapping[str, float]) -> str:
    """What the names of a case's generated functions end in, such as ``_k1``."""
    return "".join(f"_{key}{value}".replace(".", "_") for key, value in case.items())
