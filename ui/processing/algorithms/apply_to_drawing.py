"""The algorithm canevas:applytodrawing."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFileDestination

from ....core.errors import CanevasError
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ApplyToDrawing(Algorithm):
    """Transforms a whole DXF file with a transformation file."""

    key = "applytodrawing"
    toolbox_group = Group.APPLYING

    def about(self) -> About:
        return About(
            tr("Apply a transformation to a drawing (DXF)"),
            tr(
                "Transforms a whole DXF drawing with a transformation file. It keeps the layers, colours, "
                "texts, arcs, blocks, hatches and dimensions, and names whatever it cannot move."
            ),
            tr("Transform an old plan to UTM with the file that you estimated, and hand it to a client."),
            tr("dxf, cad, autocad, drawing, plan, transform, georeference"),
        )

    def declare(self) -> list[p.Declaration]:
        drawings = tr("DXF drawings") + " (*.dxf *.DXF)"
        output = QgsProcessingParameterFileDestination("OUTPUT", tr("Transformed drawing"), drawings)
        return [
            # With the first filter alone, QGIS would refuse a DWG file without saying what to do.
            p.file("INPUT", tr("Drawing"), f"{drawings};;{tr('All files')} (*)", tr("An ASCII DXF file.")),
            *p.application_parameters(),
            p.crs(
                "SOURCE_CRS",
                tr("CRS of the drawing"),
                tr("Any projected CRS on the datum to transform from. By default, the CRS of the fit."),
                True,
            ),
            p.with_help(output, ""),
        ]

    def execute(self, run: Run) -> Results:
        from ...applying.drawing import transformed_drawing

        if run.outputs.path("OUTPUT").suffix.lower() == ".dwg":
            raise CanevasError(tr("Canevas writes DXF, and not DWG. Give the output the extension .dxf."))
        loaded = run.transformation()
        source, target = run.crs("SOURCE_CRS"), run.crs("TARGET_CRS")
        content = transformed_drawing(run.path("INPUT"), loaded, source, target, run.listener)
        run.outputs.write("OUTPUT", content)
        return {}
