"""What the algorithms that map a distortion share: their CRS, and the world map that says where one is."""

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
    """The dialog opens on the project's; a script must name one."""
    parameter = p.projected_crs()
    parameter.setGuiDefaultValueOverride("ProjectCrs")
    return parameter


def world_output() -> p.Parameter:
    return p.explained(
        p.sink("WORLD", tr("World map"), p.POLYGONS, optional=True),
        tr("The countries that come with QGIS, cut at the edge of this map."),
    )


def write_world(run: Run, system: Crs, box: Box, style: Style[QgsVectorLayer]) -> None:
    from ..distortion.world import world_rows

    if run.has("WORLD"):
        rows = world_rows(system, box, run.listener.part(0.15))
        title = tr("World map in {crs}", crs=system.name)
        run.outputs.rows("WORLD", rows, title, style, run.listener.part().progress)


def warn_if_shown_in_another_crs(run: Run, system: Crs) -> None:
    """QGIS would reproject the ellipses, and show the shapes of another projection."""
    listener = run.listener

    def compare(context: QgsProcessingContext) -> None:
        project = context.project()
        is_shown = project is not None and bool(context.layersToLoadOnCompletion())
        if is_shown and project.count() and project.crs().isValid() and project.crs() != system.crs:
            listener.warn(
                tr(
                    "The project is in another CRS, which bends the ellipses. To see their true shapes, set "
                    "it to {crs}.",
                    crs=system.name,
                )
            )

    run.afterwards.append(compare)
