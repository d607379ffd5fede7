"""The X server's own mouse, moved and clicked through its test extension. QGIS cannot tell it from a hand."""

from __future__ import annotations

import ctypes
from functools import cache

from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QAction, QMenu, QTableView, QWidget

from desktop_scenes.driver import Steps

LEFT, RIGHT = 1, 3
_CURRENT_SCREEN, _AT_ONCE = -1, ctypes.c_ulong(0)

clicks: list[int] = []  # the button of each


@cache
def _server() -> tuple[ctypes.CDLL, ctypes.CDLL, ctypes.c_void_p]:
    """Opened within a scene, where a missing library is reported."""
    x11, xtest = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
    x11.XOpenDisplay.restype = ctypes.c_void_p
    return x11, xtest, ctypes.c_void_p(x11.XOpenDisplay(None))


def _send(event: str, *values: int) -> None:
    x11, xtest, display = _server()
    getattr(xtest, f"XTestFake{event}Event")(display, *values, _AT_ONCE)
    x11.XFlush(display)


def move(widget: QWidget, position: QPoint | None = None) -> Steps:
    """Move the pointer to a `position` in a widget, by default its centre, which must be visible."""
    position = widget.rect().center() if position is None else position
    if not widget.visibleRegion().contains(position):
        raise LookupError(f"{position} of {widget} is out of sight")
    point = widget.mapToGlobal(position)
    for short_by in (2, 0):  # a menu waits for the pointer to move within it
        _send("Motion", _CURRENT_SCREEN, point.x() - short_by, point.y())
        yield 0.1


def click(widget: QWidget, position: QPoint | None = None, button: int = LEFT) -> Steps:
    yield from move(widget, position)
    clicks.append(button)
    for pressed in (True, False):
        _send("Button", button, pressed)
    yield 0.7


def press_keys(*names: str) -> Steps:
    """Hold down the keys with these X names, such as "Control_L" and "z", and release them."""
    x11, _, display = _server()
    codes = [
        x11.XKeysymToKeycode(display, ctypes.c_ulong(x11.XStringToKeysym(name.encode()))) & 255
        for name in names
    ]
    for pressed in (True, False):
        for code in codes:
            _send("Key", code, pressed)
    yield 0.7


def choose(menu: QMenu, action: QAction) -> Steps:
    yield from click(menu, menu.actionGeometry(action).center())


def tick(table: QTableView, row: int, column: int = 0) -> Steps:
    cell = table.visualRect(table.model().index(row, column))
    yield from click(table.viewport(), QPoint(cell.left() + 9, cell.center().y()))
