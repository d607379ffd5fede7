"""`CalculatorModel`: the calculator's question, and the answer that follows each change."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ....crs.crs import Crs
from .answer import Question, answer_to
from .converter import Converter
from .crss import KeptCrss, code_of
from .formats import Format, formats_of
from .local_grids import mapping_grids


class CalculatorModel(QObject):
    """Holds the `question` and its `answer`. It follows the project's CRS, operations and fits."""

    changed = pyqtSignal()

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.question = Question(kept=KeptCrss.read())
        self._timer = QTimer(self)  # QGIS also sends its signals half-way through reading a project
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._follow_project)
        for signal in (project.crsChanged, project.transformContextChanged, project.cleared):
            signal.connect(self._timer.start)
        mapping_grids()  # reads the registry now, and not at the first answer
        self._follow_project()

    def change(self, **fields: Any) -> None:
        """Change some fields of the `Question`, and answer it."""
        self.question = replace(self.question, **fields)
        self.answer = answer_to(self.question, self.converter, self._project_code)
        self.changed.emit()

    @property
    def shown_codes(self) -> list[str]:
        """The codes of the CRSs on show, whether they are kept or suggested."""
        return [row.crs.code for row in self.answer.rows]

    def keep(self, codes: Iterable[str]) -> None:
        """Show these CRSs from now on. With none, the calculator suggests some for each place."""
        self._store(replace(self.question.kept, codes=tuple(dict.fromkeys(codes))))

    def format_of(self, crs: Crs) -> Format:
        """The format in which the coordinates of a CRS are shown."""
        chosen, formats = self.question.kept.formats.get(crs.code), formats_of(crs)
        return chosen if chosen and chosen in formats else formats[0]

    def choose_format(self, crs: Crs, chosen: Format) -> None:
        """Show the coordinates of a CRS in this format from now on."""
        kept = self.question.kept
        self._store(replace(kept, formats={**kept.formats, crs.code: chosen}))

    def close_grids(self) -> None:
        """Drop the kept transformers, which hold their grid files open."""
        self.converter = Converter(self.project)

    def _store(self, kept: KeptCrss) -> None:
        kept.write()
        self.change(kept=kept)

    def _follow_project(self) -> None:
        self.converter = Converter(self.project)
        self._project_code = code_of(self.project.crs())
        self.change()
