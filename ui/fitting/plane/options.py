"""The options of a plane fit."""

from __future__ import annotations

from ....core.fitting.kinds import DEGREES, PlaneKind
from ....core.messages import tr
from .. import options as o
from ..shared import options as shared


def plane_options() -> list[o.Option]:
    """Return the options in their released order. A new one goes last."""
    degree_help = tr("From 2 to 6, for the conformal polynomial only.")
    return [
        *shared.paired_layers(),
        shared.model_option({kind: kind.title for kind in PlaneKind}, tr("The report ranks all the models.")),
        *o.advanced(
            o.Integer("DEGREE", tr("Degree of the polynomial"), degree_help, DEGREES), shared.angle_unit()
        ),
        *shared.shared_options(),
    ]
