"""The workbench's setups, saved in a project."""

import json
from contextlib import closing
from dataclasses import replace

import pytest
import qgis.core as q

from canevas.ui.desktop.workbench.state import project_entries
from canevas.ui.desktop.workbench.state.setup import Setup
from canevas.ui.desktop.workbench.widgets.table import Column
from support import ROOT
from support.qgis import saved
from support.workbench import BLUNDER, Desk, site_layers, surveys


@pytest.fixture
def desk(project):
    with closing(Desk(project)) as desk:
        yield desk


def test_the_project_keeps_the_setup(desk, project, tmp_path):
    desk.open(*(q.QgsVectorLayer(saved(side, tmp_path / f"{side.name()}.gpkg")) for side in surveys()))
    desk.tick(BLUNDER, False)
    desk.tick(3, True, Column.CHECK)
    desk.dock.models.buttons[2].click()
    setup, rms = desk.workbench.setup, desk.fit.rms
    project.write(str(tmp_path / "job.qgz"))
    project.clear()
    assert not project_entries.read_current_setup(project) and not project.isDirty()
    desk.close()
    project.read(str(tmp_path / "job.qgz"))
    assert project_entries.read_shown(project)
    project.setDirty(False)
    desk.open()
    assert (desk.workbench.setup, desk.fit.rms, project.isDirty()) == (setup, rms, False)


def test_ticks_survive_a_switch_to_other_layers(desk, project):
    old, new = surveys(id=[f"B{row}" for row in range(20)])
    marks, gnss = site_layers()
    desk.open(old, new, marks, gnss)
    desk.tick(BLUNDER, False)
    setup = desk.workbench.setup
    desk.dock.start_from(marks, force=True)
    assert len(desk.fit.ids) == 6
    desk.dock.start_from(new, force=True)
    assert desk.workbench.setup == setup
    project.removeMapLayer(marks.id())
    assert project_entries.read_other_setups(project) == []


def test_a_project_of_version_1_still_opens(desk, project):
    assert project.read(str(ROOT / "tests" / "stored" / "version_1_workbench.qgs"))
    desk.open()
    assert dict(zip(desk.fit.ids, desk.fit.roles)) == {
        **dict.fromkeys("ABCD", "control"),
        "E": "check",
        "F": "excluded",
    }
    # The stored points differ by exactly (100, 200), but for F.
    affine = desk.fit.transformation
    assert (affine.tx, affine.ty, desk.fit.model.name) == (pytest.approx(100), pytest.approx(200), "shift")
    assert desk.fit.accepted


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"version": 99}, "newer"),
        ({"algorithm": "unheard of"}, "damaged"),
        ({"options": {"MODEL": 12}}, "damaged"),
        ({"options": {"MODEL": 0, "SIGMA": "wide"}}, "damaged"),
        ({"source": None}, "damaged"),
    ],
)
def test_a_setup_that_cannot_be_read_is_reported_and_left_in_the_project(desk, project, change, words):
    text = json.dumps({**json.loads(replace(Setup(), options={"MODEL": 0}).dumps()), **change})
    project_entries.write_current_setup(project, text)
    project.addMapLayers(surveys())
    desk.open()
    assert words in desk.problem
    assert project_entries.read_current_setup(project) == text


def test_removed_layers_leave_nothing_behind(desk, project):
    old, new = surveys()
    desk.open(old, new)
    gone = new.id()
    project.removeMapLayer(gone)
    assert gone not in project_entries.read_current_setup(project)
    assert (desk.table.rowCount(), desk.dock.map.overlay.arrows) == (0, None)
    assert desk.dock.form.layers[1].currentLayer() is None
    project.removeMapLayer(old.id())
    assert not project.subkeyList("Canevas", "")


# Every option that the first released workbench could save, from its source, with a valid value.
SHARED = {"TOLERANCE": 0.1, "SIGMA": 0.02, "SIGMA_FIELD": "s", "TARGET_SIGMA_FIELD": "t"}
SHARED |= {"TITLE": "Job", "AUTHOR": "Me"}
HEIGHT_FIELDS = {"SOURCE_HEIGHT": "h", "TARGET_HEIGHT": "H"}
IN_HEIGHT = {**HEIGHT_FIELDS, "TOLERANCE_UP": 0.2, "SIGMA_UP": 0.05, "VARIANCES": 1}
SITE = {"MODEL": 1, "UNIT": 1, "HEIGHTS": 1, "ANGLE_UNIT": 1, "NAME": "Quay"}


@pytest.mark.parametrize(
    ("algorithm", "options", "meanings"),
    [
        ("estimatedatum", {**IN_HEIGHT, "MODEL": 0, "HEIGHTS": 1}, {"HEIGHTS": False, "VARIANCES": True}),
        ("estimateplane", {"MODEL": 0, "ANGLE_UNIT": 1}, {"ANGLE_UNIT": "GRADS", "DEGREE": 2}),
        ("calibratesite", {**IN_HEIGHT, **SITE}, {"UNIT": 0.3048, "NAME": "Quay", "SIGMA_UP": 0.05}),
        ("estimateheights", {**HEIGHT_FIELDS, "MODEL": 0}, {"MODEL": None, "TARGET_HEIGHT": "H"}),
    ],
)
def test_released_options_keep_their_meaning(algorithm, options, meanings):
    setup = Setup.loads(Setup(algorithm=algorithm, options={**SHARED, **options}).dumps())
    expected = {**SHARED, **meanings, "OUTLIERS": False}
    assert expected.items() <= setup.kind(setup).options.items()
