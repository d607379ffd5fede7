"""Every algorithm, with inputs that it accepts and a file for each of its outputs."""

import numpy as np
import qgis.core as q

from canevas.ui.processing.provider import ALGORITHMS
from support import SAMPLES
from support.drawings import plan
from support.network_layers import flat_book, marks
from support.networks import TO_UTM, lambert_points, through
from support.qgis import (
    layer,
    paired,
    point_layer,
    run,
    saved,
    table,
    write_raster,
)

KEYS = [algorithm.key for algorithm in ALGORITHMS]
WRITERS = [key for key in KEYS if key != "usetransformation"]


def registered(key):
    return q.QgsApplication.processingRegistry().algorithmById(f"canevas:{key}")


def required_inputs(folder):
    """For each algorithm, its required inputs, as files."""
    points = lambert_points()
    old = saved(point_layer("EPSG:22391", points), folder / "old.gpkg")
    new = saved(
        point_layer("EPSG:32632", through(TO_UTM, points) + np.sin(points / 3e4)), folder / "new.gpkg"
    )
    fit = {"TRANSFORMATION": run("estimatedatum", **paired(old, new), OUTPUT=folder / "fit.json")["OUTPUT"]}
    plan().saveas(folder / "plan.dxf")
    ring = "480000 320000, 490000 320000, 490000 330000, 480000 320000"
    (folder / "book.csv").write_text("Station,Target,Hz,V,SD\nS,A,10,90,50\nS,B,70,89,40\n")
    return {
        "importobservations": {"INPUT": str(folder / "book.csv")},
        "importpoints": {"INPUT": str(SAMPLES / "old_lambert_nord.csv"), "CRS": "EPSG:22391"},
        **{key: {"INPUT": old} for key in ("reproject", "addcoordinates", "exportpoints")},
        **{key: paired(old, new) for key in ("estimatedatum", "estimateplane", "comparenetworks")},
        **{key: paired(old, new) for key in ("calibratesite", "estimateheights")},
        "findcrs": {"INPUT": old, "NEAR": "9.7,36.2"},
        "pairpoints": {"SOURCE": old, "TARGET": old},
        "definetransformation": {"SOURCE_CRS": "EPSG:4223", "TARGET_CRS": "EPSG:4326"},
        **dict.fromkeys(("buildgrid", "usetransformation"), fit),
        "applytransformation": {"INPUT": old, **fit},
        "applytodrawing": {"INPUT": str(folder / "plan.dxf"), **fit},
        "applytoraster": {
            "INPUT": write_raster(
                folder / "in.tif",
                np.random.default_rng(0).random((90, 90)),
                (48e4, 1, 0, 32e4, 0, -1),
                "EPSG:22391",
            ),
            **fit,
        },
        **{key: {"CRS": "EPSG:22391"} for key in ("tissot", "distortionraster")},
        "formulaprojection": {"Z": "R*z", "ELLIPSOID": "EPSG:4223", "EXTENT": "7,12,30,38"},
        "designprojection": {
            "AREA": saved(layer("Polygon", "EPSG:22391", [f"Polygon (({ring}))"]), folder / "area.gpkg")
        },
        "addareas": {
            "INPUT": saved(layer("Polygon", "EPSG:22391", [f"Polygon (({ring}))"]), folder / "parcels.gpkg")
        },
        "reducelines": {
            "INPUT": saved(layer("LineString", "EPSG:22391", [f"LineString ({ring})"]), folder / "lines.gpkg")
        },
        "adjustnetwork": {
            "POINTS": saved(marks(), folder / "marks.gpkg"),
            "POINT_ID": "id",
            "OBSERVATIONS": saved(table(**flat_book()), folder / "book.gpkg"),
        },
        "reduceobservations": {
            "STATIONS": old,
            "STATION_ID": "id",
            "OBSERVATIONS": saved(table(a=["P1"], b=["P2"], d=[5000.0], az=[10.0]), folder / "sights.gpkg"),
            **{"FROM_FIELD": "a", "TO_FIELD": "b", "DISTANCE_FIELD": "d", "AZIMUTH_FIELD": "az"},
        },
    }


def files_in(folder, key):
    """A file for every output."""
    outputs = registered(key).destinationParameterDefinitions()
    return {
        output.name(): str(folder / f"{output.name()}.{output.defaultFileExtension()}") for output in outputs
    }
