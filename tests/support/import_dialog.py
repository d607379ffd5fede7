"""The import dialog off the screen, and what a user does with it."""

from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt import sip

from canevas.ui.desktop.importing.dialog import ImportDialog
from canevas.ui.desktop.notices import Notices
from support.qgis import crs_of
from support.workbench import until


class Importer:
    def __init__(self, project, folder):
        self.project, self.folder = project, folder
        self.canvas, self.bar = QgsMapCanvas(), QgsMessageBar()
        self.dialog = None

    def open(self, text, crs="", name="list.csv"):
        """Open a new dialog on a file with this text."""
        self.close()
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        self.dialog = ImportDialog(self.project, self.canvas, Notices(self.bar))
        self.model = self.dialog.model
        if crs:
            self.dialog.crs.setCrs(crs_of(crs))
        self.dialog.start(str(path))
        self.wait()

    def close(self):
        if self.dialog is not None and not sip.isdeleted(self.dialog):
            self.dialog.discard()

    def wait(self):
        until(lambda: not self.model.worker.is_busy)

    def click(self, button):
        assert button.isVisible() and button.isEnabled()
        button.click()
        self.wait()

    def give_role(self, column, name):
        rows = self.dialog.rows
        rows.horizontalHeader().sectionClicked.emit(column)
        next(action for action in rows.menu.actions() if action.text() == name).trigger()
        self.wait()

    def choose(self, option, text):
        """Click the unit whose tooltip is this text."""
        self.click(next(b for b in self.dialog.options.editors[option].buttons if b.toolTip() == text))

    def run(self):
        """Press Import, and return the new layer, if any."""
        before = set(self.project.mapLayers())
        self.click(self.dialog.run)
        until(lambda: self.dialog.task is None)
        return next((layer for key, layer in self.project.mapLayers().items() if key not in before), None)

    @property
    def roles(self):
        return [self.dialog.rows.table.names[role] for role in self.model.outcome.preview.roles]

    @property
    def first_point(self):
        points = self.model.outcome.preview.points
        return points.x[0], points.y[0]

    @property
    def notices(self):
        return [item.text() for item in self.bar.items()]
