"""Times the workbench's refits on simulated points. QGIS runs this file as it starts."""

from __future__ import annotations

import time
from statistics import median
from typing import Any, Callable

import numpy as np
from qgis import core as q
from qgis import utils
from qgis.PyQt.QtCore import QEventLoop, Qt, QTimer

from desktop_scenes.driver import Steps, findings, iface, install, picture, play, project, settle

OLD, NEW = q.QgsCoordinateReferenceSystem("EPSG:22391"), q.QgsCoordinateReferenceSystem("EPSG:4326")
REPEATS = 7


def survey(name: str, crs: q.QgsCoordinateReferenceSystem, points: Any) -> q.QgsVectorLayer:
    layer = q.QgsVectorLayer(f"Point?crs={crs.authid()}&field=id:string", name, "memory")
    transform = q.QgsCoordinateTransform(OLD, crs, project)
    features = [q.QgsFeature(layer.fields()) for _ in points]
    for row, (feature, (x, y)) in enumerate(zip(features, points)):
        feature.setAttributes([f"P{row}"])
        feature.setGeometry(q.QgsGeometry.fromPointXY(transform.transform(x, y)))
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    project.addMapLayer(layer)
    return layer


def timed(dock: Any, act: Callable[[], object]) -> list[float]:
    """In milliseconds: the time until the fit is painted, the processor time, and the longest freeze."""
    loop, pulse = QEventLoop(), QTimer()
    beats = [time.perf_counter()]
    processor = time.process_time()

    def beat() -> None:
        beats.append(time.perf_counter())
        if dock.workbench.fit is not None:
            loop.quit()

    pulse.timeout.connect(beat)
    pulse.start(1)
    act()
    loop.exec()
    pulse.stop()
    q.QgsApplication.processEvents()
    beats.append(time.perf_counter())
    seconds = (beats[-1] - beats[0], time.process_time() - processor, np.diff(beats).max())
    return [1000 * value for value in seconds]


def measure(count: int) -> Steps:
    project.clear()
    project.setCrs(OLD)
    random = np.random.default_rng(0)
    points = random.uniform(-60e3, 60e3, (count, 2)) + np.array([480e3, 320e3])
    measured = points + random.normal(0, 0.02, points.shape)
    measured[3] += 1
    survey("new", NEW, measured)
    old = survey("old", OLD, points)
    yield from settle()
    launcher = utils.plugins["canevas"].menus.launcher
    launcher.open_on(old)
    dock = launcher.dock
    yield from settle(lambda: dock.workbench.fit)
    old.startEditing()
    table = dock.points.table
    actions: dict[str, Callable[[int], object]] = {
        "tick": lambda repeat: table.setData(
            table.index(10 + repeat, 0), Qt.CheckState.Unchecked, Qt.ItemDataRole.CheckStateRole
        ),
        "model": lambda repeat: dock.models.buttons[2 + repeat % 2].click(),
        "edit": lambda repeat: old.translateFeature(1 + repeat, 0.001, 0),
    }
    for name, act in actions.items():
        times = []
        for repeat in range(REPEATS):
            yield from settle(lambda: dock.workbench.is_idle)
            times.append(timed(dock, lambda: act(repeat)))  # noqa: B023
        medians = (round(median(column)) for column in zip(*times))
        findings[f"{count} points, {name}"] = dict(zip(("ms", "processor ms", "longest pause ms"), medians))
    yield from picture(f"{count}-points")
    old.rollBack()


def time_refits() -> Steps:
    q.QgsSettings().setValue("app/projections/promptWhenMultipleTransformsExist", False)
    iface.mainWindow().setGeometry(0, 0, 1366, 700)
    install()
    for count in (300, 10_000):
        yield from measure(count)


play(time_refits)
