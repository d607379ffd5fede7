"""A working day: the same round three times with pauses, then again in the reopened project.

QGIS runs this file as it starts.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsProcessingOutputLayerDefinition,
    QgsSettings,
)
from qgis.PyQt.QtCore import QThreadPool

from desktop_scenes.driver import (
    FOLDER,
    findings,
    iface,
    install,
    layer_from,
    play,
    press_run,
    project,
    wait,
)

SAMPLES = Path(QgsApplication.qgisSettingsDirPath()) / "python/plugins/canevas/resources/samples"
OLD, GNSS = "EPSG:22391", "EPSG:4326"
TEMPORARY = "TEMPORARY_OUTPUT"


def pause() -> None:
    """Waiting for a pool ends its threads, as 30 idle seconds would."""
    manager = QgsApplication.taskManager()
    QThreadPool.globalInstance().waitForDone()
    if hasattr(manager, "threadPool"):
        manager.threadPool().waitForDone()
    wait(at_least=0.1)  # a thread clears up after it has said that it is done
    findings["dead"] += destroyed_crss()


def destroyed_crss() -> list[str]:
    crss = {layer.source(): layer.crs() for layer in project.mapLayers().values()}
    crss.update(project=project.crs(), canvas=iface.mapCanvas().mapSettings().destinationCrs())
    for code in {crs.authid() for crs in crss.values()} - {""}:
        crss[f"{code} in the cache"] = QgsCoordinateReferenceSystem(code)
    return [name for name, crs in crss.items() if not crs.toWkt()]


def run(algorithm: str, values: dict[str, Any]) -> dict[str, Any]:
    """Run an algorithm from its dialog. The results that it loads are returned as layers."""
    import processing

    dialog = processing.createAlgorithmDialog(f"canevas:{algorithm}", values)
    dialog.show()
    before = set(project.mapLayers())
    results = press_run(dialog)
    for key in set(project.mapLayers()) - before:
        layer = project.mapLayer(key)
        for name, value in results.items():
            if isinstance(value, str) and value in (key, layer.source().split("|")[0]):
                results[name] = layer
    return results


def step(algorithm: str, values: dict[str, Any]) -> dict[str, Any]:
    results = run(algorithm, values)
    pause()
    return results


def first_point(layer: Any) -> Any:
    return next(layer.getFeatures()).geometry().asPoint()


def gap(*layers: Any) -> float:
    """How far apart the map draws the first points of two layers, in metres."""
    one, other = (
        QgsCoordinateTransform(side.crs(), project.crs(), project).transform(first_point(side))
        for side in layers
    )
    return float(one.distance(other))


def run_all_steps(to_files: bool) -> None:
    folder = FOLDER / f"round-{len(findings['rounds'])}"
    folder.mkdir()

    def loaded(name: str) -> Any:
        return QgsProcessingOutputLayerDefinition(str(folder / name) if to_files else TEMPORARY, project)

    old_list, gnss_list = str(SAMPLES / "old_lambert_nord.csv"), str(SAMPLES / "gnss_wgs84.csv")
    old = step("importpoints", {"INPUT": old_list, "CRS": OLD, "OUTPUT": loaded("old.gpkg")})["OUTPUT"]
    new = step("importpoints", {"INPUT": gnss_list, "CRS": GNSS, "OUTPUT": loaded("new.gpkg")})["OUTPUT"]
    findings.setdefault("drawn_before", gap(old, new))
    fit = str(folder / "fit.json")
    pairs = {"SOURCE": old, "SOURCE_ID": "id", "TARGET": new, "TARGET_ID": "id"}
    run("estimatedatum", {**pairs, "OUTLIERS": 1, "OUTPUT": fit, "RESIDUALS": loaded("residuals.gpkg")})
    if to_files:  # otherwise the main thread takes up the estimate's CRSs while their worker still lives
        pause()
    step("usetransformation", {"TRANSFORMATION": fit})
    applied = step(
        "applytransformation", {"INPUT": old, "TRANSFORMATION": fit, "OUTPUT": loaded("moved.gpkg")}
    )
    tissot = step("tissot", {"CRS": OLD, "SPACING": 1, "OUTPUT": loaded("tissot.gpkg")})["OUTPUT"]
    lists = {"SOURCE_LIST": old_list, "SOURCE_CRS": OLD, "TARGET_LIST": gnss_list, "TARGET_CRS": GNSS}
    by_model = step("importestimateapply", {**lists, "INPUT": old, "apply:OUTPUT": loaded("model.gpkg")})
    design = {"map:OUTPUT": loaded("design.tif"), "map:ISOLINES": loaded("isolines.gpkg")}
    raster = step("designandmap", {"AREA": layer_from("parcels.geojson"), **design})["map:OUTPUT"]
    alteration = raster.dataProvider().bandStatistics(1)
    findings["rounds"].append(
        {
            "imported": list(first_point(old)),
            "drawn": gap(old, new),
            "applied": gap(applied["OUTPUT"], new),
            "applied_by_model": gap(by_model["apply:OUTPUT"], new),
            "tissot": [(feature["latitude"], feature["k"]) for feature in tissot.getFeatures()],
            "designed": [alteration.minimumValue, alteration.maximumValue],
        }
    )


def save_and_reopen() -> None:
    def layers() -> dict[str, str]:
        return {key: layer.crs().toProj() for key, layer in project.mapLayers().items() if layer.isValid()}

    path = str(FOLDER / "day.qgz")
    findings["layers_saved"] = layers()
    project.write(path)
    project.clear()
    project.read(path)
    pause()
    findings["layers_reopened"] = layers()
    findings["drawn_on_reopening"] = gap(layer_from("old.gpkg"), layer_from("new.gpkg"))


def work_all_day() -> None:
    # Each designed CRS would otherwise open a dialog, to ask for its datum shift.
    QgsSettings().setValue("app/projections/promptWhenMultipleTransformsExist", False)
    install()
    # Not the sample project: making it builds every CRS in the main thread, where none can die.
    iface.addVectorLayer(str(SAMPLES / "parcels.geojson"), "parcels", "ogr")
    wait()
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
    findings.update(rounds=[], dead=[])
    for to_files in (False, True, False):
        run_all_steps(to_files)
    save_and_reopen()
    run_all_steps(to_files=True)


play(work_all_day)
