"""Writes the simulated traverse of resources/samples: its four known marks and its field book.

The sights are computed between geocentric positions with pyproj, so they owe nothing to Canevas's reductions.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np
from pyproj import Transformer

SAMPLES = Path(__file__).resolve().parent.parent / "resources" / "samples"
TO_GEODETIC = Transformer.from_crs(32632, 4326, always_xy=True)
TO_GEOCENTRIC = Transformer.from_crs(4979, 4978, always_xy=True)
# Invented points near Zaghouan: easting and northing in UTM zone 32N, and ellipsoidal height.
MARKS = {
    "K1": (601_870.412, 4_030_655.208, 231.640),
    "K2": (602_010.735, 4_030_402.551, 224.315),
    "K3": (602_985.160, 4_030_330.874, 247.082),
    "K4": (603_160.528, 4_030_590.317, 259.473),
}
STATIONS = {
    "ST1": (602_195.3, 4_030_296.1, 226.9),
    "ST2": (602_402.8, 4_030_371.6, 233.2),
    "ST3": (602_588.4, 4_030_262.9, 236.8),
    "ST4": (602_790.1, 4_030_228.5, 242.4),
    "P1": (602_531.7, 4_030_484.2, 240.1),
}
SIGHTS = {
    "K2": ("K1", "ST1"),
    "ST1": ("K2", "ST2"),
    "ST2": ("ST1", "ST3", "P1"),
    "ST3": ("ST2", "ST4", "P1"),
    "ST4": ("ST3", "K3"),
    "K3": ("ST4", "K4"),
}
GRADS = 200 / np.pi  # in a radian
REFRACTION, EARTH_RADIUS, PRISM_HEIGHT = 0.13, 6_371_000, 1.6
ANGLE_NOISE, DISTANCE_NOISE = 0.0009, 0.0025  # grads and metres


def sight(station: str, target: str, instrument_height: float) -> tuple[float, float, float]:
    """The azimuth and the refracted zenith angle, in grads, and the slope distance in metres."""
    (x1, y1, h1), (x2, y2, h2) = ({**MARKS, **STATIONS}[name] for name in (station, target))
    longitude, latitude = TO_GEODETIC.transform(x1, y1)
    topocentric = Transformer.from_pipeline(
        f"+proj=topocentric +ellps=WGS84 +lon_0={longitude} +lat_0={latitude} +h_0={h1 + instrument_height}"
    )
    prism = TO_GEOCENTRIC.transform(*TO_GEODETIC.transform(x2, y2), h2 + PRISM_HEIGHT)
    east, north, up = topocentric.transform(*prism)
    slope = float(np.linalg.norm([east, north, up]))
    zenith = np.arccos(up / slope) - REFRACTION * slope / (2 * EARTH_RADIUS)
    return GRADS * np.arctan2(east, north), GRADS * zenith, slope


def main() -> None:
    """Write both files."""
    random = np.random.default_rng(1931)
    marks = ["# Simulated. WGS 84 / UTM zone 32N, EPSG:32632", "Point,Easting,Northing,Height (m)"]
    marks += [f"{name},{x:.3f},{y:.3f},{height:.3f}" for name, (x, y, height) in MARKS.items()]
    book = ["# Simulated. Angles in grads, lengths in metres", "Station,Target,Hz,V,SD,hi,ht"]
    for station, targets in SIGHTS.items():
        zero, height = random.uniform(0, 400), round(random.uniform(1.45, 1.65), 3)
        for target in targets:
            noise = random.normal(0, (ANGLE_NOISE, ANGLE_NOISE, DISTANCE_NOISE))
            azimuth, zenith, slope = sight(station, target, height) + noise
            readings = f"{(azimuth - zero) % 400:.4f},{zenith:.4f},{slope:.3f}"
            book.append(f"{station},{target},{readings},{height:.3f},{PRISM_HEIGHT:.3f}")
    for name, lines in (("traverse_marks.csv", marks), ("traverse_book.csv", book)):
        (SAMPLES / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
