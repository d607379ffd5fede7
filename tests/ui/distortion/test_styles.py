"""What a distortion map shows once QGIS has loaded it: land, colours, legend, labels and order."""

from itertools import combinations

import numpy as np
import pytest
import qgis.core as q
from pyproj import CRS, Transformer
from qgis.PyQt.QtCore import QSize

from support.qgis import TEMPORARY, WORLD, column, crs_of, layer, run

FOUR = ["EPSG:22391", "EPSG:3857", "EPSG:3413", "ESRI:54009"]
ANTIPODE_ON_LAND = "+proj=aeqd +lat_0=-30 +lon_0=-60 +R=6371000"


@pytest.fixture(autouse=True)
def without_a_window(monkeypatch):
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)


def load(key, crs, *outputs, **options):
    """The layer of `OUTPUT`, loaded with the other `outputs`."""
    project = q.QgsProject.instance()
    loaded = {name: q.QgsProcessingOutputLayerDefinition(TEMPORARY, project) for name in outputs}
    address = run(key, load=True, CRS=crs_of(crs), **loaded, **options)["OUTPUT"]
    return next(found for found in project.mapLayers().values() if address in (found.id(), found.source()))


def legend(raster):
    return [label for label, _ in raster.renderer().legendSymbologyItems()]


def shapes(source):
    return [feature.geometry() for feature in source.getFeatures()]


def names_at(features, field, x, y):
    """Of the feature under each point; None where there is none."""
    names = [None] * len(x)
    for feature in features:
        shape = feature.geometry()
        engine = q.QgsGeometry.createGeometryEngine(shape.constGet())
        engine.prepareGeometry()
        left, bottom, right, top = shape.boundingBox().toRectF().getCoords()
        for row in np.flatnonzero((left < x) & (x < right) & (bottom < y) & (y < top)):
            if engine.contains(q.QgsPoint(x[row], y[row])):
                names[row] = feature[field]
    return names


@pytest.mark.slow
@pytest.mark.parametrize(
    "crs",
    [
        *FOUR,
        "EPSG:3031",
        "EPSG:3460",
        "EPSG:8859",
        "EPSG:2053",
        "+proj=igh +R=6371000",
        "+proj=ortho +lat_0=35 +lon_0=10 +R=6371000",
        ANTIPODE_ON_LAND,
    ],
)
def test_each_place_on_the_world_map_is_in_the_country_where_proj_puts_it(crs):
    world = run("tissot", CRS=crs_of(crs), WORLD=TEMPORARY)["WORLD"]
    outline, *countries = world.getFeatures()
    assert outline["kind"] == "outline"
    assert all(shape.isGeosValid() for shape in shapes(world))
    box = outline.geometry().boundingBox()
    corners = (box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum())
    x, y = np.random.default_rng(0).uniform(*corners, (400, 2)).T
    inverse = Transformer.from_crs(crs, CRS(crs).geodetic_crs, always_xy=True)
    longitude, latitude = inverse.transform(x, y)
    with np.errstate(invalid="ignore"):
        back = inverse.transform(longitude, latitude, direction="INVERSE")
        on_map = np.hypot(*np.subtract(back, [x, y])) < 100

    inside = np.array(names_at([outline], "kind", x, y)) == "outline"
    assert (inside != on_map).sum() <= 2  # a tear is some kilometres wide
    assert not any(names_at(countries, "name", x[~on_map], y[~on_map]))
    source = list(q.QgsVectorLayer(f"{WORLD}|layername=countries").getFeatures())
    expected = names_at(source, "NAME", longitude[on_map], latitude[on_map])
    found = names_at(countries, "name", x[on_map], y[on_map])
    assert sum(map(bool, expected)) > 10
    assert sum(a != b for a, b in zip(found, expected)) <= 2


@pytest.mark.slow
@pytest.mark.parametrize(("crs", "name"), [("EPSG:3031", "Antarctica"), ("EPSG:3413", "Russia")])
def test_no_seam_shows_at_180_where_the_map_has_none(crs, name):
    world = run("distortionraster", CRS=crs, PIXEL_SIZE=1e5, WORLD=TEMPORARY)["WORLD"]
    (land,) = (feature.geometry() for feature in world.getFeatures() if feature["name"] == name)
    latitude = -87 if name == "Antarctica" else 67
    ends = Transformer.from_crs(4326, crs, always_xy=True).transform([179.5, -179.5], [latitude] * 2)
    assert land.contains(q.QgsGeometry.fromPolylineXY(list(map(q.QgsPointXY, *ends))))


def test_mars_has_an_outline_and_no_countries():
    result = run("tissot", CRS=crs_of(CRS("IAU_2015:49940").to_wkt()), WORLD=TEMPORARY)
    (outline,) = shapes(result["WORLD"])
    assert outline.area() == pytest.approx(4 * np.pi * 3396190**2, rel=1e-3)  # Mollweide keeps areas
    assert "not for the Earth" in " ".join(result.log.infos)


@pytest.mark.slow
@pytest.mark.parametrize("crs", FOUR[:3])  # the conformal ones
def test_a_value_has_one_colour_and_one_text_on_the_raster_and_the_ellipses(crs):
    raster, ellipses = load("distortionraster", crs), load("tissot", crs)
    shader = raster.renderer().shader()
    ranges = ellipses.renderer().ranges()
    for ppm in column(ellipses, "alter_ppm"):
        own = next(each for each in ranges if each.lowerValue() <= ppm <= each.upperValue())
        assert shader.shade(ppm)[1:] == own.symbol().color().getRgb()
    assert {each.label() for each in ranges} <= set(legend(raster))


@pytest.mark.parametrize(
    ("crs", "first", "last"),
    [
        ("EPSG:22391", "≤ −350 ppm", "> −100 ppm"),  # from k0 − 1 = −374 ppm, to −71 ppm
        ("EPSG:3857", "≤ +2 %", "> +1000 %"),  # from 0.67 %, to sec 85° − 1
    ],
)
def test_the_legend_holds_only_what_is_on_the_map(crs, first, last):
    raster = load("distortionraster", crs)
    assert (legend(raster)[0], legend(raster)[-1]) == (first, last)
    assert len({colour.name() for _, colour in raster.renderer().legendSymbologyItems()}) >= 7


def test_a_small_mask_gets_classes_of_its_own():
    mask = layer("Polygon", "EPSG:4223", ["Polygon ((9.5 35.8, 10.2 35.8, 10.2 36.2, 9.5 36.2, 9.5 35.8))"])
    assert len(legend(load("distortionraster", "EPSG:22391", MASK=mask))) >= 5


def test_a_constant_measure_has_one_class():
    assert legend(load("distortionraster", "EPSG:22391", MEASURES=[2], PIXEL_SIZE=5000)) == ["0°"]


def test_no_isoline_runs_along_a_jump_of_the_measure():
    """The convergence of a polar map jumps from +180° to −180°, opposite the central meridian."""
    lines = run("distortionraster", CRS="EPSG:3031", MEASURES=[3], PIXEL_SIZE=2e4, ISOLINES=TEMPORARY)
    for feature in lines["ISOLINES"].getFeatures():
        x, y = np.array([(vertex.x(), vertex.y()) for vertex in feature.geometry().vertices()]).T
        far = np.hypot(x, y) > 2e5
        assert np.degrees(np.arctan2(-x, y))[far] == pytest.approx(feature["level"], abs=0.1)


@pytest.mark.parametrize("crs", [*FOUR, "EPSG:3031", "EPSG:32661", "EPSG:32632", "EPSG:3067"])
def test_default_ellipses_stay_apart(crs):
    ellipses = shapes(run("tissot", CRS=crs)["OUTPUT"])
    assert len(ellipses) >= 12
    assert not any(one.intersects(other) for one, other in combinations(ellipses, 2))


def test_a_given_spacing_keeps_every_intersection():
    assert run("tissot", CRS="EPSG:3413", SPACING=10)["OUTPUT"].featureCount() == 3 * 36 + 1


def test_no_default_ellipse_is_too_large_for_the_map():
    extent = run("tissot", CRS=crs_of(ANTIPODE_ON_LAND.replace("-30", "-30.2")))["OUTPUT"].extent()
    assert extent.width() < 1.25 * 2 * np.pi * 6371000


@pytest.mark.slow
@pytest.mark.parametrize("crs", [*FOUR, "EPSG:22300"])
def test_labels_hide_neither_an_ellipse_nor_each_other(crs, project):
    load("distortionraster", crs, "ISOLINES")
    ellipses = load("tissot", crs, "GRATICULE")
    settings = q.QgsMapSettings()
    settings.setLayers(project.layerTreeRoot().layerOrder())
    settings.setDestinationCrs(ellipses.crs())
    settings.setOutputSize(QSize(900, 700))
    settings.setOutputDpi(96)
    settings.setExtent(ellipses.extent().buffered(ellipses.extent().width() / 10))
    job = q.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    results = job.takeLabelingResults()
    labels = [found for found in results.labelsWithinRect(settings.visibleExtent()) if found.labelText]
    assert len({found.layerID for found in labels}) == 3
    pixel = settings.mapUnitsPerPixel()
    boxes = [q.QgsGeometry(found.labelGeometry).buffer(-pixel, 1) for found in labels]
    assert not any(box.intersects(ellipse) for box in boxes for ellipse in shapes(ellipses))
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    if crs == "ESRI:54009":  # ellipses cover the whole of these parallels
        assert {"60° N", "60° S"} <= {found.labelText for found in labels}
    if crs == "EPSG:22391":  # one label a parallel; k0 is 0.999625544
        own = [found.labelText for found in labels if found.layerID == ellipses.id()]
        assert (len(own), own.count("length\n−374 ppm")) == (5, 1)


@pytest.mark.parametrize("order", [1, -1])
def test_layers_stack_in_one_order_whichever_ran_first(order, project):
    project.addMapLayer(layer("Point", "EPSG:22391", [], "Mine"))
    for key, lines in [("tissot", "GRATICULE"), ("distortionraster", "ISOLINES")][::order]:
        load(key, "EPSG:22391", lines, "WORLD")
    names = [shown.name().split()[0] for shown in project.layerTreeRoot().layerOrder()]
    assert names == ["Linear", "Graticule", "Linear", "World", "Distortion", "World", "Mine"]


@pytest.mark.parametrize(("shown_in", "warned"), [("EPSG:4326", True), ("EPSG:22391", False)])
def test_ellipses_shown_in_another_crs_give_a_warning(shown_in, warned, project):
    project.addMapLayer(layer("Point", shown_in, []))
    project.setCrs(crs_of(shown_in))
    assert ("distorts the ellipses" in run("tissot", load=True, CRS="EPSG:22391").warnings) == warned


@pytest.mark.parametrize("key", ["tissot", "distortionraster"])
def test_the_dialog_starts_from_the_projects_crs_and_scripts_from_none(key, project):
    project.setCrs(crs_of("EPSG:22392"))
    context = q.QgsProcessingContext()
    context.setProject(project)
    algorithm = q.QgsApplication.processingRegistry().algorithmById(f"canevas:{key}")
    parameter = algorithm.parameterDefinition("CRS")
    offered = q.QgsProcessingParameters.parameterAsCrs(parameter, parameter.defaultValueForGui(), context)
    assert offered.authid() == "EPSG:22392"
    assert not parameter.defaultValue()
    assert algorithm.parameterDefinition("WORLD").createByDefault()
    assert "WORLD" not in run(key, CRS="EPSG:22391")


@pytest.mark.parametrize(
    ("crs", "meridians", "parallels"),
    [("ESRI:54009", 13, 5), ("EPSG:3413", 12, 4), ("+proj=laea +R=6371000", 12, 5)],
)
def test_the_graticule_has_each_line_once_and_no_pole(crs, meridians, parallels):
    kinds = column(run("tissot", CRS=crs_of(crs), GRATICULE=TEMPORARY)["GRATICULE"], "kind")
    assert (kinds.count("meridian"), kinds.count("parallel")) == (meridians, parallels)
