"""What the cases work on. All of it is simulated, in the north of Tunisia."""

import struct

import numpy as np

RANDOM = np.random.default_rng(0)


def places(count):
    return RANDOM.uniform(7, 11, count), RANDOM.uniform(33, 38, count)


def grid_points(count):
    """Eastings and northings in EPSG:22391, shaped (points, 2)."""
    return RANDOM.uniform(-4e4, 4e4, (count, 2)) + np.array([48e4, 32e4])


def geopackage(path, count, vertices):
    """Points if `vertices` is 1, and otherwise polygons. Each has two texts and two numbers."""
    from osgeo import ogr, osr

    if vertices == 1:
        kind = ogr.wkbPoint
        header = struct.pack("<BI", 1, kind)
        outline = np.zeros((1, 2))
    else:
        kind = ogr.wkbPolygon
        header = struct.pack("<BIII", 1, kind, 1, vertices)
        turn = np.append(np.linspace(0, 2 * np.pi, vertices)[:-1], 0)
        outline = 20 * np.column_stack([np.cos(turn), np.sin(turn)])
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(22391)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer("features", reference, kind)
    fields = {"id": ogr.OFTString, "code": ogr.OFTString, "sheet": ogr.OFTInteger, "height": ogr.OFTReal}
    for name, field_type in fields.items():
        layer.CreateField(ogr.FieldDefn(name, field_type))
    layer.StartTransaction()
    for row, centre in enumerate(grid_points(count)):
        feature = ogr.Feature(layer.GetLayerDefn())
        for index, value in enumerate((f"P{row}", "borne", row // 500, 100 + row % 977 / 10)):
            feature.SetField(index, value)
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(header + (centre + outline).tobytes()))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return str(path)


def point_list(path, count):
    """With semicolons and decimal commas, which QGIS can be told to read."""
    with path.open("w") as file:
        file.write("Nom;X;Y;Z\n")
        for row, (x, y) in enumerate(grid_points(count)):
            file.write(f"P{row};{x:.3f};{y:.3f};12.5\n".replace(".", ","))
    return path


def common_points(count):
    """The parameters of a fit from Lambert to UTM on WGS 84, with 2 cm of noise."""
    from support.networks import TO_UTM, lambert_points, through
    from support.qgis import paired, point_layer

    source = lambert_points(count)
    target = through(TO_UTM, source) + RANDOM.normal(0, 0.02, source.shape)
    return paired(point_layer("EPSG:22391", source), point_layer("EPSG:32632", target))


def plan_and_survey(corners, points, crs):
    """Polygons of four vertices, in which each corner occurs four times as in a cadastre, and the points."""
    from support.qgis import layer, point_layer

    origin = [5e5, 3e5]
    texts = [f"{x} {y}" for x, y in (corners + origin).tolist()]
    rings = [[texts[row - step] for step in (0, 1, 2, 3, 0)] for row in range(len(texts))]
    plan = layer("Polygon", crs, [f"Polygon (({', '.join(ring)}))" for ring in rings])
    return {"SOURCE": plan, "TARGET": point_layer("EPSG:22391", points + origin)}
