"""What the algorithms that map distortion share: their parameters, and the writing of their layers."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingContext, QgsVectorLayer

from ...core.messages import tr
from . import parameters as p

if TYPE_CHECKING:
    from ...core.distortion.classes import Classes
    from ..crs.crs import Crs
    from ..distortion.indicatrices import Centres
    from ..distortion.mapped_projection import MappedProjection
    from ..distortion.raster import DistortionMap
    from ..rasters.box import Box
    from .loading import Style
    from .run import Run


def mapped_crs() -> p.Parameter:
    """The parameter `CRS`. The dialog opens on the project's CRS; a script must name one."""
    parameter = p.crs(
        "CRS", tr("Projected CRS"), tr("Any projected CRS that QGIS supports, including a custom one.")
    )
    parameter.setGuiDefaultValueOverride("ProjectCrs")
    return parameter


def world_output() -> p.Parameter:
    """The optional output `WORLD`."""
    return p.with_help(
        p.sink("WORLD", tr("World map"), p.POLYGONS, optional=True),
        tr("The countries that come with QGIS, cut at the edge of this map."),
    )


def indicatrix_parameters() -> list[p.Declaration]:
    """The parameters that place the indicatrices, and the outputs `OUTPUT`, `GRATICULE` and `WORLD`."""
    by_default = tr("Leave it empty for a round value that suits the extent.")
    return [
        p.angle_unit(),
        *p.advanced(
            p.number("SPACING", tr("Spacing (in the angle unit)"), by_default),
            p.number("RADIUS", tr("Radius of the circles (m)"), by_default),
            p.source("INPUT", tr("Points (instead of a regular grid)"), p.POINTS, optional=True),
        ),
        p.sink("OUTPUT", tr("Indicatrices"), p.POLYGONS),
        p.sink("GRATICULE", tr("Graticule"), p.LINES, optional=True),
        world_output(),
    ]


def write_indicatrices(
    run: Run, mapped: MappedProjection, centres: Centres, classes: Classes, share: float
) -> None:
    """Write the ellipses to `OUTPUT`, in this `share` of the progress."""
    from ..distortion.indicatrices import Indicatrices
    from ..distortion.styles import style_indicatrices

    ellipses = Indicatrices(mapped, centres, run.positive("RADIUS"), run.angle_unit())
    style = partial(
        style_indicatrices,
        classes=classes,
        field=ellipses.layout.schema.names["alter_ppm"],
        meridian=ellipses.labelled_meridian(),
        smallest_scale=ellipses.smallest_scale,
    )
    title = tr("Indicatrices of {crs}", crs=mapped.name)
    run.outputs.load_as_map(mapped)
    ellipses.write(
        run.outputs.create_layer("OUTPUT", ellipses.layout, title, style), run.listener.part(share)
    )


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


def present_raster(run: Run, name: str, result: DistortionMap, classes: Classes) -> None:
    """Name and style the raster output `name`, should QGIS load it."""
    from ..distortion.raster import open_map
    from ..distortion.styles import style_distortion

    style = partial(style_distortion, band=result.measures.index(result.shown) + 1, classes=classes)
    run.outputs.set_raster_style(name, f"{result.shown.title}, {result.mapped.name}", style)
    run.outputs.load_as_map(result.mapped)
    destination = run.outputs.destinations[name]

    def open_if_loaded(context: QgsProcessingContext) -> None:
        if context.willLoadLayerOnCompletion(destination):
            open_map(destination, context)

    run.on_success.append(open_if_loaded)


def write_world(run: Run, mapped: MappedProjection, box: Box, style: Style[QgsVectorLayer]) -> None:
    """Write the countries within `box` to `WORLD`, if that output was asked for."""
    from ..distortion.world import world_rows

    if run.has("WORLD"):
        rows = world_rows(mapped, box, run.listener.part(0.15))
        title = tr("World map in {crs}", crs=mapped.name)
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
