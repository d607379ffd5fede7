"""The calculator in the real QGIS desktop, with the X server's own mouse."""

import pytest
from pyproj import Transformer

from desktop_scenes.launch import walk_through


@pytest.mark.slow
def test_a_pasted_coordinate_is_copied_out_in_lambert_in_three_clicks(tmp_path):
    findings = walk_through(tmp_path, "en", "calculator.py")
    assert "error" not in findings, findings["error"]
    assert findings["clicks"] == 3
    # PROJ's own choice of datum transformation, as in an empty project.
    expected = Transformer.from_crs(4326, 22391).transform(36.8065, 10.1815)
    assert [float(text) for text in findings["copied"].split()] == pytest.approx(expected, abs=1e-3, rel=0)
    assert findings["too_wide_by"] == 0
    assert findings["is_drawn"] == {"line": True, "indicatrix": True}
    assert findings["left_behind"] == {"docks": 0, "actions": 0, "items": 0, "tool": False}
