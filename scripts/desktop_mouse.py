"""The X server's own mouse, moved and clicked through its test extension. QGIS cannot tell it from a hand."""

from __future__ import annotations

import ctypes

from desktop_driver import Steps
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QAction, QMenu, QTableView, QWidget

LEFT, RIGHT = 1, 3
_CURRENT_SCREEN, _AT_ONCE = -1, ctypes.c_ulong(0)

_x11, _xtest = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
_x11.XOpenDisplay.restype = ctypes.c_void_p
_display = ctypes.c_void_p(_x11.XOpenDisplay(None))
clicks: list[int] = []  # the button of each


def move(widget: QWidget, position: QPoint | None = None) -> Steps:
    """To its centre, unless a `position` in it is given. It must be on show there."""
    position = widget.rect().center() if position is None else position
    if not widget.visibleRegion().contains(position):
        raise LookupError(f"{position} of {widget} is out of sight")
    point = widget.mapToGlobal(position)
    for short_by in (2, 0):  # a menu waits for the pointer to move within it
        _xtest.XTestFakeMotionEvent(_display, _CURRENT_SCREEN, point.x() - short_by, point.y(), _AT_ONCE)
        _x11.XFlush(_display)
        yield 0.1


def click(widget: QWidget, position: QPoint | None = None, button: int = LEFT) -> Steps:
    yield from move(widget, position)
    clicks.append(button)
    for pressed in (True, False):
        _xtest.XTestFakeButtonEvent(_display, button, pressed, _AT_ONCE)
    _x11.XFlush(_display)
    yield 0.7


def choose(menu: QMenu, action: QAction) -> Steps:
    yield from click(menu, menu.actionGeometry(action).center())


def tick(table: QTableView, row: int, column: int = 0) -> Steps:
    cell = table.visualRect(table.model().index(row, column))
    yield from click(table.viewport(), QPoint(cell.left() + 9, cell.center().y()))
