"""Reading a draft back to find what its format has lost: features, geometry, or part of the CRS.

Neither QGIS nor GDAL reports such losses while writing.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path

from osgeo import gdal, ogr, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.messages import length, tr
from ..bindings.gdal_calls import call_quietly
from ..crs.projjson import wkt_of
from ..crs.vertical.qgis_compound import has_dropped_vertical_part
from ..layers.fields import LayerDefinition
from ..layers.sink import incomplete_output_error

Point = tuple[float, float]

# Metres. A CRS that moves a point by less than this is taken as unchanged.
_TOLERANCE = 0.001
# Formats that are written but not read, or that split and merge features.
_UNCOUNTABLE = (".sql", ".pdf", ".dxf", ".dgn", ".gpx", ".txt", ".gxt", ".000")
_CONVERTED_TO_WGS84 = (".kml", ".kmz", ".gpx", ".geojsonl", ".geojsons")
_WGS84_CODES = ("4326", "4979")


def check_layer(path: Path, table: str, layout: LayerDefinition, count: int) -> list[str]:
    """Reads back a vector file, and returns warnings on the geometry or the CRS that it has lost.

    Raises CanevasError if it holds fewer than `count` features. QGIS's writer commits its transaction in its
    destructor, and does not report a failure there, such as a full disk.
    """
    if not count:
        return []
    before = set(path.parent.iterdir())
    try:
        return list(_check_layer(path, table, layout, count))
    finally:
        for extra_file in set(path.parent.iterdir()) - before:  # the GML reader leaves a .gfs file
            extra_file.unlink()


def _check_layer(path: Path, table: str, layout: LayerDefinition, count: int) -> Iterator[str]:
    dataset = call_quietly(gdal.OpenEx, str(path), gdal.OF_VECTOR)
    layer = dataset and (
        call_quietly(dataset.GetLayerByName, table) or call_quietly(dataset.GetLayerByIndex, 0)
    )
    if layer is not None:
        call_quietly(layer.GetLayerDefn)  # see open_database
    stored_count = 0 if layer is None else call_quietly(layer.GetFeatureCount) or 0
    if stored_count < count and path.suffix.lower() not in _UNCOUNTABLE:
        raise incomplete_output_error(tr("the file holds fewer features than were written"))
    if layer is None or layout.geometry == QgsWkbTypes.Type.NoGeometry:
        return
    if layer.GetGeomType() == ogr.wkbNone:
        yield tr(
            "“{name}” is a table, and will hold no geometry. Write a GeoPackage to keep it.", name=path.name
        )
    elif not any(suffix.lower() in _CONVERTED_TO_WGS84 for suffix in path.suffixes[-2:]):
        found, point = layer.GetSpatialRef(), call_quietly(_first_point, layer)
        yield from crs_warnings(path.name, layout.crs, found, point)
    elif layout.crs.authid() != "EPSG:4326":
        yield tr(
            "The format of “{name}” holds only WGS 84, so it is not in {crs}. Write a GeoPackage.",
            name=path.name,
            crs=_crs_name(layout.crs),
        )


def check_raster(path: Path, crs: QgsCoordinateReferenceSystem) -> Iterator[str]:
    """Reads back a raster, and yields a warning if it has not kept its `crs`."""
    dataset = call_quietly(gdal.Open, str(path))
    if dataset is not None:
        column, row = dataset.RasterXSize / 2, dataset.RasterYSize / 2
        x, y = gdal.ApplyGeoTransform(dataset.GetGeoTransform(), column, row)
        yield from crs_warnings(path.name, crs, dataset.GetSpatialRef(), (x, y))


def spatial_reference(wkt: str) -> osr.SpatialReference | None:
    """GDAL's object for a CRS given as WKT. None if the WKT is empty or invalid."""
    reference = osr.SpatialReference()
    return reference if wkt and call_quietly(reference.ImportFromWkt, wkt) == ogr.OGRERR_NONE else None


def crs_warnings(
    name: str, crs: QgsCoordinateReferenceSystem, found: osr.SpatialReference | None, point: Point | None
) -> Iterator[str]:
    """Yields a warning if the CRS `found` in the output `name` is not equivalent to the intended `crs`.

    Formats rewrite a CRS's definition freely, so definitions are not compared. The test is whether the
    coordinates `point` give the same position on the Earth in both.
    """
    intended = _full_reference(crs)
    if found is not None and (found.GetName() or "").startswith("Undefined"):  # a GeoPackage without a CRS
        found = None
    if found is None:
        if intended is not None:
            yield tr(
                "“{name}” holds no CRS, though its coordinates are in {crs}. Assign that CRS whenever you "
                "open it, or write a GeoPackage.",
                name=name,
                crs=_crs_name(crs),
            )
        return
    displacement = 0.0 if intended is None or point is None else _displacement(intended, found, point)
    if intended is None or (displacement > _TOLERANCE and found.GetAuthorityCode(None) in _WGS84_CODES):
        yield tr(
            "The format of “{name}” cannot store this CRS, so the file will be read as {crs}. Write a "
            "GeoPackage.",
            name=name,
            crs=found.GetName(),
        )
    elif math.isinf(displacement):
        yield tr(
            "“{name}” does not store its complete CRS, and will open in the wrong place. Assign {crs} "
            "whenever you open it, or write a GeoPackage.",
            name=name,
            crs=_crs_name(crs),
        )
    elif displacement > _TOLERANCE:
        yield tr(
            "“{name}” does not store its complete CRS (formats often drop a datum transformation such as "
            "+towgs84), and will open {gap} out of place. Assign {crs} whenever you open it, or write a "
            "GeoPackage.",
            name=name,
            crs=_crs_name(crs),
            gap=length(displacement),
        )
    elif intended.IsCompound() and not found.IsCompound():
        yield tr(
            "“{name}” does not keep the vertical part of {crs}, so nothing in it says what its heights "
            "are. Write a GeoPackage.",
            name=name,
            crs=_crs_name(crs),
        )


def _full_reference(crs: QgsCoordinateReferenceSystem) -> osr.SpatialReference | None:
    """GDAL's object for the CRS, with the vertical part that QGIS 3.22 drops."""
    if has_dropped_vertical_part(crs):
        return spatial_reference(wkt_of(crs))
    return spatial_reference(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def _first_point(layer: ogr.Layer) -> Point | None:
    for feature in layer:
        geometry = feature.GetGeometryRef()
        if geometry is not None and not geometry.IsEmpty():
            west, _, south, _ = geometry.GetEnvelope()
            return west, south
    return None


def _displacement(intended: osr.SpatialReference, found: osr.SpatialReference, point: Point) -> float:
    """The distance in metres between the positions that two CRSs give to the same coordinates.

    It is 0 if neither gives a position on the Earth, and infinite if only one does.
    """
    if intended.IsSame(found):
        return 0.0
    first, second = _to_geocentric(intended, point), _to_geocentric(found, point)
    if first is None or second is None:
        return 0.0 if first is second else math.inf
    return math.dist(first, second)


def _to_geocentric(reference: osr.SpatialReference, point: Point) -> tuple[float, ...] | None:
    """The point's geocentric X, Y and Z in WGS 84, in metres. None if it cannot be transformed."""
    start, geocentric = reference.Clone(), osr.SpatialReference()
    geocentric.ImportFromEPSG(4978)
    start.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    if start.IsCompound():
        start.DemoteTo2D(None)
    transformation = call_quietly(osr.CoordinateTransformation, start, geocentric)
    position = transformation and call_quietly(_transform_point, transformation, point)
    return position if position and all(map(math.isfinite, position)) else None


def _transform_point(transformation: osr.CoordinateTransformation, point: Point) -> tuple[float, ...] | None:
    # Where PROJ finds no operation, older bindings hand back an object with nothing in it.
    return transformation.TransformPoint(*point) if transformation.this else None


def _crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.authid() or tr("a custom CRS")
