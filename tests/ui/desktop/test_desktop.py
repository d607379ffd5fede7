"""The real QGIS desktop under Xvfb, with the ZIP installed in a new profile."""

import numpy as np
import pytest
from qgis.core import Qgis

from desktop_scenes.launch import DARK, walk_through

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("language", "theme", "action", "headline"),
    [
        ("en", "default", "Fit in the workbench", "Expected error: 37 mm"),
        ("fr", DARK, "Ajuster dans l’atelier", "Erreur attendue\u00a0: 37 mm"),
    ],
)
def test_the_tutorial_in_the_real_desktop(tmp_path, language, theme, action, headline):
    findings = walk_through(tmp_path, language, theme=theme)
    assert "error" not in findings, findings["error"]
    assert findings["qgis"] == Qgis.QGIS_VERSION_INT
    assert findings["offers"][0] == action
    assert findings["window"] == [1366, 700]  # the dock has not stretched it
    assert findings["too_wide_by"] == [0, 0]  # pixels, for a datum fit and for a site
    assert findings["rows_on_show"] >= 5
    mood, _, status = findings["first_verdict"]
    assert mood == "bad" and status.endswith(": T14")
    assert findings["second_verdict"][1] == headline
    assert findings["clicks"] == 5
    assert findings["gap_after"] < 0.1 < 10 < findings["gap_before"]
    # Before the last click, after it, reopened, stopped, and used again through the algorithm.
    assert findings["drawn_right"] == [False, True, True, False, True]
    assert findings["closed"] == {"dock": False, "sign": False, "arrows": 0}
    assert findings["reopened"] == {"verdict": findings["second_verdict"], "sign": True, "can_use": False}
    assert findings["stopped"] == {"gap": pytest.approx(findings["gap_before"], abs=1e-6), "sign": False}
    assert findings["results"]["POINTS"] == 24
    assert findings["picked"] == [[7], ["T08"]]
    assert findings["dock_closed"] == {"dock": False, "arrows": 0}
    assert findings["site_gap"] < 0.05 and findings["site_plan_placed"]  # its GNSS has a centimetre of noise
    assert findings["toggled"] == [False, True]
    # 32.7 km north of the origin, Lambert Nord's alteration has risen by half the square of that angle.
    assert findings["distortion_here"] == pytest.approx(-374.456 + (32.7 / 6357) ** 2 / 2 * 1e6, abs=0.2)
    assert len(findings["batch"]) == 2
    assert findings["reloaded"] == {**dict.fromkeys(findings["reloaded"], 1), "menus": 3, "buttons": 2}
    assert not any(findings["unloaded"].values())


def test_a_working_day_with_pauses(tmp_path):
    findings = walk_through(tmp_path, "en", "day.py")
    assert "error" not in findings, findings["error"]
    assert findings["qgis"] == Qgis.QGIS_VERSION_INT
    assert findings["dead"] == []
    assert findings["layers_reopened"] == findings["layers_saved"]
    assert len(findings["rounds"]) == 4
    assert findings["drawn_before"] > 10
    assert findings["drawn_on_reopening"] < 0.1
    for seen in findings["rounds"]:
        assert seen["imported"] == [398840.25, 267954.16]  # the list's first line
        # Metres from the GNSS points. The sample is simulated, with a few centimetres of noise.
        assert max(seen["drawn"], seen["applied"], seen["applied_by_model"]) < 0.1
        # Lambert's scale about its central parallel, to the second order.
        latitude, scale = np.array(seen["tissot"]).T
        assert scale == pytest.approx(0.999625544 + np.radians(latitude - 36) ** 2 / 2, abs=1e-5)
        assert seen["designed"] == pytest.approx(findings["rounds"][0]["designed"], abs=1e-3)
        # A projection made for a few parcels distorts them by next to nothing.
        assert np.abs(seen["designed"]).max() < 0.01  # ppm


def test_parcels_and_points_with_other_names_are_fitted_in_five_clicks(tmp_path):
    findings = walk_through(tmp_path, "en", "pairing.py")
    assert "error" not in findings, findings["error"]
    assert findings["qgis"] == Qgis.QGIS_VERSION_INT
    assert "paired by position" in findings["details"]
    assert findings["first_verdict"] == ["bad", "Outliers in the fit: 1007"]  # the mark that moved
    assert findings["second_verdict"] == "good"
    assert findings["control"] == [str(name) for name in range(1001, 1013) if name != 1007]
    assert findings["clicks"] == 5
    assert findings["drawn_right"] == [False, True]
    assert findings["gap_after"] < 0.05 < 19 < findings["gap_before"]  # the points have 2 cm of noise
    # With the Processing toolbox opened before the workbench, and after it.
    assert min(findings["rows_in_sight"]) >= 5
    assert (findings["window"], findings["too_wide_by"]) == ([1366, 730], 0)
    assert findings["excluded"] == [2, 1]  # before and after Ctrl+Z
    assert findings["same_fit"]
    # The plugin was unloaded, then the project closed, during a search and with half a pair picked.
    assert (findings["interrupted"], findings["left_behind"]) == ([True, True], [False, False])
    scan = findings["scan"]
    assert scan["status"] != "bad"  # a pixel of 0.8 m is no mistake of scale
    assert (scan["clicks"], scan["pairs"]) == (12, ["1001", "1002", "1003", "1004"])
    assert (
        max(scan["rms"], scan["gap"]) < 1.5 and not scan["is_picking"]
    )  # a pixel of the screen is over a metre
