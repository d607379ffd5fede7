"""Derived projected CRSs, as mine grids are written. Truth is their affine formula, and QGIS's own result."""

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer

from support.networks import TO_UTM, lambert_points, through
from support.qgis import column, coordinates, crs_of, opened, paired, point_layer, run

WKT2 = QgsCoordinateReferenceSystem.WktVariant.WKT2_2019
SCALE = 1.0004
MATRIX, OFFSET = SCALE * np.array([[0.8, 0.6], [-0.6, 0.8]]), np.array([-570000.0, 70000.0])
LAMBERT = np.array([[500000.0, 300000.0], [501200.0, 299100.0], [498700.0, 302500.0]])


def mine_grid(directions=("east", "north")):
    """Lambert Nord Tunisie, turned, scaled and shifted."""
    lambert = crs_of("EPSG:22391").toWkt(WKT2)
    metre, ratio = 'LENGTHUNIT["metre",1]', 'SCALEUNIT["coefficient",1]'
    parameters = ",".join(
        f'PARAMETER["{letter}{index}",{value},{ratio if index else metre},ID["EPSG",{code + index}]]'
        for letter, code, offset, row in zip("AB", (8623, 8639), OFFSET, MATRIX)
        for index, value in enumerate([offset, *row])
    )
    axes = ",".join(f'AXIS["{direction}ing",{direction},{metre}]' for direction in directions)
    return (
        f'DERIVEDPROJCRS["Mine grid",BASE{lambert.split(",CS[")[0]},ID["EPSG",22391]],'
        'DERIVINGCONVERSION["Mine",METHOD["Affine parametric transformation",ID["EPSG",9624]],'
        f"{parameters}],CS[Cartesian,2],{axes}]"
    )


def in_mine(lambert):
    return lambert[:, :2] @ MATRIX.T + OFFSET


@pytest.mark.parametrize("directions", [("east", "north"), ("north", "east"), ("west", "south")])
@pytest.mark.parametrize("other", ["EPSG:22391", "EPSG:4807", "EPSG:32632"])
def test_it_is_reprojected_to_and_from_as_qgis_does(directions, other):
    points = run("native:reprojectlayer", INPUT=point_layer("EPSG:22391", LAMBERT), TARGET_CRS=other)[
        "OUTPUT"
    ]
    for target in (crs_of(mine_grid(directions)), crs_of(other)):
        ours, native = (
            run(algorithm, INPUT=points, TARGET_CRS=target)["OUTPUT"]
            for algorithm in ("reproject", "native:reprojectlayer")
        )
        assert coordinates(ours) == pytest.approx(coordinates(native), abs=1e-9)
        assert ours.crs().toWkt(WKT2) == target.toWkt(WKT2)
        points = ours


def test_it_follows_its_formula_and_keeps_its_crs_in_a_geopackage(tmp_path):
    source, path = point_layer("EPSG:22391", LAMBERT), tmp_path / "mine.gpkg"
    results = run("reproject", INPUT=source, TARGET_CRS=crs_of(mine_grid()), OUTPUT=path)
    assert coordinates(results["OUTPUT"]) == pytest.approx(in_mine(LAMBERT), abs=1e-6)
    assert "exact" in results["OPERATION"]
    native = run(
        "native:reprojectlayer", INPUT=source, TARGET_CRS=crs_of(mine_grid()), OUTPUT=tmp_path / "n.gpkg"
    )
    assert opened(results["OUTPUT"]).crs().toWkt(WKT2) == opened(native["OUTPUT"]).crs().toWkt(WKT2)


@pytest.mark.parametrize("directions", [("east", "north"), ("north", "east")])
def test_its_scale_and_convergence_include_its_own(directions):
    origin = point_layer("EPSG:22391", LAMBERT[:1])
    output = run("addcoordinates", INPUT=origin, CRS=crs_of(mine_grid(directions)))["OUTPUT"]
    assert column(output, "scale") == pytest.approx([0.999625544 * SCALE], abs=1e-9)
    # True north has a grid bearing of atan(0.6 / 0.8), so grid north lies that far west of it.
    assert column(output, "converg") == pytest.approx([-np.degrees(np.arctan2(0.6, 0.8))], abs=1e-6)


def test_its_distortion_is_mapped_over_the_area_of_its_base():
    crs = crs_of(mine_grid())
    latitudes = column(run("tissot", CRS=crs)["OUTPUT"], "latitude")
    assert 34 < latitudes.min() < latitudes.max() < 38
    results = run("distortionraster", CRS=crs)
    assert results["MIN_PPM"] == pytest.approx((0.999625544 * SCALE - 1) * 1e6, abs=0.01)
    assert QgsRasterLayer(results["OUTPUT"]).crs().description() == "Mine grid"


def test_a_datum_shift_is_estimated_applied_and_used_from_it(project):
    lambert = lambert_points()
    old = point_layer(mine_grid(), np.column_stack([in_mine(lambert), lambert[:, 2]]))
    new = point_layer("EPSG:32632", through(TO_UTM, lambert))
    project.addMapLayers([old, new])
    fit = run("estimatedatum", **paired(old, new))["OUTPUT"]
    applied = run("applytransformation", INPUT=old, TRANSFORMATION=fit)["OUTPUT"]
    assert coordinates(applied) == pytest.approx(coordinates(new), abs=1e-4)
    assert run("usetransformation", TRANSFORMATION=fit)["PAIRS"] == 1
    drawn = run("native:reprojectlayer", INPUT=old, TARGET_CRS=new.crs())["OUTPUT"]
    assert coordinates(drawn)[:, :2] == pytest.approx(coordinates(new)[:, :2], abs=0.05)  # QGIS drops heights


def test_the_tunisian_mining_grid_is_known_under_its_older_name():
    """PROJ before 9.2 reads it so from WKT1."""
    wkt = crs_of("EPSG:22300").toWkt(WKT2).replace('METHOD["Tunisia Mining', 'METHOD["Tunisia Mapping')
    renamed = wkt.replace(',ID["EPSG",22300]', "").replace('PROJCRS["', 'PROJCRS["Copy of ')
    registered, copy = (
        coordinates(run("reproject", INPUT=point_layer(crs, [(302, 598)]), TARGET_CRS="EPSG:4223")["OUTPUT"])
        for crs in ("EPSG:22300", renamed)
    )
    assert copy == pytest.approx(registered, abs=1e-10)
