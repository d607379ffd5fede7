"""The vertical part of a registered compound CRS, which QGIS 3.22 leaves out of what it writes."""

from __future__ import annotations

from pathlib import Path

from osgeo import ogr
from qgis.core import QgsCoordinateReferenceSystem

from ..bindings.databases import open_database
from ..bindings.gdal_calls import closing, failures_raised
from ..crs.compound import is_cut
from ..crs.projjson import wkt_of
from .reading_back import reference_of


def restore_vertical_part(geopackage: Path, crs: QgsCoordinateReferenceSystem) -> None:
    """GDAL can since 3.6. Before that, reading the file back tells the user of the loss."""
    if not is_cut(crs) or not hasattr(ogr.Layer, "AlterGeomFieldDefn"):
        return
    with failures_raised(), closing(open_database(geopackage, update=True)) as dataset:
        layer = dataset.GetLayer(0)
        if layer is not None and layer.GetGeometryColumn():
            column = ogr.GeomFieldDefn(layer.GetGeometryColumn(), layer.GetGeomType())
            column.SetSpatialRef(reference_of(wkt_of(crs)))
            layer.AlterGeomFieldDefn(0, column, ogr.ALTER_GEOM_FIELD_DEFN_SRS_FLAG)
