"""The Help buttons of Canevas's own dialogs and docks, which open a page of the manual in the browser."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QDialogButtonBox, QToolButton

from ...core.messages import tr
from ..manual import page_url


def open_help(page: str) -> None:
    """Open a page of the manual, such as docs/workbench.md."""
    QDesktopServices.openUrl(QUrl(page_url(page)))


def add_help(buttons: QDialogButtonBox, page: str) -> None:
    """Add the standard Help button to a dialog's buttons."""
    buttons.addButton(QDialogButtonBox.StandardButton.Help).setAutoDefault(False)
    buttons.helpRequested.connect(lambda: open_help(page))


def help_button(page: str) -> QToolButton:
    """A small Help button, for a dock."""
    button = QToolButton()
    button.setObjectName("help")
    button.setIcon(QgsApplication.getThemeIcon("/mActionHelpContents.svg"))
    button.setText(tr("Help"))
    button.setToolTip(tr("Help"))
    button.setAutoRaise(True)
    button.clicked.connect(lambda _: open_help(page))
    return button
