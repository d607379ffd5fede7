"""Points with two names, excluded heights, and the reasons that the report prints. All is simulated."""

import json
import re
from html import unescape

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from support.networks import TO_UTM, TRUTH, lambert_points, through
from support.qgis import TEMPORARY, column, paired, point_layer, run

PLAN = lambert_points(4, half_side=300)[:, :2]


def plane_fit(source_ids, target_ids, **options):
    layers = point_layer("", PLAN, "old", id=source_ids), point_layer("", PLAN + 5, "new", id=target_ids)
    return run("estimateplane", **paired(*layers), **options)


def words(report):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", report)).split())


def test_punctuation_between_a_letter_and_a_digit_is_ignored_with_a_note():
    fit = plane_fit(["B.12", "B 13", "b-14", "15 A"], ["B12", "B.13", "B14", "15a"], REPORT=TEMPORARY)
    assert (fit["POINTS"], fit.warnings) == (4, "")
    assert fit["TX"] == pytest.approx(5, abs=1e-3)
    assert "B.12 = B12" in " ".join(fit.log.infos)
    assert "B.12 = B12 control" in words(fit.report)


def test_ids_that_could_be_other_points_are_not_paired():
    with pytest.raises(QgsProcessingException, match=r"No ids match.*Pair points by position"):
        plane_fit(["1.10", "1-12", "I.II", "A1.2"], ["11.0", "11-2", "II.I", "A12"])


def test_two_spellings_in_one_layer_are_ambiguous():
    fit = plane_fit(["B.1", "B.2", "B.3", "B-3"], ["B1", "B2", "B3", "B4"], RESIDUALS=TEMPORARY)
    assert list(column(fit["RESIDUALS"], "id")) == ["B.1", "B.2"]


def test_one_id_spelt_otherwise_among_equal_ids_is_paired_in_the_order_of_the_source():
    fit = plane_fit(["B107", "B 108", "B109", "B110"], ["B107", "B108", "B109", "B110"], RESIDUALS=TEMPORARY)
    assert list(column(fit["RESIDUALS"], "id")) == ["B107", "B 108", "B109", "B110"]
    assert (fit["POINTS"], fit.warnings) == (4, "")
    assert "are paired: B 108 = B108." in " ".join(fit.log.infos)


def test_an_exact_match_keeps_its_partner_from_another_spelling():
    fit = plane_fit(["B1", "B2", "B3", "B.3"], ["B1", "B2", "B3", "B-3"], RESIDUALS=TEMPORARY)
    assert list(column(fit["RESIDUALS"], "id")) == ["B1", "B2", "B3"]


def test_the_report_has_both_names_of_points_paired_by_position_and_the_reasons():
    names = {"source_id": ["B.1", "B.2", "B.3", "B.4"], "target_id": ["1004", "1001", "1003", "1002"]}
    fit = run(
        "estimateplane",
        **paired(point_layer("", PLAN, "old", **names), point_layer("", PLAN + 5, "new", **names)),
        EXCLUDE="id = 'P1'",
        REASONS=json.dumps({"P1": "Tilted <b>by a plough", "P2": "Still in the fit"}),
        REPORT=TEMPORARY,
    )
    assert "P1 = B.2 = 1001 Tilted <b>by a plough" in words(fit.report)
    assert "Still in the fit" not in fit.report
    assert re.search(r"P3 B\.4 [\d.]+ [\d.]+ 1002 ", words(fit.report))


@pytest.mark.parametrize("text", ["B12: moved", "[1]", '{"B12": 3}'])
def test_unreadable_reasons_get_an_example(text):
    with pytest.raises(QgsProcessingException, match=r'REASONS.*\{"B12": "Disturbed"'):
        plane_fit("abcd", "abcd", REASONS=text)


def datum_layers():
    """Exact points, but for 2 m too much in the height of P3."""
    points = lambert_points(8)
    measured = through(TO_UTM, points)
    measured[3, 2] += 2
    return paired(point_layer("EPSG:22391", points), point_layer("EPSG:32632", measured))


def test_an_excluded_height_keeps_its_residual_and_leaves_the_fit_exact():
    fit = run(
        "estimatedatum",
        **datum_layers(),
        EXCLUDE_HEIGHT="id = 'P3'",
        REASONS='{"P3": "Antenna height"}',
        REPORT=TEMPORARY,
        RESIDUALS=TEMPORARY,
    )
    assert {name: fit[name] for name in TRUTH} == pytest.approx(TRUTH, abs=0.01)
    assert (fit["POINTS"], fit.warnings) == (8, "")
    assert column(fit["RESIDUALS"], "v_up")[3] == pytest.approx(-2, abs=1e-3)
    assert "P3 Antenna height" in words(fit.report) and "control, height excluded" in fit.report


@pytest.mark.parametrize("expression", ["true", "id > 'P1'"])
def test_with_under_three_heights_left_a_datum_fit_is_in_plan(expression):
    fit = run("estimatedatum", **datum_layers(), EXCLUDE_HEIGHT=expression, RESIDUALS=TEMPORARY)
    in_plan = run("estimatedatum", **datum_layers(), HEIGHTS=1)
    assert np.isnan(column(fit["RESIDUALS"], "v_up")).all()
    assert fit["RMS"] == pytest.approx(in_plan["RMS"], abs=0.02)
