"""Other people's QGIS: GDAL 3.3 and PROJ 8.1 on macOS, and Windows, which cannot delete an open file."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import qgis.core as q
from osgeo import gdal, ogr

from canevas.core.angles import AngleUnit
from canevas.core.distortion.measures import Measure
from canevas.core.errors import CanevasError
from canevas.ui.bindings.gdal_calls import closing, config_options
from canevas.ui.crs.crs import Crs
from canevas.ui.distortion.mapped_projection import MappedProjection
from canevas.ui.distortion.raster import DistortionMap
from canevas.ui.rasters.pixels import PixelGrid
from support.qgis import TEMPORARY, column, coordinates, crs_of, run


@pytest.fixture(params=["installed", "3.3"])
def bindings(request, monkeypatch):
    if request.param == "3.3":
        monkeypatch.delattr(gdal, "SetThreadLocalConfigOption")
        monkeypatch.delattr(gdal, "GetThreadLocalConfigOption")
        monkeypatch.delattr(gdal.Dataset, "Close", raising=False)


def open_files(folder):
    paths = (Path(os.path.realpath(link)) for link in Path("/proc/self/fd").iterdir())
    return [path.name for path in paths if folder in path.parents]


@pytest.mark.parametrize("driver", ["XLSX", "ODS"])
def test_a_workbook_is_read_as_typed(bindings, driver, tmp_path):
    path = tmp_path / f"points.{driver.lower()}"
    workbook = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    sheet = workbook.CreateLayer("points")
    for name, kind in (("Y", ogr.OFTReal), ("X", ogr.OFTReal), ("Point", ogr.OFTString)):
        sheet.CreateField(ogr.FieldDefn(name, kind))
    row = ogr.Feature(sheet.GetLayerDefn())
    row["Y"], row["X"], row["Point"] = 300000.5, 500000.25, "007"
    sheet.CreateFeature(row)
    del row, sheet, workbook
    points = run("importpoints", INPUT=path, CRS="EPSG:22391")["OUTPUT"]
    assert column(points, "id") == ["007"]
    assert coordinates(points).tolist() == [[500000.25, 300000.5]]


def test_an_option_reaches_no_other_thread_and_does_not_last(bindings):
    key = "OGR_XLSX_HEADERS"
    with config_options({key: "DISABLE"}), ThreadPoolExecutor(1) as other_thread:
        assert gdal.GetConfigOption(key) == "DISABLE"
        assert other_thread.submit(gdal.GetConfigOption, key).result() is None
    assert gdal.GetConfigOption(key) is None


def test_a_dataset_closes_whoever_refers_to_it(bindings, tmp_path):
    with closing(gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), 2, 2)) as dataset:
        band = dataset.GetRasterBand(1)
        band.Fill(7)
        assert open_files(tmp_path) == ["a.tif"]
    assert not open_files(tmp_path)
    assert np.all(gdal.Open(str(tmp_path / "a.tif")).ReadAsArray() == 7)
    with pytest.raises((TypeError, ValueError)):
        dataset.FlushCache()


def test_a_cancelled_map_is_closed_before_its_error_is_handled(bindings, tmp_path):
    def cancel_halfway(done):
        if done > 0.4:
            raise CanevasError("Cancelled")

    pixels = PixelGrid(480e3, 320e3, 10, 300, 600)
    result = DistortionMap(
        MappedProjection.of(Crs.of(crs_of("EPSG:22391"))),
        pixels,
        [Measure.LINEAR],
        AngleUnit.DEGREES,
        Measure.LINEAR,
    )
    with pytest.raises(CanevasError) as caught:
        result.write(tmp_path / "map.tif", cancel_halfway)
    assert caught.tb and not open_files(tmp_path)


def test_the_report_says_which_proj_a_polynomial_needs(network):
    models = q.QgsApplication.processingRegistry().algorithmById("canevas:estimateplane")
    for model in range(len(models.parameterDefinition("MODEL").options())):
        fit = run("estimateplane", **network, MODEL=model, REPORT=TEMPORARY)
        assert ("PROJ 9.1" in fit.report) == ("horner" in fit["PIPELINE"])
