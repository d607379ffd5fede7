"""The algorithm canevas:distortionraster."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterEnum

from ....core.distortion.measures import DEFAULT_MEASURES, Measure
from ....core.errors import CanevasError
from ....core.messages import tr
from .. import distortion_maps as maps
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ....core.distortion.classes import Classes
    from ...crs.crs import Crs
    from ...distortion.polygons import Polygons
    from ...distortion.raster import DistortionMap
    from ...distortion.region import Region
    from ...rasters.pixels import PixelGrid
    from ..run import Run


class DistortionRaster(Algorithm):
    """Maps the distortion of a projection as a raster, with optional isolines."""

    key = "distortionraster"
    toolbox_group = Group.MAIN

    def about(self) -> About:
        return About(
            tr("Distortion raster"),
            tr(
                "Maps how a projection distorts lengths, areas and angles, with one band for each measure. "
                "With an elevation model it also maps the distortion from the ground to the grid, which "
                "applies to measured distances."
            ),
            tr("Choose Lambert Nord Tunisie and ask for isolines. 10 ppm is 1 cm/km."),
            tr(
                "distortion, scale factor, alteration, convergence, combined factor, ground to grid, "
                "isolines, projection"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        titles = [measure.title for measure in Measure]
        measures = QgsProcessingParameterEnum("MEASURES", tr("Measures"), titles, True, DEFAULT_MEASURES)
        return [
            maps.mapped_crs(),
            p.extent(tr("By default, that of the elevation model, or else the CRS's area of use.")),
            p.source(
                "MASK",
                tr("Mask"),
                p.POLYGONS,
                tr("Pixels outside these polygons are left empty."),
                optional=True,
            ),
            p.dem(),
            *p.advanced(
                p.number(
                    "PIXEL_SIZE",
                    tr("Pixel size (m)"),
                    tr("Leave it empty for a round value that suits the extent."),
                ),
                p.with_help(
                    measures,
                    tr(
                        "With an elevation model, the ground-to-grid distortion is added to the four "
                        "default measures."
                    ),
                ),
                p.angle_unit(),
                p.geoid_height(),
            ),
            p.raster_output(tr("Distortion")),
            p.sink("ISOLINES", tr("Isolines"), p.LINES, optional=True),
            maps.world_output(),
            maps.shorten(tr("Fit the extent to the elevation model, or shorten a narrow area of use")),
            maps.dialog_flag(
                "AUTO_ISOLINES",
                tr("Choose the isolines to suit the projection"),
                tr(
                    "If the projection is not conformal, the isolines show the angular or areal distortion "
                    "instead of the first band."
                ),
            ),
            *p.number_outputs(MIN_PPM=tr("Minimum distortion (ppm)"), MAX_PPM=tr("Maximum distortion (ppm)")),
        ]

    def execute(self, run: Run) -> Results:
        from ...distortion.mapped_projection import MappedProjection
        from ...distortion.raster import DistortionMap, pixels_over
        from ...rasters.elevation import Elevation, no_overlap_error

        listener = run.listener
        crs = run.crs("CRS")
        measures = _measures(run)
        dem = run.dem()
        mapped = MappedProjection.of(crs)  # refuses any other CRS before the work
        region = _region_of_dem(run, crs) or maps.read_region(run, crs, may_shorten=not run.has("MASK"))
        if not (dem or run.has("MASK")):  # their longitudes may jump at 180°
            mapped, region = mapped.in_one_piece(region)
        pixels = pixels_over(mapped, region.box, run.positive("PIXEL_SIZE"), listener)
        mask = _mask(run, crs, pixels) if run.has("MASK") else None
        elevation = Elevation(dem, crs, pixels, run.operations) if dem else None
        if elevation:
            elevation.report(listener)
        overview = maps.examine(run, mapped, region.box, region.bounds)
        plain_isolines = run.has("ISOLINES") and not run.flag("AUTO_ISOLINES")
        shown = (
            measures[0] if plain_isolines and Measure.GROUND not in measures else overview.first_of(measures)
        )
        result = DistortionMap(mapped, pixels, measures, run.angle_unit(), shown, mask, elevation)
        result.write(run.outputs.geotiff_draft("OUTPUT", crs.qgis_crs), listener.part(0.75).progress)
        if math.isnan(result.least) and dem:
            raise no_overlap_error()
        if math.isnan(result.least):
            raise CanevasError(
                tr("Every pixel is outside the domain of the CRS or outside the mask. Check the extent.")
            )
        maps.present_raster(run, "OUTPUT", result, overview)
        if run.has("ISOLINES"):
            classes = result.plain_classes(overview) if plain_isolines else result.classes(shown, overview)
            _write_isolines(run, result, classes)
        maps.write_world(run, mapped, pixels.box, over_raster=True)
        return {"MIN_PPM": result.least, "MAX_PPM": result.greatest}


def _measures(run: Run) -> list[Measure]:
    usual = [Measure(index) for index in DEFAULT_MEASURES]
    chosen = run.choices("MEASURES", list(Measure)) or usual
    if Measure.GROUND in chosen and not run.has("DEM"):
        raise CanevasError(
            tr("The ground-to-grid distortion needs an elevation model. Give `DEM`, or change `MEASURES`.")
        )
    return [*usual, Measure.GROUND] if run.has("DEM") and chosen == usual else chosen


def _region_of_dem(run: Run, crs: Crs) -> Region | None:
    """The region of `DEM` if `SHORTEN` asks for it, unless there is an extent or a smaller area of use."""
    from ...bindings.gdal_calls import open_raster
    from ...crs.crs import Crs
    from ...distortion.region import Extent, Region, is_larger_than_area_of_use
    from ...rasters.pixels import box_of_raster

    if run.has("EXTENT") or not (run.has("DEM") and run.flag("SHORTEN")):
        return None
    raster = run.raster("DEM")
    source = open_raster(raster.name, raster.uri)
    box = box_of_raster(source.GetGeoTransform(), source.RasterXSize, source.RasterYSize)
    extent = Extent(box, Crs.of(raster.crs).horizontal)
    if extent.crs.datum is None or is_larger_than_area_of_use(extent, crs):
        return None
    run.listener.inform(tr("The raster covers the elevation model. Give an extent to map another area."))
    return Region.of(crs, extent, run.operations)


def _mask(run: Run, crs: Crs, pixels: PixelGrid) -> Polygons:
    from ...distortion.polygons import Polygons

    mask = Polygons(run.source("MASK"), crs, run.operations, run.listener.part(0.05).progress)
    run.operations.report()
    if not run.has("EXTENT") and not pixels.box.contains(mask.x, mask.y).all():
        run.listener.warn(tr("The mask reaches beyond the default extent. Give an extent to map all of it."))
    return mask


def _write_isolines(run: Run, result: DistortionMap, classes: Classes) -> None:
    from ...distortion.isolines import isoline_rows
    from ...distortion.styles import style_isolines

    title = f"{result.shown.title} – " + tr("Isolines")
    rows = isoline_rows(result, classes)
    run.outputs.write_layer("ISOLINES", rows, title, partial(style_isolines, measure=result.shown), 0.05)
    if not classes.levels:
        run.listener.inform(tr("The measure is the same everywhere, so there are no isolines."))
