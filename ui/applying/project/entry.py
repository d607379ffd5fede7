"""The entry of a QGIS project in which its fits are saved. This loads with QGIS, and so imports nothing."""

ENTRY = ("Canevas", "fits_in_use")  # scope and key, for `QgsProject.readEntry`
