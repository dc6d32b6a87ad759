import csv
import gzip

import numpy as np
import pytest

from sphsym import SphsymError
from sphsym.io.atomic import check_output, replacing
from sphsym.io.csv_output import write_csv


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as temporary:
        temporary.write_text("half")
        raise KeyboardInterrupt
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out.csv", "old")]


def test_replacing_follows_a_link_and_keeps_permissions(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    with replacing(link) as temporary:
        temporary.write_text("new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "new", 0o600)


@pytest.mark.parametrize(
    ("name", "message"),
    [("in.csv", "also an input"), ("link", "also an input"), (".", "a folder"), ("no/out", "does not exist")],
)
def test_an_unusable_output_is_refused(tmp_path, name, message):
    (tmp_path / "in.csv").touch()
    (tmp_path / "link").symlink_to(tmp_path / "in.csv")
    with pytest.raises(SphsymError, match=message):
        check_output(tmp_path / name, [tmp_path / "in.csv"])


def test_numbers_read_back_exactly_and_text_cannot_run_as_a_formula(tmp_path, rng):
    text = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "-12.5", 'a,"b"\nc', "x;=1"]
    numbers = rng.normal(size=len(text))
    write_csv(tmp_path / "out.csv.gz", {"=name": text, "v": numbers})
    with gzip.open(tmp_path / "out.csv.gz", "rt", newline="") as file:
        header, *rows = csv.reader(file)
    assert header == ["'=name", "v"]
    assert [row[0] for row in rows] == [f"'{cell}" for cell in text[:5]] + text[5:]
    np.testing.assert_array_equal([float(row[1]) for row in rows], numbers)
