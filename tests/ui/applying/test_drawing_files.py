"""DXF files through the algorithms. ezdxf and GDAL read the results, and pyproj or a formula is the truth."""

import cmath
import math

import ezdxf
import numpy as np
import pytest
import qgis.core as q
from osgeo import ogr
from pyproj import Proj, Transformer

from canevas.ui.desktop.offers import offers
from support import SAMPLES
from support.drawings import distance_between, plan
from support.qgis import coordinates, layer, paired, point_layer, run

HERE = np.array([480_000.0, 320_000.0])
CORNERS = HERE + np.array([(-900, -900), (900, -900), (900, 900), (-900, 900)])


def defined(folder, source="EPSG:22391", target="EPSG:32632", **parameters):
    parameters = parameters or {"TX": -263, "TY": 6, "TZ": 431}
    crss = {"SOURCE_CRS": source, "TARGET_CRS": target}
    return run("definetransformation", **crss, **parameters, OUTPUT=folder / "fit.json")["OUTPUT"]


def to_utm(x, y):
    """PROJ's own Carthage to WGS 84 (1), which has the translations of `defined`."""
    longitude, latitude = Proj("EPSG:22391")(x, y, inverse=True)
    shift = "+proj=pipeline +step +proj=cart +a=6378249.2 +b=6356515 +step +proj=helmert +x=-263 +y=6 +z=431"
    to_wgs84 = Transformer.from_pipeline(f"{shift} +step +inv +proj=cart +ellps=WGS84")
    return Proj("EPSG:32632")(*to_wgs84.transform(longitude, latitude))


def applied(folder, document, transformation, **parameters):
    document.saveas(folder / "in.dxf")
    files = {"INPUT": folder / "in.dxf", "OUTPUT": folder / "out.dxf"}
    result = run("applytodrawing", TRANSFORMATION=transformation, **files, **parameters)
    return ezdxf.readfile(result["OUTPUT"]), result


def vertices_of(geometry):
    parts = [vertices_of(geometry.GetGeometryRef(index)) for index in range(geometry.GetGeometryCount())]
    return np.concatenate(parts) if parts else np.array(geometry.GetPoints())[:, :2]


def test_a_plan_changes_datum_and_comes_back(tmp_path):
    fit = defined(tmp_path)
    after, result = applied(tmp_path, plan(version="R2000"), fit)
    assert not after.audit().errors
    assert not result.warnings
    text = after.modelspace().query("TEXT")[0]
    start, ahead = (complex(*to_utm(*HERE + offset)) for offset in ((20, 20), (21, 20)))
    assert (text.dxf.text, text.dxf.layer) == ("Parcelle n° 12", "Bâti")
    assert text.dxf.insert.xyz == pytest.approx((start.real, start.imag, 0), abs=1e-4)
    assert text.dxf.rotation == pytest.approx(math.degrees(cmath.phase(ahead - start)) % 360, abs=1e-4)
    assert text.dxf.height == pytest.approx(2 * abs(ahead - start), abs=1e-5)
    back, _ = applied(tmp_path, after, fit, INVERSE=True)
    # Published parameters are applied at a height of 0 both ways, which does not quite close.
    assert back.modelspace().query("LINE")[0].dxf.end.xyz == pytest.approx((480_100, 320_050, 0), abs=0.002)


def test_gdal_reads_the_same_features_at_their_new_place(tmp_path):
    document = plan()
    # GDAL reads neither a spline that has only fit points, nor this wipeout.
    for entity in list(document.modelspace().query("SPLINE WIPEOUT"))[::2]:
        document.modelspace().delete_entity(entity)
    applied(tmp_path, document, defined(tmp_path))
    files = [ogr.Open(str(tmp_path / name)) for name in ("in.dxf", "out.dxf")]
    before, after = (list(file.GetLayer()) for file in files)
    assert len(before) == len(after) > 20
    for old, new in zip(before, after):
        assert old.items() == new.items()
        start, found = (vertices_of(feature.GetGeometryRef()) for feature in (old, new))
        expected = np.transpose(to_utm(*start.T))
        assert distance_between(found, expected) < 0.05  # GDAL draws arcs as chords


def test_heights_are_transformed_and_a_z_of_zero_stays(tmp_path):
    document = ezdxf.new()
    space = document.modelspace()
    space.add_point((*HERE, 0))
    space.add_point((*HERE, 50))
    space.add_lwpolyline([HERE, HERE + 10], dxfattribs={"elevation": 50})
    space.add_polyline2d([HERE, HERE + 10], dxfattribs={"elevation": (0, 0, 50)})
    fit = defined(tmp_path)
    expected = coordinates(
        run("applytransformation", INPUT=point_layer("EPSG:22391", [(*HERE, 50)]), TRANSFORMATION=fit)[
            "OUTPUT"
        ]
    )[0]
    flat, raised, light, heavy = applied(tmp_path, document, fit)[0].modelspace()
    assert abs(expected[2] - 50) > 10
    assert flat.dxf.location.z == 0
    assert raised.dxf.location.xyz == pytest.approx(expected, abs=1e-6)
    assert [light.dxf.elevation, heavy.dxf.elevation.z] == pytest.approx([expected[2]] * 2, abs=1e-6)


def test_feet_become_metres(tmp_path):
    document = ezdxf.new(units=2)
    document.modelspace().add_circle((1_000_000, 200_000), 100)
    fit = defined(tmp_path, "EPSG:2263", "EPSG:32118", TX=0)
    after, result = applied(tmp_path, document, fit)
    circle, foot = after.modelspace()[0], 1200 / 3937
    assert (*circle.dxf.center, circle.dxf.radius) == pytest.approx((1e6 * foot, 2e5 * foot, 0, 100 * foot))
    assert (after.units, after.header["$LTSCALE"]) == (6, pytest.approx(foot))
    assert not result.warnings
    document.units = 4
    assert "declares a unit of 0.001 m" in applied(tmp_path, document, fit)[1].warnings


def test_geographic_crss_are_refused_until_projected_ones_are_given(tmp_path):
    fit = defined(tmp_path, "EPSG:4223", "EPSG:4326")
    with pytest.raises(q.QgsProcessingException, match=r"plane coordinates.*CRS of the drawing"):
        applied(tmp_path, plan(), fit)
    with pytest.raises(q.QgsProcessingException, match=r"plane coordinates.*Output CRS"):
        applied(tmp_path, plan(), fit, SOURCE_CRS="EPSG:22391")
    assert not (tmp_path / "out.dxf").exists()
    after, _ = applied(tmp_path, plan(), fit, SOURCE_CRS="EPSG:22391", TARGET_CRS="EPSG:32632")
    assert after.modelspace()[0].dxf.location.xyz == pytest.approx((*to_utm(*HERE), 0), abs=1e-4)


def test_a_site_plan_goes_to_the_map_and_back(tmp_path):
    local = CORNERS - HERE
    pairs = paired(point_layer("", local), point_layer("EPSG:22391", CORNERS))
    fit = run("calibratesite", **pairs, OUTPUT=tmp_path / "site.json")["OUTPUT"]
    after, _ = applied(tmp_path, plan(0, 0), fit)
    assert after.modelspace()[0].dxf.location.xyz == pytest.approx((*HERE, 0), abs=0.001)
    back, _ = applied(tmp_path, after, fit, INVERSE=True)
    assert back.modelspace()[0].dxf.location.xyz == pytest.approx((0, 0, 0), abs=1e-6)


def test_warnings_name_what_is_left_bent_or_extrapolated(tmp_path):
    stretched = HERE + (CORNERS - HERE) * (1.001, 1)
    pairs = paired(point_layer("EPSG:22391", CORNERS), point_layer("EPSG:22391", stretched))
    models = q.QgsApplication.processingRegistry().algorithmById("canevas:estimateplane")
    affine = ["ffine" in name for name in models.parameterDefinition("MODEL").options()].index(True)
    fit = run("estimateplane", **pairs, MODEL=affine, OUTPUT=tmp_path / "fit.json")["OUTPUT"]
    document = ezdxf.new()
    document.modelspace().add_circle(HERE, 100, {"layer": "tank"})
    document.modelspace().add_point(HERE + 5000, {"layer": "far"})
    document.modelspace().add_helix(1, 1, 3, dxfattribs={"layer": "ramp"})
    warnings = applied(tmp_path, document, fit)[1].warnings
    assert "by up to 50 mm: 1 CIRCLE (layers: tank)" in warnings  # half of 1 mm/m, on a radius of 100 m
    assert "control points: 1 POINT (layers: far)" in warnings
    assert "old coordinates: 1 HELIX (layers: ramp)" in warnings


def test_a_layer_of_a_drawing_is_offered_the_whole_drawing():
    path = SAMPLES / "site_plan.dxf"
    offer = offers(q.QgsVectorLayer(f"{path}|geometrytype=LineString"))[0]
    assert (offer.algorithm, offer.parameters()["INPUT"]) == ("canevas:applytodrawing", str(path))


def test_a_layer_of_a_drawing_keeps_its_cad_layer_and_is_told_of_its_texts(tmp_path):
    document = ezdxf.new()
    document.modelspace().add_text("12", dxfattribs={"layer": "numbers", "insert": HERE})
    document.saveas(tmp_path / "in.dxf")
    points = q.QgsVectorLayer(f"{tmp_path / 'in.dxf'}|geometrytype=Point")
    result = run(
        "applytransformation", INPUT=points, TRANSFORMATION=defined(tmp_path), OUTPUT=tmp_path / "out.dxf"
    )
    assert "without texts" in result.warnings
    assert any("whole drawing" in note for note in result.log.infos)
    assert [entity.dxf.layer for entity in ezdxf.readfile(result["OUTPUT"]).modelspace()] == ["numbers"]


@pytest.mark.parametrize(
    ("kind", "shape"), [("Point", "Point (9 36)"), ("Polygon", "Polygon ((9 36, 10 36, 9 37, 9 36))")]
)
def test_any_layer_with_fields_can_be_written_to_dxf(kind, shape, tmp_path):
    source = layer(kind, "EPSG:4326", [shape, None], number=[1, 2], layer=["Bâti", "Bâti"])
    result = run("reproject", INPUT=source, TARGET_CRS="EPSG:32632", OUTPUT=tmp_path / "out.dxf")
    assert [entity.dxf.layer for entity in ezdxf.readfile(result["OUTPUT"]).modelspace()] == ["Bâti"]
    assert "these fields: number." in result.warnings
    assert "without a geometry are not in “out.dxf”: 1" in result.warnings


def test_a_layer_name_that_the_code_page_lacks_is_reported(tmp_path):
    source = layer("Point", "EPSG:4326", ["Point (9 36)"], layer=["Участки"])
    result = run("reproject", INPUT=source, TARGET_CRS="EPSG:32632", OUTPUT=tmp_path / "out.dxf")
    assert "other names in it: Участки" in result.warnings


def test_a_format_that_refuses_fields_does_not_blame_the_folder(tmp_path):
    with pytest.raises(q.QgsProcessingException, match="this format accepts these fields"):
        run("addcoordinates", INPUT=point_layer("EPSG:22391", [HERE]), OUTPUT=tmp_path / "out.dgn")


def test_a_polygon_becomes_closed_polylines_with_their_heights(tmp_path):
    shape = "PolygonZ ((0 0 1, 90 0 5, 0 90 9, 0 0 1), (10 10 2, 20 10 2, 10 20 2, 10 10 2))"
    source = layer("PolygonZ", "EPSG:32632", [shape], number=[1])
    result = run("reproject", INPUT=source, TARGET_CRS="EPSG:32632", OUTPUT=tmp_path / "out.dxf")
    shell, hole = ezdxf.readfile(result["OUTPUT"]).modelspace()
    assert [point.z for point in shell.points()][:3] == [1, 5, 9]
    assert (shell.is_closed, hole.is_closed, hole.dxf.elevation) == (True, True, 2)
    assert shell.dxf.handle != hole.dxf.handle


@pytest.mark.parametrize(
    ("crs", "unit"),
    [
        ("EPSG:32632", ezdxf.units.M),
        ("EPSG:2263", ezdxf.units.FT),
        ("EPSG:7405", ezdxf.units.M),
        ("EPSG:4326", 0),
    ],
)
def test_a_layer_declares_the_unit_of_its_crs(crs, unit, tmp_path):
    source = layer("Point", crs, ["Point (1 2)", "Point (3 4)"], number=[1, 2])
    document = ezdxf.readfile(
        run("reproject", INPUT=source, TARGET_CRS=crs, OUTPUT=tmp_path / "out.dxf")["OUTPUT"]
    )
    assert document.units == unit
    found = np.array([point.dxf.location.xyz[:2] for point in document.modelspace()])
    assert found == pytest.approx(np.array([(1, 2), (3, 4)]), abs=0.002)


def test_annotative_objects_get_a_warning(tmp_path):
    records = "0 SECTION 2 ENTITIES 0 POINT 10 480000 20 320000 0 ENDSEC 0 SECTION 2 OBJECTS"
    records += " 0 ACDB_MTEXTOBJECTCONTEXTDATA_CLASS 5 44 0 ENDSEC 0 EOF "
    (tmp_path / "in.dxf").write_text(records.replace(" ", "\n"))
    files = {"INPUT": tmp_path / "in.dxf", "OUTPUT": tmp_path / "out.dxf"}
    assert "annotative objects" in run("applytodrawing", TRANSFORMATION=defined(tmp_path), **files).warnings
