"""The options of a height fit."""

from __future__ import annotations

from ....core.fitting.kinds import HeightKind
from ....core.messages import tr
from .. import options as o


def height_fit_options() -> list[o.Option]:
    """Return the options in their released order. A new one goes last."""
    in_place_of_z = tr("In metres. Without it, the height is Z.")
    target_help = tr("Their levelled heights: the same layer, another one, or a table.")
    return [
        o.Layer("SOURCE", tr("Source points"), tr("The benchmarks' positions, and their GNSS heights.")),
        o.id_field("SOURCE"),
        o.Field("SOURCE_HEIGHT", tr("Source height field"), in_place_of_z, "SOURCE"),
        o.Layer("TARGET", tr("Target points"), target_help, may_be_table=True),
        o.id_field("TARGET"),
        o.Field("TARGET_HEIGHT", tr("Target height field"), in_place_of_z, "TARGET"),
        o.model_option(
            {None: tr("The best by leave-one-out error"), **{kind: kind.title for kind in HeightKind}},
            tr("A simpler model wins when the gain is within the noise. The report shows them all."),
        ),
        o.RasterLayer(
            "GEOID",
            tr("Geoid to start from"),
            tr("A grid of geoid heights. The model then fits only what it leaves."),
        ),
        # Only heights are fitted, so scripts may write SIGMA or SIGMA_UP, and so on. Dialogs show the first.
        *o.shared_options(*o.hidden(*o.height_options(with_plan=False))),
    ]
