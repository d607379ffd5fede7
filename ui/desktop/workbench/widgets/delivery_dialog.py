"""The dialog of the Deliver button: which layers, in which CRS, and to which folder."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgsDoubleSpinBox, QgsFileWidget
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QDialogButtonBox, QLineEdit, QMessageBox, QProgressBar, QWidget

from .....core.errors import CanevasError
from .....core.messages import listing, tr
from .....core.progress import Progress
from ....fitting.result import FitResult
from ....layers.drawings import drawing_of
from ....layers.temporary import file_of, is_temporary
from ....reports.authorship import Authorship
from ...delivery.drawn_parcels import DrawnParcels, read_parcels
from ...delivery.heights import likely_height
from ...delivery.order import File, Order, items_of, likely_crs
from ...notices import Notices
from ..actions.delivery import Delivery
from ..actions.results import authorship_of, report_writer
from ..state.layers_to_apply import deliverable_layers
from ..state.model import WorkbenchModel
from ..state.project_entries import read_delivery_folder, write_delivery_folder
from ..state.summary import main_problem
from ..state.worker import Worker
from .apply_picker import ApplyPicker
from .layer_picker import drawn_layers
from .parcel_choice import ParcelChoice, plain_label

_HEIGHTS = (-500.0, 9000.0)  # metres; the lowest stands for an unknown height
_INTERVAL = 80  # milliseconds
_Found = dict[Path, "list[DrawnParcels] | CanevasError"]


class DeliveryDialog(ApplyPicker):
    """Asks what to deliver, and stays open to show the progress, and any error, until it is delivered."""

    help_page = "docs/delivery.md"

    def __init__(
        self, result: FitResult, workbench: WorkbenchModel, notices: Notices, parent: QWidget
    ) -> None:
        project = workbench.project
        layers, ticked, self._untransformed = deliverable_layers(
            result, drawn_layers(project), *workbench.layers
        )
        question = tr(
            "Tick the layers to deliver. The report and the transformation file are always written."
        )
        super().__init__(result, layers, ticked, parent, tr("Deliver"), question)
        self._result, self._workbench, self._notices = result, workbench, notices
        self.crs_box.setCrs(likely_crs(result, project))
        self.parcels: dict[Path, ParcelChoice] = {}
        for layer in self._untransformed:
            self._items[layer.id()].setText(tr("{layer} (without the fit)", layer=layer.name()))
        for layer in layers:
            if drawing := drawing_of(layer):
                self._items[layer.id()].setText(tr("{file} (the whole drawing)", file=drawing.name))
                self.parcels[drawing] = ParcelChoice(drawing.name, self.form)
                self.parcels[drawing].changed.connect(self._show_files)
        self.parcel_height = _height_box(likely_height(result))
        self.form.addRow(tr("Height of the parcels"), self.parcel_height)
        self._given = authorship_of(workbench)
        self.title, self.author = QLineEdit(self._given.title), QLineEdit(self._given.author)
        self.form.addRow(tr("Title of the report"), self.title)
        self.form.addRow(tr("Author"), self.author)
        self.folder = QgsFileWidget()
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.setFilePath(
            read_delivery_folder(project) or str(_job_folder(project, ticked) / tr("delivery"))
        )
        self.form.addRow(tr("Folder"), self.folder)
        self.files = plain_label("")
        self.form.addRow(tr("Files"), self.files)
        self.reminder = plain_label(
            tr("The texts of a drawing are not changed. Correct a title that names the old CRS.")
        )
        self.form.addRow(self.reminder)
        if problem := main_problem(result):
            self.form.addRow(tr("Warning"), plain_label(problem))
        self.bar = QProgressBar()
        self.bar.hide()
        self._column.insertWidget(self._column.indexOf(self.buttons), self.bar)
        self.deliver = self.buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.deliver.setText(tr("Deliver"))

        self.delivery = Delivery(project, self)
        self.delivery.drafted.connect(self._confirm)
        self.delivery.failed.connect(self._stop)
        self._timer = QTimer(self)
        self._timer.timeout.connect(lambda: self.bar.setValue(round(100 * self.delivery.progress)))
        self.list.itemChanged.connect(self._show_files)
        self.finished.connect(self.release)
        self.reader = Worker(self)
        self._show_files()
        self.reader.start(partial(_read_drawings, list(self.parcels)), self._offer_parcels)
        self.resize(max(self.width(), self.sizeHint().width()) * 3 // 2, self.sizeHint().height())

    @property
    def is_running(self) -> bool:
        """Whether a delivery is under way."""
        return self._timer.isActive()

    @property
    def _authorship(self) -> Authorship:
        return Authorship(self.title.text().strip(), self.author.text().strip())

    def order(self) -> Order:
        """What the dialog now asks for."""
        parcels = {path: choice.parcels for path, choice in self.parcels.items()}
        items = items_of(self.ticked(self._workbench.project), self._untransformed, parcels)
        height = self.parcel_height.value() if self.parcel_height.value() > _HEIGHTS[0] else None
        folder = Path(self.folder.filePath().strip()).expanduser()
        report = report_writer(self._result, self._workbench.project, self._authorship)
        return Order(
            self._result, report, self._workbench.setup.layer_choices, items, self.crs, height, folder
        )

    def accept(self) -> None:
        """Start the delivery. The dialog closes when it has succeeded."""
        order = self.order()
        if self.reader.is_busy:
            self.problem.setText(tr("The drawing is still being read. Try again in a moment."))
        elif not order.folder.is_absolute():
            self.problem.setText(tr("Choose a folder, or type its full path."))
        elif order.output_crs.has_vertical_datum and self._target.vertical is None:
            # Transformed heights would be converted to that datum, and measured ones would not.
            self.problem.setText(
                tr(
                    "The target's CRS does not say what its heights are above. Choose a CRS without a "
                    "vertical datum, or give the target a 3D or a compound CRS."
                )
            )
        else:
            self.problem.clear()
            self._set_running(True)
            self.delivery.start(order)

    def reject(self) -> None:
        """Cancel a running delivery, or else close."""
        if self.is_running:
            self.delivery.cancel()
            self._stop(tr("Cancelled."))
        else:
            super().reject()

    def release(self, *_: object) -> None:
        """Stop the threads, and delete any drafts. Call it before deleting the dialog."""
        self._timer.stop()
        self.reader.close()
        self.delivery.close()

    def _offer_parcels(self, found: _Found) -> None:
        for path, layers in found.items():
            self.parcels[path].offer(layers)

    def _show_files(self, *_: object) -> None:
        order = self.order()
        self.files.setText("\n".join(order.names) if len(order.names) < 12 else listing(order.names))
        self.parcel_height.setEnabled(any(File.PARCELS in item.files for item in order.items))
        ticked = {drawing_of(item.layer) for item in order.items}
        self.reminder.setVisible(any(ticked))
        for path, choice in self.parcels.items():
            choice.set_enabled(path in ticked)

    def _confirm(self, existing: list[str]) -> None:
        if not existing:
            self._commit()
            return
        text = tr("The folder already has these files: {names}. Replace them?", names=listing(existing))
        buttons = QMessageBox.StandardButton
        box = QMessageBox(QMessageBox.Icon.Warning, tr("Deliver"), text, buttons.No, self)
        box.addButton(buttons.Yes)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDefaultButton(buttons.No)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.finished.connect(
            lambda _: self._commit() if box.clickedButton() is box.button(buttons.Yes) else self.reject()
        )
        box.open()

    def _commit(self) -> None:
        order = self.order()
        try:
            self.delivery.commit()
        except CanevasError as error:
            self._stop(str(error))
            return
        self._remember(order.folder)
        message = tr("Delivered to “{path}”: {names}.", path=order.folder, names=listing(order.names))
        for warning in self.delivery.warnings:
            self._notices.warn(warning)
        if count := len(self.delivery.warnings):
            message += " " + tr("Close this message to read the warnings: {count}.", count=count)
        ends = [self._workbench.project.cleared]
        self._notices.offer(message, tr("Open the folder"), partial(_open_folder, order.folder), ends)
        super().accept()

    def _remember(self, folder: Path) -> None:
        """Store the folder in the project, and a title or an author that was typed in the workbench."""
        typed = zip(("TITLE", "AUTHOR"), self._authorship, self._given)
        changes = {name: text or None for name, text, given in typed if text != given}
        self._workbench.change(self._workbench.setup.with_options(changes))
        write_delivery_folder(self._workbench.project, str(folder))

    def _stop(self, cause: str) -> None:
        self._set_running(False)
        self.problem.setText(cause + " " + tr("Nothing was delivered."))

    def _set_running(self, is_running: bool) -> None:
        for widget in (self.list, self.form.parentWidget(), self.deliver):
            widget.setEnabled(not is_running)
        self.bar.setValue(0)
        self.bar.setVisible(is_running)
        if is_running:
            self._timer.start(_INTERVAL)
        else:
            self._timer.stop()


def _height_box(height: float | None) -> QgsDoubleSpinBox:
    box = QgsDoubleSpinBox()
    box.setRange(*_HEIGHTS)
    box.setDecimals(1)
    box.setSuffix(" m")
    box.setClearValue(_HEIGHTS[0], tr("Unknown"))
    box.setValue(_HEIGHTS[0] if height is None else height)
    box.setToolTip(tr("Above the ellipsoid. It gives the area on the ground of parcels without a usable Z."))
    return box


def _job_folder(project: QgsProject, layers: list[QgsMapLayer]) -> Path:
    """The project's folder or, if it has none yet, that of a layer."""
    files = (file_of(layer) for layer in layers if not is_temporary(layer))
    return Path(project.homePath() or next((path.parent for path in files if path), Path.home()))


def _read_drawings(paths: list[Path], progress: Progress) -> _Found:
    found: _Found = {}
    for path in paths:
        try:
            found[path] = read_parcels(path, progress)
        except CanevasError as error:
            found[path] = error
    return found


def _open_folder(folder: Path) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(folder)))
