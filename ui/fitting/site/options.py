"""The options of a site calibration."""

from __future__ import annotations

from ....core.fitting.kinds import SITE_UNITS, SiteHeights, SiteKind
from ....core.messages import tr
from .. import options as o
from ..shared import options as shared


def site_options() -> list[o.Option]:
    """Return the options in their released order. A new one goes last."""
    units = dict(zip(SITE_UNITS, (tr("Metres"), tr("Feet"), tr("US survey feet"))))
    source_height_help = tr("Heights in the unit of the site, used instead of the points' Z.")
    target_height_help = tr("Ellipsoidal heights, used instead of the points' Z.")
    return [
        *shared.paired_layers(),
        o.Choice("UNIT", tr("Unit of the site"), tr("The unit of the source's x, y and z."), units),
        shared.model_option(
            {kind: kind.title for kind in SiteKind},
            tr("At ground scale, grid distances agree with distances measured at the height of the site."),
        ),
        o.Choice(
            "HEIGHTS",
            tr("Heights"),
            tr(
                "How the site's z is transformed to the target's heights. It is fitted on the points that "
                "have both."
            ),
            {heights: heights.title for heights in SiteHeights},
        ),
        o.RasterLayer(
            "GEOID",
            tr("Geoid"),
            tr(
                "A grid of geoid heights. The vertical offset and the slopes are then fitted in addition to "
                "it."
            ),
        ),
        o.Text("NAME", tr("Name of the CRS"), tr("By default, the name of the source layer.")),
        o.not_in_form(o.Flag("SAVE_CRS", tr("Save the CRS as a user CRS"), "")),
        *o.advanced(
            shared.angle_unit(),
            o.Field("SOURCE_HEIGHT", tr("Source height field"), source_height_help, "SOURCE"),
            o.Field("TARGET_HEIGHT", tr("Target height field (m)"), target_height_help, "TARGET"),
        ),
        *shared.shared_options(*shared.height_options(with_plan=True)),
        o.ReferenceSystem(
            "BASE_CRS",
            tr("Base CRS"),
            tr("The projected CRS that the site's grid derives from, by a translation, rotation and scale."),
        ),
        o.Number(
            "FIXED_ROTATION",
            tr("Fixed rotation (anticlockwise, degrees by default)"),
            tr(
                "The known angle from north to the site's y axis, anticlockwise, in the angle unit. North is "
                "that of the base CRS's grid if there is one, and otherwise true north. For a bearing of "
                "12.5, type -12.5."
            ),
        ),
        o.Number(
            "FIXED_SCALE",
            tr("Fixed scale"),
            tr(
                "The known length of one metre of the site, such as 0.99975. It is measured on the base "
                "CRS's grid if there is one, and otherwise on the ground."
            ),
        ),
    ]
