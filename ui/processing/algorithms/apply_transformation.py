"""The algorithm canevas:applytransformation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.errors import CanevasError
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Group
from ..in_place import InPlaceAlgorithm

if TYPE_CHECKING:
    from qgis.core import QgsGeometry, QgsVectorLayer

    from ..run import Run

_KEEP_Z = None, True, False


class ApplyTransformation(InPlaceAlgorithm):
    """Transforms a vector layer with a transformation file."""

    key = "applytransformation"
    toolbox_group = Group.APPLYING

    def about(self) -> About:
        return About(
            tr("Apply a transformation"),
            tr(
                "Transforms a vector layer with a transformation file, in either direction. The layer may "
                "be in any CRS on the source datum of the transformation."
            ),
            tr(
                "Transform the parcels of an old plan from Lambert Nord to WGS 84 / UTM 32N with the file "
                "that you estimated."
            ),
            tr("transform, datum shift, helmert, grid, inverse, uncertainty"),
        )

    def declare(self) -> list[p.Declaration]:
        heights = [tr("Transform Z if the fit used heights"), tr("Keep Z unchanged"), tr("Transform Z")]
        return [
            p.source("INPUT", tr("Input layer"), p.ANY),
            *p.application_parameters(),
            *p.advanced(
                p.choice(
                    "Z",
                    tr("Z values"),
                    heights,
                    tr(
                        "Keep Z unchanged if it is a height above sea level: a datum transformation does "
                        "not alter such heights."
                    ),
                ),
                p.flag(
                    "UNCERTAINTY",
                    tr("Add the uncertainty in plan"),
                    tr(
                        "Adds the field sd_plan: the standard deviation in plan that the uncertainty of the "
                        "parameters causes at each point."
                    ),
                ),
            ),
            p.sink("OUTPUT", tr("Transformed")),
        ]

    def write_layer(self, run: Run) -> None:
        from ...applying.layer import prepare_layer

        source = run.source("INPUT")
        loaded = run.transformation()
        result = prepare_layer(
            source,
            loaded,
            run.crs("TARGET_CRS"),
            keep_z=run.choice("Z", _KEEP_Z),
            uncertainty=run.flag("UNCERTAINTY"),
            listener=run.listener,
        )
        title = tr("{layer} (transformed)", layer=source.sourceName())
        result.write(run.outputs.create_layer("OUTPUT", result.layout, title), run.listener)
        run.warn_of_dropped_vertical_part(source)

    def new_geometries(self, run: Run, layer: QgsVectorLayer) -> dict[int, QgsGeometry]:
        from ...applying.in_place import new_geometries

        if run.flag("UNCERTAINTY"):
            raise CanevasError(tr("No field can be added to features in place. Untick `uncertainty`."))
        source, loaded, target = run.source("INPUT"), run.transformation(), run.crs("TARGET_CRS")
        return new_geometries(layer, source, loaded, target, run.choice("Z", _KEEP_Z), run.listener)
