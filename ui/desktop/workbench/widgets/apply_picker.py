"""The dialog of the Apply button: which layers to transform, and into which CRS."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer
from qgis.gui import QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialogButtonBox, QFormLayout, QLabel, QWidget

from .....core.messages import tr
from ....fitting.result import FitResult
from ...likely_pairing import usable_crs
from .layer_picker import LayerPicker


class ApplyPicker(LayerPicker):
    """A list of layers to tick, and the CRS of their copies, which must be on the target's datum.

    There is no choice of CRS for a target without a datum, nor for a fit that changes only heights.
    """

    def __init__(
        self,
        result: FitResult,
        layers: list[QgsMapLayer],
        ticked: list[QgsMapLayer],
        parent: QWidget,
        title: str,
        question: str,
    ) -> None:
        super().__init__(title, question, layers, ticked, parent)
        self._target = result.pairs.crss[1]
        self.crs_box = QgsProjectionSelectionWidget()
        self.crs_box.setCrs(self._target.qgis_crs)
        self.crs_box.crsChanged.connect(self._check_crs)
        self.problem = QLabel()
        self.problem.setTextFormat(Qt.TextFormat.PlainText)
        self.problem.setWordWrap(True)
        page = QWidget()
        self.form = QFormLayout(page)
        self.form.setContentsMargins(0, 0, 0, 0)
        if self._target.datum is not None and not result.kind.heights_only:
            self.form.addRow(tr("Output CRS"), self.crs_box)
        for widget in (page, self.problem):
            self._column.insertWidget(self._column.indexOf(self.buttons), widget)
        self.resize(self.width(), self.sizeHint().height())

    @property
    def crs(self) -> QgsCoordinateReferenceSystem | None:
        """The chosen CRS, or None if it is that of the fit."""
        crs = self.crs_box.crs()
        return None if crs == self._target.qgis_crs or not crs.isValid() else crs

    def _check_crs(self, *_: object) -> None:
        crs = usable_crs(self.crs_box.crs())
        suits = self.crs is None or crs.is_equivalent(self._target) or crs.shares_known_datum(self._target)
        problem = tr("Choose a CRS on the datum of {crs}, the target of the fit.", crs=self._target.name)
        self.problem.setText("" if suits else problem)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(suits)
