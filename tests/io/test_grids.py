import numpy as np
import pytest

import sphsym
from sphsym import SphsymError, nodes

xarray = pytest.importorskip("xarray")


def test_a_grid_is_labelled_by_its_coordinates_and_survives_netcdf(tmp_path):
    x = nodes.fibonacci(50)
    grid = sphsym.grid(sphsym.fit(x, x, degree=1), spacing=30)
    assert dict(grid.sizes) == {"lat": 7, "lon": 13, "field": 3}
    np.testing.assert_allclose(grid.sel(lon=-120, lat=30), sphsym.from_lonlat(lon=-120, lat=30), atol=1e-13)
    grid.to_netcdf(tmp_path / "grid.nc")
    xarray.testing.assert_identical(xarray.load_dataarray(tmp_path / "grid.nc"), grid)


@pytest.mark.parametrize(
    ("spacing", "lon"), [(0.1, [0, 0.1, 0.2, 0.3]), (0.0999999, [0, 0.1, 0.2, 0.3]), (0.13, [0, 0.13, 0.26])]
)
def test_nodes_keep_the_spacing_and_are_round_numbers(spacing, lon):
    assert sphsym.grid(lambda y: y[..., 0], spacing, bounds=(0, 0.3, 0, 1)).lon.values.tolist() == lon


@pytest.mark.parametrize("chunks", [None, 2])
def test_a_pair_of_components_becomes_a_dataset(chunks):
    if chunks:
        pytest.importorskip("dask")
    grid = sphsym.grid(lambda y: (y[..., 0], y[..., 2]), 90, chunks=chunks)
    assert (float(grid.east.sel(lon=180, lat=0)), float(grid.north.sel(lon=0, lat=90))) == (-1, 1)


def test_a_grid_too_large_for_memory_is_refused_unless_it_is_lazy():
    pytest.importorskip("dask")
    with pytest.raises(SphsymError, match="chunks="):
        sphsym.grid(lambda y: y[..., 2], 0.001)
    grid = sphsym.grid(lambda y: y[..., 2], 0.001, chunks=10_000)
    assert grid.shape == (180_001, 360_001)
    assert float(grid[-1, -1]) == 1
