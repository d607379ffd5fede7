"""Each case returns our time, the peer's, our memory and the longest wait. All data is simulated."""

import os
import sys
import time
from functools import partial

import numpy as np
from measuring import measure, megabytes, watched
from numpy.testing import assert_allclose

CASES = {}
RANDOM = np.random.default_rng(0)
_alive = []


def leave():
    os._exit(0)  # QGIS may crash as Python takes its objects apart


def start_qgis(with_plugin=True):
    from qgis.analysis import QgsNativeAlgorithms
    from qgis.core import QgsApplication

    _alive.append(QgsApplication([], True))
    _alive[0].initQgis()
    sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
    from processing.core.Processing import Processing

    Processing.initialize()
    QgsApplication.processingRegistry().addProvider(QgsNativeAlgorithms())
    if with_plugin:
        load_plugin()


def load_plugin(iface=None):
    import canevas

    _alive.append(canevas.classFactory(iface))
    _alive[-1].initGui() if iface else _alive[-1].initProcessing()


def places(count):
    return RANDOM.uniform(7, 11, count), RANDOM.uniform(33, 38, count)


def projection(code, method, folder):
    from pyproj import Proj

    from canevas.core import CLARKE_1880_IGN, LAMBERT_NORD_TUNISIE, utm

    ours, peer, start = (
        LAMBERT_NORD_TUNISIE if code == 22391 else utm(32, CLARKE_1880_IGN),
        Proj(code),
        places(10**6),
    )
    if method == "factors":
        work = lambda: ours.factors(*start).meridian_scale, lambda: peer.get_factors(*start).meridional_scale
    else:
        start = peer(*start) if method == "inverse" else start
        work = partial(getattr(ours, method), *start), partial(peer, *start, inverse=method == "inverse")
    return [
        *measure(*work, partial(assert_allclose, rtol=0, atol=1e-6 if method == "forward" else 1e-9), 25),
        None,
    ]


def lambert_floor(folder):
    """What no Lambert on numpy can skip: the five functions of its formula, and filling two new arrays."""
    from pyproj import Proj

    from canevas.core.arrays import in_blocks

    start = places(10**6)
    kernel = lambda x, y: (np.tan(x), np.expm1(np.arctanh(np.log(np.tan(0.02 * y)))))
    return [*measure(partial(in_blocks, kernel, *start), partial(Proj(22391), *start), repeats=25), None]


def raster(code, centre, side, folder):
    from osgeo import gdal
    from pyproj import Proj

    start_qgis()
    (x, y), path, half = centre, str(folder / "out.tif"), 200e3
    extent = f"{x - half},{x + half},{y - half},{y + half} [EPSG:{code}]"
    runs, sample = [], places(10**6)
    ours = lambda: runs.append(
        watched(
            "distortionraster", CRS=f"EPSG:{code}", EXTENT=extent, PIXEL_SIZE=2 * half / side, OUTPUT=path
        )
    )

    def peer():
        for _ in range(side * side // 10**6):
            Proj(code).get_factors(*sample)

    def agree(*_):
        diagonal = (np.arange(side) + 0.5) * 2 * half / side - half
        factors = Proj(code).get_factors(
            *Proj(code)(x + diagonal, np.full(side, y + diagonal[-1]), inverse=True)
        )
        dataset = gdal.Open(path)
        assert_allclose(
            dataset.GetRasterBand(2).ReadAsArray(0, 0, side, 1)[0],
            1e6 * (factors.areal_scale - 1),
            rtol=0,
            atol=0.1,
        )

    return [*measure(ours, peer if side < 5000 else None, agree, 2 if side < 5000 else 1), runs[-1]["wait"]]


def write_layer(path, count, vertices):
    from osgeo import ogr, osr

    reference = osr.SpatialReference()
    reference.ImportFromEPSG(22391)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer("features", reference, ogr.wkbPoint if vertices == 1 else ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("id", ogr.OFTString))
    ring = 20 * np.exp(2j * np.pi * (np.arange(vertices) % max(vertices - 1, 1)) / vertices)
    header = b"\1" + np.array([1] if vertices == 1 else [3, 1, vertices], "<u4").tobytes()
    layer.StartTransaction()
    for row, centre in enumerate(RANDOM.uniform(-4e4, 4e4, (count, 2)) @ [1, 1j] + 48e4 + 32e4j):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField(0, f"P{row}")
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(header + (centre + ring).tobytes()))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return str(path)


def simulated_pairs(count):
    from support.networks import TO_UTM, lambert_points, through
    from support.qgis import paired, point_layer

    points = lambert_points(count)
    return paired(
        point_layer("EPSG:22391", points),
        point_layer("EPSG:32632", through(TO_UTM, points) + RANDOM.normal(0, 0.02, points.shape)),
    )


def features(algorithm, count, vertices, folder):
    start_qgis()
    from qgis.core import QgsVectorLayer

    from support.qgis import run

    source, runs = write_layer(folder / "in.gpkg", count, vertices), []
    options = peer_options = {"TARGET_CRS": "EPSG:22332"}
    if algorithm == "applytransformation":
        fit = run("estimatedatum", **simulated_pairs(30))
        options, peer_options = (
            {"TRANSFORMATION": fit["OUTPUT"]},
            {"TARGET_CRS": "EPSG:32632", "OPERATION": fit["PIPELINE"]},
        )

    def agree(*_):
        layers = [QgsVectorLayer(str(folder / name)) for name in ("ours.gpkg", "peer.gpkg")]
        assert layers[0].featureCount() == layers[1].featureCount() == count
        for row in range(1, count, count // 500):
            first, second = (layer.getFeature(row) for layer in layers)
            assert first.attributes() == second.attributes()
            assert first.geometry().hausdorffDistance(second.geometry()) < 1e-5

    ours = lambda: runs.append(watched(algorithm, INPUT=source, OUTPUT=folder / "ours.gpkg", **options))
    peer = partial(run, "native:reprojectlayer", INPUT=source, OUTPUT=folder / "peer.gpkg", **peer_options)
    return [*measure(ours, peer, agree, 1 if count > 10**5 else 5), runs[-1]["wait"]]


def bursa_wolf(count, folder):
    from canevas.core import fit_bursa_wolf
    from support.networks import TRUTH, geocentric_pairs

    pairs = geocentric_pairs(count)

    def ours():
        fit = fit_bursa_wolf(*pairs, sigma=0.02)
        return fit.estimates, fit.estimates.correlations, fit.rms_leave_one_out, fit.global_test, fit.outliers

    return [
        *measure(
            ours,
            None,
            lambda found, _: assert_allclose([*found[0].values.values()], [*TRUTH.values()], atol=0.05),
        ),
        None,
    ]


def alone(algorithm, prepare, folder):
    start_qgis()
    parameters, runs = prepare(folder), []
    return [*measure(lambda: runs.append(watched(algorithm, **parameters)), repeats=1), runs[-1]["wait"]]


def estimate(count, method, folder):
    return {
        **simulated_pairs(count),
        "METHOD": method,
        "REPORT": folder / "report.html",
        "RESIDUALS": folder / "residuals.gpkg",
    }


def grid(folder):
    from support.qgis import run

    return {"TRANSFORMATION": run("estimatedatum", **simulated_pairs(4000))["OUTPUT"]}


def design(folder):
    from support.qgis import tunisia

    return {"AREA": tunisia(), "REPORT": folder / "report.html"}


def typed_list(count, folder):
    with (folder / "list.csv").open("w") as file:
        file.write("Nom;X;Y;Z\n")
        for row, (x, y) in enumerate(RANDOM.uniform(-4e4, 4e4, (count, 2))):
            file.write(f"P{row};{48e4 + x:_.3f};{32e4 + y:_.3f};12.5\n".replace("_", " ").replace(".", ","))
    return {"INPUT": folder / "list.csv", "CRS": "EPSG:22391", "OUTPUT": folder / "out.gpkg"}


def loading(folder):
    """With its menus, in a QGIS that has loaded Processing, and so GDAL and numpy."""
    from unittest.mock import Mock

    start_qgis(with_plugin=False)
    from qgis.PyQt.QtWidgets import QMainWindow

    window, idle, start = QMainWindow(), megabytes("VmRSS"), time.perf_counter()
    load_plugin(Mock(mainWindow=lambda: window))
    return [time.perf_counter() - start, None, megabytes("VmRSS") - idle, None]


for title, code in (("Lambert", 22391), ("UTM", 22332)):
    for method in ("forward", "inverse", "factors"):
        CASES[f"core {title} {method}, 1M points"] = partial(projection, code, method)
CASES["core Lambert forward: its functions alone"] = lambert_floor
for title, code, centre in (
    ("Lambert", 22391, (5e5, 3e5)),
    ("UTM", 22332, (5e5, 4e6)),
    ("equal-area, through PROJ", 3035, (43e5, 16e5)),
):
    CASES[f"distortionraster {title}, 16 Mpx"] = partial(raster, code, centre, 4000)
for name in ("reproject", "applytransformation"):
    CASES[f"{name}, 10,000 polygons of 100 vertices"] = partial(features, name, 10**4, 100)
    CASES[f"{name}, 100,000 points"] = partial(features, name, 10**5, 1)
CASES.update(
    {
        "core Bursa-Wolf, 10,000 points": partial(bursa_wolf, 10**4),
        "core Bursa-Wolf, 100,000 points": partial(bursa_wolf, 10**5),
        "loading the plugin": loading,
        "designprojection, Tunisia, with its report": partial(alone, "designprojection", design),
        "large: reproject, 1M points": partial(features, "reproject", 10**6, 1),
        "large: distortionraster Lambert, 160 Mpx": partial(raster, 22391, (5e5, 3e5), 12_650),
        "large: importpoints, 100,000 rows": partial(alone, "importpoints", partial(typed_list, 10**5)),
        "large: importpoints, 1M rows": partial(alone, "importpoints", partial(typed_list, 10**6)),
        "large: estimatedatum, 10,000 points, with its report": partial(
            alone, "estimatedatum", partial(estimate, 10**4, 0)
        ),
        "large: the same by the direct method": partial(alone, "estimatedatum", partial(estimate, 10**4, 2)),
        "large: buildgrid, 4,000 points": partial(alone, "buildgrid", grid),
    }
)
