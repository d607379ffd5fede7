"""A site calibration: from a site's own grid to longitude, latitude and height."""

from __future__ import annotations

import cmath
import math
from dataclasses import asdict, dataclass, replace
from functools import cached_property

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..ellipsoid import Ellipsoid
from ..errors import CanevasError
from ..frames import Frame, Space
from ..messages import tr
from ..pipeline import Steps, chain, reverse, step
from ..projections.oblique_mercator import ObliqueMercator
from .geoid import Geoid
from .transformation import Json, ParametricTransformation

PLAN = ("x", "y", "rotation", "scale")
HEIGHT = ("shift", "slope_east_ppm", "slope_north_ppm")
# Any central line suits a site, but PROJ's formulas are ill-conditioned near 0° and 90°.
_AZIMUTH = 45.0


@dataclass(frozen=True)
class Ground:
    """The centre of a site, in degrees from Greenwich, and the height at which it is taped."""

    ellipsoid: Ellipsoid
    longitude: float
    latitude: float
    height: float

    @property
    def scale(self) -> float:
        """Metres on the ground to a metre on the ellipsoid."""
        return 1 + self.height / float(self.ellipsoid.mean_radius(self.latitude))

    def arms(self, longitude: Array, latitude: Array) -> Array:
        """Points as east + i·north, in metres on the ground from the centre."""
        north_up = ObliqueMercator(self.ellipsoid, self.longitude, self.latitude, _AZIMUTH, self.scale)
        east, north = north_up.forward(longitude, latitude)
        return east + 1j * north


@dataclass(frozen=True)
class HeightPlane:
    """What to add to a site's height, with the `geoid` if there is one, to get the target's."""

    shift: float = 0.0  # metres, at the centre
    slope_east_ppm: float = 0.0
    slope_north_ppm: float = 0.0
    geoid: Geoid | None = None

    @property
    def slope(self) -> complex:
        return complex(self.slope_east_ppm, self.slope_north_ppm) * 1e-6

    def at(self, arms: Array) -> Array:
        """Without the geoid."""
        return self.shift + (arms * self.slope.conjugate()).real


@dataclass(frozen=True)
class SiteFrame(Frame):
    """A site's numbers as they are written, whatever CRS their layer has been given."""

    unit: float  # metres
    height_unit: float

    def enter(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        return x * self.unit, y * self.unit, z * self.height_unit

    def leave(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        return x / self.unit, y / self.unit, z / self.height_unit

    def steps_into(self, space: Space) -> Steps:
        return [] if self.unit == 1 else [step("affine", s11=self.unit, s22=self.unit, s33=self.height_unit)]


@dataclass(frozen=True)
class SiteCalibration(ParametricTransformation):
    """In plan it is the inverse of one `projection`, so a CRS can hold it. Without `heights`, Z passes."""

    ground: Ground
    x: float  # of the centre on the site's grid, in metres
    y: float
    rotation: float = 0.0  # degrees anticlockwise from true north at the centre to the site's y axis
    scale: float = 1.0  # a metre of the site, in metres on the ground
    heights: HeightPlane | None = None
    unit: float = 1.0  # of the site's coordinates, in metres
    name: str = ""

    kind = "site"
    space = Space.PLANE

    def __post_init__(self) -> None:
        if not all(map(math.isfinite, self.parameters.values())):
            raise CanevasError(tr("The parameters of a transformation must be finite numbers."))
        if min(self.scale, self.unit) <= 0:
            raise CanevasError(tr("The scale and the unit of a site must be positive."))

    @property
    def spaces(self) -> tuple[Space, Space]:
        return Space.PLANE, Space.GEODETIC

    @property
    def frame(self) -> SiteFrame:
        return SiteFrame(self.unit, self.unit if self.heights else 1.0)

    @cached_property
    def projection(self) -> ObliqueMercator:
        ground = self.ground
        return ObliqueMercator(
            ground.ellipsoid,
            ground.longitude,
            ground.latitude,
            _AZIMUTH,
            ground.scale / self.scale,
            self.x,
            self.y,
            grid_bearing=(_AZIMUTH + self.rotation) % 360,
        )

    @property
    def factor(self) -> complex:
        """What turns and scales a line of the site's grid into one on the ground."""
        return cmath.rect(self.scale, self.rotation * DEGREE)

    def arms(self, x: Array, y: Array) -> Array:
        """Points of the site's grid, as `Ground.arms` gives them."""
        return (x - self.x + 1j * (y - self.y)) * self.factor

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        longitude, latitude = self.projection.inverse(x, y)
        return longitude, latitude, z + self._rise(x, y, longitude, latitude)

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        easting, northing = self.projection.forward(x, y)
        return easting, northing, z - self._rise(easting, northing, x, y)

    def _rise(self, x: Array, y: Array, longitude: Array, latitude: Array) -> Array | float:
        if self.heights is None:
            return 0.0
        plane = self.heights.at(self.arms(x, y))
        return plane + self.heights.geoid(longitude, latitude) if self.heights.geoid else plane

    @property
    def parameters(self) -> dict[str, float]:
        plan = {name: getattr(self, name) for name in PLAN}
        return {**plan, **{name: getattr(self.heights, name) for name in HEIGHT}} if self.heights else plan

    def with_parameters(self, values: Array) -> SiteCalibration:
        x, y, rotation, scale, *vertical = values.tolist()
        heights = self.heights and replace(self.heights, **dict(zip(HEIGHT, vertical)))
        return replace(self, x=x, y=y, rotation=rotation, scale=scale, heights=heights)

    def proj_steps(self) -> Steps:
        plan = reverse(self.projection.proj_steps())
        if self.heights is None:
            return plan
        slope = self.heights.slope * self.factor.conjugate()  # along the site's axes
        at_origin = self.heights.shift - slope.real * self.x - slope.imag * self.y
        plane = [step("affine", zoff=at_origin, s31=slope.real, s32=slope.imag)]
        return chain(plane, plan, reverse(self.heights.geoid.proj_steps()) if self.heights.geoid else [])

    def to_json(self) -> Json:
        geoid = self.heights and self.heights.geoid
        return {
            "name": self.name,
            "unit": self.unit,
            "ground": asdict(self.ground),
            "parameters": self.parameters,
            "geoid": geoid and geoid.to_json(),
        }

    @classmethod
    def from_json(cls, data: Json) -> SiteCalibration:
        place, values = data["ground"], data["parameters"]
        centre = (float(place[name]) for name in ("longitude", "latitude", "height"))
        ground = Ground(Ellipsoid(**place["ellipsoid"]), *centre)
        if not abs(ground.latitude) < 90:
            raise ValueError("latitude")
        heights = None
        if data["heights"]:
            shift, east, north = (float(values[name]) for name in HEIGHT)
            heights = HeightPlane(shift, east, north, data["geoid"] and Geoid.from_json(data["geoid"]))
        x, y, rotation, scale = (float(values[name]) for name in PLAN)
        return cls(ground, x, y, rotation, scale, heights, float(data["unit"]), str(data["name"]))
