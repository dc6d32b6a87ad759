"""Fitting, evaluation and cubature from 8,000 to a million sites, beside their peers."""

import multiprocessing
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from importlib import metadata
from pathlib import Path

import numpy as np
from scipy import linalg
from scipy.interpolate import RBFInterpolator

import sphsym
from benchmarks.functions import FRANKE_1_INTEGRAL, franke_1
from benchmarks.harness import Row, faster, timed, within
from sphsym import kernels, nodes
from sphsym._arrays import Floats
from sphsym.solvers import sums

KERNEL = kernels.polyharmonic(2)
MGCV = """
files <- commandArgs(TRUE)
seen <- read.csv(files[1]); truth <- read.csv(files[2])
library(mgcv)
seconds <- system.time({
  model <- gam(co2_ppm ~ s(lat, lon, bs = "sos", k = 400), data = seen, method = "GCV.Cp")
  predicted <- predict(model, truth)
})[["elapsed"]]
cat(seconds, sqrt(mean((predicted - truth$co2_ppm)^2)), as.character(packageVersion("mgcv")))
"""


def _bounded(case: str, ours: float, peer: str, theirs: float, limit: float | None, check: str) -> Row:
    """The row for a case that should take at most `limit` times as long as another."""
    ratio = ours / theirs
    goal, met = ("", None) if limit is None else (f"≤ {limit:g}×", ratio <= limit)
    return Row(case, f"{ours:.3g} s", f"{peer}, {theirs:.3g} s", f"{ratio:.2f}× the time", goal, met, check)


def _misfit(model: Callable[[Floats], Floats], x: Floats, bound: float = 3e-8) -> str:
    """Check an interpolant of f₁ at 500 of its sites: few enough that sphsym sums directly."""
    sample = x[:: len(x) // 500]
    error = np.sqrt(np.mean((np.ravel(model(sample)) - franke_1(sample)) ** 2)) / franke_1(x).std()
    return within("relative misfit", error, bound)


def _fit(x: Floats, kernel: kernels.Kernel = KERNEL) -> tuple[float, str]:
    values = franke_1(x)
    seconds, model = timed(lambda: sphsym.fit(x, values, kernel))
    return seconds, f"{model.iterations} iterations, {_misfit(model, x)}"


def _data(name: str) -> Path | None:
    folder = os.environ.get("SPHSYM_TEST_DATA")
    return Path(folder, "data", name) if folder else None


def small() -> Iterator[Row]:
    """SciPy's `RBFInterpolator` solves the same system. Differences are the largest at 50,000 targets."""
    x, y = nodes.random(8000), nodes.random(50_000, seed=1)
    values = franke_1(x)
    their_fit, peer = timed(lambda: RBFInterpolator(x, values), repeat=2, warm=False)
    their_sum, expected = timed(lambda: peer(y), repeat=2, warm=False)
    for name, solver, target in ("Default", "auto", 8), ("Dense", "dense", 2.5):
        ours, model = timed(lambda solver=solver: sphsym.fit(x, values, KERNEL, solver=solver))
        check = within("difference", np.abs(model(y) - expected).max(), 1e-7)
        yield faster(f"{name} fit, 8,000 sites", ours, "SciPy", their_fit, target, check)

    positive, times = sums.matrix(kernels.matern(0.5, 1.0), x, x), []
    for _ in range(3):
        matrix = positive.copy().T
        start = time.perf_counter()
        _, failed = linalg.lapack.dpotrf(matrix, lower=True, clean=False, overwrite_a=True)
        times.append(time.perf_counter() - start)
    within("LAPACK's status", abs(failed), 0)
    yield _bounded("Dense fit, 8,000 sites", ours, "LAPACK's Cholesky alone", min(times), 1.3, check)

    ours, found = timed(lambda: model(y), repeat=5)
    check = within("difference", np.abs(found - expected).max(), 1e-7)
    yield faster("Evaluation at 50,000 targets", ours, "SciPy", their_sum, 40, check)


def ferreus() -> Iterator[Row]:
    """ferreus-rbf is a fast multipole solver for the same kernel. Both aim at a relative residual of 1e-8."""
    from ferreus_rbf import RBFInterpolator as Peer
    from ferreus_rbf import interpolant_config as config

    x = nodes.random(10**5)
    accuracy = config.FittingAccuracy(1e-8, config.FittingAccuracyType.Relative)
    settings = config.InterpolantSettings(config.RBFKernelType.ThinPlateSpline, fitting_accuracy=accuracy)
    theirs, peer = timed(lambda: Peer(x, franke_1(x)[:, None], settings), repeat=1, warm=False)
    ours, check = _fit(x)
    check += f"; peer's {_misfit(peer.evaluate, x, 1e-4)}"
    yield faster("Fit, 10⁵ sites", ours, f"ferreus-rbf {metadata.version('ferreus-rbf')}", theirs, 8, check)


def _scaled(task: str) -> tuple[list[float], str, float]:
    """Run a task on 10⁵ and 10⁶ sites: both times, the check of the larger, and the process's peak GB."""
    import resource

    def run(count: int) -> tuple[float, str]:
        x = nodes.random(count)
        values = franke_1(x)
        if task == "Fit":
            seconds, model = timed(lambda: sphsym.fit(x, values, KERNEL), repeat=2, warm=count < 10**6)
            return seconds, f"{model.iterations} iterations, {_misfit(model, x)}"
        seconds, rule = timed(lambda: sphsym.cubature(x, KERNEL), repeat=2, warm=count < 10**6)
        return seconds, within("error in ∫f₁", abs(rule(values) - FRANKE_1_INTEGRAL), 1e-6)

    (short, _), (long, check) = run(10**5), run(10**6)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return [short, long], check, peak / 1e9


def million() -> Iterator[Row]:
    """Each task runs in a process of its own, and the memory is that whole process's peak."""
    for task in "Fit", "Cubature weights":
        with multiprocessing.get_context("forkserver").Pool(1) as pool:
            (short, long), check, peak = pool.apply(_scaled, [task])
        yield _bounded(f"{task}, 10⁶ sites", long, "10⁵ sites", short, 13, check)
        yield Row(f"{task}, 10⁶ sites: memory", f"{peak:.2f} GB", "", "", "< 2.5 GB", peak < 2.5)


def clustered() -> Iterator[Row]:
    """Fits to 10⁵ sites of several kinds, and with other kernels, beside the uniform case."""
    x = nodes.random(10**5)
    height = (1 - x[:, 2:]) / 2 * (1 - np.cos(np.radians(5)))
    ring = x[:, :2] / np.linalg.norm(x[:, :2], axis=1, keepdims=True)
    cap = np.hstack([1 - height, np.sqrt(height * (2 - height)) * ring])
    cap = cap @ np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    half = len(x) // 2
    uniform, _ = _fit(x)
    for name, sites, kernel, limit in [
        ("Half of the sites in a cap of 5°", np.vstack([x[:half], cap[half:]]), KERNEL, 3),
        ("All in a cap of 5°", cap, KERNEL, None),
        ("Along 160 orbits", nodes.orbit(len(x)), KERNEL, None),
        *((f"`{kernel!r}`", x, kernel, None) for kernel in (kernels.thin_plate(), kernels.wendland(1, 0.5))),
    ]:
        ours, check = _fit(sites, kernel)
        yield _bounded(name, ours, "uniform", uniform, limit, check)


def _co2() -> tuple[list[Path], float, float] | None:
    """The files of observations and truth, and sphsym's time and error."""
    files = [_data(f"fields_co2_simulated_{part}.csv") for part in ("obs", "truth")]
    if None in files:
        return None
    seen, truth = (sphsym.read_table(file, value="co2_ppm") for file in files)
    seconds, found = timed(
        lambda: sphsym.fit(seen.points, seen.values, smoothing="gcv")(truth.points), repeat=2
    )
    return files, seconds, float(np.sqrt(np.mean((found - truth.values) ** 2)))


def smoothing() -> Iterator[Row]:
    """Choose the smoothing for 26,633 simulated CO₂ soundings with noise of 0.5 ppm, and predict the true
    field at 52,128 sites. sphsym uses its default kernel and "gcv"; each peer has a spherical spline of 400
    centres. The data are by Dorit Hammerling and Randy Kawa, from the R package fields.
    """
    import gamfit
    import pandas as pd

    if (result := _co2()) is None:
        yield Row("CO₂", "", "", "not run: SPHSYM_TEST_DATA is not set")
        return
    files, ours, error = result
    seen, truth = (pd.read_csv(file) for file in files)
    theirs, found = timed(
        lambda: gamfit.fit(seen, "co2_ppm ~ sphere(lat, lon, k=400)").predict(truth[["lat", "lon"]]),
        repeat=1,
        warm=False,
    )
    check = within("peer's rms error", np.sqrt(np.mean((found - truth["co2_ppm"]) ** 2)), 0.25)
    yield Row("Error", f"{error:.3f} ppm rms", "", "", "≤ 0.130", error <= 0.130)
    yield faster("Fit and predict", ours, f"gamfit {metadata.version('gamfit')}", theirs, 1, check)
    if shutil.which("Rscript"):
        command = ["Rscript", "-e", MGCV, *map(str, files)]
        seconds, rms, version = subprocess.run(
            command, capture_output=True, text=True, check=True
        ).stdout.split()
        check = within("peer's rms error", float(rms), 0.25)
        yield faster("Fit and predict", ours, f"mgcv {version}", float(seconds), None, check)


CASES: dict[str, Callable[[], Iterator[Row]]] = {
    "8000-sites": small,
    "100000-sites": ferreus,
    "million-sites": million,
    "clusters-and-kernels": clustered,
    "smoothing": smoothing,
}
