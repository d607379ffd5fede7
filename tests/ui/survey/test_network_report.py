"""What the report of a network and its warnings must say for a reader who has nothing else."""

import re

import pytest
import qgis.core as q

from canevas.ui.reports.authorship import Authorship
from support.network_layers import LEGS, TRAVERSE, adjust, flat_book, marks
from support.qgis import point_layer, run

BRACED = [(a, b) for a in list(TRAVERSE)[1:-1] for b in TRAVERSE if a != b]


def test_a_mistyped_id_that_lands_on_its_point_is_not_accepted():
    book = flat_book([*LEGS, ("ST2", "ST33")], {**TRAVERSE, "ST33": TRAVERSE["ST3"]})
    results = adjust(marks(), {**book, "angle_unit": ["degrees"] * 11})
    assert re.search(r"resembles “ST3”. The two points lie [\d.]+ mm apart.*import that", results.warnings)
    assert not results["ACCEPTED"]
    elsewhere = flat_book([*LEGS, ("ST2", "ST33")], {**TRAVERSE, "ST33": TRAVERSE["ST3"] + 5})
    assert adjust(marks(), elsewhere)["ACCEPTED"]


def test_the_import_names_a_lone_face_but_not_a_side_shot(tmp_path):
    lines = ["station,target,hz,v,sd", "S1,A,0,89,50", "S1,S2,100,91,60", "S1,{},280,269,60"]
    path, warnings = tmp_path / "book.csv", []
    for name in ("S2", "S22"):
        path.write_text("\n".join([*lines, "S1,A,180,271,50", "S1,101,20,90,9"]).format(name))
        warnings.append(run("importobservations", INPUT=path).warnings)
    assert warnings[0] == ""
    assert "only one face, where others have two: S1 → S22 (line 4)." in warnings[1]


@pytest.mark.parametrize("reject", [0, 1])
def test_an_outlier_is_given_the_size_of_its_blunder(reject, tmp_path):
    book = flat_book(BRACED)
    book["distance"][BRACED.index(("ST1", "ST2"))] -= 0.08
    results = adjust(marks(), book, OUTLIERS=reject, REPORT=tmp_path / "report.html")
    assert float(re.search(r"too small by (\d+) mm", results.warnings)[1]) == pytest.approx(80, abs=6)
    assert ("With all the observations" in results.report) == bool(reject)
    assert "OUTLIERS" not in results.report


def test_the_report_gives_observed_values_scale_factors_and_unchecked_points(tmp_path):
    """On UTM's central meridian k is 0.9996, and 637 m of height is 100 ppm."""
    book = {"station": ["P0"], "target": ["N"], "bearing": [0.0], "slope": [200.0], "zenith": [60.0]}
    points = point_layer("EPSG:32632", [[500_000, 5e6, 587.8]])
    report = adjust(points, book, REPORT=tmp_path / "report.html").report
    expected = ["200.0000 m", "60.00000°", "is 0.999600", "factor 0.999900", "0.999500", ">not checked<"]
    assert [text for text in expected if text not in report] == []


@pytest.mark.parametrize(("targets", "count"), [("ABE", 1), ("ABEF", 0)])
def test_a_resection_on_three_points_is_not_checked(targets, count, tmp_path):
    book = flat_book([("ST2", target) for target in targets])
    book = {name: book[name] for name in ("station", "target", "direction")}
    assert adjust(marks(), book, REPORT=tmp_path / "report.html").report.count(">not checked<") == count


def test_a_login_name_is_not_the_author():
    project, metadata = q.QgsProject(), q.QgsProjectMetadata()
    for name, author in ((q.QgsApplication.userLoginName(), ""), ("The survey office", "The survey office")):
        metadata.setAuthor(name)
        project.setMetadata(metadata)
        assert Authorship().with_project_defaults(project).author == author
