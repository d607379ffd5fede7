"""A calculator off the screen, and what a user does with it."""

import re

import pytest
from qgis.core import QgsSettings
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication

from canevas.ui.desktop.calculator.dock import CalculatorDock


def enter(field, text):
    """Replace the text of a field, as a paste does."""
    field.selectAll()
    field.insert(text)


def number(text):
    return float(re.match(r"-?[\d.]+", text)[0])


def numbers(section):
    """The first number of each of a section's figures, by its label."""
    return {name: number(text) for name, text in section.figures if text != "–"}


class Calculator:
    def __init__(self, project):
        QgsSettings().remove("Canevas/calculator")
        self.project, self.canvas = project, QgsMapCanvas()
        self.canvas.resize(600, 500)
        self.dock = None
        self.open()

    def open(self):
        self.close()
        self.dock = CalculatorDock(self.project, self.canvas)
        self.model, self.sections = self.dock.model, self.dock.sections

    def close(self):
        if self.dock is not None:
            self.dock.release()
            sip.delete(self.dock)
            self.dock = None

    def type(self, text, crs=None):
        QApplication.processEvents()  # the changes of the project
        if crs is not None:
            self.model.change(source=crs)
        enter(self.dock.first.text, text)
        return self.model.answer

    def sight(self, **values):
        self.sections.is_sighted.setChecked(True)
        for name, text in values.items():
            enter(self.sections.sight_fields[name], text)
        return self.model.answer.line

    @property
    def reading(self):
        return self.dock.first.reading.text().replace("\n", " ")

    def row(self, code):
        return self.dock.rows.shown[self.model.shown_codes.index(code)]

    def copied(self, code):
        self.row(code).copy.click()
        return QApplication.clipboard().text()

    def values(self, code):
        return [float(text) for text in self.copied(code).split("\t")]


@pytest.fixture
def calculator(project):
    calculator = Calculator(project)
    yield calculator
    calculator.close()
    QgsSettings().remove("Canevas/calculator")
