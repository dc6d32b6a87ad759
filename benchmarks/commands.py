"""Whole processes: a station file to a NetCDF grid, beside GMT."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from benchmarks.harness import Row, faster, timed, within


def _run(folder: str, *command: object) -> str:
    return subprocess.run(
        list(map(str, command)), cwd=folder, check=True, capture_output=True, text=True
    ).stdout


def grid_command() -> Iterator[Row]:
    """Interpolate 1,391 stations to a global grid of 0.5°, with the same spline in both programs."""
    import xarray

    if "SPHSYM_TEST_DATA" not in os.environ or not shutil.which("gmt"):
        raise SystemExit("this case needs GMT, and SPHSYM_TEST_DATA set to the folder that holds data/")
    stations = Path(os.environ["SPHSYM_TEST_DATA"], "data/ghcn_WT9397.tab").resolve()
    ours = [
        sys.executable,
        "-m",
        "sphsym",
        "grid",
        stations,
        "--spacing",
        0.5,
        "--smoothing",
        0,
        "-o",
        "ours.nc",
    ]
    theirs = ["gmt", "greenspline", stations, "-h1", "-i1:3", "-Rd", "-I0.5", "-Sp", "-Z3", "-Gtheirs.nc"]
    with tempfile.TemporaryDirectory() as folder:
        our_time, _ = timed(lambda: _run(folder, *ours))
        grid = xarray.load_dataarray(Path(folder, "ours.nc"))
        lon, lat, value = np.loadtxt(_run(folder, "gmt", "grd2xyz", "ours.nc").splitlines()).T
        read = grid.sel(lon=xarray.DataArray(lon), lat=xarray.DataArray(lat)).values
        within("GMT's reading of the file, less xarray's,", np.abs(value - read).max(), 1e-5)
        their_time, _ = timed(lambda: _run(folder, *theirs), repeat=1, warm=False)
        other = xarray.load_dataarray(Path(folder, "theirs.nc"))
    # GMT subtracts the mean in place of the spline's side condition, so the two differ slightly.
    difference = np.abs(grid.values - other.values).max() / np.ptp(grid.values)
    check = within("difference over the range", difference, 1e-2) + "; GMT and xarray read the file"
    yield faster(
        "`sphsym grid`, 1,391 stations to 0.5°, whole process",
        our_time,
        "GMT `greenspline -Sp`",
        their_time,
        25,
        check,
    )


CASES: dict[str, Callable[[], Iterator[Row]]] = {"grid-command": grid_command}
