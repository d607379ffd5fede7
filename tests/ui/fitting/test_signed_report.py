"""What a surveyor needs in a report before signing it. The points are simulated."""

import re
from datetime import date

import numpy as np
import pytest

from support.networks import TO_WGS84, lambert_points, through
from support.qgis import TEMPORARY, paired, point_layer, run

OLD = lambert_points(70)
NEW = through(TO_WGS84, OLD + np.random.default_rng(1).normal(0, 0.02, OLD.shape))
NEW[5, 0] += 1e-5


def report(**options):
    layers = paired(point_layer("EPSG:22391", OLD, "old"), point_layer("EPSG:4326", NEW[:-1], "new"))
    return run("estimatedatum", **layers, REPORT=TEMPORARY, **options).report


def row_of(html, first_cell):
    rows = re.findall(rf"<tr[^>]*><td>{first_cell}</td>(.*?)</tr>", html)
    return re.findall(r"<td[^>]*>(.*?)</td>", rows[-1])


def test_title_and_author_are_text_and_default_to_the_projects(project):
    metadata = project.metadata()
    metadata.setAuthor("Survey office")
    project.setMetadata(metadata)
    project.setTitle("Lot 12")
    assert all(text in report() for text in ("<h1>Lot 12</h1>", "Survey office", str(date.today())))
    assert "<h1>&lt;b&gt; &amp; co</h1>" in report(TITLE="<b> & co")


@pytest.mark.parametrize(("outliers", "word"), [(0, "Not accepted"), (1, "Accepted")])
def test_the_decision_comes_before_the_verdict(outliers, word):
    html = report(TOLERANCE=0.15, OUTLIERS=outliers)
    assert html.index(f"<strong>{word}</strong>") < html.index("Verdict.")


def test_each_point_has_its_coordinates_on_both_sides():
    assert [float(cell) for cell in row_of(report(), "P7")] == pytest.approx([*OLD[7], *NEW[7]], abs=5e-5)


def test_points_left_out_are_listed_with_the_reason():
    html = report(OUTLIERS=1, EXCLUDE="id = 'P1'", CHECK_POINTS="id IN ('P2', 'P3')")
    assert row_of(html, "Excluded by the user") == ["1", "P1"]
    assert row_of(html, "Rejected by the outlier test") == ["1", "P5"]
    assert row_of(html, "Used as check points") == ["2", "P2, P3"]
    assert "Only in “old”, and therefore not used: P69." in html


def test_a_benchmark_without_a_height_is_not_said_to_be_excluded_by_choice():
    levelled = (NEW[:8, 2] - 42).tolist()
    marks = point_layer("EPSG:4326", NEW[:8], levelled=[*levelled[:7], None])
    html = run("estimateheights", **paired(marks, marks), TARGET_HEIGHT="levelled", REPORT=TEMPORARY).report
    assert row_of(html, "Without a height") == ["1", "P7"]
    assert "Excluded by the user" not in html
