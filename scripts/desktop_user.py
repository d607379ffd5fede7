"""A new user follows the tutorial. QGIS runs this file as it starts."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from desktop_driver import (
    FOLDER,
    findings,
    iface,
    install,
    layer_from,
    open_dialog,
    play,
    press_run,
    project,
    wait,
)
from qgis import utils
from qgis.core import QgsApplication, QgsCoordinateTransform
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QMenu


def picture(name: str) -> None:
    wait()
    QApplication.primaryScreen().grabWindow(0).save(str(FOLDER / f"{name}.png"))  # type: ignore[arg-type]


def show_only_layers() -> None:
    window = iface.mainWindow()
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [480], Qt.Orientation.Horizontal)


def canevas_menus(menu: Any) -> list[Any]:
    return [action.menu() for action in menu.actions() if action.text() == "Canevas"]


def right_click(layer: Any) -> Any:
    iface.setActiveLayer(layer)
    return iface.layerTreeView().menuProvider().createContextMenu()


def run_dialog(**values: object) -> dict[str, Any]:
    dialog = open_dialog()
    if values:
        dialog.setParameters(values)
    dialog.resize(980, 830)
    wait()
    dialog.grab().save(
        str(FOLDER / ("dialog.png" if "results" not in findings else f"{dialog.algorithm().name()}.png"))
    )
    results = press_run(dialog)
    wait()
    return results


def gap() -> float:
    """How far apart the map draws the first old point and its GNSS twin, in metres."""
    old, new = (
        QgsCoordinateTransform(layer.crs(), project.crs(), project).transform(
            next(layer.getFeatures()).geometry().asPoint()
        )
        for layer in (layer_from("old_lambert"), layer_from("gnss"))
    )
    return float(old.distance(new))


def follow_tutorial() -> None:
    import processing

    iface.mainWindow().setGeometry(0, 0, 1280, 860)
    show_only_layers()
    install()
    canevas_menus(iface.pluginMenu())[0].actions()[0].trigger()
    wait()
    findings["gap_before"] = gap()

    menu = right_click(layer_from("old_lambert"))
    menu.popup(QPoint(150, 230))
    (submenu,) = canevas_menus(menu)
    menu.setActiveAction(submenu.menuAction())
    wait(submenu.isVisible)
    picture("menu")
    findings["offers"] = [action.text() for action in submenu.actions()]
    menu.close()
    submenu.actions()[0].trigger()
    findings["results"] = results = run_dialog()
    residuals = project.mapLayer(results["RESIDUALS"])
    findings["residuals"] = [
        residuals.name(),
        *(item.label() for item in residuals.renderer().legendSymbolItems()),  # type: ignore[attr-defined]
    ]
    findings["report"] = (
        Path(results["REPORT"]).read_text(encoding="utf-8").split("<section")[1].split("</section>")[0]
    )
    (FOLDER / "report.html").write_bytes(Path(results["REPORT"]).read_bytes())
    iface.messageBar().clearWidgets()
    show_only_layers()
    wait()
    iface.layerTreeView().expandAllNodes()
    picture("residuals")

    canevas_menus(right_click(layer_from("old_lambert")))[0].aboutToShow.emit()
    submenu.actions()[0].trigger()
    saved = run_dialog(OUTLIERS=1, OUTPUT=str(FOLDER / "fit.json"))["OUTPUT"]
    dialog = processing.createAlgorithmDialog("canevas:usetransformation")
    dialog.show()
    findings["pairs"] = run_dialog(TRANSFORMATION=saved)["PAIRS"]
    findings["gap_after"] = gap()


def try_the_rest() -> None:
    """The distortion under a right-click, every dialog, and a batch."""
    import processing
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    (submenu,) = canevas_menus(right_click(layer_from("parcels")))
    submenu.aboutToShow.emit()
    submenu.actions()[-1].trigger()
    findings["distortion_here"] = run_dialog()["MIN_PPM"]
    for algorithm in QgsApplication.processingRegistry().providerById("canevas").algorithms():
        dialog = processing.createAlgorithmDialog(algorithm.id())
        dialog.resize(900, 760)
        dialog.show()
        wait(at_least=0.1)
        dialog.grab().save(str(FOLDER / f"dialog-{algorithm.name()}.png"))
        dialog.close()

    batch = BatchAlgorithmDialog(
        QgsApplication.processingRegistry().createAlgorithmById("canevas:reproject"), iface.mainWindow()
    )
    panel = batch.mainWidget()
    panel.addRow()
    for row, stem in enumerate(("old_lambert", "gnss")):
        wrappers = {
            wrapper.parameterDefinition().name(): wrapper for wrapper in panel.wrappers[row] if wrapper
        }
        for name, value in (("INPUT", layer_from(stem).id()), ("ZONE", 1)):
            wrappers[name].setParameterValue(value, processing.tools.dataobjects.createContext())
        output = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        output.setValue(str(FOLDER / f"batch-{row}.gpkg"))
    batch.runAlgorithm()
    wait(lambda: len(list(FOLDER.glob("batch-?.gpkg"))) == 2)
    findings["batch"] = sorted(path.name for path in FOLDER.glob("batch-?.gpkg"))


def reload_and_unload() -> None:
    def traces() -> list[int]:
        menus = [menu for menu in iface.mainWindow().findChildren(QMenu) if menu.title() == "Canevas"]
        provider = QgsApplication.processingRegistry().providerById("canevas")
        return [
            len(canevas_menus(iface.pluginMenu())),
            len(canevas_menus(right_click(layer_from("gnss")))),
            len(menus),
            int(bool(provider)),
        ]

    utils.reloadPlugin("canevas")
    findings["reloaded"] = traces()
    utils.unloadPlugin("canevas")
    findings["unloaded"] = traces()


play(follow_tutorial, try_the_rest, reload_and_unload)
