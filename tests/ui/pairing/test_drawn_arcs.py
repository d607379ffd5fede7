"""The vertices with which GDAL draws the arcs of a DXF are no corners."""

import ezdxf
import pytest
import qgis.core as q

from canevas.ui.layers.snapshot import Snapshot
from canevas.ui.listener import Listener
from canevas.ui.pairing.candidates import read_candidates


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_only_the_ends_of_arcs_are_candidates(tmp_path, version):
    drawing = ezdxf.new(version)
    corners = [(0, 0, 0), (20, 0, 0), (40, 0, 0.3), (40, 20, -1), (0, 20, 0)]
    drawing.modelspace().add_polyline2d(corners, format="xyb", close=True)
    drawing.modelspace().add_circle((100, 100), 2)
    drawing.saveas(tmp_path / "plan.dxf")
    lines = q.QgsVectorLayer(f"{tmp_path}/plan.dxf|geometrytype=LineString")
    found = read_candidates(Snapshot(lines), "", Listener()).coordinates[:, :2].round(6).tolist()
    assert sorted(found) == sorted([[x, y] for x, y, _ in corners] + [[100, 100]])
