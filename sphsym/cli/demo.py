"""``sphsym demo``: from the recurrence to a map of the Earth's magnetic field."""

import json
from collections.abc import Callable
from pathlib import Path

import click

_DIGITS = 50
_ALTITUDE, _INCLINATION, _REVOLUTIONS, _SITES, _UNSEEN = 450, 87.4, 37, 6000, 20_000


@click.command(epilog="\b\nExample:\n  sphsym demo -o field.png")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    default="sphsym-demo.png",
    show_default=True,
    help="Where to write the map, as PNG.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the figures as JSON.")
def command(output: Path, as_json: bool) -> None:
    """Derive a kernel, verify it, and fit the Earth's magnetic field with it. Needs no file or network."""
    from sphsym.io.atomic import check_output

    if output.suffix.lower() != ".png":
        raise click.BadParameter("the map is a PNG, so its name must end in .png", param_hint="--output")
    check_output(output)
    lines: list[str] = []
    say = lines.append if as_json else click.echo
    figures = _derive(say) | _fit(say, output)
    if as_json:
        click.echo(json.dumps(figures, indent=2))


def _derive(say: Callable[[str], object]) -> dict[str, object]:
    from fractions import Fraction

    import sympy

    from sphsym import kernels
    from sphsym._errors import AccuracyError
    from sphsym.reference.precision import bits, mp, working
    from sphsym.symbolic import thin_plate
    from sphsym.symbolic.thin_plate.recurrence import proofs

    say("1. Derive the thin-plate splines of the sphere by the T_λ recurrence, in t = x·y")
    for m in (1, 2):
        formula = thin_plate.expression(sympy.Symbol("t"), m=m, d=3)
        say(f"   k_{{3,{m}}}(t) = {formula}")
    say("\n2. Verify k_{3,2}")
    for identity in proofs(2, 3):
        say(f"   proved: {identity}")
    chords, kernel = (2.0**-20, 0.25, 1.0, 1.75, 2.0), kernels.thin_plate(m=2)
    with working(bits(_DIGITS + 10)):
        squares = [Fraction(chord) ** 2 for chord in chords]
        closed = [thin_plate.closed_form(mp, "value", s, m=2, d=3) for s in squares]
        summed = [thin_plate.poisson_integral(mp, "value", s, m=2, d=3) for s in squares]
        gap = float(max(abs(a - b) for a, b in zip(closed, summed, strict=True)))
        units = float(
            max(abs(a - float(kernel.radial(r))) for a, r in zip(summed, chords, strict=True)) * 2**52
        )
    if not (gap <= 10.0**-_DIGITS and units <= 8):
        raise AccuracyError(f"k_{{3,2}} misses its series by {gap:.1e}, and its code by {units:.1f} units")
    say(f"   checked: it is within {max(gap, 10.0**-_DIGITS):.0e} of its series, summed by quadrature")
    say(f"   checked: the generated NumPy code is within {units:.1f} × 2⁻⁵² of that")
    return {"formula": str(formula), "series_error": gap, "generated_error_units": units}


def _fit(say: Callable[[str], object], output: Path) -> dict[str, object]:
    import numpy as np

    import sphsym
    from sphsym.cli._demo_map import write_map
    from sphsym.cli._igrf import REFERENCE_RADIUS, radial_field

    say(f"\n3. Fit the radial magnetic field (IGRF-14 by IAGA, epoch 2025) {_ALTITUDE} km above the Earth")
    say(f"   {_SITES:,} samples along {_REVOLUTIONS} revolutions of an orbit inclined at {_INCLINATION}°")
    exact = radial_field(_ALTITUDE)
    x = sphsym.nodes.orbit(_SITES, revolutions=_REVOLUTIONS, inclination=np.radians(_INCLINATION))
    model = sphsym.fit(x, sphsym.spherical_harmonics(x, 13) @ exact, solver="dense")
    y = sphsym.nodes.random(_UNSEEN)
    truth = sphsym.spherical_harmonics(y, 13) @ exact
    errors = model(y) - truth
    rms, worst = float(np.sqrt(np.mean(errors**2))), float(np.abs(errors).max())
    webers = 1e-9 * (1e3 * (REFERENCE_RADIUS + _ALTITUDE)) ** 2  # from nT on the unit sphere
    flux, unsigned = model.integral() * webers, 4 * np.pi * float(np.abs(truth).mean()) * webers
    square, true_square = (float(c @ c) / (4 * np.pi) for c in (model.harmonics(60), exact))  # by Parseval
    write_map(model, output)
    say(f"   error at {_UNSEEN:,} unseen sites: {rms:.2f} nT rms, {worst:.1f} nT at worst")
    say(f"   net flux: {flux:.3g} Wb (truly 0), or {abs(flux) / unsigned:.1e} of the unsigned flux")
    say(f"   mean square field: {square:.7e} nT² (exactly {true_square:.7e})")
    say(f"   map: {output}")
    return {
        "rms_error": rms,
        "max_error": worst,
        "net_flux": flux,
        "unsigned_flux": unsigned,
        "mean_square": square,
        "exact_mean_square": true_square,
        "map": str(output),
    }
