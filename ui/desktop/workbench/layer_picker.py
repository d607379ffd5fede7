"""The question of which layers to transform."""

from __future__ import annotations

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

from ....core.messages import tr
from ...crs.system import System
from ..partner import system_of


def layers_to_transform(project: QgsProject, source: System, target: QgsMapLayer | None) -> list[QgsMapLayer]:
    """Those on the source's datum, in the order of the legend."""
    found = []
    for layer in project.layerTreeRoot().layerOrder():
        is_raster_file = isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal"
        if layer is not target and layer.isValid() and (is_raster_file or isinstance(layer, QgsVectorLayer)):
            system = system_of(layer.crs())
            if system.is_same(source) or system.on_named_datum_of(source):
                found.append(layer)
    return found


class LayerPicker(QDialog):
    def __init__(self, layers: list[QgsMapLayer], target: System, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Apply to layers"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._ids = [layer.id() for layer in layers]
        self.list = QListWidget()
        for layer in layers:
            item = QListWidgetItem(QgsIconUtils.iconForLayer(layer), layer.name(), self.list)
            item.setCheckState(Qt.CheckState.Checked)
        text = QLabel(
            tr(
                "Each ticked layer gets a temporary copy, in {crs}. The layers themselves do not change.",
                crs=target.name,
            )
        )
        text.setTextFormat(Qt.TextFormat.PlainText)
        text.setWordWrap(True)
        buttons = QDialogButtonBox()
        buttons.addButton(QDialogButtonBox.StandardButton.Ok)
        buttons.addButton(QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (text, self.list, buttons):
            column.addWidget(widget)
        self.resize(50 * self.fontMetrics().averageCharWidth(), self.sizeHint().height())

    def ticked_ids(self) -> list[str]:
        ticks = (self.list.item(row).checkState() for row in range(self.list.count()))
        return [key for key, tick in zip(self._ids, ticks) if tick == Qt.CheckState.Checked]
