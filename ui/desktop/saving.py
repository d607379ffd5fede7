"""Asks the user where to save a file, and writes it safely."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ...core.progress import silent
from ..outputs.files import FileDraft
from ..outputs.locations import location_of
from ..outputs.transaction import OutputTransaction


def ask_where_to_save(
    parent: QWidget, title: str, suffix: str, start: str, then: Callable[[Path], None]
) -> None:
    """Open a file dialog on `start`, a folder or a file, and call `then` with the chosen path.

    The dialog adds the suffix itself, so it confirms overwriting the right file.
    """
    dialog = QFileDialog(parent, title, start, f"{title} (*.{suffix})")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.fileSelected.connect(lambda name: then(Path(name)))
    dialog.open()


def write_file(path: Path, content: str | bytes, project: QgsProject) -> None:
    """Write a file completely or not at all, and never over a layer of the project."""
    transaction = OutputTransaction(map(location_of, project.mapLayers().values()))
    try:
        draft = FileDraft(str(path))
        transaction.add(draft)
        draft.write(content.encode(errors="replace") if isinstance(content, str) else content)
        transaction.complete(silent)
        transaction.commit()
    finally:
        transaction.discard()
