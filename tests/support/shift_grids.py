"""A shift grid built from a known transformation."""

import numpy as np

from .networks import TO_UTM, lambert_points, through
from .qgis import paired, point_layer, run


def built_grid(folder, east=0.0, name="grid.gsb"):
    """Runs `buildgrid` from Lambert Nord to UTM 32N, on simulated points: `TO_UTM`, plus `east` metres."""
    points = lambert_points(30)[:, :2]
    measured = through(TO_UTM, points) + np.array([east, 0])
    fit = run(
        "estimatedatum", **paired(point_layer("EPSG:22391", points), point_layer("EPSG:32632", measured))
    )
    return run("buildgrid", TRANSFORMATION=fit["OUTPUT"], GRID=folder / name, OUTPUT=folder / "grid.json")
