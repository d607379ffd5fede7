"""The files beside a destination: the draft folders of other runs, and the sidecars of the old result."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from canevas.core.progress import silent
from canevas.ui.outputs.files import FileDraft
from canevas.ui.outputs.transaction import OutputTransaction
from support import ROOT
from support.qgis import point_layer, run, write_raster

# Writes a.shp and a.dbf, and stops for good at the given stage.
_OTHER_RUN = """
import sys
from contextlib import ExitStack
from pathlib import Path
import conftest
from canevas.ui.outputs.files import FileDraft

def stop(*_):
    print(flush=True)
    sys.stdin.read()

draft = FileDraft(sys.argv[1])
draft.write(b"new")
draft.path.with_suffix(".dbf").write_bytes(b"new")
if sys.argv[2] == "writing":
    stop()
replace = Path.replace
Path.replace = lambda path, target: stop() if path.suffix == ".dbf" else replace(path, target)
draft.commit(ExitStack())
"""


@contextmanager
def other_run(folder, stage="writing"):
    """It is killed as the block ends."""
    command = [sys.executable, "-c", _OTHER_RUN, folder / "a.shp", stage]
    with subprocess.Popen(
        command, cwd=ROOT / "tests", stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as program:
        try:
            assert program.stdout.readline()
            yield
        finally:
            program.kill()


def our_run(folder):
    source = point_layer("EPSG:4326", [[10, 36]])
    return run("reproject", INPUT=source, TARGET_CRS="EPSG:32632", OUTPUT=folder / "ours.gpkg")


def others(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != "ours.gpkg")
    return {path: path.read_bytes() for path in files}


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_a_draft_is_removed_only_after_its_process_is_killed(tmp_path):
    with other_run(tmp_path):
        for path in tmp_path.rglob("*"):
            os.utime(path, (0, 0))  # age proves nothing
        before = others(tmp_path)
        our_run(tmp_path)
        assert before and others(tmp_path) == before
    assert not our_run(tmp_path).warnings
    assert names(tmp_path) == ["ours.gpkg"]


def test_a_draft_of_this_very_process_stays(tmp_path):
    draft = FileDraft(str(tmp_path / "a.json"))
    draft.write(b"new")
    our_run(tmp_path)
    assert draft.path.read_bytes() == b"new"
    draft.discard()
    assert names(tmp_path) == ["ours.gpkg"]


def test_a_draft_of_another_machine_stays(tmp_path):
    with other_run(tmp_path):
        pass
    (lock,) = tmp_path.glob("*/*.lock")
    process, program, _, *identifiers = lock.read_text().split("\n")
    lock.write_text("\n".join([process, program, "a-clone-of-this-machine", *identifiers]))
    before = others(tmp_path)
    our_run(tmp_path)
    assert others(tmp_path) == before


def test_a_folder_without_a_lock_stays(tmp_path):
    """An earlier release made it, and may be at work in it or have left a result there."""
    for name in (".canevas-0123abcd", ".canevas-0123abcd-old", "canevas-result-0123abcd"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "a.gpkg").write_bytes(b"precious")
    before = others(tmp_path)
    our_run(tmp_path)
    assert others(tmp_path) == before


def test_the_backups_of_a_killed_run_are_moved_to_a_visible_folder(tmp_path):
    for suffix in ("shp", "dbf", "prj"):
        (tmp_path / f"a.{suffix}").write_text(f"old {suffix}")
    with other_run(tmp_path, "committing"):
        pass
    assert (tmp_path / "a.shp").read_text() == "new"
    warnings = our_run(tmp_path).warnings
    (old,) = tmp_path.glob("canevas-old-*")
    assert str(old) in warnings
    assert not our_run(tmp_path).warnings
    assert {path.name: path.read_text() for path in old.iterdir()} == {
        f"a.{suffix}": f"old {suffix}" for suffix in ("shp", "dbf", "prj")
    }
    assert not list(tmp_path.glob(".canevas-*"))


def test_a_result_that_was_kept_in_its_hidden_folder_stays(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    draft = FileDraft(str(tmp_path / "a.json"))
    draft.write(b"new")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", refuse)
        kept = Path(draft.keep())
    our_run(tmp_path)
    assert kept.read_bytes() == b"new"


def write_and_commit(path):
    transaction, draft = OutputTransaction(), FileDraft(str(path))
    transaction.add(draft)
    draft.write(b"new")
    try:
        transaction.complete(silent)
        transaction.commit()
    finally:
        transaction.discard()


def test_a_file_that_windows_holds_for_a_moment(tmp_path, monkeypatch):
    """Simulated: as while a virus scanner reads it."""
    refusals, replace = [32, 5], Path.replace

    def replace_when_free(path, target):
        if refusals:
            error = PermissionError(13, "The file is being used by another process")
            error.winerror = refusals.pop()
            raise error
        return replace(path, target)

    (tmp_path / "a.gpkg").write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", replace_when_free)
    write_and_commit(tmp_path / "a.gpkg")
    assert others(tmp_path) == {tmp_path / "a.gpkg": b"new"}


@pytest.mark.parametrize(
    ("old", "outdated", "new"),
    [
        ("dem.tif", ["dem.tif.ovr", "dem.tif.aux.xml", "dem.tif.msk"], "DEM.tif"),
        ("LOT.SHP", ["LOT.PRJ", "lot.qix"], "Lot.shp"),
        ("leve\u0301.gpkg", ["leve\u0301.gpkg-wal"], "lev\u00e9.gpkg"),
    ],
)
@pytest.mark.parametrize("case_is_ignored", [True, False])
def test_a_name_in_another_letter_case(old, outdated, new, case_is_ignored, tmp_path, monkeypatch):
    """Windows and macOS are simulated by the one question that is put to the file system."""
    for name in (old, *outdated):
        (tmp_path / name).write_bytes(b"old")
    if case_is_ignored:
        spelling = lambda path: str(path).lower().replace("e\u0301", "\u00e9")
        monkeypatch.setattr(
            os.path, "lexists", lambda path: spelling(path) in map(spelling, tmp_path.iterdir())
        )
    write_and_commit(tmp_path / new)
    assert names(tmp_path) == sorted([new] if case_is_ignored else [new, old, *outdated])


@pytest.mark.parametrize("overviews", ["dem.tif.ovr", "dem.tif.OVR", "dem.aux"])
def test_old_overviews_of_every_kind_are_removed(overviews, tmp_path):
    path = write_raster(tmp_path / "dem.tif", np.ones((64, 64)), (5e5, 10, 0, 4e6, 0, -10), "EPSG:32632")
    gdal.SetConfigOption("USE_RRD", "YES" if overviews == "dem.aux" else None)  # QGIS's "Erdas Imagine"
    gdal.Open(path).BuildOverviews("NEAREST", [2])
    gdal.SetConfigOption("USE_RRD", None)
    if overviews.endswith("OVR"):
        (tmp_path / "dem.tif.ovr").rename(tmp_path / overviews)
    assert overviews in names(tmp_path)
    dataset = gdal.Open(path)
    assert dataset.GetRasterBand(1).GetOverviewCount() == 1
    del dataset
    write_and_commit(path)
    assert names(tmp_path) == ["dem.tif"]


def test_the_overviews_of_another_raster_stay(tmp_path):
    write_raster(tmp_path / "dem.tif", np.ones((4, 4)))
    (tmp_path / "dem.aux").write_bytes(b"of dem.img")
    write_and_commit(tmp_path / "dem.tif")
    assert names(tmp_path) == ["dem.aux", "dem.tif"]
