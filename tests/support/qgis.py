"""Layers in and out of algorithms, which tests run by id as a script would."""

from pathlib import Path

import numpy as np
import qgis.core as q
from osgeo import gdal

from canevas.ui.layers.fields import is_null

WORLD = Path(q.QgsApplication.pkgDataPath() or "/usr/share/qgis") / "resources" / "data" / "world_map.gpkg"
TEMPORARY = "TEMPORARY_OUTPUT"


class Log(q.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.infos, self.warnings, self.errors = [], [], []

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        self.errors.append(text)


class Results(dict):
    log: Log

    @property
    def warnings(self):
        return "\n".join(self.log.warnings)

    @property
    def report(self):
        return Path(self["REPORT"]).read_text(encoding="utf-8")


def run(algorithm, log=None, load=False, **parameters):
    """A required output that is not given is temporary."""
    import processing

    algorithm, log = f"canevas:{algorithm}" if ":" not in algorithm else algorithm, log or Log()
    for output in (
        q.QgsApplication.processingRegistry().algorithmById(algorithm).destinationParameterDefinitions()
    ):
        if not output.flags() & output.Flag.FlagOptional:
            parameters.setdefault(output.name(), TEMPORARY)
    parameters = {
        name: str(value) if isinstance(value, Path) else value for name, value in parameters.items()
    }
    results = Results(
        (processing.runAndLoadResults if load else processing.run)(algorithm, parameters, feedback=log)
    )
    results.log = log
    return results


def crs_of(definition):
    crs = q.QgsCoordinateReferenceSystem()
    if definition:
        assert crs.createFromString(f"PROJ:{definition}" if definition.startswith("+") else definition)
    return crs


def layer(kind, crs, shapes, name="layer", **columns):
    """A memory layer. `shapes` are WKT or None; each column's type is that of its first value."""
    types = {int: "integer", float: "double", str: "string"}
    columns = {
        key: values.tolist() if isinstance(values, np.ndarray) else list(values)
        for key, values in columns.items()
    }
    fields = "&".join(
        f"field={key}:{types[type(next((v for v in values if v is not None), ''))]}"
        for key, values in columns.items()
    )
    result = q.QgsVectorLayer(f"{kind}?{fields}", name, "memory")
    result.setCrs(crs_of(crs))
    features = []
    for shape, *values in zip(shapes, *columns.values()):
        features.append(q.QgsFeature(result.fields()))
        features[-1].setAttributes(values)
        if shape:
            features[-1].setGeometry(q.QgsGeometry.fromWkt(shape))
    assert result.dataProvider().addFeatures(features)[0]
    result.updateExtents()
    return result


def point_layer(crs, points, name="points", **columns):
    points = np.array(points, dtype=float)
    kind = "PointZ" if points.shape[1] == 3 else "Point"
    result = layer(
        kind, crs, [None] * len(points), name, **{"id": [f"P{row}" for row in range(len(points))], **columns}
    )
    shapes = {
        feature.id(): q.QgsGeometry(q.QgsPoint(*point))
        for feature, point in zip(result.getFeatures(), points.tolist())
    }
    for geometry in shapes.values() if kind == "PointZ" else ():
        geometry.get().addZValue(np.nan)
    result.dataProvider().changeGeometryValues(shapes)
    result.updateExtents()
    return result


def table(**columns):
    return layer("None", "", [None] * len(next(iter(columns.values()))), **columns)


def paired(source, target):
    return {"SOURCE": source, "SOURCE_ID": "id", "TARGET": target, "TARGET_ID": "id"}


def opened(output):
    return q.QgsVectorLayer(str(output)) if isinstance(output, (str, Path)) else output


def coordinates(output):
    """Every vertex, shaped (vertices, 2 or 3)."""
    source = opened(output)
    size = 3 if q.QgsWkbTypes.hasZ(source.wkbType()) else 2
    shapes = [feature.geometry() for feature in source.getFeatures()]
    return np.array([(v.x(), v.y(), v.z())[:size] for shape in shapes for v in shape.vertices()])


def column(output, name):
    source = opened(output)
    values = [None if is_null(feature[name]) else feature[name] for feature in source.getFeatures()]
    return np.array(values, dtype=float) if source.fields().field(name).isNumeric() else values


def saved(source, path):
    return run("native:savefeatures", INPUT=source, OUTPUT=path)["OUTPUT"]


def tunisia():
    return q.QgsVectorLayer(f"{WORLD}|layername=countries|subset=\"ISO_A3\" = 'TUN'", "Tunisia")


def write_raster(path, values, georeference=None, crs="", no_data=None, kind=gdal.GDT_Float32):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *values.shape[::-1], 1, kind)
    if georeference:
        dataset.SetGeoTransform(georeference)
    dataset.SetProjection(crs_of(crs).toWkt())
    if no_data is not None:
        dataset.GetRasterBand(1).SetNoDataValue(no_data)
    dataset.GetRasterBand(1).WriteArray(values)
    return str(path)


def read_raster(path):
    """The bands, and the x and y of the pixels' centres."""
    dataset = gdal.Open(str(path))
    left, size, _, top, _, _ = dataset.GetGeoTransform()
    axes = (
        left + (np.arange(dataset.RasterXSize) + 0.5) * size,
        top - (np.arange(dataset.RasterYSize) + 0.5) * size,
    )
    return dataset.ReadAsArray().reshape(-1, dataset.RasterYSize, dataset.RasterXSize).astype(
        float
    ), *np.meshgrid(*axes)
