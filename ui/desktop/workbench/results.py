"""What is made of the fit on show: the project's operations, copies of layers, a report and files."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Callable

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtCore import QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import silent
from ...applying.project import FitInUse, Usage, crss_of
from ...delivery.consignment import Consignment
from ...delivery.files import FileDraft
from ...delivery.places import place_of
from ...fitting.judged import JudgedFit
from ...listener import Listener
from ...processing.recent import remember_transformation
from ...reports.signing import Authorship
from ..notices import Notices
from .bench import Bench
from .copies import Copies
from .worker import Worker


class Results(QObject):
    def __init__(self, bench: Bench, notices: Notices) -> None:
        super().__init__(bench)
        self._bench, self._notices = bench, notices
        self.worker = Worker(self)
        self.copies = Copies(bench.project, notices, self)

    def close(self) -> None:
        self.worker.close()
        self.copies.cancel()

    def why_not_usable(self, judged: JudgedFit) -> str:
        """In the project. Empty if nothing is known against it."""
        source, target = judged.request.pairs.systems
        if source.datum is None or target.datum is None or source.is_same(target):
            return tr("QGIS transforms only between two different CRSs. Apply the fit to layers instead.")
        return ""

    def is_in_use(self, judged: JudgedFit) -> bool:
        try:
            fits = Usage.of(self._bench.project).fits
        except CanevasError:
            return False
        return any(
            fit.name == _name(judged) and fit.transformation == judged.record().dumps() for fit in fits
        )

    def use_in_project(self, judged: JudgedFit) -> None:
        project = self._bench.project
        fit = FitInUse(_name(judged), judged.record().dumps(), folder="")
        listener = Listener(on_caution=self._notices.warn)
        with self._notices.showing_errors():
            Usage.of(project).using(fit, crss_of(project), listener).commit(project)
            if judged.fit.kept_outliers.any():
                self._notices.warn(
                    tr("The project now draws with this fit, though outliers are still in it.")
                )
            else:
                self._notices.confirm(
                    tr("The project now draws with this fit. Save the project to keep it so.")
                )

    def apply_to(self, judged: JudgedFit, layer_ids: Iterable[str]) -> None:
        path = _temporary("transformation.json")
        with self._notices.showing_errors():
            self._write(path, judged.record().dumps())
            for layer in map(self._bench.project.mapLayer, layer_ids):
                if layer is not None:
                    self.copies.make(layer, path)

    def open_report(self, judged: JudgedFit) -> None:
        self._write_report(judged, _temporary("report.html"), self._browse)

    def save_report(self, judged: JudgedFit, path: Path) -> None:
        self._write_report(judged, path, self._confirm_saved)

    def save_transformation(self, judged: JudgedFit, path: Path) -> None:
        with self._notices.showing_errors():
            self._write(path, judged.record().dumps())
            remember_transformation(str(path))
            self._confirm_saved(path)

    def _write_report(self, judged: JudgedFit, path: Path, then: Callable[[Path], None]) -> None:
        def write(report: str) -> None:
            with self._notices.showing_errors():
                self._write(path, report)
                then(path)

        setup = self._bench.setup
        authorship = Authorship(setup.text("TITLE"), setup.text("AUTHOR")).or_that_of(self._bench.project)
        self.worker.start(partial(judged.report, authorship=authorship), write)

    def _browse(self, path: Path) -> None:
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))):
            self._notices.warn(tr("No browser opened the report. It is in “{path}”.", path=path))

    def _confirm_saved(self, path: Path) -> None:
        self._notices.confirm(tr("Saved in “{path}”.", path=path))

    def _write(self, path: Path, text: str) -> None:
        """Whole or not at all, and never over a layer of the project."""
        consignment = Consignment(map(place_of, self._bench.project.mapLayers().values()))
        try:
            draft = FileDraft(str(path))
            consignment.add(draft)
            draft.write(text.encode(errors="replace"))
            consignment.complete(silent)
            consignment.deliver()
        finally:
            consignment.discard()


def _name(judged: JudgedFit) -> str:
    source, target = judged.request.pairs.layers
    count = int(judged.fit.used.sum())
    return tr(
        "{model}, {count} points: {source} → {target}",
        model=judged.fit.model.title,
        count=count,
        source=source,
        target=target,
    )


def _temporary(name: str) -> Path:
    return Path(QgsProcessingUtils.generateTempFilename(name))
