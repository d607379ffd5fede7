"""The dialog that asks which layers a fit is for."""

from __future__ import annotations

from collections.abc import Container

from qgis.core import QgsIconUtils, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...help import add_help

_WIDTH = 56  # characters


def drawn_layers(project: QgsProject) -> list[QgsMapLayer]:
    """The vector layers with a geometry and the raster files, in the order of the legend."""
    return [
        layer
        for layer in project.layerTreeRoot().layerOrder()
        if layer.isValid()
        and (
            isinstance(layer, QgsVectorLayer)
            or (isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal")
        )
    ]


class LayerPicker(QDialog):
    """A dialog with a question, and a list of layers to tick."""

    help_page = "docs/workbench.md"

    def __init__(
        self,
        title: str,
        question: str,
        layers: list[QgsMapLayer],
        ticked: Container[QgsMapLayer],
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._items: dict[str, QListWidgetItem] = {}  # by layer id
        self.list = QListWidget()
        for layer in layers:
            item = QListWidgetItem(QgsIconUtils.iconForLayer(layer), layer.name(), self.list)
            self._items[layer.id()] = item
            item.setCheckState(Qt.CheckState.Checked if layer in ticked else Qt.CheckState.Unchecked)
        text = QLabel(question)
        text.setTextFormat(Qt.TextFormat.PlainText)
        text.setWordWrap(True)
        self.buttons = QDialogButtonBox()
        self.buttons.addButton(QDialogButtonBox.StandardButton.Ok)
        self.buttons.addButton(QDialogButtonBox.StandardButton.Cancel)
        add_help(self.buttons, self.help_page)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._column = QVBoxLayout(self)
        for widget in (text, self.list, self.buttons):
            self._column.addWidget(widget)
        self.resize(_WIDTH * self.fontMetrics().averageCharWidth(), self.sizeHint().height())

    def ticked(self, project: QgsProject) -> list[QgsMapLayer]:
        """The ticked layers that are still in the project."""
        ids = [key for key, item in self._items.items() if item.checkState() == Qt.CheckState.Checked]
        return [layer for layer in map(project.mapLayer, ids) if layer is not None]
