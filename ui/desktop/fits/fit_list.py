"""The window that lists the project's fits."""

from __future__ import annotations

import re
from enum import IntEnum
from functools import partial
from html import escape
from pathlib import Path
from typing import Callable, cast

from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QHideEvent, QIcon, QShowEvent
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QMessageBox,
    QPushButton,
    QSizePolicy,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ....core.messages import length, tr
from ...applying.project.fit import FitInUse
from ...applying.project.transformations import ProjectTransformations, crss_of
from ...listener import Listener
from ...processing.recent import remember_transformation
from ...resources import icon
from ..help import help_button
from ..notices import Notices
from ..saving import ask_where_to_save, write_file
from .areas import AreaOutlines, size_of

_WIDTH, _HEIGHT = 100, 17  # characters, lines


class Column(IntEnum):
    """The columns of the list."""

    NAME = 0
    USE = 1
    ERROR = 2
    AREA = 3


class FitList(QDialog):
    """The project's fits, a row each. While it is open, the map outlines their areas."""

    def __init__(self, project: QgsProject, canvas: QgsMapCanvas, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Fits of the project"))
        self._project = project
        self._transformations = ProjectTransformations(project.transformContext())
        self.outlines = AreaOutlines(canvas)
        self.bar = QgsMessageBar()
        self.bar.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
        self._notices = Notices(self.bar)
        explanation = QLabel(
            tr(
                "Canevas's algorithms take the fit whose area holds the data. QGIS itself draws and exports "
                "with only one fit between two datums, wherever the data lies."
            )
        )
        explanation.setWordWrap(True)
        self.table = self._make_table()
        self.draw = self._button(tr("Draw and export with it"), self._draw)
        self.zoom = self._button(tr("Zoom to its area"), self._zoom)
        self.rename = self._button(tr("Rename"), self._start_renaming)
        self.save = self._button(tr("Save as a file…"), self._ask_to_save)
        self.remove = self._button(tr("Remove…"), self._ask_to_remove)
        close = QPushButton(tr("Close"))
        close.setAutoDefault(False)
        close.clicked.connect(self.reject)

        buttons = QHBoxLayout()
        for button in (self.draw, self.zoom, self.rename, self.save, self.remove):
            buttons.addWidget(button)
        buttons.addStretch()
        buttons.addWidget(help_button("docs/algorithms/applying.md"))
        buttons.addWidget(close)
        column = QVBoxLayout(self)
        for widget in (self.bar, explanation, self.table):
            column.addWidget(widget)
        column.addLayout(buttons)
        metrics = self.fontMetrics()
        self.resize(_WIDTH * metrics.averageCharWidth(), _HEIGHT * metrics.height())
        project.transformContextChanged.connect(self._show_fits)
        canvas.destinationCrsChanged.connect(self._show_selection)

    @property
    def selected(self) -> FitInUse | None:
        """The fit of the current row."""
        row = self.table.indexOfTopLevelItem(self.table.currentItem())
        return self._transformations.fits[row] if row >= 0 else None

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_fits()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.outlines.clear()
        self.bar.clearWidgets()
        for question in self.findChildren(QDialog):
            cast(QDialog, question).close()

    def _make_table(self) -> QTreeWidget:
        table = QTreeWidget()
        table.setRootIsDecorated(False)
        table.setHeaderLabels([tr("Name"), tr("Used by"), tr("Expected error"), tr("Area covered")])
        table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)  # or any column could be edited
        header = table.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(Column.NAME, QHeaderView.ResizeMode.Stretch)
        table.currentItemChanged.connect(self._show_selection)
        table.itemDoubleClicked.connect(partial(self._with_selected, self._start_renaming))
        table.itemChanged.connect(partial(self._with_selected, self._finish_renaming))
        return table

    def _button(self, text: str, handler: Callable[[FitInUse], None]) -> QPushButton:
        button = QPushButton(text)
        button.setAutoDefault(False)  # Enter ends a renaming, and must press nothing
        button.clicked.connect(partial(self._with_selected, handler))
        return button

    def _with_selected(self, handler: Callable[[FitInUse], None], *_: object) -> None:
        if self.selected is not None:
            with self._notices.showing_errors():
                handler(self.selected)

    def _show_fits(self) -> None:
        """Fill the rows from the project. They are kept, since one may be sending the signal of its edit."""
        if not self.isVisible():
            return
        table, selected = self.table, self.selected
        with self._notices.showing_errors():
            self._transformations = ProjectTransformations.of(self._project)
        fits = self._transformations.fits
        table.blockSignals(True)
        while table.topLevelItemCount() > len(fits):
            table.takeTopLevelItem(len(fits))
        for row, fit in enumerate(fits):
            self._fill_row(table.topLevelItem(row) or QTreeWidgetItem(table), fit)
        same = [
            row for row, fit in enumerate(fits) if selected and fit.transformation == selected.transformation
        ]
        drawn = [row for row, fit in enumerate(fits) if self._transformations.is_drawn(fit)]
        table.setCurrentItem(table.topLevelItem([0, *drawn, *same][-1]))
        table.blockSignals(False)
        self._show_selection()

    def _fill_row(self, item: QTreeWidgetItem, fit: FitInUse) -> None:
        is_drawn, error = self._transformations.is_drawn(fit), fit.expected_error
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        item.setText(Column.NAME, fit.name)
        item.setText(Column.USE, self._users_of(fit))
        outliers = 0 if fit.failure else fit.loaded.file.statistics.get("outliers", 0)
        status = "bad" if fit.failure else "doubtful" if outliers > 0 else "good" if is_drawn else ""
        item.setIcon(Column.USE, icon(status) if status else QIcon())
        figures = [tr("unknown") if error is None else length(error)]
        if outliers > 0:
            figures.append(tr("Outliers in the fit: {count:g}", count=outliers))
        item.setText(Column.ERROR, " · ".join(figures))
        item.setText(Column.AREA, size_of(fit.area))
        details = fit.failure or " → ".join(end.name for end in fit.ends)
        for column in Column:
            item.setToolTip(column, f"<b>{escape(fit.name)}</b><br>{escape(details)}")

    def _users_of(self, fit: FitInUse) -> str:
        if fit.failure:
            return tr("Cannot be read")
        if fit.is_site:
            return tr("The layers in its CRS")
        drawn = [other for other in self._transformations.fits if self._transformations.is_drawn(other)]
        if fit in drawn:
            return tr("Canevas and QGIS")
        # With none drawn, the user has chosen another operation, which Canevas's algorithms respect too.
        return tr("Canevas only") if any(map(fit.shares_datums, drawn)) else tr("Not used")

    def _show_selection(self, *_: object) -> None:
        if not self.isVisible():
            return
        fit = self.selected
        for button in (self.rename, self.save, self.remove):
            button.setEnabled(fit is not None)
        self.zoom.setEnabled(fit is not None and fit.area is not None)
        self.draw.setEnabled(
            fit is not None and not (fit.failure or fit.is_site or self._transformations.is_drawn(fit))
        )
        self.outlines.show(self._transformations.fits, fit)

    def _draw(self, fit: FitInUse) -> None:
        listener = Listener(on_warning=self._notices.warn)
        self._transformations.drawing_with(fit, crss_of(self._project), listener).commit(self._project)

    def _zoom(self, fit: FitInUse) -> None:
        if fit.area is not None:
            self.outlines.zoom_to(fit.area)

    def _start_renaming(self, _: FitInUse) -> None:
        self.table.editItem(self.table.currentItem(), Column.NAME)

    def _finish_renaming(self, fit: FitInUse) -> None:
        try:
            name = self.table.currentItem().text(Column.NAME)
            self._transformations.renamed(fit, name).commit(self._project)
        finally:
            self._show_fits()  # a name that was refused gives way to the old one

    def _ask_to_save(self, fit: FitInUse) -> None:
        name = re.sub(r"[^\w ()-]+", "_", fit.name) + ".json"
        start = Path(self._project.homePath() or Path.home()) / name
        ask_where_to_save(self, tr("Transformation file"), "json", str(start), partial(self._save, fit))

    def _save(self, fit: FitInUse, path: Path) -> None:
        with self._notices.showing_errors():
            # Written again, the file names its grid where that is now.
            write_file(path, fit.transformation if fit.failure else fit.loaded.file.dumps(), self._project)
            remember_transformation(str(path))
            self._notices.confirm(tr("Saved in “{path}”.", path=path))

    def _ask_to_remove(self, fit: FitInUse) -> None:
        text = tr("Remove “{name}” from the project? No layer and no file is changed.", name=fit.name)
        question = QMessageBox(QMessageBox.Icon.Question, self.windowTitle(), text, parent=self)
        question.addButton(QMessageBox.StandardButton.No)
        question.setTextFormat(Qt.TextFormat.PlainText)
        question.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        question.addButton(QMessageBox.StandardButton.Yes).clicked.connect(
            partial(self._with_selected, self._remove)
        )
        question.open()

    def _remove(self, fit: FitInUse) -> None:
        self._transformations.without(fit).commit(self._project)
