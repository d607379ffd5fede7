"""A raster carried along a route by GDAL's warper."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...core.arrays import Arrays
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ...core.pipeline import chain, pipeline_text, reverse, shape_of, step
from ...core.progress import Progress
from ...core.transformations.reference_heights import HorizontalOperation
from ..bindings.gdal_calls import failures_raised, open_raster, quietly
from .footprint import Footprint
from .source import Raster
from .tiles import derived
from .warped_files import write_warped

_TOLERANCE = 0.03  # pixels
_AS_QGIS_DRAWS_A_SCAN = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
# The number of tie points along a side, and the options of GDAL's transformer.
_FITS = ((9, ["SRC_METHOD=GCP_POLYNOMIAL", "MAX_GCP_ORDER=3"]), (33, ["SRC_METHOD=GCP_TPS"]))
# Left to itself GDAL widens its filter with the part of the input that a block needs, which a rotation, a
# pole or the antimeridian makes large. The output is as fine as the input, and needs no smoothing.
_WARP_OPTIONS = ["XSCALE=1", "YSCALE=1", "UNIFIED_SRC_NODATA=YES"]
# GDAL finds that part from points on the block's edge, which would miss a pole within it.
_AROUND_A_POLE = ["SAMPLE_GRID=YES", "SOURCE_EXTRA=32"]


class _Method(NamedTuple):
    """A way for GDAL to place pixels."""

    transformer_options: list[str]
    tie_points: list[gdal.GCP]


class Warp:
    """GDAL sees no CRS on either side, so that it adds no operation and no order of axes of its own."""

    def __init__(self, raster: Raster, route: HorizontalOperation) -> None:
        self._raster, self._route = raster, route
        self._original = open_raster(raster.name, raster.uri)
        placed = _placed_by_its_tie_points(self._original)
        self._is_rectified = placed is not self._original
        self._georeference = placed.GetGeoTransform(can_return_null=True) or _AS_QGIS_DRAWS_A_SCAN
        self._size = placed.RasterXSize, placed.RasterYSize
        self._footprint = Footprint(self._georeference, *self._size, route)

    def outline(self) -> Arrays:
        """Points over the whole input, in its coordinates."""
        return self._footprint.on_map(*self._footprint.lattice(9))

    def write(self, path: Path, wkt: str, resampling: str, progress: Progress) -> None:
        is_nearest = resampling == "near"
        if self._original.GetRasterBand(1).GetColorTable() and not is_nearest:
            raise CanevasError(
                tr(
                    "This raster has a palette, whose entries cannot be averaged. Choose the nearest "
                    "neighbour."
                )
            )
        method = self._method()

        def warp(source: gdal.Dataset, alpha: bool) -> gdal.Dataset:
            return self._warped(source, alpha, method, resampling)

        is_erased = self._footprint.is_off_the_map
        write_warped(self._raster, self._original, warp, is_nearest, is_erased, path, wkt, progress)

    def _warped(self, source: gdal.Dataset, alpha: bool, method: _Method, resampling: str) -> gdal.Dataset:
        """A virtual raster. `source` is another, on the input's pixels. Gaps have `alpha` 0, or are NaN."""
        common: dict[str, object] = {"format": "VRT"}
        common.update({"dstAlpha": True} if alpha else {"srcNodata": math.nan, "dstNodata": math.nan})
        source.SetProjection("")
        if self._is_rectified:
            source.SetGCPs(self._original.GetGCPs(), "")
            left, top = gdal.ApplyGeoTransform(self._georeference, 0, 0)
            right, bottom = gdal.ApplyGeoTransform(self._georeference, *self._size)
            width, height = self._size
            source = derived(
                gdal.Warp,
                source,
                outputBounds=(left, bottom, right, top),
                width=width,
                height=height,
                **common,
            )
        self._georeference_for(method, source)
        output = self._footprint.output
        return derived(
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

    def _georeference_for(self, method: _Method, source: gdal.Dataset) -> None:
        source.SetGeoTransform(self._georeference)
        source.SetGCPs(method.tie_points, "")

    def _method(self) -> _Method:
        """The pipeline, where GDAL proves to follow it; else a fit through a lattice of exact points."""
        pipeline = self._pipeline()
        if pipeline:
            method = _Method(["SRC_METHOD=GEOTRANSFORM", f"COORDINATE_OPERATION={pipeline}"], [])
            if self._follows(method):
                return method
        for count, options in _FITS:
            ties = self._footprint.tie_points(count).T.tolist()
            method = _Method(options, [gdal.GCP(x, y, 0, column, row) for x, y, column, row in ties])
            if self._follows(method):
                return method
        raise CanevasError(
            tr(
                "GDAL cannot follow this transformation to a tenth of a pixel. Warp a smaller part of the "
                "raster."
            )
        )

    def _pipeline(self) -> str | None:
        """The route's. Run backwards, it gives longitudes as the input has them, such as from 0° to 360°."""
        frame = self._route.route.legs[0].source
        if not isinstance(frame, GeographicFrame):
            return self._route.pipeline()
        from_radians = replace(frame, prime_meridian=0).steps_from_geodetic()
        centre = float(self._footprint.centre[0][0]) * frame.unit
        wrapping = step("longlat", lon_wrap=centre, **shape_of(frame.ellipsoid)).reversed()
        return pipeline_text(chain(reverse(from_radians), [wrapping], from_radians, self._route.steps()))

    def _follows(self, method: _Method) -> bool:
        """From the output back to the pixels, which is the way that the warper works."""
        with failures_raised():
            blank = gdal.GetDriverByName("VRT").Create("", *self._size, 0)
            self._georeference_for(method, blank)
        pixels = np.array(self._footprint.lattice(24, inset=0.5))
        transformer = quietly(gdal.Transformer, blank, None, method.transformer_options)
        points = self._footprint.transformed(*pixels).T.tolist()
        answer = transformer and quietly(transformer.TransformPoints, 1, points)
        if not answer:
            return False
        found, succeeded = answer
        return all(succeeded) and bool(
            self._footprint.misses(pixels, np.array(found).T[:2]).max() < _TOLERANCE
        )


def _placed_by_its_tie_points(dataset: gdal.Dataset) -> gdal.Dataset:
    """Itself, unless it has only those."""
    if dataset.GetGeoTransform(can_return_null=True) is None and dataset.GetGCPCount():
        return quietly(gdal.AutoCreateWarpedVRT, dataset) or dataset
    return dataset
