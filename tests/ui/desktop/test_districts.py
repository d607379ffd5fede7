"""A project with two fits, in the real QGIS desktop under Xvfb."""

import pytest
from qgis.core import Qgis

from desktop_scenes.launch import walk_through
from support.districts import CENTRES, marks_and_gnss, parcel_error, parcels
from support.qgis import coordinates, saved

pytestmark = pytest.mark.slow


def test_two_districts_are_fitted_saved_reopened_and_exported(tmp_path):
    for district in CENTRES:
        for layer in (*marks_and_gnss(district), parcels(district)):
            saved(layer, tmp_path / f"{layer.name()}.gpkg")
    findings = walk_through(tmp_path, "en", "districts.py")
    assert "error" not in findings, findings["error"]
    assert findings["qgis"] == Qgis.QGIS_VERSION_INT
    # Each district is exported by Save As while QGIS draws with its fit.
    for way in ("reprojected", "save-as", "by-name"):
        for district in CENTRES:
            error = parcel_error(district, coordinates(str(tmp_path / f"{way}-{district}.gpkg")))
            assert error < 0.02, (way, district)
    assert "marks-north" in findings["operations"][0] and "marks-south" in findings["operations"][1]

    (first,), (second,) = findings["told"]
    assert first == "QGIS now draws and exports with “marks-north”."
    assert "with “marks-south”, in place of “marks-north”" in second
    assert findings["reopened"] == {"button": "marks-south (+1)", "told": []}
    switched, renamed, removed = (findings[step] for step in ("switched", "renamed", "removed"))
    assert switched["button"] == "marks-north (+1)"
    assert "with “marks-north”, in place of “marks-south”" in switched["told"][0]
    assert [row[:2] for row in switched["rows"]] == [
        ["marks-north", "Canevas and QGIS"],
        ["marks-south", "Canevas only"],
    ]
    assert (renamed["button"], renamed["told"]) == ("North && quay (+1)", [])  # Qt shows one "&" for two
    assert [row[0] for row in removed["rows"]] == ["marks-south"]
    assert len(removed["told"]) == 1
