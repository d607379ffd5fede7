"""The expression functions in the field calculator: prints the table of docs/expressions.md.

Usage: expressions.py [COUNT [WORD...]]. The times are processor seconds, scaled to 100,000 features.
"""

import struct
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))
import conftest  # noqa: F401
import inputs
from application import leave, start_qgis


def simulated_geoid(folder):
    """A GTX grid over Tunisia, with the spacing of EGM96 and a noise of 0.2 m."""
    heights = np.random.default_rng(0).normal(42, 0.2, (41, 41)).astype(">f4")
    path = folder / "geoid.gtx"
    path.write_bytes(struct.pack(">4d2i", 30, 5, 0.25, 0.25, *heights.shape) + heights.tobytes())
    return path


def main(folder, count=100_000, *words):
    start_qgis()
    import qgis.core as q

    from support.qgis import column, run
    from support.shift_grids import built_grid

    count = int(count)

    def in_memory(name, vertices):
        path = inputs.geopackage(folder / name, count, vertices)
        return q.QgsVectorLayer(str(path)).materialize(q.QgsFeatureRequest())

    def seconds(source, formula):
        start = time.process_time()
        output = run("native:fieldcalculator", INPUT=source, FIELD_NAME="new", FIELD_TYPE=0, FORMULA=formula)
        elapsed = time.process_time() - start
        assert (abs(column(output["OUTPUT"], "new")) > 0).all()
        return f"{elapsed * 1e5 / count:.1f}"

    def moved(crs):
        return f"transform($geometry, 'EPSG:22391', '{crs}')"

    def in_crs(source, crs):
        return run("native:reprojectlayer", INPUT=source, TARGET_CRS=crs)["OUTPUT"]

    points, parcels = in_memory("points.gpkg", 1), in_memory("parcels.gpkg", 9)
    fit, grid = run("estimatedatum", **inputs.common_points(30))["OUTPUT"], built_grid(folder)["OUTPUT"]
    with_z = run("native:setzvalue", INPUT=points, Z_VALUE=300)["OUTPUT"]
    world = run(
        "native:randompointsinextent",
        EXTENT="-2e7,2e7,-2e7,2e7 [EPSG:3857]",
        POINTS_NUMBER=count,
        TARGET_CRS="EPSG:3857",
    )["OUTPUT"]
    reprojection, area = f"x({moved('EPSG:32632')})", f"area({moved('EPSG:3035')})"
    levelled = f"'+proj=utm +zone=32 +datum=WGS84 +geoidgrids={simulated_geoid(folder)}'"
    arguments = "$geometry, @layer_crs"
    cases = {
        "Scale, Lambert": (points, f"canevas_scale({arguments})"),
        "Scale in an azimuth, equal-area CRS": (
            in_crs(points, "EPSG:3035"),
            f"canevas_scale({arguments}, 30)",
        ),
        "Scale, Web Mercator, over the whole world": (world, f"canevas_scale({arguments})"),
        "Convergence, UTM": (in_crs(points, "EPSG:22332"), f"canevas_convergence({arguments})"),
        "Combined factor, from Z": (with_z, f"canevas_combined_factor({arguments})"),
        "Combined factor, from Z through a simulated geoid": (
            in_crs(with_z, "EPSG:32632"),
            f"canevas_combined_factor($geometry, {levelled})",
        ),
        "Ground area, parcels of 8 corners": (parcels, f"canevas_ground_area({arguments}, 300)"),
        "Ground area, the same in degrees": (
            in_crs(parcels, "EPSG:4223"),
            f"canevas_ground_area({arguments})",
        ),
        "Transform, datum fit, points with Z": (with_z, f"x(canevas_transform({arguments}, '{fit}'))"),
        "Transform, shift grid": (points, f"x(canevas_transform({arguments}, '{grid}'))"),
        "Transform, datum fit, parcels": (parcels, f"area(canevas_transform({arguments}, '{fit}'))"),
        "QGIS's own `transform`, points": (points, reprojection),
        "QGIS's own `area` after `transform`, parcels": (parcels, area),
    }
    print("| Case | Seconds |\n|---|--:|")
    for name, case in cases.items():
        if not words or any(word in name for word in words):
            print(f"| {name} | {seconds(*case)} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary), *sys.argv[1:])
    leave()
