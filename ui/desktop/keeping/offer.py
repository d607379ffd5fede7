"""The question that is asked as a project with temporary results is saved, and what follows from it."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Callable, NamedTuple

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QProgressDialog, QWidget

from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ....core.progress import CancelledError
from ...applying.project.transformations import ProjectTransformations
from ...layers.temporary import is_temporary_file
from ...listener import Listener
from ..notices import Notices
from .store import ResultStore, project_file

_STEPS = 1000  # of the progress bar


class _Result(NamedTuple):
    key: str  # what tells it from the others
    name: str
    keep: Callable[[ResultStore, Listener], None]


class KeepOffer:
    """The temporary results of a project: `layers`, transformation `files`, and the grids of its fits."""

    def __init__(
        self,
        project: QgsProject,
        layers: list[QgsMapLayer],
        files: list[Path],
        notices: Notices,
        parent: QWidget,
    ) -> None:
        self._project, self._notices, self._parent = project, notices, parent
        self._results = [
            _Result(layer.id(), layer.name(), partial(ResultStore.keep_layer, layer_id=layer.id()))
            for layer in layers
        ]
        self._results += [
            _Result(str(path), tr("Transformation file"), partial(ResultStore.keep_transformation, path=path))
            for path in files
        ]
        with suppress(CanevasError):  # the button in the status bar tells of fits that cannot be read
            for fit in ProjectTransformations.of(project).fits:
                grid = None if fit.failure else fit.loaded.grid_file
                if grid and is_temporary_file(grid):
                    name = tr("Shift grid of {fit}", fit=fit.name)
                    self._results.append(_Result(str(grid), name, partial(ResultStore.keep_grid, fit=fit)))
        self.keys = {result.key for result in self._results}

    def warn(self) -> None:
        """Say in the message bar which results are not saved."""
        if self._results:
            self._notices.warn(_not_saved(self._results))

    def ask(self) -> bool:
        """Ask whether to keep the results, and keep them. False if the user would rather not."""
        file = project_file(self._project)
        if file is None:
            self.warn()
            return False
        store = ResultStore(self._project, file)
        box = self._box(QMessageBox.Icon.Question, _not_saved(self._results))
        box.setInformativeText(
            tr(
                "Keep them beside the project? Vector layers go into “{geopackage}”, and other files into "
                "the folder “{folder}”.",
                geopackage=store.geopackage.name,
                folder=store.folder.name,
            )
        )
        keep = box.addButton(tr("Keep them"), QMessageBox.ButtonRole.AcceptRole)
        box.addButton(tr("Leave them temporary"), QMessageBox.ButtonRole.RejectRole)
        box.setDefaultButton(keep)
        box.exec()
        is_accepted = box.clickedButton() is keep
        sip.delete(box)
        if is_accepted:
            self._keep(store)
        return is_accepted

    def _keep(self, store: ResultStore) -> None:
        dialog = QProgressDialog(tr("Keeping the results…"), tr("Cancel"), 0, _STEPS, self._parent)
        dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
        dialog.setMinimumDuration(500)

        def show(fraction: float) -> None:
            dialog.setValue(int(fraction * (_STEPS - 1)))
            if dialog.wasCanceled():
                raise CancelledError

        listener, left, causes = Listener(show), list(self._results), []
        with suppress(CancelledError):
            for result in self._results:
                try:
                    result.keep(store, listener.part(1 / len(self._results)))
                    left.remove(result)
                except CanevasError as error:
                    causes.append(str(error))
        sip.delete(dialog)
        if not left:
            self._notices.confirm(tr("The results are kept in “{path}”.", path=store.geopackage.parent))
        # In a dialog, because QGIS may be closing, and would take the message bar with it.
        problems = [_not_saved(left), *causes] if left else []
        if messages := list(dict.fromkeys([*problems, *listener.warnings])):
            box = self._box(QMessageBox.Icon.Warning, "\n\n".join(messages))
            box.exec()
            sip.delete(box)

    def _box(self, icon: QMessageBox.Icon, text: str) -> QMessageBox:
        box = QMessageBox(self._parent)
        box.setWindowTitle("Canevas")
        box.setIcon(icon)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(text)
        return box


def _not_saved(results: list[_Result]) -> str:
    return tr(
        "These results are temporary, and are not saved with the project: {names}.",
        names=listing([f"“{result.name}”" for result in results]),
    )
