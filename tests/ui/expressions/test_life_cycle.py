"""The functions in other processes: in rendering threads, and in qgis_process."""

import subprocess
import sys
from pathlib import Path

import pytest
from demo import CommandLine

from support.networks import lambert_points
from support.qgis import column, coordinates, point_layer, run, saved

pytestmark = pytest.mark.slow


@pytest.fixture
def fit(tmp_path):
    crss = {"SOURCE_CRS": "EPSG:4326", "TARGET_CRS": "EPSG:22391"}
    return run("definetransformation", **crss, TX=263, OUTPUT=tmp_path / "fit.json")["OUTPUT"]


def test_threads_end_and_the_plugin_unloads_during_a_render(fit):
    script = Path(__file__).with_name("rendering.py")
    done = subprocess.run([sys.executable, script, fit], capture_output=True, text=True, timeout=180)
    assert (done.returncode, done.stdout.strip()) == (0, "survived"), done.stderr


def test_qgis_process_with_a_fit_of_its_project(fit, tmp_path, project):
    points = saved(point_layer("EPSG:22391", lambert_points(3)), tmp_path / "points.gpkg")
    run("usetransformation", TRANSFORMATION=fit, NAME="Tunis")
    assert project.write(str(tmp_path / "project.qgs"))
    CommandLine(tmp_path).call(
        "run",
        "native:fieldcalculator",
        f"--PROJECT_PATH={tmp_path / 'project.qgs'}",
        f"--INPUT={points}",
        "--FIELD_NAME=east",
        "--FIELD_TYPE=0",
        "--FORMULA=x(canevas_transform($geometry, @layer_crs, 'Tunis', true))",
        f"--OUTPUT={tmp_path / 'out.gpkg'}",
    )
    expected = run("applytransformation", INPUT=points, TRANSFORMATION=fit, INVERSE=True)["OUTPUT"]
    assert column(tmp_path / "out.gpkg", "east") == pytest.approx(coordinates(expected)[:, 0], abs=1e-10)
