"""``sphsym reference``: a kernel's values, integrals and coefficients to any number of digits."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

import click


@click.command(epilog="\b\nExample:\n  sphsym reference thin_plate:m=3 --at 0.3 --digits 100")
@click.argument("kernel")
@click.option(
    "--at", "cosines", metavar="T", multiple=True, help="The value at this cosine, such as 0.3 or 1/3."
)
@click.option("--derivative", type=click.IntRange(1, 2), help="With --at, this derivative in t instead.")
@click.option("--laplacian", is_flag=True, help="With --at, the Laplace–Beltrami image instead.")
@click.option("--chord", "chords", metavar="R", multiple=True, help="The value at this chord.")
@click.option("--cap", "caps", metavar="ANGLE", multiple=True, help="The integral over this cap, in radians.")
@click.option("--integral", is_flag=True, help="The integral over the sphere.")
@click.option(
    "--coefficient", "degrees", metavar="L", type=int, multiple=True, help="The coefficient of this degree."
)
@click.option("--digits", type=int, default=50, show_default=True, help="Significant digits.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with the numbers as text.")
def command(
    kernel: str,
    cosines: tuple[str, ...],
    derivative: int | None,
    laplacian: bool,
    chords: tuple[str, ...],
    caps: tuple[str, ...],
    integral: bool,
    degrees: tuple[int, ...],
    digits: int,
    as_json: bool,
) -> None:
    """Compute a kernel to any number of digits.

    KERNEL is written as wendland:k=1,scale=0.5, and its parameters are the nearest doubles. All other
    numbers are taken exactly. Options can be repeated; several results are printed with their names.
    """
    from sphsym import reference
    from sphsym.kernels.text import parse, spell

    k = parse(kernel)
    if not (cosines or chords or caps or integral or degrees):
        raise click.UsageError("say what to compute, with --at, --chord, --cap, --integral or --coefficient")
    if (derivative or laplacian) and (not cosines or (derivative and laplacian)):
        raise click.UsageError("give one of --derivative and --laplacian, together with --at")
    name, at = ("laplacian", reference.laplacian) if laplacian else ("value", reference.value)
    if derivative:
        name, at = "second_" * (derivative - 1) + "derivative", partial(reference.derivative, n=derivative)
    requests: list[tuple[str, dict[str, Any], Callable[..., Any]]] = [
        *((name, {"t": t}, at) for t in cosines),
        *(("value", {"r": r}, reference.radial) for r in chords),
        *(("cap_integral", {"angle": angle}, reference.cap_integral) for angle in caps),
        *([("integral", {}, reference.integral)] if integral else []),
        *(("coefficient", {"l": l}, reference.coefficient) for l in degrees),
    ]
    results = [(name, where, str(compute(k, **where, digits=digits))) for name, where, compute in requests]
    if as_json:
        rows = [{"quantity": name, **where, "value": number} for name, where, number in results]
        click.echo(json.dumps({"kernel": spell(k), "digits": digits, "results": rows}, indent=2))
        return
    for name, where, number in results:
        label = name + "".join(f"({key}={argument})" for key, argument in where.items())
        click.echo(number if len(results) == 1 else f"{label} = {number}")
