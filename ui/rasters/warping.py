"""Warping a raster by a coordinate operation, with GDAL's warper."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...core.arrays import Arrays
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ...core.pipeline import chain, ellipsoid_parameters, pipeline_text, reverse, step
from ...core.progress import Progress
from ...core.transformations.reference_heights import HorizontalOperation
from ..bindings.gdal_calls import call_quietly, open_raster, raise_failures
from .footprint import Footprint
from .source import Raster
from .tiles import run_gdal_utility
from .warped_files import write_warped

# Pixels: the largest error allowed at the check points, which leaves a margin below a tenth of a pixel.
_TOLERANCE = 0.03
# For a raster without georeferencing, such as a scan: where QGIS draws it.
_DEFAULT_GEOTRANSFORM = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
# The fits to ground control points (GCPs), in the order tried: a cubic polynomial, then a thin plate spline.
# Each has the number of GCPs along a side, and the options of GDAL's transformer.
_GCP_FITS = ((9, ["SRC_METHOD=GCP_POLYNOMIAL", "MAX_GCP_ORDER=3"]), (33, ["SRC_METHOD=GCP_TPS"]))
# By default GDAL widens its filter with the part of the input that a block needs, which a rotation, a
# pole or the antimeridian makes large. The output is as fine as the input, and needs no smoothing.
_WARP_OPTIONS = ["XSCALE=1", "YSCALE=1", "UNIFIED_SRC_NODATA=YES"]
# GDAL finds that part from points on the block's edge, which would miss a pole within it.
_AROUND_A_POLE = ["SAMPLE_GRID=YES", "SOURCE_EXTRA=32"]


class _WarpMethod(NamedTuple):
    """How GDAL is to transform pixels: the options of its transformer, and any ground control points."""

    transformer_options: list[str]
    gcps: list[gdal.GCP]


class Warp:
    """A raster, and the horizontal operation by which it is to be warped.

    GDAL is given no CRS on either side, so that it adds no operation or change of axis order of its own.
    """

    def __init__(self, raster: Raster, operation: HorizontalOperation) -> None:
        self._raster, self._operation = raster, operation
        self._original = open_raster(raster.name, raster.uri)
        georeferenced = _georeferenced(self._original)
        self._is_rectified = georeferenced is not self._original
        self._geotransform = georeferenced.GetGeoTransform(can_return_null=True) or _DEFAULT_GEOTRANSFORM
        self._size = georeferenced.RasterXSize, georeferenced.RasterYSize
        self._footprint = Footprint(self._geotransform, *self._size, operation)

    def sample_points(self) -> Arrays:
        """The x, y and z of a lattice of points over the whole input, in its CRS."""
        return self._footprint.input_coordinates(*self._footprint.lattice(9))

    def write(self, path: Path, wkt: str, resampling: str, progress: Progress) -> None:
        """Writes the warped raster as a GeoTIFF in the CRS `wkt`. `resampling` is named as in GDAL."""
        is_nearest = resampling == "near"
        if self._original.GetRasterBand(1).GetColorTable() and not is_nearest:
            raise CanevasError(
                tr(
                    "This raster has a palette, whose entries cannot be averaged. Choose the nearest "
                    "neighbour."
                )
            )
        warp = partial(self._warp, method=self._choose_method(), resampling=resampling)
        is_erased = self._footprint.is_outside_world
        write_warped(self._raster, self._original, warp, is_nearest, is_erased, path, wkt, progress)

    def _warp(self, source: gdal.Dataset, alpha: bool, method: _WarpMethod, resampling: str) -> gdal.Dataset:
        """The warped VRT of `source`, a VRT on the input's pixels. Gaps get an `alpha` of 0, or else NaN."""
        common: dict[str, object] = {"format": "VRT"}
        common.update({"dstAlpha": True} if alpha else {"srcNodata": math.nan, "dstNodata": math.nan})
        source.SetProjection("")
        if self._is_rectified:
            source.SetGCPs(self._original.GetGCPs(), "")
            left, top = gdal.ApplyGeoTransform(self._geotransform, 0, 0)
            right, bottom = gdal.ApplyGeoTransform(self._geotransform, *self._size)
            width, height = self._size
            box = left, bottom, right, top
            source = run_gdal_utility(
                gdal.Warp, source, outputBounds=box, width=width, height=height, **common
            )
        self._set_georeferencing(method, source)
        output = self._footprint.output
        return run_gdal_utility(
            gdal.Warp,
            source,
            options=["-ovr", "NONE"],
            outputBounds=output.box,
            width=output.width,
            height=output.height,
            resampleAlg=resampling,
            errorThreshold=0.01,
            transformerOptions=method.transformer_options,
            warpOptions=_WARP_OPTIONS + (_AROUND_A_POLE if self._footprint.may_surround_a_pole else []),
            **common,
        )

    def _set_georeferencing(self, method: _WarpMethod, source: gdal.Dataset) -> None:
        source.SetGeoTransform(self._geotransform)
        source.SetGCPs(method.gcps, "")

    def _choose_method(self) -> _WarpMethod:
        """The PROJ pipeline, if GDAL proves to apply it accurately. Otherwise a fit to exact points."""
        if pipeline := self._pipeline():
            method = _WarpMethod(["SRC_METHOD=GEOTRANSFORM", f"COORDINATE_OPERATION={pipeline}"], [])
            if self._is_accurate(method):
                return method
        for count, options in _GCP_FITS:
            points = self._footprint.gcps(count).T.tolist()
            method = _WarpMethod(options, [gdal.GCP(x, y, 0, column, row) for x, y, column, row in points])
            if self._is_accurate(method):
                return method
        raise CanevasError(
            tr(
                "GDAL cannot approximate this transformation to a tenth of a pixel. Warp a smaller part of "
                "the raster."
            )
        )

    def _pipeline(self) -> str | None:
        """The operation's PROJ pipeline, if it has one.

        Run backwards, it gives longitudes in the input's own range, such as from 0° to 360°.
        """
        frame = self._operation.operation.operations[0].source
        if not isinstance(frame, GeographicFrame):
            return self._operation.pipeline()
        from_radians = replace(frame, prime_meridian=0).steps_from_geodetic()
        centre = float(self._footprint.centre[0][0]) * frame.unit
        wrapping = step("longlat", lon_wrap=centre, **ellipsoid_parameters(frame.ellipsoid)).reversed()
        return pipeline_text(chain(reverse(from_radians), [wrapping], from_radians, self._operation.steps()))

    def _is_accurate(self, method: _WarpMethod) -> bool:
        """True if GDAL, by this method, takes check points from the output back to their input pixels.

        That is the direction in which the warper works.
        """
        with raise_failures():
            blank = gdal.GetDriverByName("VRT").Create("", *self._size, 0)
            self._set_georeferencing(method, blank)
        pixels = np.array(self._footprint.lattice(24, inset=0.5))
        transformer = call_quietly(gdal.Transformer, blank, None, method.transformer_options)
        points = self._footprint.transformed(*pixels).T.tolist()
        result = transformer and call_quietly(transformer.TransformPoints, 1, points)
        if not result or not all(result[1]):  # the points, and whether each was transformed
            return False
        return bool(self._footprint.pixel_errors(pixels, np.array(result[0]).T[:2]).max() < _TOLERANCE)


def _georeferenced(dataset: gdal.Dataset) -> gdal.Dataset:
    """The dataset, or a rectified VRT of it if it is georeferenced only by ground control points."""
    if dataset.GetGeoTransform(can_return_null=True) is None and dataset.GetGCPCount():
        return call_quietly(gdal.AutoCreateWarpedVRT, dataset) or dataset
    return dataset
