"""Ids, parameters, outputs and help: all that QGIS needs as it starts, so it must load fast."""
