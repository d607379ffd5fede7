"""No kind of no-data becomes a value, in any reader of rasters. The ground is level, so values are known."""

import resource
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal
from pyproj import Transformer

from canevas.core.bounds import GeographicBounds
from canevas.ui.rasters.geoids import _GeoidRaster
from canevas.ui.rasters.source import Raster
from support.qgis import Log, crs_of, layer, paired, point_layer, read_raster, run, write_raster

LEFT, TOP, SIZE, SIDE = 480e3, 320e3, 30, 60
GEOREFERENCE = (LEFT, SIZE, 0, TOP, 0, -SIZE)
HOLES = np.s_[10:20, 10:20], np.s_[35:45, 30:50]
GAPS = np.zeros((SIDE, SIDE), dtype=bool)
GAPS[HOLES[0]] = GAPS[HOLES[1]] = True
BOUNDS = q.QgsRasterRange.BoundsType
NAN = float("nan")

# What each of the two holes holds, and how it is declared.
KINDS = {
    "in the file": {"holes": (0, 0), "in_file": 0},
    "in the file and in QGIS": {"holes": (-9999, 0), "in_file": -9999, "in_qgis": [(0, 0)]},
    "two values": {"holes": (7, 0), "in_qgis": [(0, 0), (7, 7)], "kind": gdal.GDT_Int16},
    "a range": {"holes": (5, 9), "in_qgis": [(5, 9)]},
    "ranges that overlap": {"holes": (5, 20), "in_qgis": [(4, 12), (5, 20), (6, 7)], "kind": gdal.GDT_Byte},
    "ranges without an end": {"holes": (-5, 300), "in_qgis": [(NAN, 0), (200, NAN)], "kind": gdal.GDT_Int32},
    "a large Int32": {"holes": (2**24 + 1,) * 2, "in_qgis": [(2**24 + 1,) * 2], "kind": gdal.GDT_Int32},
    "ranges without their bounds": {
        "holes": (99, 101),
        "in_qgis": [(0, 100, BOUNDS.IncludeMin), (100, 200, BOUNDS.Exclusive)],
    },
    "a decimal in Float32": {"holes": (0.1, -3.4e38), "in_qgis": [(0.1, 0.1)], "in_file": -3.4e38},
    "the least Float64": {
        "holes": (np.finfo(float).min, 0),
        "in_file": np.finfo(float).min,
        "in_qgis": [(0, 0)],
        "kind": gdal.GDT_Float64,
    },
    "the file's switched off": {"holes": (0, 0), "in_file": 100, "off": True, "in_qgis": [(0, 0)]},
    "scaled": {
        "holes": (3, -1),
        "in_file": -1,
        "in_qgis": [(50.3, 50.3)],
        "kind": gdal.GDT_Int16,
        "scaled": True,
    },
    "minus infinity": {"holes": (-np.inf, -np.inf), "in_file": -np.inf},
    "infinity": {"holes": (np.inf, np.inf), "in_file": np.inf, "kind": gdal.GDT_Float64},
    "in a file of whole numbers": {"holes": (7, 7), "in_file": 7, "kind": gdal.GDT_Int16},
    "NaN": {"holes": (NAN, NAN)},
    "NaN beside the file's": {"holes": (NAN, 0), "in_file": 0},
    "a mask": {"holes": (0, 0), "mask": HOLES, "kind": gdal.GDT_Int16},
    "a mask beside the file's": {"holes": (0, 7), "mask": HOLES[:1], "in_file": 7},
    "alpha in Int16": {"holes": (0, 0), "alpha": HOLES, "kind": gdal.GDT_Int16},
    "alpha in Float32": {"holes": (0, 0), "alpha": HOLES},
    "alpha beside the file's": {"holes": (0, 7), "alpha": HOLES[:1], "in_file": 7, "kind": gdal.GDT_Byte},
    "alpha beside a mask": {"holes": (0, 0), "alpha": HOLES[:1], "mask": HOLES[1:], "kind": gdal.GDT_Byte},
}


def write_bands(path, bands, kind, no_data=None, options=()):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), SIDE, SIDE, len(bands), kind, list(options))
    dataset.SetGeoTransform(GEOREFERENCE)
    dataset.SetProjection(crs_of("EPSG:22391").toWkt())
    for number, values in enumerate(bands, 1):
        if no_data is not None:
            dataset.GetRasterBand(number).SetNoDataValue(no_data)
        dataset.GetRasterBand(number).WriteArray(np.broadcast_to(values, (SIDE, SIDE)).astype(float))
    return dataset


def opaque_but(holes):
    opacity = np.full((SIDE, SIDE), 255, np.uint8)
    for hole in holes:
        opacity[hole] = 0
    return opacity


def level_dem(
    folder, holes, in_file=None, in_qgis=(), off=False, mask=(), alpha=(), kind=gdal.GDT_Float32, scaled=False
):
    """At 100 m, but for its two holes."""
    loaded = np.full((SIDE, SIDE), 500.0 if scaled else 100.0)
    loaded[HOLES[0]], loaded[HOLES[1]] = holes
    bands = [loaded, opaque_but(alpha)] if alpha else [loaded]
    dataset = write_bands(folder / "a & b.tif", bands, kind, in_file, ["ALPHA=YES"] if alpha else [])
    if scaled:
        dataset.GetRasterBand(1).SetScale(0.1)
        dataset.GetRasterBand(1).SetOffset(50)
    if mask:
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(opaque_but(mask))
    del dataset
    dem = q.QgsRasterLayer(str(folder / "a & b.tif"), "dem")
    dem.dataProvider().setUserNoDataValue(1, [q.QgsRasterRange(*each) for each in in_qgis])
    if off:
        dem.dataProvider().setUseSourceNoDataValue(1, False)
    return dem


@pytest.fixture(params=KINDS)
def dem(request, tmp_path):
    return level_dem(tmp_path, **KINDS[request.param])


@pytest.fixture(scope="module")
def shift():
    """EPSG's Carthage to WGS 84 (1)."""
    datums = {"SOURCE_CRS": "EPSG:22391", "TARGET_CRS": "EPSG:32632", "TX": -263, "TY": 6, "TZ": 431}
    return run("definetransformation", **datums)["OUTPUT"]


def lowering(crs, x, y):
    """A fit of heights that takes 40 m off."""
    return run("estimateheights", **paired(*(point_layer(crs, [[x, y, z]]) for z in (140, 100))))["OUTPUT"]


def seen_by_qgis(path, band=1):
    """NaN where QGIS finds no data, or an alpha band hides the pixel."""
    raster = q.QgsRasterLayer(path)
    block = raster.dataProvider().block(band, raster.extent(), raster.width(), raster.height())
    values = [NAN if block.isNoData(i) else block.value(i) for i in range(raster.width() * raster.height())]
    values = np.reshape(values, (raster.height(), raster.width()))
    dataset = gdal.Open(path)
    last = dataset.GetRasterBand(dataset.RasterCount)
    if last.GetColorInterpretation() == gdal.GCI_AlphaBand:
        values[last.ReadAsArray() == 0] = NAN
    return values


def assert_has_gaps(path, values, gaps):
    """Where pyproj finds a gap or the margin, but for pixels centred on an edge of the input's."""
    _, x, y = read_raster(path)
    back = Transformer.from_pipeline(
        "+proj=pipeline +step +inv +proj=utm +zone=32 +ellps=WGS84 +step +proj=cart +ellps=WGS84 "
        "+step +proj=helmert +x=263 +y=-6 +z=-431 +step +inv +proj=cart +ellps=clrk80ign +step +proj=lcc "
        "+lat_1=36 +lat_0=36 +lon_0=9.9 +k_0=0.999625544 +x_0=500000 +y_0=300000 +ellps=clrk80ign"
    )
    x, y = back.transform(x, y)
    places = np.array([TOP - y, x - LEFT]) / SIZE
    clear = (np.abs(places - places.round()) > 0.02).all(axis=0)
    rows, columns = np.clip(np.floor(places).astype(int), -1, SIDE) + 1
    wanted = np.pad(gaps, 1, constant_values=True)[rows, columns]
    assert np.array_equal(np.isnan(values)[clear], wanted[clear])


@pytest.mark.slow
@pytest.mark.parametrize("resampling", range(4))
def test_a_warp_keeps_gaps_and_values_apart(dem, shift, resampling):
    output = run("applytoraster", INPUT=dem, TRANSFORMATION=shift, RESAMPLING=resampling)["OUTPUT"]
    values = seen_by_qgis(output)
    assert values[~np.isnan(values)] == pytest.approx(100, abs=1e-4)
    assert_has_gaps(output, values, GAPS)


def test_a_fit_of_heights_leaves_gaps_empty(dem):
    result = run("applytoraster", INPUT=dem, TRANSFORMATION=lowering("EPSG:22391", LEFT, TOP))
    assert seen_by_qgis(result["OUTPUT"]) == pytest.approx(np.where(GAPS, NAN, 60), nan_ok=True)
    assert "no height" not in result.warnings


def ground_heights(dem, size):
    """From the alteration that they add, which is -h/R."""
    extent = f"{LEFT},{LEFT + SIZE * SIDE},{TOP - SIZE * SIDE},{TOP} [EPSG:22391]"
    result = run("distortionraster", CRS="EPSG:22391", EXTENT=extent, PIXEL_SIZE=size, DEM=dem)
    bands, _, _ = read_raster(result["OUTPUT"])
    return (bands[0] - bands[4]) * 6.3715


def test_a_distortion_raster_leaves_gaps_empty(dem):
    assert ground_heights(dem, SIZE) == pytest.approx(np.where(GAPS, NAN, 100), abs=0.1, nan_ok=True)


def design(dem):
    corners = [(0, 0), (SIDE, 0), (SIDE, SIDE), (0, SIDE), (0, 0)]
    ring = ", ".join(f"{LEFT + SIZE * column} {TOP - SIZE * row}" for column, row in corners)
    return run("designprojection", AREA=layer("Polygon", "EPSG:22391", [f"Polygon (({ring}))"]), DEM=dem)


@pytest.mark.slow
def test_a_design_leaves_gaps_out(dem):
    """A metre of relief would leave 0.08 ppm."""
    result = design(dem)
    assert result["MAX_PPM"] < 0.03
    assert "has gaps over" in result.warnings


def test_a_geoid_leaves_gaps_empty(dem):
    heights = _GeoidRaster(Raster.of(dem)).read(GeographicBounds(9.679, 36.165, 9.697, 36.179)).heights
    assert heights[~np.isnan(heights)] == pytest.approx(100)
    assert 0.08 < np.isnan(heights).mean() < 0.2


def test_overviews_do_not_blend_gaps_with_heights(tmp_path):
    loaded = np.full((1200, 1200), 100.0)
    loaded[::3] = 0
    path = write_raster(tmp_path / "dem.tif", loaded, (LEFT, 1.5, 0, TOP, 0, -1.5), "EPSG:22391")
    gdal.Open(path, gdal.GA_Update).BuildOverviews("AVERAGE", [2, 4, 8])
    dem = q.QgsRasterLayer(path)
    dem.dataProvider().setUserNoDataValue(1, [q.QgsRasterRange(0, 0)])
    heights = ground_heights(dem, 31)
    assert np.isfinite(heights).mean() > 0.5
    assert heights[np.isfinite(heights)] == pytest.approx(100, abs=0.1)


def test_overviews_serve_where_the_file_declares_its_gaps(tmp_path):
    """Here they are made to differ from the full resolution."""
    loaded = np.full((1200, 1200), 100.0)
    loaded[:600] = -1
    path = write_raster(tmp_path / "dem.tif", loaded, (LEFT, 1.5, 0, TOP, 0, -1.5), "EPSG:22391", no_data=-1)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.BuildOverviews("AVERAGE", [2, 4, 8])
    dataset.GetRasterBand(1).Fill(200)
    del dataset
    heights = ground_heights(path, SIZE)
    assert np.isnan(heights[:30]).all()
    assert heights[30:] == pytest.approx(100, abs=0.1)


@pytest.mark.parametrize("kind", [gdal.GDT_Byte, gdal.GDT_Int16, gdal.GDT_Float32])
def test_a_no_data_value_that_is_switched_off_is_a_value(tmp_path, shift, kind):
    dem = level_dem(tmp_path, (100, 100), in_file=100, off=True, kind=kind)
    output = run("applytoraster", INPUT=dem, TRANSFORMATION=shift)["OUTPUT"]
    values = seen_by_qgis(output)
    assert np.unique(values[~np.isnan(values)]).tolist() == [100]
    assert_has_gaps(output, values, np.zeros_like(GAPS))


@pytest.mark.parametrize("kind", [gdal.GDT_Byte, gdal.GDT_Int16, gdal.GDT_Float32])
def test_each_band_has_its_own_gaps_and_keeps_those_of_the_other_as_values(tmp_path, shift, kind):
    loaded = np.ones((SIDE, SIDE))
    loaded[HOLES[0]] = 2
    write_bands(tmp_path / "two.tif", [loaded, loaded], kind).FlushCache()
    raster = q.QgsRasterLayer(str(tmp_path / "two.tif"))
    for band in (1, 2):
        raster.dataProvider().setUserNoDataValue(band, [q.QgsRasterRange(band, band)])
    output = run("applytoraster", INPUT=raster, TRANSFORMATION=shift, RESAMPLING=1)["OUTPUT"]
    for band in (1, 2):
        values = seen_by_qgis(output, band)
        assert np.unique(values[~np.isnan(values)]).tolist() == [3 - band]
        assert_has_gaps(output, values, loaded == band)


@pytest.mark.parametrize("kind", [gdal.GDT_Byte, gdal.GDT_Int16, gdal.GDT_UInt16, gdal.GDT_Int32])
def test_the_margin_of_a_warp_gets_no_height_from_a_fit(tmp_path, shift, kind):
    dem = level_dem(tmp_path, (100, 100), kind=kind)
    warped = run("applytoraster", INPUT=dem, TRANSFORMATION=shift)["OUTPUT"]
    output = run("applytoraster", INPUT=warped, TRANSFORMATION=lowering("EPSG:32632", 56e4, 4e6))["OUTPUT"]
    values = seen_by_qgis(output)
    assert np.unique(values[~np.isnan(values)]).tolist() == [60]
    assert_has_gaps(output, values, np.zeros_like(GAPS))


@pytest.mark.parametrize(
    ("kind", "held", "no_data", "kind_out"),
    [
        (gdal.GDT_Int16, (0, 0), -32768, gdal.GDT_Int16),
        (gdal.GDT_Int16, (-32768, 0), 32767, gdal.GDT_Int16),
        (gdal.GDT_Int16, (-32768, 32767), NAN, gdal.GDT_Float32),
        (gdal.GDT_UInt16, (0, 0), 65535, gdal.GDT_UInt16),
        (gdal.GDT_Int32, (2**24 + 1, 2**31 - 1), -(2**31), gdal.GDT_Int32),
        (gdal.GDT_Int32, (-(2**31), 2**31 - 1), NAN, gdal.GDT_Float64),
        (gdal.GDT_Float64, (0.1, 1e300), NAN, gdal.GDT_Float64),
    ],
)
def test_the_margin_takes_a_value_that_no_pixel_has(tmp_path, shift, kind, held, no_data, kind_out):
    """QGIS's statistics and terrain tools ignore an alpha band."""
    output = run("applytoraster", INPUT=level_dem(tmp_path, held, kind=kind), TRANSFORMATION=shift)["OUTPUT"]
    dataset = gdal.Open(output)
    band = dataset.GetRasterBand(1)
    assert (dataset.RasterCount, band.DataType) == (1, kind_out)
    assert band.GetNoDataValue() == pytest.approx(no_data, nan_ok=True)
    values = seen_by_qgis(output)
    assert set(values[~np.isnan(values)]) == {100, *held}
    assert_has_gaps(output, values, np.zeros_like(GAPS))


@pytest.mark.parametrize("no_data", [0, 255])
def test_an_overshoot_does_not_become_a_gap(tmp_path, shift, no_data):
    stripes = np.where(np.arange(SIDE) % 8 < 4, 1, 254)
    write_bands(tmp_path / "scan.tif", [stripes], gdal.GDT_Byte, no_data).FlushCache()
    output = run("applytoraster", INPUT=tmp_path / "scan.tif", TRANSFORMATION=shift, RESAMPLING=2)["OUTPUT"]
    assert_has_gaps(output, seen_by_qgis(output), np.zeros_like(GAPS))


@pytest.mark.parametrize("kind", [gdal.GDT_Byte, gdal.GDT_Int16, gdal.GDT_Float32])
def test_a_raster_with_ground_control_points_has_no_margin_of_zeros(tmp_path, shift, kind):
    path = write_raster(tmp_path / "tied.tif", np.full((SIDE, SIDE), 100), kind=kind)
    corners = [(0, 0), (SIDE, 0), (SIDE, SIDE), (0, SIDE)]
    ties = [gdal.GCP(LEFT + 4 * i + 3 * j, TOP + 3 * i - 4 * j, 0, i, j) for i, j in corners]
    gdal.Open(path, gdal.GA_Update).SetGCPs(ties, crs_of("EPSG:22391").toWkt())
    output = run("applytoraster", INPUT=path, TRANSFORMATION=shift)["OUTPUT"]
    values = seen_by_qgis(output)
    assert np.unique(values[~np.isnan(values)]).tolist() == [100]
    area = np.isfinite(values).sum() * gdal.Open(output).GetGeoTransform()[1] ** 2
    assert area == pytest.approx((5 * SIDE) ** 2, rel=0.02)


@pytest.mark.parametrize("no_data", [None, 7, 127])
def test_an_image_keeps_its_colours_and_its_transparency(tmp_path, shift, no_data):
    opacity = opaque_but(HOLES) // 2
    options = ["PHOTOMETRIC=RGB", "ALPHA=YES"]
    write_bands(tmp_path / "rgba.tif", [10, 20, 30, opacity], gdal.GDT_Byte, no_data, options).FlushCache()
    output = run("applytoraster", INPUT=tmp_path / "rgba.tif", TRANSFORMATION=shift, RESAMPLING=1)["OUTPUT"]
    bands, _, _ = read_raster(output)
    assert np.unique(bands[:3, bands[3] > 0], axis=1).T.tolist() == [[10, 20, 30]]
    assert np.median(bands[3]) == pytest.approx(127, abs=1)
    described = [band["colorInterpretation"] for band in gdal.Info(output, format="json")["bands"]]
    assert described == ["Red", "Green", "Blue", "Alpha"]
    assert_has_gaps(output, seen_by_qgis(output), GAPS)


@pytest.mark.parametrize("resampling", [0, 1])
def test_a_colour_that_has_the_no_data_value_in_one_band_is_kept(tmp_path, shift, resampling):
    red = np.where(GAPS, 0, 200)
    write_bands(tmp_path / "rgb.tif", [red, 0, red // 2], gdal.GDT_Byte, 0).FlushCache()
    result = run("applytoraster", INPUT=tmp_path / "rgb.tif", TRANSFORMATION=shift, RESAMPLING=resampling)
    bands, _, _ = read_raster(result["OUTPUT"])
    assert np.unique(bands.reshape(3, -1), axis=1).T.tolist() == [[0, 0, 0], [200, 0, 100]]
    assert_has_gaps(result["OUTPUT"], seen_by_qgis(result["OUTPUT"]), GAPS)


def test_one_colour_declared_as_no_data_becomes_transparency(tmp_path, shift):
    dataset = write_bands(tmp_path / "rgb.tif", [np.where(GAPS, 0, 200), 0, 0], gdal.GDT_Byte)
    dataset.SetMetadataItem("NODATA_VALUES", "0 0 0")
    del dataset
    output = run("applytoraster", INPUT=tmp_path / "rgb.tif", TRANSFORMATION=shift)["OUTPUT"]
    assert gdal.Open(output).GetMetadataItem("NODATA_VALUES") is None
    assert_has_gaps(output, seen_by_qgis(output), GAPS)


@pytest.mark.skipif(not hasattr(gdal, "GDT_UInt64"), reason="GDAL has 64-bit integers since 3.5")
def test_the_margin_of_unsigned_64_bit_integers_is_not_zero(tmp_path, shift):
    write_bands(tmp_path / "counts.tif", [np.where(GAPS, 0, 5)], gdal.GDT_UInt64).FlushCache()
    output = run("applytoraster", INPUT=tmp_path / "counts.tif", TRANSFORMATION=shift)["OUTPUT"]
    assert_has_gaps(output, seen_by_qgis(output), np.zeros_like(GAPS))


@pytest.mark.parametrize("no_data", [None, 7])
def test_the_nearest_neighbour_keeps_an_attribute_table(tmp_path, shift, no_data):
    classes = gdal.RasterAttributeTable()
    classes.CreateColumn("Class", gdal.GFT_String, gdal.GFU_Name)
    classes.SetValueAsString(0, 0, "Olive groves")
    dataset = write_bands(tmp_path / "classes.tif", [0], gdal.GDT_Byte, no_data)
    dataset.GetRasterBand(1).SetDefaultRAT(classes)
    del dataset
    output = gdal.Open(run("applytoraster", INPUT=tmp_path / "classes.tif", TRANSFORMATION=shift)["OUTPUT"])
    assert output.GetRasterBand(1).GetDefaultRAT().GetValueAsString(0, 0) == "Olive groves"


@pytest.mark.parametrize("no_data", [None, 7])
def test_a_palette_and_what_describes_a_band_are_kept(tmp_path, shift, no_data):
    plain = write_bands(tmp_path / "plain.tif", [1], gdal.GDT_Byte, no_data)
    dataset = gdal.GetDriverByName("MEM").CreateCopy("", plain)
    palette = gdal.ColorTable()
    palette.SetColorEntry(1, (10, 20, 30, 255))
    band = dataset.GetRasterBand(1)
    band.SetColorTable(palette)
    band.SetDescription("Land use")
    band.SetUnitType("class")
    band.SetMetadata({"YEAR": "1990", "STATISTICS_MEAN": "1"})
    dataset.SetMetadataItem("SHEET", "21")
    gdal.GetDriverByName("GTiff").CreateCopy(str(tmp_path / "classes.tif"), dataset).FlushCache()
    output = gdal.Open(run("applytoraster", INPUT=tmp_path / "classes.tif", TRANSFORMATION=shift)["OUTPUT"])
    band = output.GetRasterBand(1)
    assert band.GetColorTable().GetColorEntry(1) == (10, 20, 30, 255)
    assert (band.GetDescription(), band.GetUnitType()) == ("Land use", "class")
    assert (band.GetMetadata(), output.GetMetadataItem("SHEET")) == ({"YEAR": "1990"}, "21")
    with pytest.raises(q.QgsProcessingException, match="has a palette"):
        run("applytoraster", INPUT=tmp_path / "classes.tif", TRANSFORMATION=shift, RESAMPLING=1)


def test_the_layer_may_be_deleted_once_the_run_is_prepared(tmp_path, shift, project):
    dem = project.addMapLayer(level_dem(tmp_path, **KINDS["the file's switched off"]))
    algorithm = q.QgsApplication.processingRegistry().createAlgorithmById("canevas:applytoraster")
    output = str(tmp_path / "out.tif")
    parameters = {"INPUT": dem.id(), "TRANSFORMATION": shift, "OUTPUT": output}
    context, log = q.QgsProcessingContext(), Log()
    context.setProject(project)
    assert algorithm.prepare(parameters, context, log)
    project.removeMapLayer(dem.id())
    algorithm.runPrepared(parameters, context, log)
    algorithm.postProcess(context, log)
    assert_has_gaps(output, seen_by_qgis(output), GAPS)


def test_complex_values_keep_their_imaginary_part(tmp_path, shift):
    values = np.full((SIDE, SIDE), 3 + 4j)
    path = write_raster(tmp_path / "radar.tif", values, GEOREFERENCE, "EPSG:22391", kind=gdal.GDT_CFloat32)
    found, opacity = gdal.Open(run("applytoraster", INPUT=path, TRANSFORMATION=shift)["OUTPUT"]).ReadAsArray()
    assert np.unique(found[opacity != 0]).tolist() == [3 + 4j]


@pytest.mark.parametrize("kind", [gdal.GDT_Byte, gdal.GDT_Int16, gdal.GDT_Float32])
def test_a_file_cut_short_is_refused_by_every_reader(tmp_path, shift, kind):
    path = tmp_path / "dem.tif"
    write_raster(path, np.full((600, 600), 100), (LEFT, 3, 0, TOP, 0, -3), "EPSG:22391", kind=kind)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 3 // 4])
    for transformation in (shift, lowering("EPSG:22391", LEFT, TOP)):
        with pytest.raises(q.QgsProcessingException, match="GDAL failed"):
            run("applytoraster", INPUT=path, TRANSFORMATION=transformation)
    with pytest.raises(q.QgsProcessingException, match="GDAL failed"):
        ground_heights(path, SIZE)


@pytest.mark.parametrize("writer", ["warp", "fit of heights", "distortion"])
@pytest.mark.parametrize("missing", [1, 3000])
def test_a_disk_that_fills_at_the_last_tile(tmp_path, shift, writer, missing):
    """A limit on the size of files fails a write as a full disk does."""
    noise = np.random.default_rng(0).uniform(0, 900, (300, 300))
    dem = write_raster(tmp_path / "dem.tif", noise, GEOREFERENCE, "EPSG:22391")
    key, parameters = {
        "warp": ("applytoraster", {"INPUT": dem, "TRANSFORMATION": shift}),
        "fit of heights": (
            "applytoraster",
            {"INPUT": dem, "TRANSFORMATION": lowering("EPSG:22391", LEFT, TOP)},
        ),
        "distortion": ("distortionraster", {"CRS": "EPSG:22391", "PIXEL_SIZE": 2000}),
    }[writer]
    size = Path(run(key, **parameters)["OUTPUT"]).stat().st_size
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size - missing, usual[1]))
    try:
        with pytest.raises(q.QgsProcessingException, match="not full"):
            run(key, **parameters, OUTPUT=tmp_path / "out.tif")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert not (tmp_path / "out.tif").exists()


class CancelledHalfway(Log):
    def __init__(self):
        super().__init__()
        self.progressChanged.connect(lambda percent: self.cancel() if percent > 30 else None)


def test_a_warp_can_be_cancelled(tmp_path, shift):
    dem = write_raster(tmp_path / "dem.tif", np.ones((1100, 600)), GEOREFERENCE, "EPSG:22391")
    with pytest.raises(q.QgsProcessingException, match="Cancelled"):
        run("applytoraster", CancelledHalfway(), INPUT=dem, TRANSFORMATION=shift, OUTPUT=tmp_path / "out.tif")
    assert not (tmp_path / "out.tif").exists()
