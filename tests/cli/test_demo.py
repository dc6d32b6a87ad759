import json

import matplotlib.image
import pytest

from sphsym.cli import _demo_map
from sphsym.cli.main import COMMANDS


def test_the_demo_recovers_the_field(cli, tmp_path):
    status, out, _ = cli("demo", "--json", "-o", tmp_path / "map.png")
    figures = json.loads(out)
    assert status == 0
    assert "polylog(2" in figures["formula"]
    assert figures["rms_error"] < 5
    assert abs(figures["net_flux"]) < 1e-5 * figures["unsigned_flux"]
    assert figures["mean_square"] == pytest.approx(figures["exact_mean_square"], rel=1e-4)
    assert matplotlib.image.imread(tmp_path / "map.png").std() > 0.1


def test_without_matplotlib_the_map_is_still_written(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(_demo_map, "find_spec", lambda name: None)
    status, out, err = cli("demo", "-o", tmp_path / "map.png")
    assert (status, "'plot' extra" in err, "proved" in out) == (0, True, True)
    picture = matplotlib.image.imread(tmp_path / "map.png")
    north, south = picture[:30].mean(axis=(0, 1)), picture[-30:].mean(axis=(0, 1))
    assert north[2] > north[0]  # the field points down in the north, which is blue
    assert south[0] > south[2]


@pytest.mark.parametrize("name", COMMANDS)
def test_every_help_has_an_example(cli, name):
    status, out, _ = cli(name, "--help")
    assert status == 0
    assert f"sphsym {name}" in out.partition("Example")[2]


@pytest.mark.parametrize("arguments", [["frobnicate"], ["demo", "-o", "map.txt"], ["--threads", "0", "demo"]])
def test_bad_usage_is_one_sentence_and_status_2(cli, arguments):
    status, out, err = cli(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
