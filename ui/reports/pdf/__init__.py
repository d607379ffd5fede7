"""A report as a PDF, drawn with QPainter on a QPdfWriter. It needs no web engine and no widget.

QTextDocument is not used, since it knows too little CSS for the boxes and draws a chart as a bitmap.
`blocks`, `tables` and `figures` lay the page's elements out as `strips`, which `document` puts on pages.
Lengths are in tenths of a point.
"""
