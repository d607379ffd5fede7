"""Benchmarks as a layer, and their fit put to use."""

import numpy as np

from .qgis import TEMPORARY, paired, point_layer, run

TO_UTM = "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=utm +zone=32 +ellps=WGS84"


def benchmarks(longitude, latitude, gnss, levelled, **columns):
    places = np.column_stack([longitude, latitude])
    return point_layer("EPSG:4326", places, "benchmarks", h=gnss, levelled=levelled, **columns)


def estimate(marks, **options):
    heights = {"SOURCE_HEIGHT": "h", "TARGET_HEIGHT": "levelled"}
    return run("estimateheights", **{**paired(marks, marks), **heights, "GRID": TEMPORARY, **options})


def apply(fit, points, crs="EPSG:4326", **options):
    return run("applytransformation", INPUT=point_layer(crs, points), TRANSFORMATION=fit["OUTPUT"], **options)
