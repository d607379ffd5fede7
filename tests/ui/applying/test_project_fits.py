"""A fit that a project uses serves the CRSs that come later, and can be stopped. PROJ gives the truth."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsPointXY, QgsProcessingException

from canevas.ui.applying.project.entry import ENTRY
from canevas.ui.applying.project.transformations import ProjectTransformations
from canevas.ui.desktop.sample import choose_published_shift
from support import ROOT
from support.networks import LAMBERT_NORD, TO_UTM, TO_WGS84, through
from support.qgis import column, coordinates, crs_of, paired, point_layer, run
from support.shift_grids import built_grid
from support.vertical import assert_same_places, by_proj, reprojected

OLD = [[480e3, 320e3, 400]]
IN_WGS84 = through(TO_WGS84, OLD)[0, :2]
IN_UTM_33 = through("+proj=utm +zone=33 +ellps=WGS84", [IN_WGS84])[0]


@pytest.fixture
def used(network, project, tmp_path):
    project.setCrs(crs_of("EPSG:32632"))
    project.addMapLayer(network["SOURCE"])
    choose_published_shift(project, crs_of("EPSG:22391"), project.crs())
    before = project.transformContext().coordinateOperations()
    run(
        "usetransformation",
        TRANSFORMATION=run("estimatedatum", **network, OUTPUT=tmp_path / "fit.json")["OUTPUT"],
    )
    return before


def drawn(project, crs="EPSG:22391", point=OLD[0]):
    moved = QgsCoordinateTransform(crs_of(crs), project.crs(), project).transform(QgsPointXY(*point[:2]))
    return moved.x(), moved.y()


def test_reproject_to_a_crs_that_the_project_lacks(used, project):
    before = project.transformContext().coordinateOperations()
    result = run("reproject", INPUT=point_layer("EPSG:22391", OLD), TARGET_CRS="EPSG:32633")
    assert_allclose(coordinates(result["OUTPUT"])[0, :2], IN_UTM_33, rtol=0, atol=0.005)
    assert project.transformContext().coordinateOperations() == before


@pytest.mark.parametrize("reopened", [False, True])
def test_a_new_project_crs_and_a_later_layer(used, project, tmp_path, reopened):
    if reopened:
        project.write(str(tmp_path / "saved.qgz"))
        (tmp_path / "fit.json").unlink()
        project.clear()
        project.read(str(tmp_path / "saved.qgz"))
        assert not project.isDirty()
    project.setCrs(crs_of("EPSG:32633"))
    assert_allclose(drawn(project), IN_UTM_33, rtol=0, atol=0.005)
    in_carthage = through(LAMBERT_NORD, OLD, "INVERSE")
    layer = project.addMapLayer(point_layer("EPSG:4223", in_carthage))
    assert_allclose(drawn(project, "EPSG:4223", in_carthage[0]), IN_UTM_33, rtol=0, atol=0.005)
    layer.setCrs(crs_of("EPSG:22332"))
    in_utm = through("+proj=utm +zone=32 +ellps=clrk80ign", in_carthage)
    assert_allclose(drawn(project, "EPSG:22332", in_utm[0]), IN_UTM_33, rtol=0, atol=0.005)


def test_stopping_puts_back_what_the_project_had(used, network, project):
    project.setCrs(crs_of("EPSG:3857"))
    run("usetransformation", TRANSFORMATION=run("estimatedatum", **network, MODEL=1)["OUTPUT"])
    usage = ProjectTransformations.of(project)
    (fit,) = usage.fits
    usage.without(fit).commit(project)
    assert project.transformContext().coordinateOperations() == used
    assert not project.readEntry(*ENTRY)[0]


def test_a_fit_that_the_user_has_replaced_is_no_longer_in_use(used, project):
    choose_published_shift(project, crs_of("EPSG:22391"), project.crs())
    project.setCrs(crs_of("EPSG:32633"))
    assert project.transformContext().coordinateOperations() == used


def test_an_entry_of_a_newer_release_is_left_alone(network, project):
    project.writeEntry(*ENTRY, '{"version": 99}')
    project.addMapLayer(network["SOURCE"])
    with pytest.raises(QgsProcessingException, match="newer"):
        run("usetransformation", TRANSFORMATION=run("estimatedatum", **network)["OUTPUT"])
    assert project.readEntry(*ENTRY)[0] == '{"version": 99}'


def use_on_ed50(folder):
    published = run(
        "definetransformation",
        SOURCE_CRS="EPSG:4230",
        TARGET_CRS="EPSG:4326",
        TX=-87,
        OUTPUT=folder / "ed50.json",
    )
    return run("usetransformation", TRANSFORMATION=published["OUTPUT"])


@pytest.mark.parametrize("reopened", [False, True])
def test_a_fit_whose_grid_is_away_outlives_an_unrelated_one(project, tmp_path, reopened):
    run("usetransformation", TRANSFORMATION=built_grid(tmp_path, east=20)["OUTPUT"])
    project.write(str(tmp_path / "saved.qgz"))
    away = (tmp_path / "grid.gsb").rename(tmp_path / "away")
    if reopened:
        project.clear()
        project.read(str(tmp_path / "saved.qgz"))
    use_on_ed50(tmp_path)
    assert [fit.name for fit in ProjectTransformations.of(project).fits] == ["grid", "ed50"]
    assert "grid" not in reprojected("EPSG:4230", "EPSG:4326", [[10, 40]]).warnings
    with pytest.raises(QgsProcessingException, match=r"grid\.gsb”, which cannot be read"):
        reprojected("EPSG:22391", "EPSG:32632", [OLD[0][:2]])
    with pytest.raises(QgsProcessingException, match="“grid” cannot be read"):
        reprojected("EPSG:22391", "EPSG:32634", OLD)
    away.rename(tmp_path / "grid.gsb")
    moved = coordinates(reprojected("EPSG:22391", "EPSG:32632", [OLD[0][:2]])["OUTPUT"])
    assert_allclose(moved, through(TO_UTM, [OLD[0][:2]]) + np.array([20, 0]), rtol=0, atol=0.005)


def test_a_fit_whose_grid_is_gone_gives_way_to_one_between_its_datums(network, project, tmp_path):
    run("usetransformation", TRANSFORMATION=built_grid(tmp_path)["OUTPUT"])
    (tmp_path / "grid.gsb").unlink()
    fit = run("estimatedatum", **network, OUTPUT=tmp_path / "helmert.json")
    result = run("usetransformation", TRANSFORMATION=fit["OUTPUT"])
    assert [fit.name for fit in ProjectTransformations.of(project).fits] == ["helmert"]
    assert "It replaces the fit “grid”, between the same datums." in result.log.infos


def test_a_damaged_fit_is_kept_and_spares_the_others(used, project, tmp_path):
    entry = json.loads(project.readEntry(*ENTRY)[0])
    entry["fits"].append({"name": "cut short"})
    project.writeEntry(*ENTRY, json.dumps(entry))
    use_on_ed50(tmp_path)
    assert [fit.name for fit in ProjectTransformations.of(project).fits] == ["fit", "ed50"]
    assert ProjectTransformations.of(project).damaged == ({"name": "cut short"},)


def test_an_entry_that_is_not_json_is_kept(project, tmp_path):
    project.writeEntry(*ENTRY, '{"version": 1, "fi')
    use_on_ed50(tmp_path)
    assert json.loads(project.readEntry(*ENTRY)[0])["damaged"] == ['{"version": 1, "fi']


def test_a_stored_project_of_version_1(project):
    project.read(str(ROOT / "tests" / "stored" / "fits_in_use_version_1.qgs"))
    project.setCrs(crs_of("EPSG:32633"))
    assert_allclose(drawn(project), IN_UTM_33, rtol=0, atol=0.005)


def test_a_dialog_offers_the_last_transformation(network):
    path = run("estimatedatum", **network)["OUTPUT"]
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("canevas:applytransformation")
    parameter = algorithm.parameterDefinition("TRANSFORMATION")
    assert (parameter.defaultValueForGui(), parameter.defaultValue()) == (path, None)


ALPS = np.array([[147.0, -36.5, 100], [147.3, -36.4, 1900], [147.1, -36.8, 700], [146.8, -36.6, 1200]])
ALPS_MOVED = through(
    "+proj=pipeline +step +proj=cart +ellps=GRS80 +step +proj=helmert +x=100 +y=-6 +z=-43 "
    "+step +inv +proj=cart +ellps=WGS84",
    ALPS,
)


def use_in_the_alps(**options):
    layers = paired(point_layer("EPSG:4939", ALPS), point_layer("EPSG:4979", ALPS_MOVED))
    run("usetransformation", TRANSFORMATION=run("estimatedatum", **layers, **options)["OUTPUT"])


def test_the_fit_carries_heights_to_a_compound_crs_and_back():
    use_in_the_alps()
    levelled = by_proj("EPSG:4979", "EPSG:9707", ALPS_MOVED)
    there = reprojected("EPSG:4939", "EPSG:9707", ALPS)
    assert_same_places(coordinates(there["OUTPUT"]), levelled, 4979)
    assert_same_places(coordinates(reprojected("EPSG:9707", "EPSG:4939", levelled)["OUTPUT"]), ALPS, 4939)


def test_the_fit_carries_heights_into_geocentric_fields():
    use_in_the_alps()
    result = run("addcoordinates", INPUT=point_layer("EPSG:4939", ALPS), CRS="EPSG:32755")
    found = np.column_stack([column(result["OUTPUT"], f"geoc_{axis}") for axis in "xyz"])
    assert_allclose(found, by_proj("EPSG:4979", "EPSG:4978", ALPS_MOVED), rtol=0, atol=1e-4)


@pytest.mark.parametrize("target", ["EPSG:4979", "EPSG:9707"])
def test_the_heights_of_a_fit_without_any_are_doubted(target):
    use_in_the_alps(HEIGHTS=1)
    assert "only if it was estimated with heights" in reprojected("EPSG:4939", target, ALPS).warnings
