"""A field book as a list of sights, with what its reader has to tell the user."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..errors import CanevasError
from ..messages import listing, tr

MOST_LINES = 200_000
# The numeric columns of the table of observations, by kind.
HORIZONTAL_ANGLES = ("direction", "angle", "bearing")
ANGLES = (*HORIZONTAL_ANGLES, "zenith")
DISTANCES = ("slope", "distance")
MEASUREMENTS = (*ANGLES, *DISTANCES, "level")
HEIGHTS = ("station_height", "target_height")
SIGMAS = ("sd_angle", "sd_distance", "sd_level")
# Beyond these, two sights are not repeats of one measurement.
GROSS_ANGLE = 0.1  # degrees
GROSS_LENGTH = 0.1  # metres


@dataclass
class Sight:
    """One pointing at a target, or the mean of several."""

    line: int  # in the file
    station: str
    target: str
    values: dict[str, float]  # by column, in degrees and metres; what was not measured is absent
    backsight: str = ""
    set: str = ""
    setup: int = 0  # counts the records of a station, in a book that has them
    is_face_right: bool | None = None  # None if the book does not say

    @property
    def name(self) -> str:
        """Its two ends, for a message."""
        return f"{self.station} → {self.target}"

    @property
    def length(self) -> float | None:
        """The slope distance, or else the horizontal one, in metres."""
        return self.values.get("slope", self.values.get("distance"))


@dataclass
class Book:
    """The sights of a field book, and the notes and warnings of its reading."""

    sights: list[Sight] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def warn_of_skipped(self, lines: Sequence[int]) -> None:
        """Warn of the lines that could not be read, if there are any."""
        if lines:
            self.warnings.append(
                tr("Lines that are neither a sight nor a station are skipped: {lines}.", lines=listing(lines))
            )


def angle_between(start: float, end: float) -> float:
    """The angle from one circle reading to another the shorter way round, in degrees from −180 to 180."""
    return (end - start + 180) % 360 - 180


def drop_computed_values(values: dict[str, float]) -> None:
    """Remove what an instrument computes from the other values, which an adjustment would count twice."""
    if values.get("zenith") == 0 and not values.keys() & DISTANCES:
        del values["zenith"]  # written in place of an angle that was not measured
    if "zenith" in values and "slope" in values:
        values.pop("distance", None)
    if "zenith" in values and values.keys() & DISTANCES:
        values.pop("level", None)


def check_line_count(count: int) -> None:
    """Raise an error if a book of `count` lines is too long to read."""
    if count > MOST_LINES:
        raise CanevasError(tr("The field book has more than {limit} lines. Split it.", limit=MOST_LINES))
