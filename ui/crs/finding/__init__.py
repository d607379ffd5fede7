"""Finds the CRS of coordinates that have none, from a rough place or from known points.

    readings.py     the ways in which the numbers may be written: swapped, in feet, in grads
    definitions.py  the registered CRSs around a place, each with a quick way to longitude and latitude
    evidence.py     `Place` and `KnownPoints`, which say how well a position agrees with what the user knows
    known_positions.py
                    takes a place or known points from their own CRS to WGS 84
    search.py       `find_crs`, which tries each CRS with each reading
    coincidence.py  pairs known points that have no ids, by their positions
    ranking.py      the candidates in their groups, and what may be concluded from them

A search from a place builds no QGIS object, so any thread may run it. One from known points builds CRSs,
so a worker thread must take the precautions of `ui/crs/threads.py`, as Processing's does.
"""
