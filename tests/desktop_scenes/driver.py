"""What the scripts that run inside QGIS share: waiting, dialogs, and handing back their findings."""

from __future__ import annotations

import json
import os
import time
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Callable

import pyplugin_installer
from qgis import utils
from qgis.core import Qgis, QgsProject
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEvent, QTimer
from qgis.PyQt.QtWidgets import QApplication

FOLDER = Path(os.environ["CANEVAS_FOLDER"])
iface, project = utils.iface, QgsProject.instance()
findings: dict[str, Any] = {"qgis": Qgis.QGIS_VERSION_INT}
# A scene that yields seconds gives way to QGIS for that long, and so goes on while a menu holds QGIS's loop.
Steps = Iterator[float]


def settle(until: Callable[[], object] = lambda: True) -> Steps:
    """Wait until the condition holds and the map is drawn."""
    for _ in range(200):
        yield 0.3
        if until() and not iface.mapCanvas().isDrawing():
            return
    raise TimeoutError


def picture(name: str) -> Steps:
    yield from settle()
    window = iface.mainWindow()
    screen = QApplication.primaryScreen().grabWindow(0, 0, 0, window.width(), window.height())  # type: ignore[arg-type]
    screen.save(str(FOLDER / f"{name}.png"))


def wait(until: Callable[[], object] = lambda: True, at_least: float = 0.7) -> None:
    start = time.monotonic()
    while time.monotonic() - start < at_least or not until() or iface.mapCanvas().isDrawing():
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.01)
        if time.monotonic() - start > 60:
            raise TimeoutError


def install() -> None:
    pyplugin_installer.instance().installFromZipFile(os.environ["CANEVAS_ZIP"])
    iface.messageBar().clearWidgets()


def layer_from(stem: str) -> Any:
    return next(layer for layer in project.mapLayers().values() if stem in layer.source())


def open_dialog() -> Any:
    (dialog,) = (
        widget
        for widget in QApplication.topLevelWidgets()
        if isinstance(widget, QgsProcessingAlgorithmDialogBase) and widget.isVisible()
    )
    return dialog


def press_run(dialog: Any) -> dict[str, Any]:
    """Returns the results, and closes the dialog. A failure raises its log."""
    dialog.runButton().click()
    wait(dialog.runButton().isEnabled, at_least=0)
    results = dict(dialog.results())
    if not results:
        log = FOLDER / "log.txt"
        dialog.saveLogToFile(str(log))
        raise RuntimeError(log.read_text(errors="replace"))
    dialog.close()
    return results


def play(*scenes: Callable[[], Steps | None]) -> None:
    """Run the scenes once QGIS has started. Any exception, even in the plugin, ends QGIS with an error."""

    def in_turn() -> Steps:
        for scene in scenes:
            yield from scene() or ()
        _finish()

    def step() -> None:
        QTimer.singleShot(round(1000 * next(steps)), step)

    steps = in_turn()
    utils.showException = lambda kind, error, trace, *_, **__: _finish(
        "".join(traceback.format_exception(kind, error, trace))
    )
    QTimer.singleShot(500, step)
    QTimer.singleShot(400_000, lambda: _finish("Stuck at:\n" + "".join(traceback.format_stack())))


def _finish(error: str = "") -> None:
    if error:
        findings["error"] = error
        QApplication.primaryScreen().grabWindow(0).save(str(FOLDER / "error.png"))  # type: ignore[arg-type]
    (FOLDER / "findings.json").write_text(json.dumps(findings, default=str))
    os._exit(0)
