"""The models on offer, in the order of the dialogs, and their limits."""

from enum import Enum

from ..collocation import MOST_POINTS
from ..messages import tr
from ..units import FOOT, US_SURVEY_FOOT

DEGREES = range(2, 7)  # of a conformal polynomial
SITE_UNITS = (1.0, FOOT, US_SURVEY_FOOT)  # in metres
MOST_GRID_POINTS = MOST_POINTS


class DatumKind(Enum):
    """The models of a change of datum. The value is the name in a transformation file."""

    BURSA_WOLF = "bursa_wolf"
    SHIFTS = "three_shifts"
    MOLODENSKY_BADEKAS = "molodensky_badekas"
    SHIFTS_AND_SCALE = "shifts_and_scale"
    SHIFTS_AND_ROTATIONS = "shifts_and_rotations"

    @property
    def title(self) -> str:
        """The name that users read."""
        return {
            DatumKind.BURSA_WOLF: tr("Bursa-Wolf (7 parameters)"),
            DatumKind.SHIFTS: tr("Three translations"),
            DatumKind.MOLODENSKY_BADEKAS: tr("Molodensky-Badekas (7 parameters about the centroid)"),
            DatumKind.SHIFTS_AND_SCALE: tr("Translations and scale (4 parameters)"),
            DatumKind.SHIFTS_AND_ROTATIONS: tr("Translations and rotations (6 parameters)"),
        }[self]

    @property
    def rotates(self) -> bool:
        """Whether the model has the three rotations."""
        return self not in (DatumKind.SHIFTS, DatumKind.SHIFTS_AND_SCALE)

    @property
    def scales(self) -> bool:
        """Whether the model has a scale."""
        return self not in (DatumKind.SHIFTS, DatumKind.SHIFTS_AND_ROTATIONS)

    @property
    def fewest_points(self) -> int:
        """The number of points that determines the model."""
        if self.rotates:
            return 3
        return 2 if self.scales else 1


class PlaneKind(Enum):
    """The models between two grids. The value is the name in a transformation file."""

    HELMERT = "helmert"
    RIGID = "rigid"
    AFFINE = "affine"
    POLYNOMIAL = "conformal_polynomial"
    SHIFT = "shift"

    @property
    def title(self) -> str:
        """The name that users read."""
        return {
            PlaneKind.HELMERT: tr("Helmert (4 parameters)"),
            PlaneKind.RIGID: tr("Helmert with the scale fixed to 1 (3 parameters)"),
            PlaneKind.AFFINE: tr("Affine (6 parameters)"),
            PlaneKind.POLYNOMIAL: tr("Conformal polynomial"),
            PlaneKind.SHIFT: tr("Translation (2 parameters)"),
        }[self]


class HeightKind(Enum):
    """The models between two kinds of height, from the simplest to the richest."""

    SHIFT = "height_shift"
    SLOPES = "height_shift_and_slopes"
    SURFACE = "height_surface"

    @property
    def title(self) -> str:
        """The name that users read."""
        return {
            HeightKind.SHIFT: tr("Vertical offset"),
            HeightKind.SLOPES: tr("Vertical offset and slope (EPSG 1046)"),
            HeightKind.SURFACE: tr("Surface (collocation)"),
        }[self]


class DufourFezzaniKind(Enum):
    """The models of a comparison of networks. The value lists its unknowns among tx, ty, tz and Ω."""

    SHIFT = (0, 1, 2)
    SHIFT_AND_ROTATION = (0, 1, 2, 3)
    ROTATION = (3,)

    @property
    def title(self) -> str:
        """The name that users read."""
        return {
            DufourFezzaniKind.SHIFT: tr("Translation"),
            DufourFezzaniKind.SHIFT_AND_ROTATION: tr("Translation and polar rotation"),
            DufourFezzaniKind.ROTATION: tr("Polar rotation"),
        }[self]


class SiteKind(Enum):
    """The models of a site calibration in plan: with a fitted scale, or at the scale of the ground."""

    SCALED = "site"
    GROUND = "site_at_ground_scale"

    @property
    def title(self) -> str:
        """The name that users read."""
        return {
            SiteKind.SCALED: tr("Translation, rotation and scale"),
            SiteKind.GROUND: tr("Translation and rotation, at ground scale"),
        }[self]


class SiteHeights(Enum):
    """What a site calibration fits to the heights."""

    SLOPES = "slopes"
    SHIFT = "shift"
    NONE = "none"

    @property
    def title(self) -> str:
        """The name that users read."""
        return {
            SiteHeights.SLOPES: tr("Vertical offset and slope, if the points allow"),
            SiteHeights.SHIFT: tr("Vertical offset"),
            SiteHeights.NONE: tr("Keep Z unchanged"),
        }[self]
