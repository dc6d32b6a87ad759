"""Draw docs/images/regions.png."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import sphsym
from sphsym import nodes, plot, regions

coast = [[-110, -45], [0, -20], [90, -50], [50, 5], [110, 50], [-10, 45], [-90, 55], [-60, 5]]
lake = [[-25, 0], [25, 0], [0, 30]]
region = regions.from_geojson({"type": "Polygon", "coordinates": [coast, lake]})
x = nodes.fibonacci(1200)
s = sphsym.fit(x, 28 - 45 * x[:, 2] ** 2 + 5 * np.sin(4 * x[:, 1]))
weights = sphsym.cubature(x, region=region).weights

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 2.7), layout="constrained")
plot.field(lambda y: np.where(region.contains(y), s(y), np.nan), ax=left, label="value")
left.set_title(f"A fit within the region: mean {s.mean(region):.2f}", fontsize=10)
plot.nodes(x, weights, ax=right)
right.set_title("Cubature weights for the region", fontsize=10)
figure.savefig(Path(__file__).parents[1] / "images/regions.png", dpi=90)
