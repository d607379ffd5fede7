"""The right half of the dialog: the points on the world map, and their plan or the search for their CRS."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QTabWidget, QToolButton, QVBoxLayout, QWidget

from ....core.angles import DEGREE, wrap_longitude
from ....core.arrays import Array
from ....core.ellipsoid import WGS84
from ....core.lists.preview import Preview
from ....core.messages import tr
from ...crs.finding.ranking import Candidate
from ..find_crs.finder import CrsFinder
from ..small_maps import PlanMap, WorldMap
from .model import Choices, ImportModel, Outcome
from .unknown_crs import read_as_written, with_found_crs


class PlacePanel(QWidget):
    """A click on the world map searches for the CRSs that put the points there, for the user to choose."""

    def __init__(self, model: ImportModel) -> None:
        super().__init__()
        self._model = model
        self._drawn: Outcome | None = None
        self._as_written = Preview()  # the numbers of the search on show
        self._searched: Choices | None = None  # the choices for which that search holds
        self.prompt = QLabel()
        self.prompt.setWordWrap(True)
        self.world, self.plan, self.finder = WorldMap(), PlanMap(), CrsFinder()
        whole = QToolButton()
        whole.setIcon(QgsApplication.getThemeIcon("/mActionZoomFullExtent.svg"))
        whole.setToolTip(tr("Show the whole world"))
        whole.clicked.connect(lambda: self.world.show_world())
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(self.plan, tr("Plan of the points"))
        self.tabs.addTab(self.finder, tr("Possible CRSs"))
        top = QHBoxLayout()
        top.addWidget(self.prompt, 1)
        top.addWidget(whole)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self.world, 1)
        column.addWidget(self.tabs, 1)
        self.world.place_clicked.connect(self._read_for_search)
        self.finder.changed.connect(self._take_candidate)
        model.changed.connect(self._show_outcome)

    def release(self) -> None:
        """Stop the search and the drawing. Call it before deleting the panel."""
        self.finder.stop()
        for canvas in (self.world, self.plan):
            canvas.setRenderFlag(False)

    def _show_outcome(self) -> None:
        outcome = self._model.outcome
        self.tabs.setTabEnabled(1, self._model.choices is self._searched)
        if not self.tabs.isTabEnabled(1):
            self.world.mark.hide()
        self._show_prompt()
        if outcome is not self._drawn:
            self._drawn, points = outcome, outcome.preview.points
            self.world.show_points(*(np.empty((2, 0)) if outcome.places is None else outcome.places))
            self.plan.show_points(points.ids if points else [], *_plan_coordinates(outcome))

    def _show_prompt(self) -> None:
        outcome = self._model.outcome
        has_crs = outcome.crs.datum is not None and not outcome.needs_crs
        if has_crs:
            text = tr("Are the points in the wrong place? Click where they should be, to find their CRS.")
        elif self.tabs.isTabEnabled(1):
            text = tr("Click the place again, more closely, or choose a CRS below.")
        else:
            text = tr("Is the CRS unknown? Click on this map where the points lie.")
        self.prompt.setText(text)
        self.prompt.setStyleSheet("" if has_crs or not self._model.choices.path else "font-weight: bold")

    def _read_for_search(self, longitude: float, latitude: float, radius: float) -> None:
        model = self._model
        if model.choices.path and not model.worker.is_busy:
            search = partial(self._search, (longitude, latitude, radius))
            model.run_aside(partial(read_as_written, model.choices), search)

    def _search(self, place: tuple[float, float, float], as_written: Preview) -> None:
        if as_written.points is None:
            self.prompt.setText(tr("The search needs coordinates. Choose the columns of X and Y first."))
            return
        self._as_written, self._searched = as_written, self._model.choices
        self._show_outcome()
        self.world.mark.show()
        self.tabs.setCurrentWidget(self.finder)
        with QSignalBlocker(self.finder):  # it may answer at once, for the previous place
            self.finder.set_points(as_written.points.x, as_written.points.y)
        self.finder.set_place(*place)

    def _take_candidate(self, candidate: Candidate | None) -> None:
        choices = self._model.choices
        if candidate is not None and choices is self._searched:
            self._searched = with_found_crs(choices, self._as_written, candidate.code, candidate.reading)
            self._model.change(self._searched)


def _plan_coordinates(outcome: Outcome) -> Array:
    """Plane coordinates shaped (2, points): the list's own, or else metres from its first point."""
    points = outcome.preview.points
    if points is None:
        return np.empty((2, 0))
    if outcome.places is None or outcome.crs.is_projected:
        return np.array([points.x, points.y])
    longitude, latitude = outcome.places
    east = wrap_longitude(longitude - longitude[0]) * np.cos(latitude[0] * DEGREE)
    return WGS84.semi_major_axis * DEGREE * np.array([east, latitude - latitude[0]])
