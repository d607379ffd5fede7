"""Scripts that drive the real QGIS desktop, for the desktop tests and the manual's pictures."""
