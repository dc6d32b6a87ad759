"""Draw docs/images/nodes.png."""

from pathlib import Path

import matplotlib.pyplot as plt

import sphsym
from sphsym import nodes

track = nodes.orbit(30_000)
sets = {
    "fibonacci": nodes.fibonacci(900),
    "equal_area": nodes.equal_area(900),
    "icosahedral": nodes.icosahedral(812),
    "orbit, thinned": track[nodes.thin(track, 900)],
    "minimum_energy": nodes.minimum_energy(900),
    "maximal_determinant": nodes.maximal_determinant(900),
}
right, up, toward = sphsym.from_lonlat(lon=[90, 180, 0], lat=[0, 50, 40])
figure, panels = plt.subplots(2, 3, figsize=(7.5, 5.6), layout="constrained")
for ax, (name, points) in zip(panels.flat, sets.items(), strict=True):
    seen = points[points @ toward > 0]
    ax.add_patch(plt.Circle((0, 0), 1, facecolor="0.96", edgecolor="0.6"))
    ax.scatter(seen @ right, seen @ up, s=2 + 6 * seen @ toward, linewidths=0)
    ax.set_title(f"{name}\n{len(points)} nodes, mesh ratio {sphsym.mesh_ratio(points):.2f}", fontsize=9)
    ax.set(aspect="equal", xlim=(-1.03, 1.03), ylim=(-1.03, 1.03))
    ax.set_axis_off()
figure.savefig(Path(__file__).parents[1] / "images/nodes.png", dpi=90)
