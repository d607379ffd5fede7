"""The dialog *Find the CRS*: a click gives the place, and a button takes the chosen CRS."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
)

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress, silent
from ...crs.crs import Crs
from ...crs.finding.evidence import DEFAULT_RADIUS, LARGEST_RADIUS
from ...crs.finding.ranking import Candidate
from ...layers.snapshot import Snapshot
from ...layers.vertex_sample import first_vertices
from ..help import add_help
from ..notices import Notices
from ..small_maps import WorldMap
from ..workbench.map.zoom import show_layer
from ..workbench.state.worker import Worker
from ..workbench.widgets.progress import ProgressStrip
from .corrected import corrected_features, corrected_layer
from .finder import CrsFinder
from .place_tool import PlaceTool

OpenAlgorithm = Callable[[str, dict[str, object]], None]


class FindCrsDialog(QDialog):
    """Finds the CRS of a layer. It raises `CanevasError` if the layer has no coordinates."""

    def __init__(self, iface: QgisInterface, layer: QgsVectorLayer, open_algorithm: OpenAlgorithm) -> None:
        x, y, _ = first_vertices(Snapshot(layer), silent)
        super().__init__(iface.mainWindow())
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Find the CRS of “{layer}”", layer=layer.name()))
        self._layer, self._canvas, self._notices = layer, iface.mapCanvas(), Notices(iface.messageBar())
        self._open_algorithm = open_algorithm
        self._place: tuple[float, float] | None = None
        self._wanted_radius = round(DEFAULT_RADIUS / 1000)  # kilometres
        self.worker = Worker(self)
        self.world, self.finder, self.tool = WorldMap(), CrsFinder(), PlaceTool(self._canvas)
        self.radius, self.consequence = QSpinBox(), QLabel()
        self.take = QPushButton()
        self._lay_out()

        self.finder.set_points(x, y)
        self.finder.changed.connect(self._show_choice)
        self.world.place_clicked.connect(self._take_click)
        self.tool.place_clicked.connect(self._take_click)
        self.radius.valueChanged.connect(self._take_radius)
        self.take.clicked.connect(self._take_choice)
        self.finished.connect(self._release)
        layer.willBeDeleted.connect(self.reject)
        self._show_choice(None)
        if self.tool.shows_places(QgsProject.instance(), other_than=layer.id()):
            self._canvas.setMapTool(self.tool)
            self.finder.verdict.setText(tr("Click where the data lies, on this map or on QGIS's own."))

    def _lay_out(self) -> None:
        self.radius.setRange(1, round(LARGEST_RADIUS / 1000))
        self.radius.setValue(self._wanted_radius)
        self.radius.setSuffix(" km")
        self.radius.setKeyboardTracking(False)
        self.consequence.setTextFormat(Qt.TextFormat.PlainText)
        self.consequence.setWordWrap(True)
        whole_world, known = QPushButton(tr("Whole world")), QPushButton(tr("Use known points…"))
        whole_world.clicked.connect(lambda _: self.world.show_world())
        known.clicked.connect(self._use_known_points)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(self.take, QDialogButtonBox.ButtonRole.ActionRole)
        add_help(buttons, "docs/algorithms/finding.md")
        buttons.rejected.connect(self.reject)
        for button in (whole_world, known, self.take, buttons.button(QDialogButtonBox.StandardButton.Cancel)):
            button.setAutoDefault(False)  # Enter in the number must take no choice
        row = QHBoxLayout()
        row.addWidget(QLabel(tr("The place is known to")))
        row.addWidget(self.radius)
        row.addStretch()
        row.addWidget(whole_world)
        row.addWidget(known)
        layout = QVBoxLayout(self)
        layout.addWidget(self.world, 1)
        layout.addLayout(row)
        layout.addWidget(self.finder, 1)
        progress = ProgressStrip(self.consequence)
        progress.track(self.worker, lambda: self._show_choice(self.finder.candidate))
        layout.addWidget(progress)
        layout.addWidget(buttons)
        self.resize(760, 680)

    def _take_click(self, longitude: float, latitude: float, precision: float) -> None:
        self._place = longitude, latitude
        with QSignalBlocker(self.radius):  # a click on a map of the world is no better than its pixels
            self.radius.setValue(max(self._wanted_radius, round(precision / 1000)))
        self.finder.set_place(*self._place, 1000 * self.radius.value())

    def _take_radius(self, kilometres: int) -> None:
        self._wanted_radius = kilometres
        if self._place:
            self.finder.set_place(*self._place, 1000 * kilometres)

    def _use_known_points(self, *_: object) -> None:
        parameters: dict[str, object] = {"INPUT": self._layer}
        if self._place:
            parameters["NEAR"] = "{:.5f},{:.5f} [EPSG:4326]".format(*self._place)
            parameters["RADIUS"] = self.radius.value()
        self._open_algorithm("canevas:findcrs", parameters)

    def _show_choice(self, candidate: Candidate | None) -> None:
        self.worker.cancel()
        needs_copy = candidate is not None and not candidate.reading.is_as_written
        self.take.setEnabled(candidate is not None)
        self.take.setText(tr("Add a corrected copy") if needs_copy else tr("Assign this CRS"))
        self.consequence.setText(_consequence(candidate, self._layer) if candidate else "")
        shown = [candidate] if candidate else []
        self.world.show_points(
            np.array([each.longitude for each in shown]), np.array([each.latitude for each in shown])
        )

    def _take_choice(self, *_: object) -> None:
        candidate = self.finder.candidate
        if candidate is None:
            return
        crs = QgsCoordinateReferenceSystem(candidate.code)
        if not crs.isValid():
            self.consequence.setText(tr("This QGIS cannot use {crs}. Choose another.", crs=candidate.title))
        elif candidate.reading.is_as_written:
            self._layer.setCrs(crs)
            QgsProject.instance().setDirty(True)
            self._layer.triggerRepaint()
            self._notices.offer(
                tr(
                    "“{layer}” is now in {crs}, in this project only. A saved copy would hold this CRS.",
                    layer=self._layer.name(),
                    crs=candidate.title,
                ),
                tr("Save a copy…"),
                partial(self._open_algorithm, "native:savefeatures", {"INPUT": self._layer}),
                ends=[self._layer.willBeDeleted, self._layer.crsChanged],
            )
            self._finish(self._layer)
        else:
            source = Snapshot(self._layer)
            self.take.setEnabled(False)
            self.worker.start(
                partial(_features_or_error, source, candidate), partial(self._add_copy, source, crs)
            )

    def _add_copy(
        self, source: Snapshot, crs: QgsCoordinateReferenceSystem, features: list[QgsFeature] | CanevasError
    ) -> None:
        try:
            if isinstance(features, CanevasError):
                raise features
            copy = corrected_layer(self._layer, source, features, crs)
        except CanevasError as error:
            self.consequence.setText(str(error))
            return
        QgsProject.instance().addMapLayer(copy)
        self._notices.confirm(tr("“{layer}” is a temporary layer. Save it to keep it.", layer=copy.name()))
        self._finish(copy)
        for warning in source.take_warnings():
            self._notices.warn(warning)

    def _finish(self, layer: QgsVectorLayer) -> None:
        project, crs = QgsProject.instance(), Crs.of(layer.crs())
        if not project.crs().isValid():
            project.setCrs(crs.qgis_crs)
        show_layer(self._canvas, layer)
        if crs.for_qgis is not crs:
            self._notices.warn(
                tr("QGIS cannot place {crs} among other layers. Use Canevas's “Reproject”.", crs=crs.name)
            )
        self.accept()

    def _release(self, *_: object) -> None:
        self.finished.disconnect(self._release)
        self.finder.stop()
        self.worker.close()
        self.tool.close()


def _features_or_error(
    source: Snapshot, candidate: Candidate, progress: Progress
) -> list[QgsFeature] | CanevasError:
    try:
        return corrected_features(source, candidate.reading, progress)
    except CanevasError as error:
        return error


def _consequence(candidate: Candidate, layer: QgsVectorLayer) -> str:
    """What the button will do with this candidate."""
    if candidate.reading.is_as_written:
        return tr("The button assigns the CRS in this project. The layer's file does not change.")
    text = tr(
        "The coordinates are written {reading}, so assigning the CRS would misplace them. A copy is made "
        "with corrected coordinates, and the layer itself does not change.",
        reading=candidate.reading.label,
    )
    if candidate.reading.unit and QgsWkbTypes.hasZ(layer.wkbType()):
        text += " " + tr("Z is copied as it is: check its unit.")
    return text
