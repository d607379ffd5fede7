"""What a user does with the Deliver dialog, and the reading of its files."""

import csv

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox

from canevas.ui.desktop.workbench.widgets.delivery_dialog import DeliveryDialog
from support.workbench import until


def open_dialog(desk, folder):
    desk.dock.buttons.deliver.click()
    dialog = desk.dock.findChildren(DeliveryDialog)[-1]
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose, False)
    until(lambda: not dialog.reader.is_busy)
    dialog.folder.setFilePath(str(folder))
    return dialog


def deliver(dialog, answer=None):
    """Returns the question that was asked, if any, or else the error."""
    dialog.deliver.click()
    question = ""
    if answer:
        until(lambda: [box for box in dialog.findChildren(QMessageBox) if box.isVisible()])
        box = dialog.findChildren(QMessageBox)[-1]
        question = box.text()
        box.button(answer).click()
    until(lambda: not dialog.is_running)
    return question or dialog.problem.text()


def rows(path, separator=","):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=separator))[1:]


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}
