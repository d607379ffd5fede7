"""Messages in QGIS's message bar."""

import gc

from qgis.gui import QgsMessageBar
from qgis.PyQt.QtWidgets import QApplication, QSizePolicy, QTextBrowser, QVBoxLayout, QWidget

from canevas.ui.desktop.notices import Notices


def test_a_long_message_is_shown_whole_at_any_width():
    window, bar = QWidget(), QgsMessageBar()
    bar.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)  # as in QGIS's window
    column = QVBoxLayout(window)
    column.addWidget(bar)
    column.addStretch()
    window.show()
    Notices(bar).warn("A long warning. " * 16)
    gc.collect()
    text, heights = bar.currentItem().findChild(QTextBrowser), []
    for width in (900, 550, 2400):
        window.resize(width, 400)
        for _ in range(5):
            QApplication.processEvents()
        assert text.verticalScrollBar().maximum() == 0
        assert text.visibleRegion().boundingRect().height() >= text.document().size().height()
        heights.append(bar.height())
    assert heights[2] < heights[0] < heights[1]
    window.close()
