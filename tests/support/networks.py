"""Simulated networks. PROJ, and not Canevas, moves their points."""

import numpy as np
from pyproj import Transformer

LAMBERT_NORD = (
    "+proj=lcc +lat_1=36 +lat_0=36 +lon_0=9.9 +k_0=0.999625544 +x_0=500000 +y_0=300000 +ellps=clrk80ign"
)
TRUTH = {"TX": -268.0, "TY": 9.0, "TZ": 418.0, "RX": 0.4, "RY": -0.3, "RZ": 0.6, "SCALE_PPM": 2.5}
HELMERT = (
    "+proj=helmert +exact +x=-268 +y=9 +z=418 +rx=0.4 +ry=-0.3 +rz=0.6 +s=2.5 +convention=coordinate_frame"
)
TO_GEOCENTRIC = f"+step +inv {LAMBERT_NORD} +step +proj=cart +ellps=clrk80ign"
TO_WGS84 = f"+proj=pipeline {TO_GEOCENTRIC} +step {HELMERT} +step +inv +proj=cart +ellps=WGS84"
TO_UTM = f"{TO_WGS84} +step +proj=utm +zone=32 +ellps=WGS84"


def through(pipeline, points, direction="FORWARD"):
    """`points` are shaped (points, 2 or 3), and so is the result."""
    return np.column_stack(
        Transformer.from_pipeline(pipeline).transform(*np.transpose(points), direction=direction)
    )


def lambert_points(count=30, seed=0, half_side=60e3, height=800):
    random = np.random.default_rng(seed)
    return random.uniform(-1, 1, (count, 3)) * [half_side, half_side, height / 2] + [480e3, 320e3, height / 2]


def geocentric_pairs(count=30, seed=0, noise=0.02):
    source = through(f"+proj=pipeline {TO_GEOCENTRIC}", lambert_points(count, seed))
    return source, through(HELMERT, source) + np.random.default_rng(seed + 1).normal(0, noise, (count, 3))
