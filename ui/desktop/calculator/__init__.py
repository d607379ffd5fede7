"""The calculator: a dock that shows one point in several CRSs, with the scale there and the line to another.

It computes nothing of its own, and calls what the algorithms call.

    launcher.py  opens and closes the dock; it alone loads with QGIS
    dock.py      assembles the rest
    state/       what was typed and chosen, and the answer to it. `CalculatorModel` holds both.
    widgets/     the views of that state
    map/         the click on the map, the markers and the indicatrix
"""
