"""Helpers for what GDAL's and QGIS's Python bindings lack, or do differently from one version to the next."""
