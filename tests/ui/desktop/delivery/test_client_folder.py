"""The tutorial's job in the real QGIS desktop. Other programs then open each file of the client's folder.

The true coordinates are those from which scripts/simulate_sample.py made the sample, computed by pyproj.
"""

import csv
import json
import math
import sqlite3
from contextlib import closing

import ezdxf
import numpy as np
import pytest
from ezdxf.math import area
from pyproj import Proj, Transformer
from qgis.core import Qgis

from desktop_scenes.launch import deliver_old_plan
from support import SAMPLES
from support.pdf import pages_of

GROUND = Proj(proj="tmerc", lon_0=10.55, lat_0=35.85, k_0=1 + 62 / 6371e3, ellps="WGS84")
TO_UTM = Transformer.from_crs(4326, 32632, always_xy=True)
NOISE = 0.02  # metres; the GNSS points have 8 mm in each coordinate


def true_utm(points):
    offsets = (np.array(points) @ [1, 1j] - (2000 + 3000j)) * np.exp(1j * np.radians(-14.2))
    return np.column_stack(TO_UTM.transform(*GROUND(offsets.real, offsets.imag, inverse=True)))


def rows(path):
    text = path.read_text("utf-8-sig")
    return {name: values for name, *values in list(csv.reader(text.splitlines()))[1:]}


def outlines(drawing):
    return [line.get_points("xy") for line in drawing.modelspace().query("LWPOLYLINE[layer=='PARCELS']")]


@pytest.mark.slow
def test_an_old_plan_and_a_gnss_list_become_a_clients_folder_in_15_clicks(tmp_path):
    findings = deliver_old_plan(tmp_path, "en")
    assert "error" not in findings, findings["error"]
    assert (findings["clicks"], findings["too_wide_by"]) == (15, 0)
    assert findings["first_verdict"][::2] == ["bad", "Outliers in the fit: B7"]
    assert findings["second_verdict"][0] == "good"
    assert [level for level, _ in findings["notices"]] == [int(Qgis.MessageLevel.Info)]
    assert findings["reopened"] == {"same_fit": True, "empty": [], "labelled": True}
    assert (tmp_path / "job" / "old_plan.dxf").read_bytes() == (SAMPLES / "old_plan.dxf").read_bytes()
    folder = tmp_path / "job" / "delivery"
    assert len(list(folder.iterdir())) == 8
    assert "UTM zone 32N (EPSG:32632)" in (folder / "readme.txt").read_text("utf-8-sig")

    old, new = (ezdxf.readfile(each / "old_plan.dxf") for each in (SAMPLES, folder))
    assert not new.audit().has_errors
    kinds = [[(each.dxftype(), each.dxf.layer) for each in one.modelspace()] for one in (old, new)]
    assert kinds[0] == kinds[1] and new.layers.get("PARCELS").color == 1
    assert np.vstack(outlines(new)) == pytest.approx(true_utm(np.vstack(outlines(old))), abs=NOISE)
    numbers = new.modelspace().query("TEXT[layer=='NUMBERS']")
    assert [text.dxf.text for text in numbers] == [str(number) for number in range(101, 113)]
    convergence = 1.55 * np.sin(np.radians(35.85))
    assert (numbers[0].dxf.rotation - convergence + 14.2 + 180) % 360 == pytest.approx(180, abs=0.01)

    corners, areas = rows(folder / "old_plan_corners.csv"), rows(folder / "old_plan_areas.csv")
    assert len(corners) == 20 and list(areas) == [text.dxf.text for text in numbers]
    for (grid, _, ground, *_, names), before, after in zip(areas.values(), outlines(old), outlines(new)):
        listed = np.array([corners[name][:2] for name in names.split()], dtype=float)
        assert listed == pytest.approx(np.array(after), abs=5.1e-4)
        assert float(grid) == pytest.approx(area(np.subtract(after, after[0]).tolist()), abs=0.0051)
        assert float(ground) == pytest.approx(area(before), rel=2e-4)  # the scale is known to 40 ppm

    measured = list(csv.reader((SAMPLES / "old_plan_gnss.csv").read_text().splitlines()))[2:]
    marks = rows(folder / "old_plan_gnss_points.csv")
    for name, latitude, longitude, height in measured:
        expected = [*TO_UTM.transform(float(longitude), float(latitude)), float(height)]
        assert list(map(float, marks[name][:3])) == pytest.approx(expected, abs=5.1e-4)
        assert marks[name][3] == ("Left out of the fit" if name == "B7" else "")
        assert math.dist(map(float, corners[name][:2]), expected[:2]) < (0.4 if name == "B7" else NOISE)

    with closing(sqlite3.connect(folder / "old_plan_parcels.gpkg")) as database:
        stored = dict(database.execute("SELECT parcel, ground_area FROM old_plan_parcels"))
        assert database.execute("SELECT srs_id FROM gpkg_geometry_columns").fetchall() == [(32632,)]
    assert stored == pytest.approx({name: float(values[2]) for name, values in areas.items()}, abs=0.0051)
    signed = " ".join(pages_of(folder / "report.pdf")[:2])
    assert "B7" in signed and "Checked by" in signed and "?" not in signed
    assert json.loads((folder / "transformation.json").read_text())["statistics"]["rms"] < NOISE
