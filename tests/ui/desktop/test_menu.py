"""The Canevas menu, and the Help buttons of what it opens."""

from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QDialogButtonBox, QMainWindow, QToolButton

from canevas.ui.desktop import help
from canevas.ui.desktop.calculator.dock import CalculatorDock
from canevas.ui.desktop.menus import Menus
from support.algorithms import registered
from support.qgis import point_layer


@pytest.fixture
def desktop(monkeypatch):
    window, canvas, bar, pages = QMainWindow(), QgsMapCanvas(), QgsMessageBar(), []
    monkeypatch.setattr(
        help, "QDesktopServices", SimpleNamespace(openUrl=lambda url: pages.append(url.fileName()))
    )
    iface = MagicMock(mainWindow=lambda: window, mapCanvas=lambda: canvas, messageBar=lambda: bar)
    iface.activeLayer.return_value = None
    menus = Menus(iface)
    menu = iface.pluginMenu().addMenu.call_args.args[0]
    entries = {action.text(): action for action in menu.actions() if action.text()}
    yield SimpleNamespace(iface=iface, window=window, canvas=canvas, entries=entries, pages=pages)
    menus.remove()
    sip.delete(window)
    sip.delete(canvas)


def test_the_main_jobs_come_first(desktop):
    first = [action.data() for action in desktop.entries.values()][:4]
    assert first == [f"canevas:{key}" for key in ("reproject", "estimatedatum", "tissot", "distortionraster")]


def test_find_the_crs_without_a_layer_opens_the_algorithm(desktop, monkeypatch):
    create = MagicMock(return_value=QMainWindow())
    monkeypatch.setattr("processing.createAlgorithmDialog", create)
    desktop.entries["Find the CRS…"].trigger()
    create.assert_called_once_with("canevas:findcrs", {})


@pytest.mark.parametrize(
    ("entry", "page"), [("Find the CRS…", "finding.html"), ("Import a list of points…", "importing.html")]
)
def test_a_dialogs_help_opens_its_page(desktop, project, entry, page):
    desktop.iface.activeLayer.return_value = project.addMapLayer(point_layer("", [[500e3, 300e3]]))
    desktop.entries[entry].trigger()
    buttons = (box.button(box.StandardButton.Help) for box in desktop.window.findChildren(QDialogButtonBox))
    next(filter(None, buttons)).click()
    assert desktop.pages == [page]


def test_the_manual_and_the_calculators_help(desktop, project):
    desktop.entries["Manual"].trigger()
    dock = CalculatorDock(project, desktop.canvas)
    dock.findChild(QToolButton, "help").click()
    dock.release()
    sip.delete(dock)
    assert desktop.pages == ["README.html", "calculator.html"]


def test_the_toolbox_offers_the_designer_for_our_models_alone(desktop):
    from processing.gui.ProviderActions import ProviderContextMenuActions

    (action,) = (
        each for each in ProviderContextMenuActions.actions if type(each).__name__ == "DesignerAction"
    )
    for key, is_offered in (("designandmap", True), ("tissot", False)):
        action.setData(registered(key), None)
        assert action.isEnabled() == is_offered
