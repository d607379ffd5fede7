"""Vector layers, read into arrays and written from arrays.

The way of a layer through an algorithm:

1. A `snapshot.Snapshot` is taken in the layer's own thread, so that a task can read it. While it is read,
   `damage` watches for features that are missing or damaged.
2. It is read as arrays: `batches` gives features with their `vertices`, and `points` a whole layer of named
   points. `conditions` selects features by an expression. `boundaries` gives the rings of polygons.
3. The caller computes. `vertex_transform` does steps 2 to 4 for any function of the coordinates.
4. The results go to a `sink.Sink`, whose fields `fields` defines. The sink belongs to a draft of `outputs`.

Step 2 takes any `feature_stream`: a snapshot, or a `computed_layer`, whose values are in no layer yet.

From one GeoPackage to another, `geopackage` replaces steps 2 and 4 by GDAL's faster Arrow interface.

`temporary` recognises the results whose data QGIS does not save with a project, and `drawings` the layers
that come from a DXF file. `labels` reads a DXF's texts at the marks that `drawing_marks` finds in the file.
`origin` remembers the list that a layer was imported from.
"""
