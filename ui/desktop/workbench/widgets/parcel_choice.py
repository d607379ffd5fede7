"""The rows of the Deliver dialog that choose a drawing's parcels, and the texts that number them."""

from __future__ import annotations

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLabel

from .....core.errors import CanevasError
from .....core.messages import listing, tr
from ...delivery.drawn_parcels import DrawnParcels

_EXAMPLES = 3  # of the numbers of each CAD layer


class ParcelChoice(QObject):
    """Two lists of the CAD layers of the DXF named `file`, and a line that says what to check."""

    changed = pyqtSignal()

    def __init__(self, file: str, form: QFormLayout) -> None:
        super().__init__(form)
        self._file = file
        self._found: list[DrawnParcels] = []
        self.outlines, self.texts, self.doubt = QComboBox(), QComboBox(), plain_label("")
        self.outlines.addItem(tr("Reading the drawing…"))
        self.outlines.currentIndexChanged.connect(self._offer_texts)
        form.addRow(plain_label(tr("Parcels of {file}", file=file), wraps=False), self.outlines)
        form.addRow(tr("Their numbers"), self.texts)
        form.addRow(self.doubt)
        self.doubt.hide()

    @property
    def parcels(self) -> DrawnParcels | None:
        """The chosen parcels, with the chosen numbers."""
        row = self.outlines.currentIndex() - 1  # after "None"
        return self._found[row]._replace(text_layer=self.texts.currentData()) if row >= 0 else None

    def offer(self, found: list[DrawnParcels] | CanevasError) -> None:
        """List what was read, and choose the likeliest."""
        self.outlines.setItemText(0, tr("None"))
        if isinstance(found, CanevasError):
            self._say(str(found))
            return
        self._found = found
        for each in found:
            self.outlines.addItem(
                tr("{layer} (closed polylines: {count})", layer=each.cad_layer, count=len(each.shapes))
            )
        if found and found[0].numbered:
            self.outlines.setCurrentIndex(1)
        else:
            self._say(
                tr(
                    "No numbered parcels were found in {file}. They must be closed polylines, outside any "
                    "block, with a text inside.",
                    file=self._file,
                )
            )

    def set_enabled(self, is_enabled: bool) -> None:
        """Enable the lists, or grey them out."""
        self.outlines.setEnabled(is_enabled)
        self.texts.setEnabled(is_enabled and self.texts.count() > 0)

    def _offer_texts(self, index: int) -> None:
        self.texts.clear()
        self._say("")
        if index > 0:
            parcels = self._found[index - 1]
            for layer, numbers in parcels.numberings.items():
                given = [number for number in numbers if number]
                text = tr(
                    "{layer} (in {count} of {total}): {numbers}",
                    layer=layer,
                    count=len(given),
                    total=len(numbers),
                    numbers=", ".join(number[:20] for number in given[:_EXAMPLES]) + "…",
                )
                self.texts.addItem(text, layer)
            self.texts.addItem(tr("None"), None)
            if len(rivals := parcels.likely_text_layers) > 1:
                self._say(
                    tr(
                        "Several CAD layers have a text in most parcels: {layers}. Check their numbers.",
                        layers=listing(rivals),
                    )
                )
        self.changed.emit()

    def _say(self, text: str) -> None:
        self.doubt.setText(text)
        self.doubt.setVisible(bool(text))


def plain_label(text: str, wraps: bool = True) -> QLabel:
    """A label that takes no text for HTML."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wraps)
    return label
