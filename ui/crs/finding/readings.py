"""The ways in which coordinates may be written, other than as their CRS defines them."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from ....core.angles import AngleUnit
from ....core.arrays import Array
from ....core.messages import tr
from ....core.units import FOOT, US_SURVEY_FOOT, is_foot, is_same_unit

_LENGTHS = {"metres": 1.0, "feet": FOOT, "us_feet": US_SURVEY_FOOT}  # in metres
_ANGLES = {"degrees": 1.0, "grads": 360 / AngleUnit.GRADS.circle}  # in degrees


class Reading(NamedTuple):
    """How numbers are read as coordinates of a CRS.

    `unit` is empty if they are in the unit of the CRS. Otherwise it is "metres", "feet", "us_feet", "degrees"
    or "grads", and `factor` converts them to the unit of the CRS.
    """

    swapped: bool = False
    unit: str = ""
    factor: float = 1.0

    def apply(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The coordinates in the order and the unit of the CRS."""
        return (y * self.factor, x * self.factor) if self.swapped else (x * self.factor, y * self.factor)

    @property
    def is_as_written(self) -> bool:
        """Whether the numbers need no change, so that it is enough to assign the CRS."""
        return not (self.swapped or self.unit)

    @property
    def key(self) -> str:
        """Its name for scripts, in any language: "as written", "swapped", "feet", "swapped, grads"…"""
        return ", ".join(filter(None, ["swapped" * self.swapped, self.unit])) or "as written"

    @property
    def label(self) -> str:
        """Its translated name."""
        units = {
            "metres": tr("in metres"),
            "feet": tr("in feet"),
            "us_feet": tr("in US survey feet"),
            "degrees": tr("in degrees"),
            "grads": tr("in grads"),
        }
        parts = [tr("with swapped axes") * self.swapped, units.get(self.unit)]
        return ", ".join(filter(None, parts)) or tr("as written")


@cache
def readings_for(unit: float, is_geographic: bool) -> tuple[Reading, ...]:
    """The readings to try for a CRS whose `unit` is this many metres or degrees, the plain one first."""
    others = [
        (name, size / unit)
        for name, size in (_ANGLES if is_geographic else _LENGTHS).items()
        if not (is_same_unit(size, unit) or (is_foot(size) and is_foot(unit)))
    ]
    return tuple(Reading(swapped, *scale) for scale in [("", 1.0), *others] for swapped in (False, True))
