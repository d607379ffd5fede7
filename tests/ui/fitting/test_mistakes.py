"""The usual mistakes in a pair of layers, made on purpose. PROJ gives the right coordinates."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsProcessingException

from support.networks import LAMBERT_NORD, TO_UTM, TO_WGS84, lambert_points, through
from support.qgis import TEMPORARY, paired, point_layer, run

OLD = lambert_points(10, half_side=20e3)
NOISE = np.random.default_rng(4).normal(0, 0.02, (10, 3))
NEW = through(TO_UTM, OLD + NOISE)
GNSS = through(TO_WGS84, OLD + NOISE)
OLD_DEGREES = through(LAMBERT_NORD, OLD, "INVERSE")
PACKED = np.floor(GNSS) + np.floor(GNSS % 1 * 60) / 100 + GNSS * 60 % 1 * 60 / 1e4


def fit(source, target, algorithm="estimatedatum", **options):
    return run(algorithm, **paired(point_layer(*source, "old"), point_layer(*target, "new")), **options)


@pytest.mark.parametrize("algorithm", ["estimatedatum", "estimateplane", "comparenetworks"])
def test_another_crs_of_the_datum_is_named_first(algorithm):
    result = fit(("EPSG:22392", OLD), ("EPSG:32632", NEW), algorithm, REPORT=TEMPORARY)
    assert "“old” is in Carthage / Nord Tunisie (EPSG:22391)" in result.log.warnings[0]
    assert "Another possible cause" not in result.warnings
    assert "(EPSG:22391)" in result.report.split("<li>")[1]


@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [
        (("EPSG:22391", OLD), ("EPSG:32633", NEW), "“new” is in WGS 84 / UTM zone 32N (EPSG:32632)"),
        (("EPSG:22391", OLD / [0.3048, 0.3048, 1]), ("EPSG:32632", NEW), "“old” is in feet"),
        (("EPSG:22391", OLD), ("EPSG:32632", NEW / 0.3048), "“new” is in feet"),
        (("EPSG:4223", OLD_DEGREES / [0.9, 0.9, 1]), ("EPSG:4979", GNSS), "“old” is in grads from Greenwich"),
        (("EPSG:4816", OLD_DEGREES), ("EPSG:4979", GNSS), "“old” is in degrees from Greenwich"),
        (("EPSG:4223", (OLD_DEGREES - [2.33722917, 0, 0]) / 0.9), ("EPSG:4979", GNSS), "grads from Paris"),
        (("EPSG:22391", OLD), ("EPSG:4326", PACKED[:, :2]), "DD.MMSS"),
        (("EPSG:22391", np.add(OLD, [90e3, 0, 0])), ("EPSG:32632", NEW), "Check each layer's CRS and unit"),
    ],
)
def test_absurd_parameters_get_their_cause(source, target, cause):
    first = fit(source, target).log.warnings[0]
    assert first.startswith("These parameters are implausible for a datum transformation")
    assert cause in first


@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [
        (("EPSG:22391", OLD[:, [1, 0, 2]]), ("EPSG:32632", NEW), "“old” has swapped axes"),
        (("EPSG:22391", OLD), ("EPSG:4979", GNSS[:, [1, 0, 2]]), "“new” has swapped axes"),
        (("EPSG:22391", OLD), ("EPSG:4326", NEW), "“new” is in .*EPSG:32632"),
    ],
)
def test_a_refusal_names_its_cause(source, target, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        fit(source, target)


def test_feet_are_named_without_a_crs_and_in_heights():
    site = (OLD - OLD[0]) / 0.3048
    assert (
        "“old” seems to be in feet" in fit(("", site), ("EPSG:32632", NEW), "estimateplane").log.warnings[0]
    )
    heights = fit(("EPSG:22391", OLD / [1, 1, 0.3048]), ("EPSG:32632", NEW), VARIANCES=1)
    assert "heights of “old” seem to be in feet" in heights.warnings


def test_a_scan_may_have_any_rotation_and_a_tiny_site_is_not_absurd():
    scan = lambert_points(8, half_side=30, height=20) - [480e3, 320e3, 0]
    turned = through("+proj=helmert +exact +x=50 +rx=9000 +rz=300000 +convention=position_vector", scan)
    assert fit(("", scan), ("", turned + NOISE[:8]), VARIANCES=1).warnings == ""
    yard = lambert_points(10, half_side=5, height=1)
    assert (
        fit(("EPSG:22391", yard), ("EPSG:32632", through(TO_UTM, yard + NOISE)), VARIANCES=1).warnings == ""
    )


def test_exchanged_ids_come_first_and_are_not_called_absurd():
    order = [0, 3, 2, 1, 4, 5]
    result = fit(("EPSG:22391", OLD[:6]), ("EPSG:32632", NEW[order]))
    assert result.log.warnings[0].startswith("P1 and P3 seem to be swapped")
    assert "implausible" not in result.warnings


def test_the_2d_pipeline_enters_at_the_height_of_the_marks():
    marks = lambert_points(6, half_side=250, height=20) + np.array([0, 0, 790])
    result = fit(("EPSG:22391", marks), ("EPSG:32632", through(TO_UTM, marks)), REPORT=TEMPORARY)
    assert_allclose(
        through(result["PIPELINE_2D"], marks[:, :2]), through(TO_UTM, marks)[:, :2], rtol=0, atol=0.002
    )
    assert result["PIPELINE_2D"] in result.report
