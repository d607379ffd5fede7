"""What a format really kept, found by reading it back: neither QGIS nor GDAL says what it drops."""

from __future__ import annotations

import math
from pathlib import Path

from osgeo import gdal, ogr, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.messages import length, tr
from ..bindings.gdal_calls import quietly
from ..crs.compound import is_cut
from ..crs.projjson import wkt_of
from ..layers.fields import Layout
from ..layers.sink import incomplete

Point = tuple[float, float]

_TOLERANCE = 0.001  # metres
# Formats that are written but not read, or that split and merge features.
_UNCOUNTABLE = (".sql", ".pdf", ".dxf", ".dgn", ".gpx", ".txt", ".gxt", ".000")
_CONVERTED_TO_WGS84 = (".kml", ".kmz", ".gpx", ".geojsonl", ".geojsons")


def check_layer(path: Path, table: str, layout: Layout, count: int) -> list[str]:
    """A writer commits as it is destroyed, and tells nobody if that fails: so count. Gives cautions."""
    if not count:
        return []
    before = set(path.parent.iterdir())
    try:
        return _check_layer(path, table, layout, count)
    finally:
        for note in set(path.parent.iterdir()) - before:  # GML's reader leaves its notes
            note.unlink()


def _check_layer(path: Path, table: str, layout: Layout, count: int) -> list[str]:
    dataset = quietly(gdal.OpenEx, str(path), gdal.OF_VECTOR)
    layer = dataset and (quietly(dataset.GetLayerByName, table) or quietly(dataset.GetLayerByIndex, 0))
    if layer is not None:
        quietly(layer.GetLayerDefn)  # see open_database
    held = 0 if layer is None else quietly(layer.GetFeatureCount) or 0
    if held < count and path.suffix.lower() not in _UNCOUNTABLE:
        raise incomplete(tr("the file holds fewer features than were written"))
    if layer is None or layout.geometry == QgsWkbTypes.Type.NoGeometry:
        return []
    if layer.GetGeomType() == ogr.wkbNone:
        return [
            tr(
                "“{name}” is a table, and will hold no geometry. Write a GeoPackage to keep it.",
                name=path.name,
            )
        ]
    if any(suffix.lower() in _CONVERTED_TO_WGS84 for suffix in path.suffixes[-2:]):
        return _conversion(path.name, layout.crs)
    return crs_losses(path.name, layout.crs, layer.GetSpatialRef(), quietly(_first_point, layer))


def check_raster(path: Path, crs: QgsCoordinateReferenceSystem) -> list[str]:
    dataset = quietly(gdal.Open, str(path))
    if dataset is None:
        return []
    centre = gdal.ApplyGeoTransform(
        dataset.GetGeoTransform(), dataset.RasterXSize / 2, dataset.RasterYSize / 2
    )
    return crs_losses(path.name, crs, dataset.GetSpatialRef(), (centre[0], centre[1]))


def reference_of(wkt: str) -> osr.SpatialReference | None:
    """GDAL's object for a CRS; None for none."""
    reference = osr.SpatialReference()
    return reference if wkt and quietly(reference.ImportFromWkt, wkt) == ogr.OGRERR_NONE else None


def crs_losses(
    name: str, crs: QgsCoordinateReferenceSystem, found: osr.SpatialReference | None, point: Point | None
) -> list[str]:
    """Formats respell a CRS freely, so the test is whether `point` still lies at the same place."""
    meant = _reference(crs)
    if found is not None and (found.GetName() or "").startswith("Undefined"):  # GeoPackage's way to say none
        found = None
    if meant is None:
        return [] if found is None else [_mistaken(name, found)]
    if found is None:
        return [
            tr(
                "“{name}” holds no CRS, though its coordinates are in {crs}. Assign that CRS whenever you "
                "open it, or write a GeoPackage.",
                name=name,
                crs=_name(crs),
            )
        ]
    gap = 0.0 if point is None or meant.IsSame(found) else _gap(meant, found, point)
    if gap > _TOLERANCE:
        return [_mistaken(name, found) if _is_wgs84(found) else _displaced(name, crs, gap)]
    if meant.IsCompound() and not found.IsCompound():
        return [
            tr(
                "“{name}” does not keep the vertical part of {crs}, so nothing in it says what its heights "
                "are. Write a GeoPackage.",
                name=name,
                crs=_name(crs),
            )
        ]
    return []


def _reference(crs: QgsCoordinateReferenceSystem) -> osr.SpatialReference | None:
    if is_cut(crs):
        return reference_of(wkt_of(crs))
    return reference_of(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def _first_point(layer: ogr.Layer) -> Point | None:
    for feature in layer:
        geometry = feature.GetGeometryRef()
        if geometry is not None and not geometry.IsEmpty():
            west, _, south, _ = geometry.GetEnvelope()
            return west, south
    return None


def _gap(meant: osr.SpatialReference, found: osr.SpatialReference, point: Point) -> float:
    """In metres. Two CRSs that are both off the Earth have none."""
    first, second = _on_earth(meant, point), _on_earth(found, point)
    if first is None or second is None:
        return 0.0 if first is second else math.inf
    return math.dist(first, second)


def _on_earth(reference: osr.SpatialReference, point: Point) -> tuple[float, ...] | None:
    """Geocentric, in WGS 84."""
    start, geocentric = reference.Clone(), osr.SpatialReference()
    geocentric.ImportFromEPSG(4978)
    start.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    if start.IsCompound():
        start.DemoteTo2D(None)
    transformation = quietly(osr.CoordinateTransformation, start, geocentric)
    place = transformation and quietly(_transformed, transformation, point)
    return place if place and all(map(math.isfinite, place)) else None


def _transformed(transformation: osr.CoordinateTransformation, point: Point) -> tuple[float, ...] | None:
    # Where PROJ finds no operation, older bindings hand back an object with nothing in it.
    return transformation.TransformPoint(*point) if transformation.this else None


def _is_wgs84(reference: osr.SpatialReference) -> bool:
    return reference.GetAuthorityCode(None) in ("4326", "4979")


def _name(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.authid() or tr("a custom CRS")


def _conversion(name: str, crs: QgsCoordinateReferenceSystem) -> list[str]:
    if crs.authid() == "EPSG:4326":
        return []
    return [
        tr(
            "The format of “{name}” holds only WGS 84, so it is not in {crs}. Write a GeoPackage.",
            name=name,
            crs=_name(crs),
        )
    ]


def _mistaken(name: str, found: osr.SpatialReference) -> str:
    return tr(
        "Its format cannot name this CRS, so “{name}” will be taken for {crs}. Write a GeoPackage.",
        name=name,
        crs=found.GetName(),
    )


def _displaced(name: str, crs: QgsCoordinateReferenceSystem, gap: float) -> str:
    if math.isinf(gap):
        return tr(
            "“{name}” does not keep its CRS whole, and will open in the wrong place. Assign {crs} whenever "
            "you open it, or write a GeoPackage.",
            name=name,
            crs=_name(crs),
        )
    return tr(
        "“{name}” does not keep its CRS whole (a datum shift such as +towgs84 is what formats often drop), "
        "and will open {gap} out of place. Assign {crs} whenever you open it, or write a GeoPackage.",
        name=name,
        crs=_name(crs),
        gap=length(gap),
    )
