"""The search for a list's CRS: the numbers that it takes, and the choices that its result gives."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem

from ....core.lists.angles import Notation
from ....core.lists.lengths import LengthUnit
from ....core.lists.options import ANGLE_UNITS, LENGTH_UNITS, Parameters
from ....core.lists.preview import Preview, Role
from ....core.progress import Progress
from ...crs.crs import Crs
from ...crs.finding.readings import Reading
from ...listener import Listener
from ...lists.point_lists import preview_file
from .model import Choices, gnss_crs

# The parameter that selects each unit of a `Reading`.
_UNITS: dict[str, Parameters] = {
    "": {},
    "metres": {"LENGTH_UNIT": LENGTH_UNITS.index(LengthUnit.METRE)},
    "feet": {"LENGTH_UNIT": LENGTH_UNITS.index(LengthUnit.INTERNATIONAL_FOOT)},
    "us_feet": {"LENGTH_UNIT": LENGTH_UNITS.index(LengthUnit.US_FOOT)},
    "degrees": {"ANGLE_UNIT": ANGLE_UNITS.index(Notation.DEGREES)},
    "grads": {"ANGLE_UNIT": ANGLE_UNITS.index(Notation.GRADS)},
}
_PLAIN_ANGLES = (None, Notation.DEGREES, Notation.GRADS)


def read_as_written(choices: Choices, progress: Progress) -> Preview:
    """The list's numbers without any conversion of units. Sexagesimal angles give decimal degrees."""
    path, listener = Path(choices.path), Listener(progress)
    packed = _packed_angles(choices)
    parameters = {**choices.parameters, **_UNITS["metres"], **_UNITS["degrees"], **packed}
    if not packed:
        preview, _ = preview_file(path, Crs.of(None), parameters, listener)
        if preview.points is not None:
            return preview
    return preview_file(path, Crs.of(gnss_crs()), parameters, listener)[0]


def with_found_crs(choices: Choices, as_written: Preview, code: str, reading: Reading) -> Choices:
    """The choices that read the list in the CRS with this `code`, in the order and the unit of `reading`."""
    roles = as_written.parameters_for(as_written.roles.index(Role.X), Role.Y if reading.swapped else Role.X)
    columns = {name: roles[name] for name in ("X_COLUMN", "Y_COLUMN", "AXIS_ORDER")}
    units = {"LENGTH_UNIT": 0, "ANGLE_UNIT": 0, **_UNITS[reading.unit], **_packed_angles(choices)}
    return replace(choices.with_parameters({**columns, **units}), crs=QgsCoordinateReferenceSystem(code))


def _packed_angles(choices: Choices) -> Parameters:
    """The user's choice of DD.MMSS or its like, which the search does not try, if there is one."""
    position = int(choices.parameters.get("ANGLE_UNIT") or 0)
    return {} if ANGLE_UNITS[position] in _PLAIN_ANGLES else {"ANGLE_UNIT": position}
