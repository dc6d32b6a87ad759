import io
import json
from math import pi, radians

import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

import sphsym
from sphsym import nodes
from sphsym.nodes import optimised


@pytest.mark.parametrize("family", [nodes.fibonacci, nodes.equal_area, nodes.random, nodes.orbit])
def test_any_count_gives_that_many_unit_vectors(family):
    for n in [*range(1, 70), 1001]:
        points = family(n)
        assert points.shape == (n, 3)
        np.testing.assert_allclose(np.linalg.norm(points, axis=1), 1, rtol=1e-15)


@pytest.mark.parametrize(
    ("family", "bound"), [(nodes.fibonacci, 1.8), (nodes.equal_area, 1.7), (nodes.icosahedral, 1.35)]
)
def test_regular_families_stay_evenly_spread(family, bound):
    for n in 12, 42, 92, 2252:
        points = family(n)
        assert len(np.unique(points, axis=0)) == n
        assert sphsym.mesh_ratio(points) < bound


def test_icosahedral_sets_nest_and_are_five_designs():
    fine = nodes.icosahedral(362)
    assert cdist(nodes.icosahedral(92), fine).min(axis=1).max() < 1e-15
    assert np.abs(sphsym.spherical_harmonics(fine, 5).sum(axis=0)[1:]).max() < 1e-12


def test_equal_area_collars_are_those_of_the_zonal_partition():
    assert np.unique(nodes.equal_area(100)[:, 2], return_counts=True)[1].tolist() == [
        1,
        6,
        11,
        15,
        17,
        17,
        15,
        11,
        6,
        1,
    ]


def test_random_nodes_are_seeded_and_uniform():
    points = nodes.random(20_000, seed=3)
    np.testing.assert_array_equal(points[:5], nodes.random(5, seed=3))
    assert not np.array_equal(points[:5], nodes.random(5))
    assert np.abs(sphsym.spherical_harmonics(points, 3).mean(axis=0)[1:]).max() < 4 / np.sqrt(4 * pi * 20_000)


def test_the_thinned_orbit_has_the_measures_of_the_satellite_nodes():
    track = nodes.orbit(30_000)
    subset = track[nodes.thin(track, 1000)]
    assert sphsym.mesh_norm(subset) == pytest.approx(0.12, abs=0.005)
    assert sphsym.separation_radius(subset) == pytest.approx(0.043, abs=0.001)
    assert nodes.orbit(400, revolutions=5, inclination=radians(30))[:, 2].max() == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("n", "least"), [(2, 0.5), (12, 49.165253058), (32, 412.261274651), (100, 4448.350634331)]
)
def test_minimum_energy_reaches_the_least_known(n, least):
    assert (1 / pdist(nodes.minimum_energy(n, s=1))).sum() == pytest.approx(least, rel=2e-5)


@pytest.mark.parametrize("s", [-1.9, -1, 0, 1e-9, 2, 12, 1000])
def test_twelve_nodes_form_the_icosahedron_for_every_exponent(s):
    distances = np.sort(pdist(nodes.minimum_energy(12, s=s)))
    np.testing.assert_allclose(distances, np.sort(pdist(nodes.icosahedral(12))), atol=1e-3)


@pytest.mark.parametrize("s", [-1, 0, 3, 50])
def test_the_energy_gradient_is_its_slope(s):
    points = nodes.fibonacci(300)
    step = 1e-7 * np.cross(points, nodes.random(300))
    ahead, behind = (optimised._energy(points + sign * step, s)[0] for sign in (1, -1))
    assert (optimised._energy(points, s)[1] * step).sum() == pytest.approx(
        (ahead - behind) / 2, rel=1e-3, abs=0
    )


def test_maximal_determinant_has_positive_weights_and_the_published_mesh_norm(shared):
    points = nodes.maximal_determinant(400)
    weights = np.linalg.solve(sphsym.spherical_harmonics(points, 19).T, np.sqrt(4 * pi) * np.eye(400)[0])
    published = np.loadtxt(shared / "data/md00400.csv", delimiter=",", skiprows=1)[:, :3]
    assert weights.min() > 0
    assert sphsym.mesh_norm(points) == pytest.approx(sphsym.mesh_norm(published), rel=0.15)


def test_four_nodes_of_maximal_determinant_form_the_tetrahedron():
    np.testing.assert_allclose(pdist(nodes.maximal_determinant(4)), np.sqrt(8 / 3), atol=1e-6)


@pytest.mark.parametrize("method", ["farthest", "separation"])
def test_levels_nest_and_keep_their_spacing(method):
    x = np.tile(nodes.random(800), (2, 1))
    levels = nodes.hierarchy(x, method=method)
    assert [len(level) for level in levels] == [12, 50, 200, 800]
    for level in levels:
        np.testing.assert_array_equal(level, nodes.thin(x, len(level), method=method))
    for spacing, level in zip(
        [0.5, 0.1], nodes.hierarchy(x, spacings=[0.5, 0.1], method=method), strict=True
    ):
        np.testing.assert_array_equal(level, nodes.thin(x, spacing=spacing, method=method))
        assert 2 * sphsym.separation_radius(x[level]) >= spacing
        assert 2 * sphsym.separation_radius(x[levels[-1][: len(level) + 1]]) < spacing


def test_thinning_returns_rows_of_the_callers_array():
    with pytest.warns(sphsym.SphsymWarning, match="1 of 3"):
        assert nodes.thin([[np.nan, 0, 0], [1, 0, 0], [0, 1, 0]]).tolist() == [1, 2]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: nodes.fibonacci(0), "at least 1"),
        (lambda: nodes.fibonacci(10**13), "GB"),
        (lambda: nodes.icosahedral(100), "92 or 162"),
        (lambda: nodes.maximal_determinant(10), "9 or 16"),
        (lambda: nodes.minimum_energy(10, s=-2), "above -2"),
        (lambda: nodes.orbit(10, inclination=96.8), "radians"),
        (lambda: nodes.thin([[0, 0, 1]] * 3, 2), "only 1 distinct"),
        (lambda: nodes.thin(np.eye(3), 2, spacing=0.1), "not both"),
        (lambda: nodes.thin(np.eye(3), spacing=5), "radians"),
        (lambda: nodes.thin(np.eye(3), method="grid"), "farthest"),
        (lambda: nodes.hierarchy(np.eye(3), [3, 1]), "increase"),
        (lambda: nodes.hierarchy(np.eye(3), 2), "each level"),
    ],
)
def test_bad_input_names_its_cause(make, words):
    with pytest.raises(sphsym.SphsymError, match=words):
        make()


@pytest.mark.parametrize("family", sorted(set(nodes.__all__) - {"thin", "hierarchy"}))
def test_the_command_writes_every_family_exactly(cli, family):
    n = 12 if family == "icosahedral" else 4
    status, output, _ = cli("nodes", family, n)
    lon, lat, *xyz = np.loadtxt(io.StringIO(output), delimiter=",", skiprows=1).T
    assert status == 0
    np.testing.assert_array_equal(np.transpose(xyz), getattr(nodes, family)(n))
    np.testing.assert_allclose(sphsym.from_lonlat(lon=lon, lat=lat), np.transpose(xyz), atol=1e-15)


def test_the_command_passes_options_and_reports_measures(cli, tmp_path):
    status, output, _ = cli(
        "nodes", "orbit", 99, "--inclination", 50, "--revolutions", 7, "-o", tmp_path / "a.csv", "--json"
    )
    expected = nodes.orbit(99, revolutions=7, inclination=radians(50))
    assert status == 0
    assert json.loads(output)["mesh_norm"] == sphsym.mesh_norm(expected)
    np.testing.assert_allclose(sphsym.read_table(tmp_path / "a.csv", value=[]).points, expected, atol=1e-15)
    assert cli("nodes", "fibonacci", 9, "--s", 2) == (2, "", "error: --s does not apply to fibonacci nodes\n")
