"""The options of a datum fit."""

from __future__ import annotations

from ....core.fitting.kinds import DatumKind
from ....core.messages import tr
from .. import options as o
from ..shared import options as shared


def datum_options() -> list[o.Option]:
    """Return the options in their released order. A new one goes last."""
    heights = {True: tr("Use Z as ellipsoidal height, where present"), False: tr("Ignore Z")}
    methods = {
        "least_squares": tr("Least squares"),
        "molodensky": tr("Molodensky's formulas"),
        "direct": tr("Direct method"),
    }
    conventions = {
        "coordinate_frame": tr("Coordinate frame (EPSG 1032)"),
        "position_vector": tr("Position vector (EPSG 1033)"),
    }
    z_help = tr("Ignore Z if it is a height above sea level: the slope of the geoid would tilt the fit.")
    method_help = tr("Molodensky's formulas and the direct method assume small rotations.")
    convention_help = tr("The report gives the parameters in both conventions.")
    in_place_of_z = tr("Ellipsoidal heights, used instead of the points' Z.")
    return [
        *shared.paired_layers(),
        shared.model_option({kind: kind.title for kind in DatumKind}, tr("The report ranks all the models.")),
        o.Choice("HEIGHTS", tr("Heights"), z_help, heights),
        *o.advanced(
            o.not_in_form(o.Choice("METHOD", tr("Method"), method_help, methods)),
            o.not_in_form(o.Choice("CONVENTION", tr("Rotation convention"), convention_help, conventions)),
            o.Field("SOURCE_HEIGHT", tr("Source height field (m)"), in_place_of_z, "SOURCE"),
            o.Field("TARGET_HEIGHT", tr("Target height field (m)"), in_place_of_z, "TARGET"),
        ),
        *shared.shared_options(*shared.height_options(with_plan=True)),
    ]
