"""*Find the CRS*, on a layer's right-click.

finder.py     `CrsFinder`: the ranked groups for a place, which the import of a list also shows
dialog.py     the dialog, with its small map and the button that takes the choice
place_tool.py the map tool that picks the place on QGIS's own map
corrected.py  the copy of a layer whose axes are swapped, or whose unit is not that of its CRS
"""
