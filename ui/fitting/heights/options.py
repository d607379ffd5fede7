"""The options of a height fit."""

from __future__ import annotations

from ....core.fitting.kinds import HeightKind
from ....core.messages import tr
from .. import options as o
from ..shared import options as shared


def height_fit_options() -> list[o.Option]:
    """Return the options in their released order. A new one goes last."""
    in_place_of_z = tr("Heights in metres. If no field is chosen, the points' Z is used.")
    target_help = tr("The benchmarks' levelled heights, in the same layer, another layer, or a table.")
    return [
        o.Layer("SOURCE", tr("Source points"), tr("The benchmarks' positions, and their GNSS heights.")),
        shared.id_field("SOURCE"),
        o.Field("SOURCE_HEIGHT", tr("Source height field"), in_place_of_z, "SOURCE"),
        o.Layer("TARGET", tr("Target points"), target_help, may_be_table=True),
        shared.id_field("TARGET"),
        o.Field("TARGET_HEIGHT", tr("Target height field"), in_place_of_z, "TARGET"),
        shared.model_option(
            {None: tr("Automatic (by leave-one-out error)"), **{kind: kind.title for kind in HeightKind}},
            tr(
                "The automatic choice prefers a simpler model unless a more complex one is significantly "
                "better. The report shows all the models."
            ),
        ),
        o.RasterLayer(
            "GEOID",
            tr("Reference geoid"),
            tr("A grid of geoid heights. The model then fits only the differences from this grid."),
        ),
        # Only heights are fitted, so scripts may write SIGMA or SIGMA_UP, and so on. Dialogs show the first.
        *shared.shared_options(*o.hidden(*shared.height_options(with_plan=False))),
    ]
