"""A distortion map from the menus: its group, its world layers, the zoom and the offer of its CRS."""

from types import SimpleNamespace

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtWidgets import QPushButton

from canevas.core.distortion.measures import Measure
from canevas.ui.desktop.distortion.new_results import NewResults
from canevas.ui.desktop.offers import area_to_design_for, offers
from canevas.ui.distortion.stacking import Tier, hide_map, map_groups, projection_of, tier_of
from desktop_scenes.launch import walk_through
from support.qgis import TEMPORARY, layer, run, write_raster

NORTH, SOUTH = "EPSG:22391", "EPSG:22392"
DEM_GRID = (500_000, 1000, 0, 4_000_000, 0, -1000)


@pytest.fixture(autouse=True)
def without_a_window(monkeypatch):
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)


def load(key, *outputs, **options):
    loaded = {
        name: q.QgsProcessingOutputLayerDefinition(TEMPORARY, q.QgsProject.instance()) for name in outputs
    }
    size = {"PIXEL_SIZE": 5000} if key == "distortionraster" else {}
    return run(key, load=True, **loaded, **size, **options)


def tiers(project):
    """Of each map's layers, from the top down."""
    return [
        [tier_of(node.layer()) for node in group.findLayers()]
        for group in map_groups(project.layerTreeRoot())
    ]


@pytest.mark.parametrize(("order", "land_is_ticked"), [(1, True), (-1, False)])
def test_a_raster_and_its_indicatrices_share_a_group_and_each_keeps_its_world(project, order, land_is_ticked):
    worlds = {key: load(key, "WORLD", CRS=NORTH)["WORLD"] for key in ["tissot", "distortionraster"][::order]}
    assert tiers(project) == [[Tier.ELLIPSES, Tier.COASTS, Tier.RASTER, Tier.LAND]]
    ticked = {key: project.layerTreeRoot().findLayer(world).isVisible() for key, world in worlds.items()}
    assert ticked == {"tissot": land_is_ticked, "distortionraster": True}


@pytest.mark.parametrize(
    ("key", "options"),
    [
        ("tissot", {"CRS": NORTH}),
        ("distortionraster", {"CRS": SOUTH}),
        ("distortionraster", {"CRS": NORTH, "EXTENT": "9,10,36,36.5 [EPSG:4326]"}),
    ],
)
def test_another_map_gets_another_group_above_the_first(project, key, options):
    first = load("tissot", "WORLD", CRS=NORTH)["WORLD"]
    load(key, "WORLD", **options)
    upper, lower = project.layerTreeRoot().children()
    assert (len(upper.children()), len(lower.children())) == (2, 2)
    assert first in lower.findLayerIds()
    assert upper.name() != lower.name()


def test_a_map_that_the_user_has_unticked_stays_so(project):
    load("tissot", CRS=NORTH)
    project.layerTreeRoot().children()[0].setItemVisibilityChecked(False)
    load("distortionraster", CRS=NORTH)
    assert [tier_of(shown) for shown in project.layerTreeRoot().checkedLayers()] == [Tier.RASTER]


@pytest.mark.parametrize("project_crs", [NORTH, SOUTH])
def test_the_projects_crs_and_ticks_change_only_with_the_button(project, project_crs):
    bar, canvas = QgsMessageBar(), QgsMapCanvas()
    results = NewResults(SimpleNamespace(messageBar=lambda: bar, mapCanvas=lambda: canvas))
    project.setCrs(q.QgsCoordinateReferenceSystem(project_crs))
    project.addMapLayer(layer("Point", NORTH, [], "Mine"), False)
    ids = []
    for crs in (NORTH, SOUTH):
        ids.append(load("tissot", CRS=crs)["OUTPUT"])
        results.show_map(ids[-1], crs, projection_of(map_groups(project.layerTreeRoot())[0]))
        assert (project.crs().authid(), len(project.layerTreeRoot().checkedLayers())) == (
            project_crs,
            len(ids),
        )
    bar.currentItem().findChild(QPushButton).click()
    assert project.crs().authid() == SOUTH
    assert [shown.id() for shown in project.layerTreeRoot().checkedLayers()] == ids[1:]
    assert not bar.items()


def test_hiding_a_map_leaves_the_users_layer_in_its_group_on_show(project):
    load("tissot", CRS=NORTH)
    (group,) = map_groups(project.layerTreeRoot())
    group.addLayer(project.addMapLayer(layer("Point", NORTH, [], "Mine"), False))
    hide_map(group)
    assert [shown.name() for shown in project.layerTreeRoot().checkedLayers()] == ["Mine"]


@pytest.mark.slow
def test_the_whole_map_covers_its_dem_and_leaves_an_earlier_map_alone(project, tmp_path):
    dem = write_raster(tmp_path / "dem.tif", np.full((70, 70), 500.0), DEM_GRID, "EPSG:32632")
    load("tissot", CRS="EPSG:32632", EXTENT=dem)
    results = load("distortionmap", "raster:WORLD", "tissot:GRATICULE", CRS="EPSG:32632", DEM=dem)
    assert tiers(project) == [[Tier.ELLIPSES, Tier.GRATICULE, Tier.COASTS, Tier.RASTER], [Tier.ELLIPSES]]
    assert project.mapLayer(results["tissot:GRATICULE"]).extent().height() == pytest.approx(70_000, rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("extent", "height"), [("", 70_000), (q.QgsRectangle(510_000, 3_950_000, 530_000, 3_970_000), 20_000)]
)
def test_over_a_dem_the_indicatrices_follow_the_raster_unless_given_an_extent(tmp_path, extent, height):
    dem = write_raster(tmp_path / "dem.tif", np.full((70, 70), 500.0), DEM_GRID, "EPSG:32632")
    results = run(
        "distortionmap", CRS="EPSG:32632", DEM=dem, EXTENT=extent, **{"tissot:GRATICULE": TEMPORARY}
    )
    assert results["tissot:GRATICULE"].extent().height() == pytest.approx(height, rel=0.05)


@pytest.mark.slow
def test_with_a_dem_of_the_world_the_whole_map_covers_the_area_of_use(project, tmp_path):
    dem = write_raster(tmp_path / "dem.tif", np.full((180, 360), 500.0), (-180, 1, 0, 90, 0, -1), "EPSG:4326")
    results = load("distortionmap", "raster:ISOLINES", "tissot:GRATICULE", CRS=NORTH, DEM=dem)
    assert tiers(project) == [[Tier.ELLIPSES, Tier.GRATICULE, Tier.ISOLINES, Tier.RASTER]]
    # EPSG's area of use runs from 34.65° to 37.4° north, at 111 km a degree.
    assert project.mapLayer(results["tissot:GRATICULE"]).extent().height() == pytest.approx(305_000, rel=0.1)


@pytest.mark.slow
def test_the_whole_map_shows_the_chosen_measure(project):
    raster = q.QgsRasterLayer(load("distortionmap", CRS=NORTH, MEASURES=[2])["raster:OUTPUT"])
    assert raster.bandCount() == 1
    assert Measure(2).title in raster.bandName(1)


def test_a_design_opens_on_the_users_layer_and_never_on_a_maps_axes(project):
    results = load("tissot", "WORLD", "AXES", CRS=NORTH)
    axes = project.mapLayer(results["AXES"])
    assert area_to_design_for(axes)["AREA"].id() == results["WORLD"]
    site, road = (project.addMapLayer(layer(kind, NORTH, [])) for kind in ("Polygon", "LineString"))
    assert area_to_design_for(axes)["AREA"] in (site, road)
    assert [area_to_design_for(active)["AREA"] for active in (site, road)] == [site, road]


@pytest.mark.parametrize(
    ("kind", "is_dem"), [(gdal.GDT_Float32, True), (gdal.GDT_Int16, True), (gdal.GDT_Byte, False)]
)
def test_a_right_click_fills_in_a_dem_but_not_a_scan(tmp_path, kind, is_dem):
    raster = q.QgsRasterLayer(
        write_raster(tmp_path / "r.tif", np.ones((7, 7)), DEM_GRID, "EPSG:32632", kind=kind)
    )
    filled = [offer.algorithm for offer in offers(raster) if offer.parameters().get("DEM") is raster]
    assert filled == (["canevas:distortionmap", "canevas:distortionraster"] if is_dem else [])


@pytest.mark.slow
def test_maps_and_a_design_in_the_real_desktop(tmp_path):
    found = walk_through(tmp_path, "en", "map_flow.py")
    assert "error" not in found, found["error"]
    expected = {
        "new": ("EPSG:4326", []),
        "robinson": ("ESRI:54030", []),
        "formula": ("", []),
        "ticked": ("", ["Set the project to this CRS"]),
        "ticked-set": ("ESRI:54030", []),
        "dem": ("EPSG:32632", []),
        "designed": ("EPSG:32632", ["Save it, and set the project to it"]),
        "designed-set": ("USER:100000", []),
    }
    assert {step: (found[step]["crs"], found[step]["offers"]) for step in expected} == expected
    for step in ("new", "robinson", "formula", "ticked-set", "dem", "both-set"):
        assert 0.7 < found[step]["filled"] <= 1
        assert len(found[step]["groups"]) == 1
        worlds = sum(name.startswith("World map") for name in found[step]["layers"])
        assert worlds == (2 if step == "both-set" else 1)  # there, each of two runs asked for one
        assert len(found[step]["layers"]) >= 5
    assert len(found["ticked"]["groups"]) == 2
    assert found["offers_after_unloading"] == 0
