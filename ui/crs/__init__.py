"""Coordinate reference systems (CRSs), and the coordinate operations between them.

The words are those of ISO 19111. A *conversion*, such as a map projection, stays on one datum and is exact. A
*transformation* changes the datum and has an accuracy. A *concatenated operation* is a chain of the two.

    crs.py          `Crs`: a QGIS CRS with its datum, its `core` frame, its area of use and its kind of height
    projjson.py     reads the definition of a CRS
    projections.py  the `core` frame and projection of a projected CRS
    derived.py      writes new projected CRSs, which user_crss.py saves in the QGIS profile
    registry.py     finds registered CRSs by their area of use
    database.py     queries PROJ's database
    areas.py        finds points far outside an area of use
    drawing_unit.py the unit that a DXF drawing takes from its CRS
    threads.py      keeps CRSs usable across threads
    transformer.py  `CrsTransformer`: takes points from one CRS to another
    available_operations.py, fit_choice.py, fit_area.py
                    the operations that it chooses among, and which fit each point takes
    single_transformer.py, site_heights.py
                    what it does with one operation, and with the heights of a site
    operations/     the change of datum, and the calls to PROJ
    vertical/       the change of height

A reprojection builds a `Crs` for each side, and a `CrsTransformer` between them. For each batch of points
that shares the points among the project's fits, if there are several, and calls for each, in order:

1. a `HeightChange` (vertical/) on the source datum;
2. the `DatumTransformation` (operations/), which includes the two map projections;
3. a `HeightChange` on the target datum.

Steps 1 and 3 are left out unless both CRSs say what Z is. At the end, `CrsTransformer.summary` names the
operations that were used, and gives the warnings.
"""
