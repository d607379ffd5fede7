"""Each case is given a folder of its own, and returns its `Figures`."""

import time
from dataclasses import replace
from functools import partial
from unittest.mock import Mock

import inputs
import network_algorithm
import networks
import numpy as np
from application import plugin, start_qgis
from measuring import Figures, Watched, measure, megabytes
from numpy.testing import assert_allclose


def projection(code, method, folder):
    from pyproj import Proj

    from canevas.core import CLARKE_1880_IGN, LAMBERT_NORD_TUNISIE, utm

    ours = {22391: LAMBERT_NORD_TUNISIE, 22332: utm(32, CLARKE_1880_IGN)}[code]
    peer = Proj(code)
    places = inputs.places(10**6)
    grid = peer(*places)
    our_work, peer_work, tolerance = {
        "forward": (partial(ours.forward, *places), partial(peer, *places), 1e-8),
        "inverse": (partial(ours.inverse, *grid), partial(peer, *grid, inverse=True), 1e-9),
        "factors": (
            lambda: ours.factors(*places).meridian_scale,
            lambda: peer.get_factors(*places).meridional_scale,
            1e-9,
        ),
    }[method]
    return measure(our_work, peer_work, partial(assert_allclose, rtol=0, atol=tolerance), repeats=25)


def raster(code, centre, side, folder):
    from osgeo import gdal
    from pyproj import Proj

    start_qgis()
    x, y = centre
    half = 200e3
    pixel = 2 * half / side
    path = str(folder / "out.tif")
    extent = f"{x - half},{x + half},{y - half},{y + half} [EPSG:{code}]"
    ours = Watched("distortionraster", CRS=f"EPSG:{code}", EXTENT=extent, PIXEL_SIZE=pixel, OUTPUT=path)
    sample = inputs.places(10**6)

    def peer():
        for _ in range(side * side // 10**6):
            Proj(code).get_factors(*sample)

    def agree(*_):
        offsets = (np.arange(side) + 0.5) * pixel - half
        top_row = Proj(code)(x + offsets, np.full(side, y + offsets[-1]), inverse=True)
        expected = 1e6 * (Proj(code).get_factors(*top_row).areal_scale - 1)
        dataset = gdal.Open(path)
        assert_allclose(dataset.GetRasterBand(2).ReadAsArray(0, 0, side, 1)[0], expected, rtol=0, atol=0.1)

    if side > 5000:
        return measure(ours, None, agree, repeats=1)
    return measure(ours, peer, agree, repeats=2)


def _sampled(output, count):
    """Some 500 features, in the order of the layer."""
    from support.qgis import opened

    layer = opened(output["OUTPUT"])
    assert layer.featureCount() == count
    return [layer.getFeature(row) for row in range(1, count, count // 500)]


def _same_features(count, ours, peer):
    for own, other in zip(_sampled(ours, count), _sampled(peer, count)):
        assert own.attributes() == other.attributes()
        assert own.geometry().hausdorffDistance(other.geometry()) < 1e-5


def _same_points(count, ours, peer):
    for own, other in zip(_sampled(ours, count), _sampled(peer, count)):
        assert own.geometry().asWkt(6) == other.geometry().asWkt(6)


def features(algorithm, count, vertices, folder, temporary=False):
    start_qgis()
    from support.qgis import TEMPORARY, run

    source = inputs.geopackage(folder / "in.gpkg", count, vertices)
    if algorithm == "reproject":
        options = peer_options = {"TARGET_CRS": "EPSG:22332"}
    else:
        fit = run("estimatedatum", **inputs.common_points(30))
        options = {"TRANSFORMATION": fit["OUTPUT"]}
        peer_options = {"TARGET_CRS": "EPSG:32632", "OPERATION": fit["PIPELINE_2D"]}
    output = lambda name: TEMPORARY if temporary else folder / name
    ours = Watched(algorithm, INPUT=source, OUTPUT=output("ours.gpkg"), **options)
    peer = partial(run, "native:reprojectlayer", INPUT=source, OUTPUT=output("peer.gpkg"), **peer_options)
    return measure(ours, peer, partial(_same_features, count), repeats=1 if count > 10**5 else 7)


def point_list(count, folder):
    start_qgis()
    from qgis.core import QgsVectorLayer

    from support.qgis import run

    path = inputs.point_list(folder / "list.csv", count)
    ours = Watched("importpoints", INPUT=path, CRS="EPSG:22391", OUTPUT=folder / "ours.gpkg")

    def peer():
        settings = "delimiter=;&decimalPoint=,&xField=X&yField=Y&zField=Z&crs=EPSG:22391"
        layer = QgsVectorLayer(f"{path.as_uri()}?{settings}", "list", "delimitedtext")
        return run("native:savefeatures", INPUT=layer, OUTPUT=folder / "peer.gpkg")

    return measure(ours, peer, partial(_same_points, count), repeats=1 if count > 10**5 else 5)


def refit(count, folder):
    """What the workbench does when a point is unticked: from the pairs, already read, to a judged fit."""
    start_qgis()
    from canevas.ui.desktop.workbench.state.setup import Setup
    from canevas.ui.fitting.datum.kind import DatumFit
    from canevas.ui.fitting.points.pairs import Side, read_pairs
    from canevas.ui.fitting.result import fit_pairs
    from canevas.ui.listener import Listener

    layers = inputs.common_points(count)
    pairs = read_pairs(Side(layers["SOURCE"], "id"), Side(layers["TARGET"], "id"), Listener(), sigma=0.02)
    clicks = iter(range(count))

    def ours():
        unticked = np.arange(count) == next(clicks)
        return fit_pairs(replace(pairs, excluded=unticked), DatumFit(Setup()), Listener())

    return measure(ours, None, lambda judged, _: assert_allclose(judged.fit.sigma0, 1, atol=0.1), repeats=9)


def bursa_wolf(count, folder):
    from canevas.core import fit_bursa_wolf
    from support.networks import TRUTH, geocentric_pairs

    pairs = geocentric_pairs(count)

    def ours():
        fit = fit_bursa_wolf(*pairs, sigma=0.02)
        return fit.estimates, fit.estimates.correlations, fit.rms_leave_one_out, fit.global_test, fit.outliers

    def agree(found, _):
        assert_allclose([*found[0].values.values()], [*TRUTH.values()], atol=0.05)

    return measure(ours, None, agree)


def estimate(count, method, folder):
    start_qgis()
    outputs = {"REPORT": folder / "report.html", "RESIDUALS": folder / "residuals.gpkg"}
    ours = Watched("estimatedatum", METHOD=method, **inputs.common_points(count), **outputs)
    return measure(ours, repeats=1)


def grid(folder):
    start_qgis()
    from support.qgis import run

    fit = run("estimatedatum", **inputs.common_points(4000))
    return measure(Watched("buildgrid", TRANSFORMATION=fit["OUTPUT"]), repeats=1)


def pairing(vertices, crs, folder, is_elsewhere=False):
    """120 of the 200 points have a partner. In processor time, since the search uses one core."""
    start_qgis()
    from qgis.core import QgsProcessingException

    from support.pairing import simulate
    from support.qgis import TEMPORARY

    draw = partial(simulate, kind="irregular", count=vertices, partners=120, others=80, is_spread=True)
    case = draw(1, in_place=bool(crs))
    survey = draw(2, in_place=bool(crs)).target if is_elsewhere else case.target
    layers = inputs.plan_and_survey(case.source, survey, crs)
    ours = Watched("pairpoints", clock=time.process_time, **layers, TARGET_POINTS=TEMPORARY)

    def pairs():
        try:
            return ours()["PAIRS"]
        except QgsProcessingException:
            return 0

    def agree(count, _):
        assert_allclose(count, 0 if is_elsewhere else case.partners, atol=2)

    return measure(pairs, None, agree, repeats=1, clock=time.process_time)._replace(wait=ours.longest_wait)


def design(folder):
    start_qgis()
    from support.qgis import tunisia

    return measure(Watched("designprojection", AREA=tunisia(), REPORT=folder / "report.html"), repeats=1)


def loading(folder):
    """With its menus, in a QGIS that has loaded Processing, and so GDAL and numpy."""
    start_qgis(with_plugin=False)
    from qgis.PyQt.QtWidgets import QMainWindow

    window = QMainWindow()
    iface = Mock(mainWindow=lambda: window)
    idle = megabytes("VmRSS")
    start = time.perf_counter()
    plugin(iface).initGui()
    return Figures(time.perf_counter() - start, None, megabytes("VmRSS") - idle)


TUNIS_LAMBERT, TUNIS_UTM, TUNIS_EQUAL_AREA = (5e5, 3e5), (5e5, 4e6), (43e5, 16e5)
CASES = {
    "layer: reproject 100,000 points": partial(features, "reproject", 10**5, 1),
    "layer: reproject 10,000 polygons of 100 vertices": partial(features, "reproject", 10**4, 100),
    "layer: apply a transformation to the points": partial(features, "applytransformation", 10**5, 1),
    "layer: apply a transformation to the polygons": partial(features, "applytransformation", 10**4, 100),
    "layer: reproject the points to a temporary layer": partial(
        features, "reproject", 10**5, 1, temporary=True
    ),
    "layer: import a list of 100,000 points": partial(point_list, 10**5),
    "core: Lambert forward, 1 million points": partial(projection, 22391, "forward"),
    "core: Lambert inverse": partial(projection, 22391, "inverse"),
    "core: Lambert scale factors": partial(projection, 22391, "factors"),
    "core: UTM forward, 1 million points": partial(projection, 22332, "forward"),
    "core: UTM inverse": partial(projection, 22332, "inverse"),
    "core: UTM scale factors": partial(projection, 22332, "factors"),
    "core: Bursa-Wolf fit, 100,000 points": partial(bursa_wolf, 10**5),
    "workbench: refit, 300 points": partial(refit, 300),
    "workbench: refit, 10,000 points": partial(refit, 10**4),
    "raster: distortion of Lambert, 16 megapixels": partial(raster, 22391, TUNIS_LAMBERT, 4000),
    "raster: distortion of UTM, 16 megapixels": partial(raster, 22332, TUNIS_UTM, 4000),
    "raster: distortion of an equal-area CRS, through PROJ": partial(raster, 3035, TUNIS_EQUAL_AREA, 4000),
    "pairing: 200 points against 3,000 vertices, with a CRS": partial(pairing, 3000, "EPSG:22391"),
    "pairing: the same without a CRS": partial(pairing, 3000, ""),
    "pairing: the same on a plan of somewhere else": partial(pairing, 3000, "", is_elsewhere=True),
    "pairing: 200 points against 50,000 vertices, with a CRS": partial(pairing, 50_000, "EPSG:22391"),
    "pairing: 50,000 without a CRS": partial(pairing, 50_000, ""),
    "pairing: 50,000 on a plan of somewhere else": partial(pairing, 50_000, "", is_elsewhere=True),
    "network: 2,000 stations": partial(networks.adjustment, 40, 50),
    "network: 2,000 stations from the control alone": partial(
        networks.adjustment, 40, 50, approximations=False
    ),
    "network: 2,000 stations with 50 blunders": partial(networks.adjustment, 40, 50, blunders=50),
    "network: 10,000 stations": partial(networks.adjustment, 100, 100),
    "network: 10,000 stations with 50 blunders": partial(networks.adjustment, 100, 100, blunders=50),
    "network: the whole algorithm, 2,025 stations": partial(network_algorithm.whole_algorithm, 45),
    "loading the plugin": loading,
    "design a projection for Tunisia, with its report": design,
    "large: reproject 1 million points": partial(features, "reproject", 10**6, 1),
    "large: import a list of 1 million points": partial(point_list, 10**6),
    "large: distortion of Lambert, 160 megapixels": partial(raster, 22391, TUNIS_LAMBERT, 12_650),
    "large: datum fit of 10,000 points, with its report": partial(estimate, 10**4, 0),
    "large: the same by the direct method": partial(estimate, 10**4, 2),
    "large: shift grid from 4,000 points": grid,
}
