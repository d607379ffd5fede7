"""canevas:distortionraster"""

from __future__ import annotations

import math
from functools import partial

from qgis.core import QgsWkbTypes

from ...core.distortion.measures import USUAL_MEASURES, Measure
from ...core.errors import CanevasError
from ...core.messages import length, tr
from ...core.rounding import round_step
from ..crs.region import Box, Region
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.fields import Column, Schema
from ..layers.polygons import Polygons
from ..rasters.distortion import DistortionMap, open_map
from ..rasters.elevation import Elevation, no_overlap
from ..rasters.isolines import isolines
from ..rasters.pixels import Pixels
from ..running.job import Job
from ..styles.distortion import measure_text, style_distortion, style_isolines

MOST_PIXELS = 400_000_000
_USUAL_SIDE = 1200  # pixels


def execute(job: Job) -> Results:
    system, measures = job.system("CRS"), _measures(job)
    system.grid()
    pixels = _pixels(job, system, Region.read(job, system).box)
    job.stage(0.05)
    mask = Polygons(job, job.source("MASK"), system) if job.has("MASK") else None
    if mask and not job.has("EXTENT") and not pixels.box.contains(mask.x, mask.y).all():
        job.warn(tr("The mask reaches beyond the CRS's area of use. Give an extent to map all of it."))
    elevation = Elevation(job, system, pixels) if job.has("DEM") else None
    result = DistortionMap(system, pixels, measures, job.angle_unit(), mask, elevation)
    job.stage(0.9)
    result.write(job.outputs.geotiff_draft("OUTPUT", system.crs), job.progress)
    if math.isnan(result.least):
        raise (
            no_overlap()
            if elevation
            else CanevasError(tr("Every pixel is off the map or outside the mask. Check the extent."))
        )
    job.inform(
        tr(
            "The alteration runs from {least:+.1f} to {greatest:+.1f} ppm.",
            least=result.least,
            greatest=result.greatest,
        )
    )
    shown, symbol = result.shown, result.shown.symbol(result.unit)
    style = partial(
        style_distortion,
        band=measures.index(shown) + 1,
        values=result.preview[::4, ::4].copy(),
        neutral=float(not symbol),
        unit=symbol,
    )
    job.outputs.present("OUTPUT", f"{shown.title}, {system.name}", style)
    job.afterwards.append(partial(_open_if_loaded, job, job.outputs.destinations["OUTPUT"]))
    if job.outputs.wanted("ISOLINES"):
        _write_isolines(job, result)
    return {"MIN_PPM": result.least, "MAX_PPM": result.greatest}


def _open_if_loaded(job: Job, destination: str) -> None:
    if job.context.willLoadLayerOnCompletion(destination):
        open_map(destination, job.context)


def _measures(job: Job) -> list[Measure]:
    chosen = sorted(set(job.read("Enums", "MEASURES"))) or USUAL_MEASURES
    if Measure.GROUND in chosen and not job.has("DEM"):
        raise CanevasError(
            tr("The ground-to-grid alteration needs an elevation model. Give a DEM, or untick that measure.")
        )
    return [*map(Measure, chosen), *[Measure.GROUND] * (job.has("DEM") and chosen == USUAL_MEASURES)]


def _pixels(job: Job, system: System, box: Box) -> Pixels:
    unit = abs(system.grid().axes.x_unit)
    width, height = (box.right - box.left) * unit, (box.top - box.bottom) * unit
    size = job.positive("PIXEL_SIZE") or round_step(max(width, height) / _USUAL_SIDE)
    if max(width / size, 1) * max(height / size, 1) > MOST_PIXELS or max(width, height) / size > 10**6:
        raise CanevasError(
            tr(
                "The raster would be too large: the limit is {limit} megapixels. Give a pixel size of "
                "{size:g} m or more, or a smaller extent.",
                limit=MOST_PIXELS // 10**6,
                size=round_step(
                    max(math.sqrt(width * height / MOST_PIXELS), max(width, height) / 10**6) * 1.001
                ),
            )
        )
    pixels = Pixels.covering(box, size / unit)
    job.inform(
        tr(
            "The raster has {width} × {height} pixels of {size}.",
            width=pixels.width,
            height=pixels.height,
            size=length(size),
        )
    )
    return pixels


def _write_isolines(job: Job, result: DistortionMap) -> None:
    symbol, lines = result.shown.symbol(result.unit), isolines(result.preview, result.preview_pixels)
    schema = Schema([Column("level", result.shown.title), Column("label", tr("Label"), str)])
    title = tr("Isolines of {crs}", crs=result.system.name)
    sink = job.outputs.layer(
        "ISOLINES", schema, QgsWkbTypes.Type.LineString, result.system.crs, title, style_isolines
    )
    levels = [level for level, _ in lines]
    largest = max(map(abs, levels), default=0)
    sink.add_rows(
        (shape for _, shape in lines),
        [levels, [measure_text(level, symbol, largest) for level in levels]],
        job.progress,
    )
    if not lines:
        job.inform(tr("The measure is the same everywhere, so there are no isolines."))
