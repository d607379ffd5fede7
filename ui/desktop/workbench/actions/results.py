"""Writes what the user asks of the displayed fit: copies of layers, a report, a file or a saved CRS."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProcessingUtils, QgsProject
from qgis.PyQt.QtCore import QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices

from .....core.messages import tr
from .....core.progress import Progress, portion
from ....crs.crs import Crs
from ....crs.user_crss import save_crs
from ....fitting.report.delivered import Delivered
from ....fitting.result import FitResult
from ....listener import Listener
from ....processing.recent import remember_transformation
from ....reports.authorship import Authorship
from ....reports.formats import encode_report
from ...delivery.order import ReportWriter
from ...notices import Notices
from ...saving import write_file
from ..state.model import WorkbenchModel
from ..state.project_fit import fit_in_project
from ..state.worker import Worker
from .copies import LayerCopies


class ResultWriter(QObject):
    """Writes the outputs of a fit, and reports success or failure in the message bar."""

    def __init__(self, workbench: WorkbenchModel, notices: Notices) -> None:
        super().__init__(workbench)
        self._workbench, self._notices = workbench, notices
        self.worker = Worker(self)
        self.copies = LayerCopies(workbench.project, notices, self)

    def close(self) -> None:
        """Cancel the report and the copies that are still being made."""
        self.worker.close()
        self.copies.cancel()

    def apply_to(
        self,
        result: FitResult,
        layers: Iterable[QgsMapLayer],
        crs: QgsCoordinateReferenceSystem | None = None,
    ) -> None:
        """Add a temporary transformed copy of each layer to the project, by default in the fit's CRS."""
        path = _temporary("transformation.json")
        with self._notices.showing_errors():
            write_file(path, result.transformation_file().dumps(), self._workbench.project)
            for layer in layers:
                self.copies.make(layer, path, crs or QgsCoordinateReferenceSystem())

    def open_report(self, result: FitResult) -> None:
        """Write the report to a temporary file, and open it in the browser."""
        self._write_report(result, _temporary("report.html"), self._browse)

    def save_report(self, result: FitResult, path: Path) -> None:
        """Write the report to `path`."""
        self._write_report(result, path, self._confirm_saved)

    def save_transformation(self, result: FitResult, path: Path) -> None:
        """Write the transformation file, which the algorithms' dialogs will then offer."""
        with self._notices.showing_errors():
            write_file(path, result.transformation_file().dumps(), self._workbench.project)
            remember_transformation(str(path))
            self._confirm_saved(path)

    def save_site_crs(self, result: FitResult) -> None:
        """Add the CRS of a site calibration to QGIS's user CRSs."""
        save_crs(site_crs(result), Listener(on_note=self._notices.confirm, on_warning=self._notices.warn))

    def _write_report(self, result: FitResult, path: Path, then: Callable[[Path], None]) -> None:
        def write(report: bytes) -> None:
            with self._notices.showing_errors():
                write_file(path, report, self._workbench.project)
                then(path)

        content = report_writer(result, self._workbench.project, authorship_of(self._workbench))
        self.worker.start(partial(content, path, None), write)

    def _browse(self, path: Path) -> None:
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))):
            self._notices.warn(tr("No browser opened the report. It is in “{path}”.", path=path))

    def _confirm_saved(self, path: Path) -> None:
        self._notices.confirm(tr("Saved in “{path}”.", path=path))


def authorship_of(workbench: WorkbenchModel) -> Authorship:
    """The title and the author of the workbench's options, or else those of the project."""
    setup = workbench.setup
    return Authorship(setup.text("TITLE"), setup.text("AUTHOR")).with_project_defaults(workbench.project)


def report_writer(result: FitResult, project: QgsProject, authorship: Authorship) -> ReportWriter:
    """A function for any thread, which gives the report as HTML or as PDF, by the name of its file."""
    name = fit.name if (fit := fit_in_project(result, project)) else ""

    def content(path: Path, delivered: Delivered | None, progress: Progress) -> bytes:
        report = result.report(portion(progress, 0, 0.5), authorship, name, delivered)
        return encode_report(report, path, portion(progress, 0.5, 1))

    return content


def site_crs(result: FitResult) -> Crs:
    """The CRS that a site calibration gives."""
    crs = result.exports.crs
    return Crs.from_wkt(crs.wkt if crs and crs.wkt else "")


def _temporary(name: str) -> Path:
    return Path(QgsProcessingUtils.generateTempFilename(name))
