"""Two simulated districts, 34 km apart, whose old surveys differ by 8.6 m. PROJ moves their points."""

import numpy as np

from support.networks import TO_UTM, TO_WGS84, through
from support.qgis import layer, point_layer

CENTRES = {"north": (480e3, 354e3), "south": (480e3, 320e3)}  # in Lambert Nord, EPSG:22391
_SURVEY_ERRORS = {"north": (7.0, -5.0), "south": (0.0, 0.0)}  # metres
_PARCEL = np.array([(-600, -500), (700, -500), (700, 400), (-600, 400), (-600, -500)])


def _truth(pipeline, district, points):
    corrected = np.column_stack([points + _SURVEY_ERRORS[district], np.zeros(len(points))])
    return through(pipeline, corrected)[:, :2]


def marks_and_gnss(district):
    """Twelve marks in Lambert Nord, and the same in WGS 84 with 5 mm of noise."""
    random = np.random.default_rng(list(CENTRES).index(district))
    marks = random.uniform(-2000, 2000, (12, 2)) + CENTRES[district]
    gnss = _truth(TO_WGS84, district, marks + random.normal(0, 0.005, marks.shape))
    ids = [f"{district[0].upper()}{row}" for row in range(len(marks))]
    return (
        point_layer("EPSG:22391", marks, f"marks-{district}", id=ids),
        point_layer("EPSG:4326", gnss, f"gnss-{district}", id=ids),
    )


def parcels(district):
    ring = ", ".join(f"{x} {y}" for x, y in _PARCEL + CENTRES[district])
    return layer("Polygon", "EPSG:22391", [f"Polygon(({ring}))"], f"parcels-{district}", owner=["A"])


def parcel_error(district, corners):
    """The largest distance in metres from these corners, in EPSG:32632, to the parcel's true ones."""
    return np.hypot(*(corners - _truth(TO_UTM, district, _PARCEL + CENTRES[district])).T).max()
