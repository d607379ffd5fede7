"""From QGIS's CRSs to core's frames, and between CRSs."""
