"""The widget of the parameter `TRANSFORMATION`: QGIS's file chooser, with a menu of the project's fits."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsProcessingParameterDefinition
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsFileWidget, QgsProcessingGui
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QAction, QMenu, QToolButton

from ....core.messages import tr
from ...resources import icon
from ..ownership import keep_until_deleted
from ..wrapper_factory import WrapperFactory
from .menu import add_fit_actions


class TransformationWrapper(WrapperFactory):
    """Makes the widget of `TRANSFORMATION`: QGIS's own, to which it adds the menu of fits."""

    @staticmethod
    def create(
        parameter: QgsProcessingParameterDefinition, widget_type: Any
    ) -> QgsAbstractProcessingParameterWidgetWrapper:
        wrapper = WrapperFactory.create(parameter, widget_type)
        QTimer.singleShot(0, partial(_add_fits, wrapper))  # Processing has yet to make the widget
        return wrapper


def _add_fits(wrapper: QgsAbstractProcessingParameterWidgetWrapper) -> None:
    chooser = None if sip.isdeleted(wrapper) else wrapper.wrappedWidget()
    if isinstance(chooser, QgsFileWidget):
        chooser.lineEdit().setPlaceholderText(tr("A file, or the name of a fit in the project"))
        button = FitsButton(chooser)
        if wrapper.type() == QgsProcessingGui.WidgetType.Batch:
            button.setIcon(icon())  # in place of the text, for which a cell has no room
        chooser.layout().addWidget(button)
        keep_until_deleted(button)


class FitsButton(QToolButton):
    """The menu of the project's fits. Choosing one writes its name in a file chooser."""

    def __init__(self, chooser: QgsFileWidget) -> None:
        super().__init__()
        self._chooser = chooser
        self.setObjectName("CanevasFits")
        self.setText(tr("Fits"))
        self.setToolTip(tr("Choose one of the project's fits"))
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._menu = QMenu(self)
        self._menu.aboutToShow.connect(self._fill_menu)
        self._menu.triggered.connect(self._choose)
        self.setMenu(self._menu)

    def _fill_menu(self) -> None:
        self._menu.clear()
        add_fit_actions(self._menu)
        if self._menu.isEmpty():
            self._menu.addAction(tr("The project has no fit")).setEnabled(False)

    def _choose(self, action: QAction) -> None:
        self._chooser.setFilePath(action.data())
