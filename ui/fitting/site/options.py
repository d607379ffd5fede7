"""The options of a site calibration."""

from __future__ import annotations

from ....core.fitting.kinds import SITE_UNITS, SiteHeights, SiteKind
from ....core.messages import tr
from .. import options as o


def site_options() -> list[o.Option]:
    """Return the options in their released order. A new one goes last."""
    units = dict(zip(SITE_UNITS, (tr("Metres"), tr("Feet"), tr("US survey feet"))))
    source_height_help = tr("In the unit of the site, in place of the points' Z.")
    target_height_help = tr("Ellipsoidal heights, in place of the points' Z.")
    return [
        *o.paired_layers(),
        o.Choice("UNIT", tr("Unit of the site"), tr("Of the source's x, y and z."), units),
        o.model_option(
            {kind: kind.title for kind in SiteKind},
            tr("At ground scale, a tape at the site's height agrees with the grid."),
        ),
        o.Choice(
            "HEIGHTS",
            tr("Heights"),
            tr("From the site's z to the target's heights, where a point has both."),
            {heights: heights.title for heights in SiteHeights},
        ),
        o.RasterLayer(
            "GEOID",
            tr("Geoid"),
            tr("Its heights above the ellipsoid. The shift and the slopes are then fitted on top of it."),
        ),
        o.Text("NAME", tr("Name of the CRS"), tr("By default, that of the source layer.")),
        o.Flag("SAVE_CRS", tr("Save it among QGIS's user CRSs"), ""),
        *o.advanced(
            o.angle_unit(),
            o.Field("SOURCE_HEIGHT", tr("Source height field"), source_height_help, "SOURCE"),
            o.Field("TARGET_HEIGHT", tr("Target height field (m)"), target_height_help, "TARGET"),
        ),
        *o.shared_options(*o.height_options(with_plan=True)),
    ]
