"""The batch path: GeoPackage tables read and written by GDAL, without QGIS."""
