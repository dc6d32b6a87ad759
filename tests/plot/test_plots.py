import numpy as np
import pytest

import sphsym
from sphsym import SphsymError, kernels, nodes, plot
from sphsym.plot.canvas import mollweide

Figure = pytest.importorskip("matplotlib.figure").Figure


def height(y):
    return y[..., 2]


def test_the_projection_keeps_areas():
    lon, lat, step = 1.0, np.radians([-89.9, -40, 0, 10, 75, 89.9]), 1e-5
    width = mollweide(lon + step, lat)[0] - mollweide(lon - step, lat)[0]
    rise = mollweide(lon, lat + step)[1] - mollweide(lon, lat - step)[1]
    np.testing.assert_allclose(width * rise / (2 * step) ** 2, np.cos(lat), rtol=1e-4)


@pytest.mark.parametrize("projection", [None, "hammer"])
def test_a_field_is_drawn_north_up_with_its_sites_and_a_colour_bar(projection):
    x, ax = nodes.fibonacci(60), Figure().add_subplot(projection=projection)
    assert plot.field(sphsym.fit(x, height(x), degree=1), label="z", ax=ax) is ax
    mesh, dots = ax.collections
    np.testing.assert_allclose(mesh.get_array()[[0, -1], 7], [-1, 1], atol=1e-12)
    assert mesh.get_coordinates()[0, 7, 1] < 0 < mesh.get_coordinates()[-1, 7, 1]
    np.testing.assert_array_equal(np.argsort(dots.get_offsets()[:, 1]), np.argsort(height(x)))
    assert mesh.colorbar.ax.get_ylabel() == "z"


def test_a_regional_grid_shows_only_the_sites_inside_it():
    pytest.importorskip("xarray")
    grid = sphsym.grid(height, 5, bounds=(170, -170, 0, 20))
    sites = sphsym.from_lonlat(lon=[-175, 175, 0], lat=10)
    mesh, dots = plot.field(grid, sites=sites, ax=Figure().add_subplot()).collections
    np.testing.assert_array_equal(mesh.get_array(), grid)
    assert np.sign(dots.get_offsets()[:, 0]).tolist() == [1, -1, None]


@pytest.mark.parametrize("side", [1, -1])
def test_a_polar_cap_is_seen_from_outside_with_its_true_area(side):
    x = sphsym.from_lonlat(lon=[0, 90], lat=side * 60)
    ax = plot.nodes(x, bounds=(-180, 180, *sorted([side * 50, side * 90])), ax=Figure().add_subplot())
    radius = np.sqrt(2 * (1 - np.sin(np.radians(60))))
    np.testing.assert_allclose(
        ax.collections[0].get_offsets(), [[0, -side * radius], [radius, 0]], atol=1e-12
    )


def test_weights_of_both_signs_get_colours_centred_on_zero():
    (dots,) = plot.nodes(nodes.fibonacci(3), [-1, 2, 4], ax=Figure().add_subplot()).collections
    assert (dots.get_array().tolist(), dots.get_clim()) == ([-1, 2, 4], (-4, 4))


def test_northward_arrows_lean_toward_the_pole_of_the_map():
    ax = plot.vectors(lambda y: (0 * height(y), 2 + 0 * height(y)), label=None, ax=Figure().add_subplot())
    (arrows,) = ax.collections
    np.testing.assert_allclose(np.hypot(arrows.U, arrows.V), 2)
    assert (arrows.V > 0).all()
    assert (arrows.U * arrows.X * arrows.Y < 1e-6).all()


@pytest.mark.parametrize("count", [1, 2])
def test_a_kernel_is_drawn_with_its_spectrum(count):
    k = kernels.thin_plate(m=2)
    profile, spectrum = plot.kernel(k, lmax=9, ax=Figure().subplots(1, count))
    angle, value = profile.lines[0].get_data()
    np.testing.assert_allclose(value, k(np.cos(np.radians(angle))), atol=1e-12)
    np.testing.assert_array_equal(spectrum.lines[0].get_ydata()[1:], k.coefficients(9)[1:])


def test_what_cannot_be_drawn_is_refused():
    ax = Figure().add_subplot()
    with pytest.raises(SphsymError, match="choose one"):
        plot.field(lambda y: y, ax=ax)
    with pytest.raises(SphsymError, match="3 points but 2 weights"):
        plot.nodes(nodes.fibonacci(3), [1, 2], ax=ax)
    with pytest.raises(SphsymError, match="ordinary axes"):
        plot.field(height, ax=Figure().add_subplot(projection="polar"))
