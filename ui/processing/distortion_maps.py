"""What the algorithms that map distortion share: their parameters, and the writing of their layers."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingContext

from ...core.errors import CanevasError
from ...core.messages import tr
from . import parameters as p

if TYPE_CHECKING:
    from ...core.bounds import GeographicBounds
    from ...core.distortion.overview import Overview
    from ..crs.crs import Crs
    from ..distortion.centres import Centres
    from ..distortion.mapped_projection import MappedProjection
    from ..distortion.raster import DistortionMap
    from ..distortion.region import Region
    from ..rasters.box import Box
    from .run import Run


def mapped_crs() -> p.Parameter:
    """The parameter `CRS`. The dialog opens on the project's CRS; a script must name one."""
    help = tr("Any projected CRS, including a custom one. A geographic CRS is drawn in plate carrée.")
    parameter = p.crs("CRS", tr("CRS to map"), help)
    parameter.setGuiDefaultValueOverride("ProjectCrs")
    return parameter


def world_output() -> p.Parameter:
    """The optional output `WORLD`."""
    return p.with_help(
        p.sink("WORLD", tr("World map"), p.POLYGONS, optional=True),
        tr("The countries that come with QGIS, cut at the edge of this map."),
    )


def dialog_flag(name: str, label: str, help: str) -> p.Parameter:
    """A check box that is ticked in the dialog, and off for scripts."""
    parameter = p.make_optional(p.flag(name, label, help))
    parameter.setGuiDefaultValueOverride(True)
    return parameter


def shorten(label: str) -> p.Parameter:
    """The parameter `SHORTEN`."""
    help = tr("Without an extent, only the middle of a long, narrow area such as a UTM zone is mapped.")
    return dialog_flag("SHORTEN", label, help)


def axes_and_exaggeration() -> list[p.Declaration]:
    """The output `AXES`, and `EXAGGERATION`, which the dialog chooses and scripts leave at 1."""
    help = tr("Multiplies the distortion that is drawn. 1 draws true shapes, and 0 chooses a round factor.")
    exaggeration = p.make_optional(p.number("EXAGGERATION", tr("Exaggeration (0 for automatic)"), help, 1))
    exaggeration.setGuiDefaultValueOverride(0)
    return [p.sink("AXES", tr("Axes and circles of true scale"), p.LINES, optional=True), exaggeration]


def indicatrix_parameters(radius_label: str) -> list[p.Declaration]:
    """The parameters that place the indicatrices, and the outputs `OUTPUT`, `GRATICULE` and `WORLD`."""
    by_default = tr("Leave it empty for a round value that suits the extent.")
    return [
        p.angle_unit(),
        *p.advanced(
            p.number("SPACING", tr("Spacing (in the angle unit)"), by_default),
            p.number("RADIUS", radius_label, by_default),
            p.source("INPUT", tr("Points (instead of a regular grid)"), p.POINTS, optional=True),
        ),
        p.sink("OUTPUT", tr("Indicatrices"), p.POLYGONS),
        p.sink("GRATICULE", tr("Graticule"), p.LINES, optional=True),
        world_output(),
    ]


def read_region(run: Run, crs: Crs, may_shorten: bool = True) -> Region:
    """The region of `EXTENT` or else the area of use, of which `SHORTEN` may keep only the middle."""
    from ..distortion.region import Region

    region = Region.of(crs, run.extent(crs), run.operations)
    if run.has("EXTENT") or not (may_shorten and run.flag("SHORTEN")):
        return region
    part = region.shortened(crs)
    if part is not region:
        run.listener.inform(
            tr(
                "The area of use is too narrow to be read whole, so only the latitudes from {south:.1f}° to "
                "{north:.1f}° are mapped. Give an extent for another part, or untick `SHORTEN`.",
                south=part.bounds.south,
                north=part.bounds.north,
            )
        )
    return part


def examine(run: Run, mapped: MappedProjection, box: Box, bounds: GeographicBounds) -> Overview:
    """Log what explains the figures of the map, and return the overview of its distortion."""
    from ...core.distortion.overview import Overview
    from ..distortion.notes import projection_notes

    for note in projection_notes(mapped.frame.projection, bounds):
        run.listener.inform(note)
    return Overview.of(mapped.frame, box, bounds, inset=not mapped.crs.is_projected)


def write_indicatrices(
    run: Run, mapped: MappedProjection, centres: Centres, overview: Overview, share: float
) -> None:
    """Write the ellipses to `OUTPUT` and, if asked for, their `AXES`, in this `share` of the progress."""
    from ..distortion.axes import axes_layout, write_axes
    from ..distortion.indicatrices import Indicatrices
    from ..distortion.styles import style_axes, style_indicatrices, style_plain_indicatrices

    unit, measure = run.angle_unit(), overview.measure_of_ellipses
    ellipses = Indicatrices(mapped, centres, run.positive("RADIUS"), unit, _exaggeration(run))
    has_circles = run.has("AXES") and ellipses.has_circles
    style = partial(
        style_indicatrices,
        measure=measure,
        classes=overview.classes(measure, unit),
        names=ellipses.layout.schema.names,
        labelled=ellipses.labelled_lines(measure),
        smallest_scale=ellipses.smallest_scale,
        clearance=ellipses.radius / abs(mapped.frame.axes.y_unit) if has_circles else 0,
    )
    title = tr("Indicatrices of {crs}", crs=mapped.name)
    if ellipses.exaggeration != 1:
        # Before the name of the CRS, which the Layers panel often cuts off.
        title = tr(
            "Indicatrices exaggerated {times:.10g} times, {crs}", times=ellipses.exaggeration, crs=mapped.name
        )
    run.outputs.load_as_map(mapped)
    is_plain = run.has("PLAIN") and run.flag("PLAIN")
    title = (tr("On the ellipsoid") if is_plain else measure.title) + f" – {title}"
    sink = run.outputs.create_layer(
        "OUTPUT", ellipses.layout, title, style_plain_indicatrices if is_plain else style
    )
    ellipses.write(sink, run.listener.part(share / 2))
    if run.has("AXES"):
        title = tr("Axes of the indicatrices")
        sink = run.outputs.create_layer("AXES", axes_layout(mapped, unit), title, style_axes)
        write_axes(ellipses, sink, run.listener.part(share / 2).progress)


def _exaggeration(run: Run) -> float:
    times = run.number("EXAGGERATION") if run.has("EXAGGERATION") else 1
    if times < 1 and times != 0:
        raise CanevasError(tr("`EXAGGERATION` must be 1 or more, or 0 to have it chosen."))
    return times


def write_graticule(run: Run, mapped: MappedProjection, centres: Centres) -> None:
    """Write the meridians and parallels of the `centres` to `GRATICULE`, if that output was asked for."""
    from ..distortion.graticule import graticule_rows
    from ..distortion.styles import style_graticule

    if run.has("GRATICULE"):
        progress = run.listener.part(0.05).progress
        rows = graticule_rows(mapped, centres.lattice, centres.box, run.angle_unit(), progress)
        title = tr("Graticule of {crs}", crs=mapped.name)
        style = partial(style_graticule, bounds=centres.lattice.bounds)
        run.outputs.write_layer("GRATICULE", rows, title, style, 0.05)


def present_raster(run: Run, name: str, result: DistortionMap, overview: Overview) -> None:
    """Log the range of the band on show, and name and style the raster output `name` should QGIS load it."""
    from ...core.distortion.classes import range_texts
    from ...core.distortion.measures import Measure
    from ..distortion.raster import open_map
    from ..distortion.styles import distortion_qml, style_distortion

    shown = result.shown
    if not math.isnan(result.shown_range[0]):
        least, greatest = range_texts(*result.shown_range, shown.symbol(result.unit))
        run.listener.inform(
            tr(
                "Band {band} is on show, “{measure}”. It ranges from {least} to {greatest}.",
                band=result.measures.index(shown) + 1,
                measure=shown.title,
                least=least,
                greatest=greatest,
            )
        )
        if shown in (Measure.LINEAR, Measure.GROUND) and least.endswith("ppm"):
            run.listener.inform(tr("A distortion of 10 ppm is 1 cm/km."))
    if result.without_height:
        run.listener.inform(
            tr(
                "Pixels that lie in a hole of the elevation model, or outside it, have no ground-to-grid "
                "distortion: {count}.",
                count=result.without_height,
            )
        )
    bands = {measure: result.classes(measure, overview) for measure in result.measures}
    style = partial(style_distortion, bands=bands, shown=shown)
    title = tr("Distortion of {crs}", crs=result.mapped.name)
    run.outputs.set_raster_style(name, title, style, distortion_qml(bands, shown))
    run.outputs.load_as_map(result.mapped)
    destination = run.outputs.destinations[name]

    def open_if_loaded(context: QgsProcessingContext) -> None:
        if context.willLoadLayerOnCompletion(destination):
            open_map(destination, context)

    run.on_success.append(open_if_loaded)


def write_world(run: Run, mapped: MappedProjection, box: Box, over_raster: bool) -> None:
    """Write the countries within `box` to `WORLD`, if that output was asked for."""
    from ..distortion.styles import style_world
    from ..distortion.world import is_coarse, world_rows

    if run.has("WORLD"):
        rows = world_rows(mapped, box, run.listener.part(0.15))
        title = tr("World map in {crs}", crs=mapped.name)
        style = partial(style_world, over_raster=over_raster, coarse=is_coarse(mapped, box))
        run.outputs.write_layer("WORLD", rows, title, style)


def warn_if_shown_in_another_crs(run: Run, crs: Crs) -> None:
    """After the run, warn if the project's CRS is not the one that was mapped.

    QGIS would reproject the ellipses, and so show the shapes of another projection.
    """
    listener = run.listener

    def compare(context: QgsProcessingContext) -> None:
        project = context.project()
        is_shown = project is not None and bool(context.layersToLoadOnCompletion())
        if is_shown and project.count() and project.crs().isValid() and project.crs() != crs.qgis_crs:
            listener.warn(
                tr(
                    "The project is in another CRS, which distorts the ellipses. To see their true shapes, "
                    "set it to {crs}.",
                    crs=crs.name,
                )
            )

    run.on_success.append(compare)
