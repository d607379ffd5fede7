"""The models on offer, in the order of the dialogs, and their limits."""

from enum import Enum

from ..collocation import MOST_POINTS
from ..messages import tr
from ..units import FOOT, US_SURVEY_FOOT

DEGREES = range(2, 7)  # of a conformal polynomial
SITE_UNITS = (1.0, FOOT, US_SURVEY_FOOT)
MOST_GRID_POINTS = MOST_POINTS


class DatumKind(Enum):
    BURSA_WOLF = "bursa_wolf"
    SHIFTS = "three_shifts"
    MOLODENSKY_BADEKAS = "molodensky_badekas"
    SHIFTS_AND_SCALE = "shifts_and_scale"
    SHIFTS_AND_ROTATIONS = "shifts_and_rotations"

    @property
    def title(self) -> str:
        return {
            DatumKind.BURSA_WOLF: tr("Bursa-Wolf (7 parameters)"),
            DatumKind.SHIFTS: tr("Three shifts"),
            DatumKind.MOLODENSKY_BADEKAS: tr("Molodensky-Badekas (7 parameters about the centroid)"),
            DatumKind.SHIFTS_AND_SCALE: tr("Shifts and scale (4 parameters)"),
            DatumKind.SHIFTS_AND_ROTATIONS: tr("Shifts and rotations (6 parameters)"),
        }[self]

    @property
    def rotates(self) -> bool:
        return self not in (DatumKind.SHIFTS, DatumKind.SHIFTS_AND_SCALE)

    @property
    def scales(self) -> bool:
        return self not in (DatumKind.SHIFTS, DatumKind.SHIFTS_AND_ROTATIONS)

    @property
    def fewest_points(self) -> int:
        if self.rotates:
            return 3
        return 2 if self.scales else 1


class PlaneKind(Enum):
    HELMERT = "helmert"
    RIGID = "rigid"
    AFFINE = "affine"
    POLYNOMIAL = "conformal_polynomial"
    SHIFT = "shift"

    @property
    def title(self) -> str:
        return {
            PlaneKind.HELMERT: tr("Helmert (4 parameters)"),
            PlaneKind.RIGID: tr("Helmert with the scale fixed to 1 (3 parameters)"),
            PlaneKind.AFFINE: tr("Affine (6 parameters)"),
            PlaneKind.POLYNOMIAL: tr("Conformal polynomial"),
            PlaneKind.SHIFT: tr("Shift (2 parameters)"),
        }[self]


class HeightKind(Enum):
    """From the simplest to the richest."""

    SHIFT = "height_shift"
    SLOPES = "height_shift_and_slopes"
    SURFACE = "height_surface"

    @property
    def title(self) -> str:
        return {
            HeightKind.SHIFT: tr("Vertical shift"),
            HeightKind.SLOPES: tr("Shift and slopes (EPSG 1046)"),
            HeightKind.SURFACE: tr("Surface (collocation)"),
        }[self]


class DufourFezzaniKind(Enum):
    SHIFT = (0, 1, 2)
    SHIFT_AND_TURN = (0, 1, 2, 3)
    TURN = (3,)

    @property
    def title(self) -> str:
        return {
            DufourFezzaniKind.SHIFT: tr("Shift"),
            DufourFezzaniKind.SHIFT_AND_TURN: tr("Shift and polar turn"),
            DufourFezzaniKind.TURN: tr("Polar turn"),
        }[self]


class SiteKind(Enum):
    SCALED = "site"
    GROUND = "site_at_ground_scale"

    @property
    def title(self) -> str:
        return {
            SiteKind.SCALED: tr("Shift, turn and scale"),
            SiteKind.GROUND: tr("Shift and turn, at ground scale"),
        }[self]


class SiteHeights(Enum):
    SLOPES = "slopes"
    SHIFT = "shift"
    NONE = "none"

    @property
    def title(self) -> str:
        return {
            SiteHeights.SLOPES: tr("Shift and slopes, as far as the points carry them"),
            SiteHeights.SHIFT: tr("Vertical shift"),
            SiteHeights.NONE: tr("Leave Z alone"),
        }[self]
