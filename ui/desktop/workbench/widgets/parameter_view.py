"""The fitted parameters, as the report gives them."""

from __future__ import annotations

from qgis.PyQt.QtGui import QShowEvent, QTextOption
from qgis.PyQt.QtWidgets import QTextBrowser

from ....reports.page import Page
from ..state.model import WorkbenchModel

_STYLE = """
h2, h3 { font-size: medium; }
th, td { padding: 1px 4px; font-size: small; }
th { font-weight: normal; font-style: italic; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
"""


class _Section(Page):
    """Without the page around it, whose colours would ignore the theme, and without its own heading."""

    def __init__(self) -> None:
        super().__init__("", "")
        self._parts.clear()

    def html(self) -> str:
        return "\n".join(self._parts[1:])


class ParameterView(QTextBrowser):
    """Written only while it is on show, to keep a refit short."""

    def __init__(self, workbench: WorkbenchModel) -> None:
        super().__init__()
        self._workbench = workbench
        self.setWordWrapMode(QTextOption.WrapMode.WordWrap)
        self.document().setDefaultStyleSheet(_STYLE)
        workbench.outcome_changed.connect(self._write)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._write()

    def _write(self) -> None:
        result, section = self._workbench.outcome.result, _Section()
        if result is not None and self.isVisible():
            result.kind.report_parameters(section, result.fit)
        scrolled = self.verticalScrollBar().value()
        self.setHtml(section.html())
        self.verticalScrollBar().setValue(scrolled)
