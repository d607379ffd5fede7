"""Applies coordinate operations to layers, to rasters and to the project.

    loaded_transformation.py  opens a transformation file, and checks that a layer's CRS suits it
    layer.py, raster.py       apply that file: `prepare_layer` and `prepare_raster`
    drawing.py                applies it to a whole DXF file
    in_place.py               applies it to the features of a layer that is being edited
    hull.py                   finds what lies outside the fit's control points
    reprojection.py           reprojects a layer without a file, by the project's operation or by PROJ's
    coordinate_fields.py      adds coordinates and scale factors to points, as fields
    area_fields.py            adds areas to parcels, as fields; parcel_heights.py finds their heights
    positions.py              locates points in a CRS, with their ellipsoidal heights
    heights/                  what happens to Z values and to the values of an elevation model
    project/                  the project's fits: which one QGIS draws with, and which ones a run takes

Each output is made in two steps. Building its object checks the inputs and settles the output's CRS and
fields. Its `write` then transforms the data and reports. A reprojection's `write` sends each batch of
vertices through a `CrsTransformer`, which `ui/crs/__init__.py` describes.
"""
