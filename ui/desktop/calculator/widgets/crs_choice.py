"""The choice of the CRS of what is typed, and of the CRSs to show it in."""

from __future__ import annotations

from functools import partial

from qgis.gui import QgsProjectionSelectionDialog
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QMenu, QMessageBox, QPushButton, QWidget

from .....core.messages import tr
from ..state.crss import WGS84, code_of, crs_of, grids_at
from ..state.formats import crs_title
from ..state.model import CalculatorModel
from .labels import fill_box, narrow_box

_OTHER = "other"
_MOST_OFFERS = 10


def ask_for_crs(parent: QWidget) -> str:
    """The code of the CRS that the user picks in QGIS's own dialog. It is empty if there is none."""
    dialog = QgsProjectionSelectionDialog(parent)
    crs = dialog.crs() if dialog.exec() else None
    sip.delete(dialog)
    if crs is None:
        return ""
    code = code_of(crs)
    if not code:
        message = tr("The calculator needs a geographic, projected or geocentric CRS. Choose another.")
        QMessageBox.warning(parent, "Canevas", message)
    return code


class SourceChoice(QWidget):
    """The CRS in which coordinates are typed. It offers those on show, their bases, and earlier choices."""

    def __init__(self, model: CalculatorModel) -> None:
        super().__init__()
        self._model = model
        self._chosen_before: list[str] = []
        self.box = narrow_box()
        self.box.setToolTip(
            tr(
                "A latitude and a longitude are taken on the datum of this CRS. Automatic takes WGS 84 for "
                "them, and the project's CRS for other coordinates."
            )
        )
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(QLabel(tr("Its CRS")))
        layout.addWidget(self.box)
        self.box.activated.connect(self._choose)
        model.changed.connect(self._show)

    def _show(self) -> None:
        source = self._model.question.source
        shown = [code for row in self._model.answer.rows for code in (row.crs.code, row.crs.base.code)]
        codes = dict.fromkeys(filter(None, [*shown, WGS84, *self._chosen_before, source]))
        entries = [(crs_title(crs_of(code)), code) for code in codes]
        fill_box(self.box, [(tr("Automatic"), ""), *entries, (tr("Another CRS…"), _OTHER)], source)

    def _choose(self, index: int) -> None:
        code = self.box.itemData(index)
        if code == _OTHER:
            code = ask_for_crs(self) or self._model.question.source
        self._chosen_before.append(code)
        self._model.change(source=code)


class AddCrsButton(QPushButton):
    """A menu of the grids registered for the point's place, and of what to do with the list of CRSs."""

    def __init__(self, model: CalculatorModel) -> None:
        super().__init__(tr("Add a CRS"))
        self._model = model
        self._menu = QMenu(self)
        self._menu.aboutToShow.connect(self._fill)
        self.setMenu(self._menu)

    def _fill(self) -> None:
        model, menu = self._model, self._menu
        point, shown = model.answer.first.point, model.shown_codes
        menu.clear()
        offers = [entry for entry in grids_at(point) if entry.code not in shown] if point else []
        for entry in offers[:_MOST_OFFERS]:
            menu.addAction(f"{entry.name} ({entry.code})").triggered.connect(partial(self._add, entry.code))
        menu.addAction(tr("Another CRS…")).triggered.connect(lambda _: self._add(ask_for_crs(self)))
        menu.addSeparator()
        if model.question.kept.codes:
            menu.addAction(tr("Suggest CRSs for each place")).triggered.connect(lambda _: model.keep([]))
        elif shown:
            menu.addAction(tr("Keep these CRSs")).triggered.connect(lambda _: model.keep(shown))

    def _add(self, code: str, *_: object) -> None:
        if code and crs_of(code).is_supported:
            self._model.keep([*self._model.shown_codes, code])
