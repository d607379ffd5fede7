"""canevas:applytransformation"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ApplyTransformation(Algorithm):
    """Transforms a vector layer with a transformation file."""

    key = "applytransformation"
    subject = Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Apply a transformation"),
            tr(
                "Transforms a vector layer with a transformation file, either way. The layer may be in any "
                "CRS on the datum that the transformation starts from."
            ),
            tr(
                "Carry the parcels of an old plan from Lambert Nord to WGS 84 / UTM 32N with the file that "
                "you estimated."
            ),
            tr("transform, datum shift, helmert, grid, inverse, uncertainty"),
        )

    def declare(self) -> list[p.Declaration]:
        heights = [tr("Transform them if the fit had heights"), tr("Keep them"), tr("Transform them")]
        return [
            p.source("INPUT", tr("Input layer"), p.ANY),
            *p.applying(),
            *p.advanced(
                p.choice(
                    "Z",
                    tr("Z values"),
                    heights,
                    tr("Keep heights above sea level: a change of datum does not alter them."),
                ),
                p.flag(
                    "UNCERTAINTY",
                    tr("Add the uncertainty in plan"),
                    tr("The field sd_plan: what the parameters' errors do to each point."),
                ),
            ),
            p.sink("OUTPUT", tr("Transformed")),
        ]

    def execute(self, run: Run) -> Results:
        from ...applying.heights.layer import LayerWithNewHeights
        from ...applying.layer import TransformedLayer
        from ..compound_parameters import cut_target_warnings

        source = run.source("INPUT")
        loaded = run.transformation()
        applied = LayerWithNewHeights if loaded.changes_heights_only else TransformedLayer
        result = applied(
            source,
            loaded,
            run.system("TARGET_CRS"),
            keep_z=run.choice("Z", (None, True, False)),
            uncertainty=run.flag("UNCERTAINTY"),
            listener=run.listener,
        )
        title = tr("{layer} (transformed)", layer=source.sourceName())
        result.write(run.outputs.layer("OUTPUT", result.layout, title), run.listener)
        run.listener.warn_all(cut_target_warnings(run, source))
        return {}
