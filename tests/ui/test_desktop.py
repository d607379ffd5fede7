"""The real QGIS desktop under Xvfb, with the ZIP installed in a new profile."""

import sys

import numpy as np
import pytest

from support import ROOT

sys.path.insert(0, str(ROOT / "scripts"))
from desktop import walk_through


@pytest.mark.parametrize(
    ("language", "action", "legend", "verdict"),
    [
        ("en", "Estimate a datum transformation…", "Outlier", "still in the fit: T14"),
        ("fr", "Estimer un changement de système…", "Point aberrant", "l’ajustement\u00a0: T14"),
    ],
)
def test_the_tutorial_in_the_real_desktop(tmp_path, language, action, legend, verdict):
    findings = walk_through(tmp_path, language)
    assert "error" not in findings, findings["error"]
    assert (findings["offers"][0], findings["results"]["POINTS"]) == (action, 25)
    assert findings["residuals"][-1].startswith(legend)
    assert verdict in findings["report"]
    assert findings["gap_after"] < 0.1 < 10 < findings["gap_before"]
    # 32.7 km north of the origin, Lambert Nord's alteration has risen by half the square of that angle.
    assert findings["distortion_here"] == pytest.approx(-374.456 + (32.7 / 6357) ** 2 / 2 * 1e6, abs=0.2)
    assert len(findings["batch"]) == 2
    assert (findings["reloaded"], findings["unloaded"]) == ([1, 1, 3, 1], [0, 0, 0, 0])


def test_a_working_day_with_pauses(tmp_path):
    findings = walk_through(tmp_path, "en", "desktop_day.py")
    assert "error" not in findings, findings["error"]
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
