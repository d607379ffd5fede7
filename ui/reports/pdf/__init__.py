"""A report as a PDF, drawn with QPainter on a QPdfWriter. It needs no web engine and no widget.

`blocks`, `tables` and `figures` lay the page's elements out as `strips`, which `document` puts on pages.
Lengths are in tenths of a point.
"""
