"""Draw docs/images/vector.png."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import sphsym
from sphsym import nodes, plot

x = nodes.random(600)
lon, lat = np.radians(sphsym.to_lonlat(x))
east = np.cos(lat) * (1 - 2 * np.cos(2 * lat) + 1.5 * np.sin(lat) * np.sin(3 * lon))
north = np.cos(lat) ** 2 * np.cos(3 * lon) - np.sin(2 * lat) * (1 + np.cos(lat) * np.cos(lon)) / 2
w = sphsym.fit_vector(x, east=east, north=north)

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 2.7), layout="constrained")
plot.field(w.stream_function, ax=left, label="stream function", cmap="coolwarm")
plot.vectors(w.divergence_free, ax=left, label=None, arrows=350)
left.set_title("Divergence-free part", fontsize=10)
plot.field(w.velocity_potential, ax=right, label="velocity potential", cmap="coolwarm")
plot.vectors(w.curl_free, ax=right, label=None, arrows=350)
right.set_title("Curl-free part", fontsize=10)
figure.savefig(Path(__file__).parents[1] / "images/vector.png", dpi=90)
