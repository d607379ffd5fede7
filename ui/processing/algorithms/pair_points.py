"""The algorithm canevas:pairpoints."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.errors import CanevasError
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class PairPoints(Algorithm):
    """Pairs the points of two layers that share no id, by their positions."""

    key = "pairpoints"
    toolbox_group = Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Pair points by position"),
            tr(
                "Finds which points of two layers are the same marks, when their names differ or one layer "
                "holds only parcels. It writes two layers with a common id, ready for any fit, and refuses "
                "if the pairs are in doubt."
            ),
            tr("Pair today's GNSS points 1001, 1002… with the corners of an old cadastral plan."),
            tr("pair, match, common points, control points, corners, vertices, parcels, cadastre, pattern"),
        )

    def declare(self) -> list[p.Declaration]:
        unnamed = tr("Without it, points are named after their feature ids.")
        return [
            p.source(
                "SOURCE",
                tr("Source points, lines or polygons"),
                p.ANY,
                tr("Without a CRS, it may have any origin and rotation, and be in feet or mirrored."),
            ),
            p.field("SOURCE_ID", tr("Source id field"), "SOURCE", unnamed, optional=True),
            p.source("TARGET", tr("Target points"), p.POINTS),
            p.field("TARGET_ID", tr("Target id field"), "TARGET", unnamed, optional=True),
            *p.advanced(
                p.number(
                    "SIGMA",
                    tr("A priori standard deviation (m)"),
                    tr(
                        "Of the difference between partners in one coordinate. It is needed only if they "
                        "differ by more than about half a metre."
                    ),
                ),
                p.make_optional(
                    p.number(
                        "MAX_DISTANCE",
                        tr("Maximum distance between partners (m)"),
                        tr(
                            "Used when both layers have a CRS. An old datum may be drawn tens or hundreds "
                            "of metres from its true place, so lower it only if you know that yours is not."
                        ),
                        default=300,
                    )
                ),
            ),
            p.sink("SOURCE_POINTS", tr("Paired source points"), p.POINTS),
            _made_by_default(p.sink("TARGET_POINTS", tr("Paired target points"), p.POINTS, optional=True)),
            p.text(
                "SEEDS",
                tr("Pairs given by hand"),
                tr(
                    "One or two known pairs, for when the search refuses: B.1 = 1001; B.7 = 1002. In place "
                    "of a name, you can paste the point's x and y in its layer's CRS."
                ),
            ),
            *p.number_outputs(PAIRS=tr("Number of pairs")),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.pairing.search import AmbiguousPlacementError, NoPlacementError
        from ...pairing.by_position import MAX_DISTANCE, pair_by_position
        from ...pairing.candidates import read_candidates
        from ...pairing.paired_layers import paired_layers
        from ...pairing.seeds import parse_seeds
        from ...styles.labels import style_named_points

        listener, outputs = run.listener, run.outputs
        sigma, max_distance = run.positive("SIGMA"), run.positive("MAX_DISTANCE") or MAX_DISTANCE
        source = read_candidates(run.source("SOURCE"), run.text("SOURCE_ID"), listener.part(0.15))
        target = read_candidates(run.source("TARGET"), run.text("TARGET_ID"), listener.part(0.05))
        seeds = parse_seeds(run.text("SEEDS"), source, target)
        try:
            pairing = pair_by_position(
                source, target, listener.part(0.75), sigma, max_distance, seeds, run.operations
            )
        except (AmbiguousPlacementError, NoPlacementError) as refusal:
            how = tr(
                "Pairs given by hand go in `seeds`, as in {example}.",
                example=f"{source.ids[0]} = {target.ids[0]}",
            )
            raise CanevasError(str(refusal) if seeds else f"{refusal} {how}") from None

        names = [name for name in ("SOURCE_POINTS", "TARGET_POINTS") if run.has(name)]
        holds_missing_z = all(map(outputs.holds_missing_z, names))
        contents = paired_layers(source, target, pairing, listener, holds_missing_z)
        for name, points, content in zip(("SOURCE_POINTS", "TARGET_POINTS"), (source, target), contents):
            if name in names:
                title = tr("{layer} (paired)", layer=points.layer)
                outputs.write_layer(name, content, title, style_named_points, share=0.025)
        return {"PAIRS": len(pairing.rows)}


def _made_by_default(output: p.Parameter) -> p.Parameter:
    """Have the dialog write this optional output, since a fit needs both."""
    output.setCreateByDefault(True)  # type: ignore[attr-defined]
    return output
