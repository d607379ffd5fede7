"""The batch path: GeoPackage tables read and written by GDAL in Arrow batches, without QGIS.

`tables` decides whether an input qualifies, `table_copy` reads it, and `table_writer` writes the output. The
result must be the same as through QGIS; wherever it might differ, the caller falls back on QGIS.
"""
