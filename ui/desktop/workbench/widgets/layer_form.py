"""The top of the dock: the two layers and their id fields."""

from __future__ import annotations

from functools import partial

from qgis.core import Qgis, QgsMapLayerProxyModel, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsFieldComboBox, QgsMapLayerComboBox
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLabel, QToolButton, QWidget

from .....core.messages import tr
from ....resources import icon
from ...likely_pairing import is_point_layer, usable_crs
from ..state import guessing
from ..state.model import WorkbenchModel

_Filter = QgsMapLayerProxyModel.Filter
# QGIS 3.34 moved these flags to Qgis.
_Filters = getattr(Qgis, "LayerFilters", None) or QgsMapLayerProxyModel.Filters  # type: ignore[attr-defined]
_POINTS = _Filters(_Filter.PointLayer)
_SOURCES = _Filters(_Filter.HasGeometry | _Filter.RasterLayer)  # type: ignore[call-overload]
_POINTS_OR_TABLES = _Filters(_Filter.PointLayer | _Filter.NoGeometry)  # type: ignore[call-overload]


class LayerForm(QWidget):
    """The boxes that choose the two layers and their id fields.

    They react to `activated`, which only the user emits, because their index also changes when layers are
    added or removed.
    """

    def __init__(self, workbench: WorkbenchModel) -> None:
        super().__init__()
        self._workbench = workbench
        self.layers = [QgsMapLayerComboBox(), QgsMapLayerComboBox()]
        self.id_fields = [QgsFieldComboBox(), QgsFieldComboBox()]
        self.swap = QToolButton()

        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        for side, label in enumerate((tr("Source"), tr("Target"))):
            layers, fields = self.layers[side], self.id_fields[side]
            layers.setFilters((_SOURCES, _POINTS)[side])
            layers.setExcludedProviders(["wms", "wcs", "arcgismapserver"])
            layers.setAllowEmptyLayer(True)
            layers.activated.connect(partial(self._choose_layer, side))
            fields.setToolTip(
                tr("The field of ids. If it is empty, or no ids match, the points are paired by position.")
            )
            fields.setAllowEmptyFieldName(True)
            fields.activated.connect(partial(self._choose_field, side))
            grid.addWidget(QLabel(label), side, 0)
            grid.addWidget(shrinkable(layers), side, 1)
            grid.addWidget(shrinkable(fields), side, 2)
        self.swap.setIcon(icon("swap"))
        self.swap.setAutoRaise(True)
        self.swap.setToolTip(tr("Swap the source and the target"))
        self.swap.clicked.connect(self._swap)
        grid.addWidget(self.swap, 0, 3, 2, 1)
        grid.setColumnStretch(1, 5)
        grid.setColumnStretch(2, 2)
        workbench.setup_changed.connect(self._show_setup)
        workbench.computation_changed.connect(self._show_setup)  # a layer's fields or CRS may have changed

    def _show_setup(self) -> None:
        workbench = self._workbench
        targets = _POINTS_OR_TABLES if workbench.setup.kind.heights_only else _POINTS
        if self.layers[1].filters() != targets:
            self.layers[1].setFilters(targets)
        self.swap.setEnabled(all(layer is None or is_point_layer(layer) for layer in workbench.layers))
        for layers, fields, layer, choice in zip(
            self.layers, self.id_fields, workbench.layers, workbench.setup.layer_choices
        ):
            layers.setLayer(layer)  # type: ignore[arg-type]
            layers.setToolTip("" if layer is None else usable_crs(layer.crs()).name)
            # The vertices of a line or a polygon share its attributes, so no field can name them.
            named = layer if layer is not None and (is_point_layer(layer) or not layer.isSpatial()) else None
            if fields.layer() is not named:
                fields.setLayer(named)  # type: ignore[arg-type]
            fields.setEnabled(named is not None)
            fields.setField(choice.id_field)

    def _choose_layer(self, side: int, _: int) -> None:
        workbench, layer = self._workbench, self.layers[side].currentLayer()
        if isinstance(layer, (QgsVectorLayer, QgsRasterLayer)) and layer is not workbench.layers[side]:
            is_the_other = layer is workbench.layers[1 - side] and not workbench.setup.kind.heights_only
            if is_the_other and self.swap.isEnabled():
                self._swap()
            elif side == 0:
                workbench.change(guessing.with_source(workbench.setup, layer, workbench.project))
            elif isinstance(layer, QgsVectorLayer):
                workbench.change(guessing.with_target(workbench.setup, layer, workbench.project))
        self._show_setup()

    def _choose_field(self, side: int, _: int) -> None:
        workbench = self._workbench
        workbench.change(guessing.with_id_field(workbench.setup, side, self.id_fields[side].currentField()))

    def _swap(self, *_: object) -> None:
        workbench = self._workbench
        workbench.change(guessing.swap_layers(workbench.setup, workbench.computation.layer_points))


def shrinkable(box: QComboBox) -> QComboBox:
    """Return the box, set so that a long item does not widen the dock."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(5)
    return box
