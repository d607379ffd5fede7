"""The widget that searches for a CRS in the background, and lists the candidates in their groups."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QHeaderView,
    QLabel,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import length, tr
from ....core.progress import Progress
from ...crs.finding.evidence import Place
from ...crs.finding.ranking import Candidate, Group, Ranking
from ...crs.finding.search import find_crs
from ...crs.projjson import Datum
from ..likely_pairing import usable_crs
from ..workbench.state.worker import Worker
from ..workbench.widgets.progress import ProgressStrip

_CANDIDATE = Qt.ItemDataRole.UserRole


class CrsFinder(QWidget):
    """Searches as soon as it has points and a place. Call `stop` before it is deleted.

    No row is chosen for the user unless the evidence singles it out, since that would suggest a datum.
    """

    changed = pyqtSignal(object)  # the `Candidate` of the current row, or None
    found = pyqtSignal(object)  # a new `Ranking`

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._points: tuple[Array, Array] | None = None
        self._place: Place | None = None
        self.worker = Worker(self)
        self.verdict = QLabel(tr("Click on the map where the data lies."))
        self.verdict.setTextFormat(Qt.TextFormat.PlainText)
        self.verdict.setWordWrap(True)
        self.tree = QTreeWidget()
        self.tree.setHeaderLabels([tr("CRS"), tr("Coordinates"), tr("Code")])
        self.tree.setIndentation(12)
        self.tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.tree.itemSelectionChanged.connect(lambda: self.changed.emit(self.candidate))
        progress = ProgressStrip(self.verdict)
        progress.track(self.worker, self.worker.cancel)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(progress)
        layout.addWidget(self.tree, 1)

    @property
    def candidate(self) -> Candidate | None:
        """The candidate of the selected row."""
        return next((item.data(0, _CANDIDATE) for item in self.tree.selectedItems()), None)

    def set_points(self, x: Array, y: Array) -> None:
        """Take the coordinates whose CRS is sought, as they are written."""
        self._points = np.array(x, float), np.array(y, float)
        self._search()

    def set_place(self, longitude: float, latitude: float, radius: float) -> None:
        """Take the place, in degrees on WGS 84, which is within `radius` metres of the data."""
        self._place = Place(longitude, latitude, radius)
        self._search()

    def stop(self) -> None:
        """Cancel the search, and end its thread."""
        self._place = None
        self.worker.close()

    def _search(self) -> None:
        if self._points is None or self._place is None:
            return
        self.tree.clearSelection()
        self.tree.clear()
        self.verdict.setText(tr("Click on the map where the data lies."))
        datum = usable_crs(QgsProject.instance().crs()).datum
        self.worker.start(partial(_ranking, *self._points, self._place, datum), self._show)

    def _show(self, ranking: Ranking) -> None:
        self.verdict.setText(ranking.verdict)
        for number, group in enumerate(ranking.groups):
            shown = group.without_duplicates()
            heading = QTreeWidgetItem(self.tree, [_heading(number + 1, group, len(shown))])
            heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
            heading.setFirstColumnSpanned(True)
            font = heading.font(0)
            font.setBold(True)
            heading.setFont(0, font)
            for each in shown:
                row = QTreeWidgetItem(heading, [each.name, each.reading.label, each.code])
                row.setData(0, _CANDIDATE, each)
            heading.setExpanded(number == 0 or len(shown) <= 3)
        self.found.emit(ranking)
        if ranking.best:
            self.tree.setCurrentItem(self.tree.topLevelItem(0).child(0))


def _ranking(x: Array, y: Array, place: Place, usual_datum: Datum | None, progress: Progress) -> Ranking:
    try:
        return find_crs(x, y, place, progress, usual_datum=usual_datum)
    except CanevasError as error:
        return Ranking([], None, str(error))


def _heading(number: int, group: Group, count: int) -> str:
    """The distance is the group's, since within a group it says nothing of which CRS is right."""
    distance = length(group.candidates[0].distance)
    if count == 1:
        return tr("Group {number}, {distance} from the place", number=number, distance=distance)
    return tr(
        "Group {number}, {distance} from the place: {count} candidates, up to {spread} apart",
        number=number,
        distance=distance,
        count=count,
        spread=length(group.spread),
    )
