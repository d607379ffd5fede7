"""What `tissot` and `distortionraster` share: the CRS to map, and the optional world map."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingContext, QgsVectorLayer

from ...core.messages import tr
from . import parameters as p

if TYPE_CHECKING:
    from ..crs.crs import Crs
    from ..rasters.box import Box
    from .outputs import Style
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


def write_world(run: Run, crs: Crs, box: Box, style: Style[QgsVectorLayer]) -> None:
    """Write the countries within `box` to `WORLD`, if that output was asked for."""
    from ..distortion.world import world_rows

    if run.has("WORLD"):
        rows = world_rows(crs, box, run.listener.part(0.15))
        title = tr("World map in {crs}", crs=crs.name)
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
