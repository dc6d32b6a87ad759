import csv
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes, regions
from sphsym.cli.main import COMMANDS
from sphsym.io.csv_output import write_csv


def truth(x):
    return 2 + x[..., 0] + 3 * x[..., 2] ** 2  # its mean is 3


@pytest.fixture(autouse=True)
def stations(tmp_path, monkeypatch, rng):
    """Work in a folder that holds clean.csv, and messy.csv with noise, gaps and repeated sites."""
    monkeypatch.chdir(tmp_path)
    x = nodes.fibonacci(200)
    lon, lat = sphsym.to_lonlat(x)
    write_csv("clean.csv", {"lon": lon, "lat": lat, "temp (K)": truth(x)})
    a, b = truth(x) + rng.normal(0, 0.2, (2, 200))
    rows = np.r_[0:200, 5, 5, 9]
    a, b = a[rows], b[rows]
    a[-1] += 1
    b[3] = -999
    write_csv("messy.csv", {"lon": lon[rows], "lat": lat[rows], "a": a, "b": b, "e": rng.uniform(1, 2, 203)})


def columns(text):
    header, *rows = csv.reader(io.StringIO(text))
    return dict(zip(header, zip(*rows, strict=True), strict=True))


def test_integrate_gives_the_mean_and_says_what_it_used(cli):
    status, out, err = cli("integrate", "clean.csv", "--radius", 2, "--json")
    result = json.loads(out)
    assert (status, result["sites"]) == (0, 200)
    assert result["mean"] == pytest.approx(3, abs=2e-3)
    assert result["integral"] == pytest.approx(16 * np.pi * result["mean"])
    assert result["largest_hole"]["degrees"] == pytest.approx(
        np.degrees(sphsym.mesh_norm(nodes.fibonacci(200)))
    )
    for fact in ("200 rows", "value = temp (K)", "thin_plate", "GCV"):
        assert fact in err


def test_integrate_reports_an_empty_hemisphere(cli):
    x = nodes.fibonacci(200)
    lon, lat = sphsym.to_lonlat(x[x[:, 2] > 0.5])
    write_csv("north.csv", {"lon": lon, "lat": lat, "v": lat})
    assert "largest hole  12" in cli("integrate", "north.csv")[1]


@pytest.mark.parametrize(
    "flags",
    [["--smoothing", 0], ["--sigma", "e"], ["--smoothing", 0.01, "--region", "band:south=30", "--radius", 3]],
)
def test_the_weights_reproduce_the_printed_integral_despite_gaps_and_repeats(cli, flags):
    fields = ["--value", "a", "--value", "b", "--missing", -999]
    result = json.loads(cli("integrate", "messy.csv", *fields, *flags, "--weights", "w.csv", "--json")[1])
    weights, data = (np.loadtxt(name, delimiter=",", skiprows=1) for name in ("w.csv", "messy.csv"))
    np.testing.assert_array_equal(weights[:, :2], data[:, :2])
    np.testing.assert_allclose((weights[:, 2:] * data[:, 2:4]).sum(axis=0), result["integral"], rtol=1e-10)
    np.testing.assert_allclose(weights[:, 2:].sum(axis=0), result["area"], rtol=1e-10)


def test_a_saved_model_gives_what_its_data_give(cli):
    flags = ["--value", "a", "--kernel", "matern:nu=1.5,scale=1", "--degree", 1]
    summary = json.loads(cli("fit", "messy.csv", *flags, "-o", "model", "--json")[1])
    assert summary["noise"] == pytest.approx(0.2, rel=0.25)
    assert sphsym.load("model").kernel == kernels.matern(nu=1.5, scale=1)
    for command in (["integrate"], ["grid", "--spacing", 30, "--std", "-o", "-"]):
        status, out, _ = cli(*command, "model")
        assert (status, out) == cli(*command, "messy.csv", *flags)[:2]
        assert status == 0


def test_vector_and_multilevel_models_serve_the_commands_that_suit_them(cli):
    x = nodes.fibonacci(200)
    sphsym.fit_vector(x, east=np.hypot(x[:, 0], x[:, 1]), north=np.zeros(200)).save("wind.npz")
    table = columns(cli("predict", "wind.npz", "--at", "clean.csv")[1])
    lat, east, north = (np.array(table[name], float) for name in ("lat", "east", "north"))
    np.testing.assert_allclose([east, north], [np.cos(np.radians(lat)), 0 * lat], atol=1e-8)
    assert "no single integral" in cli("integrate", "wind.npz")[2]
    sphsym.fit_multilevel(x, truth(x)).save("levels.npz")
    assert json.loads(cli("integrate", "levels.npz", "--json")[1])["mean"] == pytest.approx(3, abs=0.01)
    assert "no standard errors" in cli("grid", "levels.npz", "--std", "-o", "-")[2]


def test_a_fit_that_is_only_its_trend_draws_a_warning(cli):
    lon, lat = sphsym.to_lonlat(nodes.fibonacci(200))
    write_csv("noise.csv", {"lon": lon, "lat": lat, "v": np.arange(200) % 2})
    assert "only noise" in cli("integrate", "noise.csv")[2]
    assert "warning" not in cli("integrate", "clean.csv")[2]


def test_predict_copies_each_row_and_adds_the_prediction(cli, tmp_path):
    cli("fit", "clean.csv", "-o", "m.npz", "--smoothing", 0)
    (tmp_path / "at.csv").write_text("name;lat;lon;temp (K)\n=cmd();10,5;20;1,5\n007;;;\nb;-90;0;2\n")
    status, out, err = cli("predict", "m.npz", "--at", "at.csv", "--std")
    table = columns(out)
    assert (status, list(table)) == (
        0,
        ["lon", "lat", "name", "temp (K)", "temp (K)_fit", "temp (K)_fit_std"],
    )
    assert (table["name"], table["temp (K)"]) == (("'=cmd()", "007", "b"), ("1.5", "", "2"))
    expected = sphsym.load("m.npz")(sphsym.from_lonlat(lon=[20, np.nan, 0], lat=[10.5, 0, -90]))
    np.testing.assert_array_equal(np.array(table["temp (K)_fit"], float), expected)
    assert "1 row without coordinates" in err
    assert json.loads(cli("predict", "m.npz", "--at", "at.csv", "--json")[1])["temp (K)_fit"][1] is None


def test_a_netcdf_grid_follows_the_conventions_and_holds_the_field(cli):
    xarray = pytest.importorskip("xarray")
    assert cli("grid", "clean.csv", "--spacing", 5, "--std", "--smoothing", 0, "-o", "g.nc")[0] == 0
    data = xarray.load_dataset("g.nc")
    assert (data.Conventions, data.lon.units, data.lat.units) == ("CF-1.8", "degrees_east", "degrees_north")
    assert (data.temp.shape, data.temp.units, data.temp.ancillary_variables) == ((37, 73), "K", "temp_std")
    x = sphsym.from_lonlat(lon=data.lon.values, lat=data.lat.values[:, None])
    np.testing.assert_allclose(data.temp, truth(x), atol=0.03)
    table = sphsym.read_table("g.nc")
    np.testing.assert_allclose(table.values, truth(table.points), atol=0.03)


def test_a_grid_may_cross_the_date_line_and_be_blank_outside_a_region(cli):
    flags = ["--bounds", "170/-170/-10/10", "--spacing", 10, "--region", "band:south=-5", "-o", "-"]
    table = np.loadtxt(io.StringIO(cli("grid", "clean.csv", *flags)[1]), delimiter=",", skiprows=1)
    x = sphsym.from_lonlat(lon=table[:, 0], lat=table[:, 1])
    assert table[:4, :2].tolist() == [[170, -10], [180, -10], [190, -10], [170, 0]]
    np.testing.assert_allclose(
        table[:, 2], np.where(regions.band(lat=(-5, 90)).contains(x), truth(x), np.nan), atol=0.03
    )


def test_a_map_has_a_panel_for_the_standard_error(cli):
    image = pytest.importorskip("matplotlib.image")
    cli("grid", "clean.csv", "--spacing", 10, "-o", "one.PNG")
    cli("grid", "clean.csv", "--spacing", 10, "--std", "-o", "two.png")
    assert len(image.imread("two.png")) == 2 * len(image.imread("one.PNG"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("integrate absent.csv", "cannot read absent.csv"),
        ("integrate messy.csv", "--value"),
        ("integrate clean.csv --smoothing some", "neither a number nor gcv"),
        ("integrate clean.csv --smoothing -1", "smoothing"),
        ("integrate clean.csv --radius nan", "--radius"),
        ("integrate clean.csv --kernel thin_plate:m=2,d=4", "ordinary sphere"),
        ("integrate clean.csv --weights clean.csv", "also an input"),
        ("integrate clean.csv --weights w.csv --centres 20", "least-squares"),
        ("integrate m.npz --smoothing 0", "--smoothing does not apply"),
        ("integrate rule.npz", "cubature weights"),
        ("grid clean.csv -o clean.csv", "also an input"),
        ("grid clean.csv -o g.tif", "cannot tell the format"),
        ("grid clean.csv -o no/g.nc", "does not exist"),
        ("grid clean.csv -o g.nc --spacing 0", "spacing"),
        ("grid clean.csv -o g.nc --spacing 1e-5", "wider spacing"),
        ("grid clean.csv -o g.nc --bounds 0/10/20", "west, east, south, north"),
        ("fit clean.csv -o clean.csv", "also an input"),
        ("predict m.npz --at clean.csv -o out.nc", "would hold CSV"),
        ("fit m.npz -o n.npz", "saved model"),
        ("predict clean.csv --at clean.csv", "not a model"),
        ("predict m.npz --at clean.csv -o m.npz", "also an input"),
    ],
)
def test_bad_input_is_refused_before_any_work_and_changes_no_file(cli, tmp_path, arguments, message):
    x = nodes.fibonacci(10)
    sphsym.fit(x, truth(x)).save("m.npz")
    sphsym.cubature(x).save("rule.npz")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    status, out, err = cli(*arguments.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert before == {path: path.read_bytes() for path in tmp_path.iterdir()}


@pytest.mark.parametrize("command", COMMANDS)
def test_every_help_has_an_example_and_the_manual_has_every_flag(cli, command):
    usage, _, example = cli(command, "--help")[1].partition("Example")
    assert f"  sphsym {command}" in example
    manual = (Path(__file__).parents[2] / "docs/commands.md").read_text(encoding="utf-8")
    assert f"## {command}\n" in manual
    assert set(re.findall(r"--[a-z-]+", usage)) <= set(re.findall(r"--[a-z-]+", manual))


def test_a_piped_file_is_gridded_without_loading_optional_or_symbolic_libraries(tmp_path):
    script = (
        "import sys; from sphsym.cli.main import main; status = main('grid - --spacing 30 -o g.nc'.split());"
        "print(status, {'sympy', 'mpmath', 'numba', 'xarray', 'netCDF4', 'matplotlib'} & set(sys.modules))"
    )
    data = (tmp_path / "clean.csv").read_text().encode("utf-16")
    assert subprocess.run([sys.executable, "-c", script], input=data, capture_output=True).stdout.split() == [
        b"0",
        b"set()",
    ]
