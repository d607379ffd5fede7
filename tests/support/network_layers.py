"""Networks as layers, for `adjustnetwork`."""

import numpy as np

from support import reference
from support.qgis import TEMPORARY, column, layer, run, table

# A traverse from B to E, oriented on A and F, as easting + i·northing.
TRAVERSE = {
    "A": 900 + 5200j,
    "B": 1000 + 5000j,
    "ST1": 1180 + 4930j,
    "ST2": 1370 + 5010j,
    "ST3": 1560 + 4920j,
    "E": 1750 + 4980j,
    "F": 1850 + 5190j,
}
LEGS = [
    (a, b) for pair in zip(list(TRAVERSE), list(TRAVERSE)[1:]) for a, b in (pair, pair[::-1]) if a not in "AF"
]


def flat_book(pairs=LEGS, positions=TRAVERSE, circle=360, seed=2):
    """The columns of directions and distances on a flat site, with a noise of 2″ and 2 mm."""
    chords = np.array([positions[target] - positions[station] for station, target in pairs])
    noise = np.random.default_rng(seed).normal(size=(2, len(pairs)))
    turns = np.arctan2(chords.real, chords.imag) / (2 * np.pi) + noise[0] * 2 / 1296000
    return {
        "station": [station for station, _ in pairs],
        "target": [target for _, target in pairs],
        "direction": (turns % 1 * circle).tolist(),
        "distance": (np.abs(chords) + 0.002 * noise[1]).tolist(),
    }


def marks(names="ABEF", positions=TRAVERSE, crs="", **columns):
    shapes = [f"Point ({positions[name].real} {positions[name].imag})" for name in names]
    return layer("Point", crs, shapes, "marks", **{"id": list(names), **columns})


def adjust(points, book, **parameters):
    outputs = {"ELLIPSES": TEMPORARY, "RESIDUALS": TEMPORARY}
    observations = table(**book) if isinstance(book, dict) else book
    return run(
        "adjustnetwork", POINTS=points, POINT_ID="id", OBSERVATIONS=observations, **{**outputs, **parameters}
    )


def by_id(output, *names):
    return dict(zip(column(output, "id"), np.column_stack([column(output, name) for name in names])))


def published_layers(name, only_control):
    """The points and the observations of a published network, with every cell as text."""
    points = [
        row for row in reference.rows(f"networks/{name}/points") if row["control"] == "1" or not only_control
    ]
    shapes = [f"Point ({row['x']} {row['y']})" if row.get("x") else None for row in points]
    sights = reference.rows(f"networks/{name}/observations")
    return (
        layer("Point", "", shapes, **{key: [row[key] for row in points] for key in points[0]}),
        table(**{key: [row[key] for row in sights] for key in sights[0]}),
    )
