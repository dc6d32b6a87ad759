import gzip
import io
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sphsym
from sphsym import SphsymError, SphsymWarning, read_table
from sphsym.io import source

LON, LAT, VALUE = [-12.5, 100.25, 7.0], [40.5, -3.75, 61.0], [1.5, -20.25, 300.0]
CLEAN = "lon,lat,temp\n-12.5,40.5,1.5\n100.25,-3.75,-20.25\n7,61,300\n"
SPACED = CLEAN.replace(",", " ")
BARE = SPACED.partition("\n")[2]
LABELLED = "station,lon,lat,temp\nZürich,-12.5,40.5,1.5\nLong Beach,100.25,-3.75,-20.25\nPier 3,7,61,300\n"


def read(content, **options):
    return read_table(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)


FORMS = {
    "commas": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": LABELLED.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": SPACED,
    "aligned by tabs": SPACED.replace(" ", "\t\t", 3).replace(" ", "\t"),
    "tabs and spaces": BARE.replace(" ", "\t").replace(".5\t", ".5 ").replace("25\t", "25 "),
    "padded": CLEAN.replace(",", " , "),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas between spaces": BARE.replace(".", ","),
    "quoted decimal commas": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN).replace(".", ","),
    "windows": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old mac": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": LABELLED.encode("utf-16"),
    "utf-16 without a mark": LABELLED.encode("utf-16-be"),
    "utf-32": LABELLED.encode("utf-32"),
    "cp1252": LABELLED.encode("cp1252"),
    "gbk": LABELLED.replace("Zürich", "北京").encode("gbk"),
    "gzip": gzip.compress(CLEAN.encode("utf-16")),
    "comments": "# made 1 2 3\n% a, b, c\n" + CLEAN.replace("300\n", "300 # sure, it is\n# 1,2,3\n"),
    "title": "Survey 12, 2020\nExported,2020,12\n\n" + CLEAN,
    "title without a header": "Heights of the planet Mars\n3\n" + BARE,
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "units row": CLEAN.replace("temp\n", "temp\ndeg,deg,K\n"),
    "rule": SPACED.replace("temp\n", "temp\n--- --- ----\n"),
    "blank rows": CLEAN.replace("1.5\n", "1.5\n\n  \n,,\n") + ",,\n",
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "trailing separator in the data": CLEAN.replace("\n", ",\n").replace("temp,", "temp"),
    "fenced": f"```\n{CLEAN}```\n",
    "joined files": CLEAN.replace("7,61", "lon,lat,temp\n7,61"),
    "quoted text": LABELLED.replace("Zürich", '"a, ""b""\nc"').replace("Pier 3", '5" gauge'),
    "quoted text between spaces": re.sub("(Long Beach|Pier 3)", r'"\1"', LABELLED).replace(",", " "),
    "names of several words between spaces": LABELLED.replace("Pier 3", "Le Puy du Fou").replace(",", " "),
    "row names": '"lon" "lat" "temp"\n'
    + "".join(f'"{k}" {row}\n' for k, row in enumerate(BARE.splitlines())),
    "index": ",lon,lat,temp\n" + "".join(f"{k},{row}\n" for k, row in enumerate(CLEAN.splitlines()[1:])),
    "other names and order": "T,LATITUDE (°N),decimalLongitude,stn_id\n"
    "1.5,40.5,-12.5,1\n-20.25,-3.75,100.25,2\n300,61,7,3\n",
    "header in a comment": "# Columns: lat, lon, T\n40.5 -12.5 1.5\n-3.75 100.25 -20.25\n61 7 300\n",
    "units in a spaced header": SPACED.replace("lon lat temp", "lon (deg) lat (deg) temp [deg C]"),
    "a year for a name": CLEAN.replace("temp", "2020"),
    "colatitude": "Co-latitude,lon,v\n49.5,-12.5,1.5\n93.75,100.25,-20.25\n29,7,300\n",
    "x and y in degrees": CLEAN.replace("lon,lat,temp", "X,Y,Z"),
    "a header typed with spaces": CLEAN.replace("lon,lat,temp", "lon lat temp"),
    "no header": BARE,
    "fortran": "-1.25D+01 4.05d1 1.5D0\n1.0025D2 -3.75D0 -2.025D1\n7. 61. 3D2\n",
    "hemispheres": "12.5W 40.5N 1.5\n100.25E 3.75S -20.25\nE7 N61 300\n",
    "hemispheres, latitude first": "40.5N 12.5W 1.5\n3.75S 100.25E -20.25\n61N 7E 300\n",
    "hemispheres apart": "12.5 W 40.5 N 1.5\n100.25 E 3.75 S -20.25\n7 E 61 N 300\n",
    "minutes": "lon,lat,v\n12°30'W,40:30,1.5\n100°15'00\"E,3° 45′ S,-20.25\n7°,61°N,300\n",
    "typographic": CLEAN.replace("-", "−").replace("300", "３００"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_way_of_saving_a_table_gives_the_same_numbers(form):
    table = read(FORMS[form])
    assert (table.lon.tolist(), table.lat.tolist(), table.values.tolist()) == (LON, LAT, VALUE)
    np.testing.assert_array_equal(table.points, sphsym.from_lonlat(lon=LON, lat=LAT))


@given(
    st.lists(st.tuples(st.floats(-360, 360), st.floats(7, 90), st.floats(-90, 90)), min_size=1, max_size=8),
    st.sampled_from([",", ";", "\t", " "]),
    st.permutations(range(3)),
)
def test_doubles_are_read_exactly_in_any_column_order(rows, separator, order):
    lines = [separator.join(str(row[k]) for k in order) for row in [("lon", "lat", "v"), *rows]]
    table = read("\n".join(lines))
    assert list(zip(table.lon, table.lat, table.values, strict=True)) == rows


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("lon,lat,temp\n", "no data"),
        ("lon,lat,a,b\n1,2,3,4\n", "any of a, b; choose with --value"),
        ("lon,lat,a,b\n1,2,3 K,4\n", "any of a, b"),
        ("lon,lat,name\n1,2,x\n", "name one with --value"),
        ("1 2 3 4\n5 6 7 8\n", "no header; give their numbers with --lon"),
        ("lon,lat,v\n1,2,1.5-100\n", "line 2: '1.5-100'"),
        ("a,b,c\n1,2,3\n", "--lon and --lat"),
        ("# latitude and longitude of stations\n1 2 3\n", "latitude first.*--lon"),
        ("lon,lat,v\n1,2,3\n4,100,5\n", "line 3: latitude 100.*--colat"),
        ("lon,lat,v\n1,2,3\n\n4,5,about 6\n", "line 4: 'about 6' in column 'v'.*--missing"),
        ("lon,lat,v\n1N,2,3\n", "line 2: '1N' .* not a longitude"),
        ("lon,lat,v\n-1W,2,3\n", "line 2: '-1W'"),
        ("lon,lat,v\n1,5,2,5,3,5\n", "line 2: 6 cells where the header has 3"),
        ("lon lat v\n1 2 3\n4 5 6\n7 8", "line 4: 2 cells"),
        ("1 2\n3 4 5\n6 7 8\n", "line 1: 2 cells"),
        ('n,lon,lat,v\n"a,1,2,3\nb,4,5,6\n"c,7,8,9\n', "line 2: a quotation mark"),
        ('lon,lat,v\n1.5,2.5,"1,234"\n', "line 2: 1,234 may be 1234.*--decimal"),
        ("lon;lat;v\n1,5;2,5;1.234\n", "line 2: 1.234 may be 1234.*--decimal"),
        ("lon;lat;v\n1;2;1,234\n", "--decimal"),
        ("x,y,z,v\n10,0,0,1\n0,10,0,2\n", "not unit vectors.*--lon x"),
        (b"PK\x03\x04abc", "spreadsheet"),
        (bytes(range(256)) * 4, "not a text file"),
        (gzip.compress(CLEAN.encode())[:-12], "damaged gzip"),
        (b"CDF\x01abc", "damaged NetCDF"),
    ],
)
def test_what_is_ambiguous_or_broken_is_refused_with_its_cause(content, message):
    with pytest.raises(SphsymError, match=message):
        read(content)


def test_flags_settle_what_is_ambiguous():
    assert read("lon;lat;v\n1,5;2,5;1.234\n", decimal=",").values == [1234]
    assert read("lon;lat;v\n1,5;2,5;1.234\n", decimal=".").values == [1.234]
    assert read("lon;lat;v\n1,5;2,5;1,234\n1;1;1.234,5\n").values.tolist() == [1.234, 1234.5]
    assert read("lon,lat,темп\n1,2,3\n".encode("cp1251"), encoding="cp1251").names == ("темп",)
    table = read("9 20 30 4 5 6\n", lon=3, colat="2", value=[6, 4], sigma=5)
    assert (table.lon, table.lat, table.values.tolist(), table.sigma) == ([30], [70], [[6, 4]], [5])
    assert read("a b 2020\n1 2 3\n", lon=1, lat=2).names == ("2020",)
    assert read("lon,lat\n1,2\n", value=[]).values.shape == (1, 0)
    with pytest.raises(SphsymError, match="no column 'w' for --value: its columns are lon, lat, temp"):
        read(CLEAN, value="w")
    with pytest.raises(SphsymError, match="4 columns and no header"):
        read("1 2 3 4\n", value=[])
    with pytest.raises(SphsymError, match="twice"):
        read(CLEAN, lon=1, lat=1)


@pytest.mark.parametrize(("header", "radius"), [("x y z v\n", 1), ("", 1), ("x y z v\n", 6371)])
def test_cartesian_positions_become_unit_vectors(header, radius):
    x = sphsym.from_lonlat(lon=LON, lat=LAT)
    table = read(header + "\n".join(" ".join(map(str, row)) for row in np.c_[radius * x, VALUE]))
    np.testing.assert_allclose(table.points, x, atol=1e-15)
    assert table.values.tolist() == VALUE


def test_x_y_z_beside_lon_and_lat_are_values_unless_they_are_unit_vectors():
    assert read("lon,lat,x,y,z,f\n90,0,0,1,0,7\n").values == [7]
    with pytest.raises(SphsymError, match="any of x, y, z, f"):
        read("lon,lat,x,y,z,f\n90,0,2,3,6,7\n")


def test_a_header_may_declare_radians_or_degrees_west():
    table = read("lon_rad,lat (rad),v\n3.141592653589793,-1.570797,1\n")
    assert (table.lon, table.lat) == ([180], [-90])
    with pytest.warns(SphsymWarning, match="degrees west"):
        assert read("Longitude (°W),lat,v\n30,1,1\n").lon == [-30]


def test_a_lone_column_of_letters_is_not_taken_for_hemispheres_unasked():
    with pytest.warns(SphsymWarning, match="column 'kind' .* hemisphere"):
        assert read("lon,lat,kind,v\n1,2,S,3\n").lat == [2]


@pytest.mark.parametrize("text", ["NaN NaN NaN\n1 2 3\n", "lon\tlat\tv\n1\t#N/A\t#DIV/0!\n1\t2\t3\n"])
def test_a_first_row_of_gaps_is_still_a_row(text):
    np.testing.assert_array_equal(read(text).values, [np.nan, 3])


def test_gaps_and_declared_fill_values_become_nan_but_a_real_place_stays():
    table = read("lon,lat,v\n-99,1,-99\n2,-99,3\n4,5,\n,6,n/a\n7,8,**\n9,9,-99.0\n", missing=[-99, "**"])
    np.testing.assert_array_equal(table.values, [np.nan, 3, np.nan, np.nan, np.nan, np.nan])
    np.testing.assert_array_equal(table.lon, [-99, 2, 4, np.nan, 7, 9])
    assert np.isnan(table.points).any(axis=1).tolist() == [False, True, False, True, False, False]


@pytest.mark.parametrize("fill", ["99999", "-999", "-999.9", "1e+20", "-32768"])
def test_an_undeclared_fill_value_draws_a_warning(fill):
    with pytest.warns(SphsymWarning, match=f"line 5: .* --missing {re.escape(fill)}$"):
        assert read(f"{CLEAN}1,1,{fill}\n").values[-1] == float(fill)


def test_an_ordinary_value_that_resembles_a_fill_value_draws_none():
    assert read("1 1 990\n2 2 999\n3 3 1020\n").values[1] == 999


def test_a_row_of_totals_and_coordinates_in_radians_draw_warnings(rng):
    with pytest.warns(SphsymWarning, match="line 5: left out"):
        assert read(LABELLED + "Total,94.75,9.75,281.25\n").values.tolist() == VALUE
    rows = np.c_[rng.uniform(-3.14, 3.14, 50), rng.uniform(-1.5, 1.5, 50), np.ones(50)]
    with pytest.warns(SphsymWarning, match="radians"):
        read("\n".join(" ".join(map(str, row)) for row in rows))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_file_past_the_size_limit_is_refused(pack, tmp_path, monkeypatch):
    monkeypatch.setattr(source, "SIZE_LIMIT", 1000)
    (tmp_path / "big").write_bytes(pack(BARE.encode() * 100))
    with pytest.raises(SphsymError, match="more than the limit"):
        read_table(tmp_path / "big")


def test_netcdf_stations_are_found_by_their_attributes_and_unpacked(tmp_path):
    xarray = pytest.importorskip("xarray")
    data = xarray.Dataset(
        {
            "a": ("n", LON, {"units": "degrees_east"}),
            "b": ("n", LAT, {"standard_name": "latitude"}),
            "t": (("time", "n"), [[1.5, np.nan, 300]], {"units": "K"}),
            "place": ("n", ["p", "q", "r"]),
        }
    )
    data.to_netcdf(tmp_path / "s.nc", encoding={"t": {"dtype": "i2", "scale_factor": 0.25, "_FillValue": -1}})
    table = read_table(tmp_path / "s.nc")
    assert (table.lon.tolist(), table.lat.tolist(), table.names, table.units) == (LON, LAT, ("t",), ("K",))
    np.testing.assert_array_equal(table.values, [1.5, np.nan, 300])


def test_a_netcdf_grid_is_flattened_and_a_stack_of_grids_refused(tmp_path):
    xarray = pytest.importorskip("xarray")
    lon, lat = (xarray.DataArray(v, coords={name: v}) for name, v in (("lon", [0, 9, 20]), ("lat", [-5, 5])))
    xarray.Dataset({"a": lon + 100 * lat, "b": (lat * lon).expand_dims(time=2)}).to_netcdf(tmp_path / "g.nc")
    table = read_table(tmp_path / "g.nc", value="a")
    np.testing.assert_array_equal(table.values, table.lon + 100 * table.lat)
    assert len(table.values) == 6
    with pytest.raises(SphsymError, match="b also varies along time"):
        read_table(tmp_path / "g.nc")


def test_published_files_are_read_unedited(shared):
    path = shared / "data/ghcn_WT9397.tab"
    table = read_table(path)
    np.testing.assert_array_equal(
        np.c_[table.lon, table.lat, table.values], np.loadtxt(path, skiprows=1)[:, 1:]
    )
    path = shared / "data/SwarmVO_IAGASummerSchool.dat"
    table, raw = (
        read_table(path, lon="phi", colat="theta", value="Br", missing=99999),
        np.loadtxt(path, comments="%"),
    )
    np.testing.assert_array_equal(table.values, np.where(raw[:, 4] == 99999, np.nan, raw[:, 4]))
    np.testing.assert_array_equal(table.lat, 90 - raw[:, 1])
