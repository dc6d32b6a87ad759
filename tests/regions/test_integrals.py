"""Regional integrals against quadratures over the area, which use neither antiderivative nor boundary."""

import itertools
from math import pi, radians

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import sphsym
from sphsym import from_lonlat, kernels, nodes, regions
from sphsym.sphere.coordinates import east_north
from sphsym.sphere.mesh import arc

KERNELS = [
    kernels.thin_plate(m=1),
    kernels.thin_plate(m=2),
    kernels.thin_plate(m=3, ell=2),
    kernels.polyharmonic(1),
    kernels.polyharmonic(2),
    kernels.polyharmonic(5),
    kernels.gaussian(0.003),
    kernels.gaussian(30),
    kernels.multiquadric(0.01),
    kernels.inverse_multiquadric(0.2),
    kernels.inverse_quadratic(0.001),
    kernels.bessel(0.02),
    kernels.matern(0.5, 0.05),
    kernels.wendland(0, 1.0),
    kernels.wendland(1, 0.01),
    kernels.truncated_power(2, 1.999),
    kernels.buhmann(0.7),
    kernels.legendre(0.999),
    kernels.poisson(0.99),
    kernels.log_spline(0.9),
    kernels.spherical_multiquadric(0.5),
    kernels.spherical_multiquadric_2(0.95),
    kernels.wahba(1),
    kernels.sobolev(1.2),
    kernels.from_coefficients(np.ones(80)),
]
POLE = np.array([0.0, 0.0, 1.0])


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def place(lon, lat):
    return from_lonlat(lon=lon, lat=lat)


def star(turn, size=1.0):
    """A non-convex ring, with its bounding circles, vertices and a membership test of its own."""
    lon = np.arange(6) * 60.0
    corners = place(lon, 90 - size * np.array([50, 15, 70, 20, 40, 10])) @ turn
    hub, following = POLE @ turn, np.roll(corners, -1, axis=0)
    sides = np.stack([np.cross(hub, corners), np.cross(corners, following), np.cross(following, hub)])
    lon, lat = sphsym.to_lonlat(corners)
    circles = [(axis, pi / 2) for axis in unit(sides[1])]
    inside = lambda x: (np.einsum("...k,stk->...st", x, sides) >= 0).all(axis=-2).any(axis=-1)  # noqa: E731
    return regions.polygon(lon=lon, lat=lat), circles, corners, inside, unit(corners[0] + 2 * corners[1])


def boxed():
    region = regions.box(lon=(150, -110), lat=(-20, 65))
    circles = [(POLE, radians(110)), (POLE, radians(25)), (place(240, 0), pi / 2), (place(-20, 0), pi / 2)]
    return region, circles, place([150, 250, 150, 250], [-20, -20, 65, 65]), region.contains, place(170, 65)


def capped():
    region = regions.cap(lon=30, lat=-40, radius=radians(110))
    return region, [(place(30, -40), radians(110))], place([30], [70]), region.contains, place(210, -30)


SHAPES = {"star": star(Rotation.from_rotvec([0.2, -0.3, 1]).as_matrix()), "box": boxed(), "cap": capped()}


def rings_about(centre, circles, corners, inside, support):
    """A rule in the distance from the centre, weighted by the length of each circle that is inside."""
    apart = np.array([arc(centre, axis) for axis, _ in circles])
    radii = np.array([radius for _, radius in circles])
    breaks = [np.abs(apart - radii), pi - np.abs(pi - apart - radii), arc(centre, corners)]
    breaks += [np.linspace(0, pi, 20), np.geomspace(1e-5, 0.1, 9), [2 * np.arcsin(min(support, 2) / 2)]]
    breaks = np.unique(np.concatenate(breaks))
    steps = np.arange(-48, 49) / 16  # tanh–sinh, for the square roots at tangencies
    share, density = (
        1 / (1 + np.exp(-pi * np.sinh(steps))),
        pi / 64 * np.cosh(steps) / np.cosh(pi / 2 * np.sinh(steps)) ** 2,
    )
    theta = (breaks[:-1, None] + np.diff(breaks)[:, None] * share).reshape(-1, 1)
    east, north = east_north(centre)
    cuts = [np.zeros_like(theta), np.full_like(theta, 2 * pi)]
    for (axis, radius), distance in zip(circles, apart, strict=True):
        # The haversine law gives the half-angle of the circle's part within this bounding circle.
        sine = np.sin((radius + theta - distance) / 2) * np.sin((radius - theta + distance) / 2)
        cosine = np.sin((theta + distance + radius) / 2) * np.sin((theta + distance - radius) / 2)
        half = 2 * np.arctan2(np.sqrt(np.maximum(sine, 0)), np.sqrt(np.maximum(cosine, 0)))
        cuts += [(np.arctan2(axis @ north, axis @ east) + sign * half) % (2 * pi) for sign in (1, -1)]
    cuts = np.sort(np.hstack(cuts))
    phi = (cuts[:, :-1] + 0.4 * np.diff(cuts))[..., None]
    probes = np.cos(theta)[..., None] * centre + np.sin(theta)[..., None] * (
        np.cos(phi) * east + np.sin(phi) * north
    )
    lengths = (np.diff(cuts) * inside(probes)).sum(axis=1) * np.sin(theta[:, 0])
    return 2 * np.sin(theta[:, 0] / 2), lengths * np.outer(np.diff(breaks), density).ravel()


@pytest.mark.parametrize("shape", SHAPES)
def test_every_kernel_integrates_from_centres_on_and_near_the_boundary_and_its_antipodes(shape):
    region, circles, corners, inside, on_edge = SHAPES[shape]
    near = [
        unit(spot + miss * nodes.random(1, seed=4)[0])
        for spot in (corners[0], on_edge)
        for miss in (0, 1e-8, 1e-3)
    ]
    centres = np.r_[near, -np.array(near), nodes.random(3), [POLE]]
    for support, group in itertools.groupby(sorted(KERNELS, key=lambda k: k.support), lambda k: k.support):
        rules = [rings_about(centre, circles, corners, inside, support) for centre in centres]
        for kernel in group:
            terms = [kernel.radial(np.maximum(chords, 1e-30)) * weights for chords, weights in rules]
            size = max(np.abs(term).sum() for term in terms)
            error = region._kernel_integrals(kernel, centres) - [term.sum() for term in terms]
            assert np.abs(error).max() < 1e-12 * size, kernel


def trapezium(west, east, south, norths, order=150):
    """A product Gauss rule under a line that is straight on the map."""
    t, w = np.polynomial.legendre.leggauss(order)
    t, w = (1 + t) / 2, w / 2
    height = (norths[0] + (norths[1] - norths[0]) * t - south)[:, None]
    lat = south + height * t
    weights = radians(east - west) * np.radians(height) * np.outer(w, w) * np.cos(np.radians(lat))
    return place((west + (east - west) * t)[:, None], lat).reshape(-1, 3), weights.ravel()


def triangle(corners, order=150):
    """A product Gauss rule on the flat triangle, projected from the sphere's centre."""
    t, w = np.polynomial.legendre.leggauss(order)
    u, v = np.meshgrid((1 + t) / 2, (1 + t) / 2)
    a, b, c = corners
    flat = a + u[..., None] * (b - a + v[..., None] * (c - b))
    weights = np.outer(w, w) / 4 * u * (a @ np.cross(b - a, c - a)) / np.linalg.norm(flat, axis=-1) ** 3
    return unit(flat).reshape(-1, 3), weights.ravel()


RULES = {
    "band": (regions.band(lat=(60, 90)), trapezium(0, 360, 60, (90, 90))),
    "box": (regions.box(lon=(170, -150), lat=(-90, 10)), trapezium(170, 210, -90, (10, 10))),
    "map": (
        regions.polygon(lon=[100, 230, 230, 100], lat=[-10, -10, 85, 5], edges="lonlat"),
        trapezium(100, 230, -10, (5, 85)),
    ),
    "arcs": (
        regions.polygon(lon=[0, 130, -110], lat=[40, 60, 20]),
        triangle(place([0, 130, -110], [40, 60, 20])),
    ),
}


@pytest.mark.parametrize("name", RULES)
def test_harmonics_integrate_to_degree_100(name):
    region, (points, weights) = RULES[name]
    expected = sphsym.sphere.harmonics.analysis(weights[:, None], points, 100)[:, 0]
    np.testing.assert_allclose(region._harmonic_integrals(100), expected, atol=1e-12, rtol=0)
    assert region._harmonic_integrals(-1).shape == (0,)


@pytest.mark.parametrize("name", RULES)
def test_a_fit_its_mean_and_cubature_agree_with_quadrature_and_with_the_complement(name):
    region, (points, weights) = RULES[name]
    x = nodes.fibonacci(120)
    values = np.c_[np.exp(x[:, 0]) * np.sin(3 * x[:, 1]), x[:, 2]]
    options = {"kernel": kernels.inverse_multiquadric(0.4), "degree": 3}
    model, expected = (fitted := sphsym.fit(x, values, **options)), weights @ fitted(points)
    np.testing.assert_allclose(model.integral(region), expected, atol=1e-12, rtol=0)
    np.testing.assert_allclose(model.mean(region), expected / weights.sum(), atol=1e-12, rtol=0)
    np.testing.assert_allclose(
        sphsym.cubature(x, region=region, **options)(values), expected, atol=1e-12, rtol=0
    )
    np.testing.assert_allclose(
        model.integral(region.complement()), model.integral() - expected, atol=1e-12, rtol=0
    )


def test_separately_built_halves_sum_to_the_whole():
    ring = {"lon": np.array([0, 100, 170, -120, -60]), "lat": np.array([10, -30, 40, -50, 0])}
    left = regions.polygon(**ring, oriented=True)
    right = regions.polygon(lon=ring["lon"][::-1], lat=ring["lat"][::-1], oriented=True)
    x = nodes.random(200)
    model = sphsym.fit(x, np.exp(x[:, 0]))
    assert model.integral(left) + model.integral(right) == pytest.approx(model.integral(), abs=1e-11)
    assert model.mean(regions.band(lat=(-90, 90))) == pytest.approx(model.mean(), abs=1e-14)


@pytest.mark.parametrize(("lon", "lat"), [(12, 34), (180, -5), (0, -89.99)])
def test_a_field_a_few_hundred_metres_across_keeps_nine_digits(lon, lat):
    east = 2e-3 / np.cos(radians(lat))
    lons, lats = (lon + np.array([-east, east, 0]) + 180) % 360 - 180, lat + np.array([0, 0, 3e-3])
    region, (points, weights) = regions.polygon(lon=lons, lat=lats), triangle(place(lons, lats), 8)
    centres = np.r_[nodes.random(20), -points[:3], [-place(lon, lat + 0.1)]]
    assert region.area == pytest.approx(weights.sum(), rel=1e-10, abs=0)
    for kernel in kernels.thin_plate(m=2), kernels.polyharmonic(2), kernels.wendland(1, 1.5):
        means = region._kernel_integrals(kernel, centres) / region.area
        np.testing.assert_allclose(
            means, kernel.matrix(centres, points) @ weights / weights.sum(), atol=1e-9, rtol=0
        )


@pytest.mark.parametrize("size", [1, 0.2, 0.01])
def test_many_short_edges_give_what_the_same_long_edges_give(size):
    corners = place(size * np.array([0, 70, 20]), size * np.array([0, 10, 60]))
    steps = np.linspace(0, 1, 200, endpoint=False)[:, None, None] ** 2
    dense = unit(corners + steps * (np.roll(corners, -1, axis=0) - corners)).transpose(1, 0, 2).reshape(-1, 3)
    coarse, fine = (regions.polygon(lon=lon, lat=lat) for lon, lat in map(sphsym.to_lonlat, (corners, dense)))
    centres = np.r_[nodes.random(700), dense[::20]]
    for kernel in (
        kernels.thin_plate(m=2),
        kernels.wendland(0, 0.3),
        kernels.bessel(0.02),
        kernels.gaussian(0.01),
    ):
        expected = coarse._kernel_integrals(kernel, centres)
        assert (
            np.abs(fine._kernel_integrals(kernel, centres) - expected).max() < 1e-12 * np.abs(expected).max()
        )
