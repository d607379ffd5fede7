"""The Parameters tab."""

from __future__ import annotations

from qgis.PyQt.QtGui import QShowEvent, QTextOption
from qgis.PyQt.QtWidgets import QTextBrowser

from ....reports.markup import Markup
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
    """A section of the report, without its heading and without the page's colours, which ignore the theme."""

    def __init__(self) -> None:
        super().__init__("", "")
        self._parts.clear()

    def html(self) -> Markup:
        return Markup("\n".join(self._parts[1:]))


class ParameterView(QTextBrowser):
    """The report's section on the parameters. It is written only while visible, to keep refits quick."""

    def __init__(self, workbench: WorkbenchModel) -> None:
        super().__init__()
        self._workbench = workbench
        self.setWordWrapMode(QTextOption.WrapMode.WordWrap)
        self.document().setDefaultStyleSheet(_STYLE)
        workbench.computation_changed.connect(self._write)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._write()

    def _write(self) -> None:
        result, section = self._workbench.computation.result, _Section()
        if result is not None and self.isVisible():
            result.kind.report_parameters(section, result.fit)
        scrolled = self.verticalScrollBar().value()
        self.setHtml(section.html())
        self.verticalScrollBar().setValue(scrolled)
