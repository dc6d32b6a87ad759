import json
import pickle
from math import pi, radians, sin
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

import sphsym
from sphsym import from_lonlat, nodes, regions
from sphsym.regions import outline, records, text

PROBES = nodes.random(3000)


def rectangle(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def geometry(*parts):
    return {"type": "MultiPolygon", "coordinates": list(parts)}


def ring_of(vertices, **options):
    lon, lat = np.transpose(vertices)
    return regions.polygon(lon=lon, lat=lat, **options)


def assert_same(first, second):
    assert first.area == pytest.approx(second.area, abs=1e-13)
    np.testing.assert_array_equal(first.contains(PROBES), second.contains(PROBES))
    np.testing.assert_allclose(first._harmonic_integrals(6), second._harmonic_integrals(6), atol=1e-13)


def test_caps_bands_and_boxes_agree_where_they_coincide_and_hold_their_boundary():
    arctic = regions.band(lat=(60, 90))
    assert arctic.area == pytest.approx(2 * pi * (1 - sin(radians(60))))
    assert_same(arctic, regions.cap(lon=7, lat=90, radius=radians(30)))
    assert_same(arctic, regions.box(lon=(-180, 180), lat=(60, 90)))
    assert_same(arctic.complement(), regions.band(lat=(-90, 60)))
    assert_same(regions.box(lon=(170, -170), lat=(0, 50)), regions.box(lon=(-190, -170), lat=(0, 50)))
    assert arctic.contains(from_lonlat(lon=np.arange(360), lat=60)).all()
    assert (
        regions.box(lon=(170, -170), lat=(0, 90))
        .contains(from_lonlat(lon=[170, 190, 0], lat=[0, 33, 90]))
        .all()
    )
    assert arctic.contains([0, 0, 1]) is np.True_
    assert not arctic.complement().contains([np.nan, 0, 0])


@given(st.integers(0, 10**6))
def test_a_polygon_turns_with_the_sphere_in_either_direction(seed):
    generator = np.random.default_rng(seed)
    lon, lat = np.arange(12) * 30.0, generator.uniform(5, 85, 12)
    turn = Rotation.random(rng=generator).as_matrix()
    upright = regions.polygon(lon=lon, lat=lat)
    turned = np.transpose(sphsym.to_lonlat(from_lonlat(lon=lon, lat=lat) @ turn))
    for region in ring_of(turned), ring_of(turned[::-1]), ring_of(turned[::-1], oriented=True).complement():
        assert region.area == pytest.approx(upright.area, abs=1e-13)
        np.testing.assert_array_equal(region.contains(PROBES @ turn), upright.contains(PROBES))


SAME_AS_BOX = {
    "octant": ([[0, 0], [90, 0], [-123, 90]], (0, 90), (0, 90)),
    "octant across the date line": ([[135, 0], [-135, 0], [0, -90]], (135, 225), (-90, 0)),
    "repeated vertices": ([[0, 0], [0, 0], [360, 0], [90, 0], [90, 90], [0, 90], [0, 0]], (0, 90), (0, 90)),
    "spike": ([[0, 0], [40, 0], [30, -30], [40, 0], [90, 0], [0, 90]], (0, 90), (0, 90)),
    "edge over a pole": ([[0, 0], [90, 0], [180, 0], [180, 50], [0, 30]], (0, 180), (0, 90)),
    "lune": ([[10, 90], [10, -90], [50, -90], [50, 90]], (10, 50), (-90, 90)),
    "whole map": (rectangle(-180, -90, 180, 90), (0, 360), (-90, 90)),
    "band cut at the date line": (rectangle(-180, -60, 180.00000000000006, 70), (0, 360), (-60, 70)),
    "cap cut at the date line": (rectangle(-180, 60, 180, 90), (0, 360), (60, 90)),
    "closed through the pole": (
        [[-180, 0], [-60, 0], [60, 0], [180, 0], [180, -90], [-180, -90]],
        (0, 360),
        (-90, 0),
    ),
}


@pytest.mark.parametrize("name", SAME_AS_BOX)
def test_rings_with_seams_and_poles_are_read_as_drawn(name):
    vertices, lon, lat = SAME_AS_BOX[name]
    for ring in vertices, vertices[::-1], vertices[1:] + vertices[:1]:
        assert_same(ring_of(ring), regions.box(lon=lon, lat=lat))


def test_a_ring_about_a_pole_is_the_same_open_or_cut_and_holds_the_pole():
    coast = [[-180, -70], [-100, -75], [-10, -60], [90, -66], [180, -70]]
    cut = ring_of([*coast, [180, -90], [-180, -90]])
    assert_same(cut, ring_of(coast))
    assert cut.contains([[0, 0, -1], from_lonlat(lon=180, lat=-80), [0, 0, 1]]).tolist() == [
        True,
        True,
        False,
    ]
    assert_same(ring_of([[0, 0], [120, 0], [240, 0]]), regions.band(lat=(0, 90)))
    assert_same(ring_of([[240, 0], [120, 0], [0, 0]]), regions.band(lat=(-90, 0)))


def test_parts_holes_and_shared_borders_add_up(monkeypatch):
    monkeypatch.setattr(outline, "_CROSSINGS", 50)
    frame, hole = rectangle(100, -40, 180, 50), rectangle(120, -10, 150, 30)
    parts = geometry([frame, hole], [hole], [rectangle(-180, -40, -100, 0)], [rectangle(-180, 0, -100, 50)])
    assert_same(regions.from_geojson(parts, edges="lonlat"), regions.box(lon=(100, -100), lat=(-40, 50)))
    island = [[0, 0], [50, 10], [20, 40]]
    for options, lake in ({}, island), ({}, island[::-1]), ({"oriented": True}, island[::-1]):
        ocean = regions.from_geojson(geometry([rectangle(-180, -90, 180, 90), lake]), **options)
        assert_same(ocean, ring_of(island).complement())


def test_geojson_comes_in_every_wrapping(tmp_path):
    ring = [[0, 0, 12.5], [50, 10], [20, 40, 3], [0, 0, 12.5]]
    shape = {"type": "Polygon", "coordinates": [ring]}
    feature = {"type": "Feature", "geometry": shape, "properties": None}
    collection = {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": None}, feature]}
    (path := tmp_path / "a.geojson").write_text(json.dumps(collection), encoding="utf-8-sig")
    wrapped = {"type": "GeometryCollection", "geometries": [shape, {"type": "Polygon", "coordinates": []}]}
    for source in (
        shape,
        feature,
        collection,
        wrapped,
        path,
        str(path),
        json.dumps(shape),
        SimpleNamespace(__geo_interface__=shape),
    ):
        assert regions.from_geojson(source) == ring_of([vertex[:2] for vertex in ring])


def test_readings_that_may_surprise_get_a_warning():
    with pytest.warns(sphsym.SphsymWarning, match="edges='lonlat'"):
        regions.from_geojson(geometry([rectangle(0, 30, 60, 60)]))
    regions.from_geojson(geometry([rectangle(0, 30, 60, 60)]), edges="great_circle")
    with pytest.warns(sphsym.SphsymWarning, match="oriented=True"):
        assert ring_of([[-150, -60], [0, -60], [150, -60], [150, 60], [0, 60], [-150, 60]]).area > 2 * pi
    for lon in (np.arange(0, 360, 30), np.arange(360, -1, -30)):
        with pytest.warns(sphsym.SphsymWarning, match="circles a pole"):
            regions.polygon(lon=lon, lat=60 + 5 * np.cos(np.radians(lon)), edges="lonlat")
    with pytest.warns(sphsym.SphsymWarning, match="counted wrongly"):
        regions.from_geojson(geometry([rectangle(0, 0, 1, 1)], [rectangle(1 - 1e-7, 0, 2, 1)]))
    with pytest.warns(sphsym.SphsymWarning, match="no area"):
        regions.from_geojson(
            {
                "type": "GeometryCollection",
                "geometries": [geometry([rectangle(0, 0, 1, 1)]), {"type": "Point"}],
            }
        )


INVALID = {
    "bow tie": [[[[0, 0], [10, 10], [10, 0], [0, 10]]]],
    "pentagram": [[[[144 * k % 360, 60] for k in range(5)]]],
    "traced twice": [[rectangle(0, 0, 1, 1) * 2]],
    "overlap": [[rectangle(0, 0, 2, 2)], [rectangle(1, 1, 3, 3)]],
    "nested": [[rectangle(0, 0, 3, 3)], [rectangle(1, 1, 2, 2)]],
    "strips that cross between vertices": [
        [[[1, 0], [2, 9], [2, 9.1], [1, 0.1]]],
        [[[1, 3], [2, 1], [2, 1.1], [1, 3.1]]],
    ],
    "hole outside": [[rectangle(0, 0, 2, 2), rectangle(5, 5, 6, 6)]],
    "hole in another part": [[rectangle(0, 0, 2, 2), rectangle(5, 5, 6, 6)], [rectangle(4, 4, 7, 7)]],
    "overlap a turn apart": [[rectangle(-2, 0, 2, 2)], [rectangle(357, 1, 359, 3)]],
}


@pytest.mark.parametrize("edges", ["great_circle", "lonlat"])
@pytest.mark.parametrize("name", INVALID)
def test_crossings_and_overlaps_are_refused(name, edges):
    with pytest.raises(sphsym.SphsymError, match=r"not valid|no area"):
        regions.from_geojson(geometry(*INVALID[name]), edges=edges)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: regions.cap(lon=0, lat=0, radius=30), "radians"),
        (lambda: regions.cap(lon=[0, 1], lat=0, radius=1), "one finite number"),
        (lambda: regions.band(lat=(60, 30)), "south < north"),
        (lambda: regions.band(lat=60), "two finite numbers"),
        (lambda: regions.box(lon=(5, 5), lat=(0, 1)), "eastward"),
        (lambda: regions.band(lat=(-90, 90)).complement(), "empty"),
        (lambda: ring_of([[0, 0], [1, 0], [2, 0]]), "no area"),
        (lambda: ring_of([[0, 0], [0, 0], [0, 0]]), "no area"),
        (lambda: ring_of([[0, 0], [1, 0]]), "three vertices"),
        (lambda: ring_of([[0, 10], [180, -10], [90, 50]]), "opposite"),
        (lambda: ring_of([[0, 0], [1, 100], [2, 0]]), "swapped"),
        (lambda: ring_of([[5e5, 4e6], [6e5, 4e6], [6e5, 5e6]]), "projected"),
        (lambda: ring_of([[0, 0], [1, np.nan], [2, 1]]), "finite"),
        (lambda: ring_of(rectangle(0, 0, 1, 1), edges="rhumb"), "great_circle"),
        (lambda: regions.from_geojson({"type": "LineString", "coordinates": []}), "only LineString"),
        (lambda: regions.from_geojson({"type": "Polygon"}), "'coordinates' is missing"),
        (lambda: regions.from_geojson({"type": "Polygon", "coordinates": rectangle(0, 0, 1, 1)}), "nested"),
        (lambda: regions.from_geojson({"type": "Topology"}), "not a GeoJSON type"),
        (lambda: regions.from_geojson("{no"), "not GeoJSON"),
        (lambda: regions.from_geojson([1, 2]), "mapping"),
        (lambda: text.parse("band:sud=60"), "south=, north="),
        (lambda: text.parse("cap:lon=0,lat=x,degrees=1"), "lat="),
        (lambda: text.parse("box:west=0"), "east="),
        (lambda: text.parse("band"), "needs settings"),
        (lambda: text.parse("arctic"), "neither a file nor a shape"),
        (lambda: records.from_record({"shape": "ellipse"}), "damaged"),
    ],
)
def test_bad_input_names_its_cause(make, words):
    with pytest.raises(sphsym.SphsymError, match=words):
        make()


def test_text_records_and_pickles_give_the_same_region(tmp_path):
    shape = geometry([rectangle(0, 30, 60, 60)[::-1]])
    (path := tmp_path / "a:b.json").write_text(json.dumps(shape))
    spelt = f"not:{path}:edges=lonlat,oriented=true"
    assert text.source(spelt) == path
    assert text.source("not:band:south=60") is None
    for written, region in {
        "band:south=60": regions.band(lat=(60, 90)),
        "box:west=170, east=-170.5,north=20": regions.box(lon=(170, -170.5), lat=(-90, 20)),
        "not:cap:lon=10,lat=50,degrees=5": regions.cap(lon=10, lat=50, radius=radians(5)).complement(),
        spelt: regions.from_geojson(shape, edges="lonlat", oriented=True).complement(),
    }.items():
        saved = records.from_record(json.loads(json.dumps(records.to_record(region))))
        for copy in text.parse(written), saved, pickle.loads(pickle.dumps(region)):
            assert {copy} == {region} != {region.complement()}
            assert_same(copy, region)


def test_a_holed_ring_around_most_of_the_sphere_is_told_to_give_its_side():
    lon = range(0, 360, 30)
    source = geometry([[[each, -20] for each in lon], [[-each, 70] for each in lon]])
    with pytest.raises(ValueError, match="oriented=True"):
        regions.from_geojson(source)
    assert regions.from_geojson(source, oriented=True).area == pytest.approx(
        regions.band(lat=(-20, 70)).area, rel=0.01
    )
