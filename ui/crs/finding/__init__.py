"""Finds the CRS of coordinates that have none, from a rough place or from known points.

    readings.py     the ways in which the numbers may be written: swapped, in feet, in grads
    definitions.py  the registered CRSs around a place, each with a quick way to longitude and latitude
    evidence.py     `Place` and `KnownPoints`, which say how well a position agrees with what the user knows
    search.py       `find_crs`, which tries each CRS with each reading
    ranking.py      the candidates in their groups, and what may be concluded from them

None of them builds a QGIS object, so any thread may search.
"""
