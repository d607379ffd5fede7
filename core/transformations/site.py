"""A site calibration: the transformation from a site's own grid to longitude, latitude and height."""

from __future__ import annotations

import cmath
import math
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Callable

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..ellipsoid import Ellipsoid
from ..errors import CanevasError
from ..frames import Frame, Space
from ..messages import tr
from ..pipeline import Steps, chain, reverse, step
from ..projections.derived import DerivedProjection
from ..projections.oblique_mercator import ObliqueMercator
from ..projections.projection import Projection
from .geoid import Geoid
from .transformation import Json, ParametricTransformation

# The names of the horizontal and of the vertical parameters.
PLAN = ("x", "y", "rotation", "scale")
HEIGHT = ("shift", "slope_east_ppm", "slope_north_ppm")
_CENTRE = ("longitude", "latitude", "height")  # keys in users' files
# The azimuth of the oblique Mercator's initial line, in degrees. Any would suit a site, but
# PROJ's formulas are ill-conditioned near 0° and 90°.
_AZIMUTH = 45.0

ProjectionReader = Callable[[str], Projection]  # gives the projection of a CRS from its WKT


@dataclass(frozen=True)
class BaseGrid:
    """The map projection that a site's grid is a similarity of.

    `wkt` defines it as a CRS in metres on the target's datum, and `name` is that of the CRS that the user
    chose. `factor` multiplies a short vector on the ground, at the site's centre, to give it on this grid.
    """

    projection: Projection
    wkt: str
    name: str
    factor: complex = 1 + 0j

    def to_json(self) -> Json:
        """The entry `base` of a transformation file."""
        scale, convergence = cmath.polar(self.factor)
        return {"name": self.name, "crs": self.wkt, "scale": scale, "convergence": convergence / DEGREE}

    @classmethod
    def from_json(cls, data: Json, read_projection: ProjectionReader | None) -> BaseGrid:
        """Read the entry that `to_json` writes."""
        if read_projection is None:
            raise CanevasError(tr("This site calibration has a base CRS, which needs PROJ. Open it in QGIS."))
        scale, wkt = float(data["scale"]), str(data["crs"])
        if scale <= 0:
            raise ValueError("scale")
        factor = cmath.rect(scale, float(data["convergence"]) * DEGREE)
        try:
            projection = read_projection(wkt)
        except CanevasError as error:
            raise ValueError("base") from error
        return cls(projection, wkt, str(data["name"]), factor)


@dataclass(frozen=True)
class Ground:
    """The centre of a site, in degrees from Greenwich, and its ellipsoidal height in metres.

    Ground distances are those measured at that height. With a `base`, the ground has the shape of that grid,
    rotated and scaled so that north is true and distances are those of the ground at the centre.
    """

    ellipsoid: Ellipsoid
    longitude: float
    latitude: float
    height: float
    base: BaseGrid | None = None

    def on(self, base: BaseGrid) -> Ground:
        """The same ground with this base, whose factor is computed at the centre.

        The factor is m·exp(iγ) over the ground's scale, with the point scale m and the grid convergence γ.
        For a projection that is not conformal, they are those of the similarity nearest to its Jacobian.
        """
        x_east, x_north, y_east, y_north = map(float, base.projection.jacobian(self.longitude, self.latitude))
        factor = complex(x_east + y_north, y_east - x_north) / 2 / self.scale
        return replace(self, base=replace(base, factor=factor))

    @property
    def scale(self) -> float:
        """A ground distance over the same distance on the ellipsoid, (R + h) / R."""
        return 1 + self.height / float(self.ellipsoid.mean_radius(self.latitude))

    @property
    def base_factor(self) -> complex:
        """The factor of the base, or 1 without one."""
        return self.base.factor if self.base else 1 + 0j

    @cached_property
    def projection(self) -> Projection:
        """The projection that gives ground distances, with its origin at the centre and north up."""
        return self.grid(0.0, 0.0, 0.0, 1.0)

    def grid(self, x: float, y: float, rotation: float, scale: float) -> Projection:
        """The projection of a site's grid, from the parameters in plan of a `SiteCalibration`."""
        if self.base is None:
            centre, bearing = (self.longitude, self.latitude), (_AZIMUTH + rotation) % 360
            return ObliqueMercator(self.ellipsoid, *centre, _AZIMUTH, self.scale / scale, x, y, bearing)
        factor = 1 / (self.base.factor * cmath.rect(scale, rotation * DEGREE))
        on_base = complex(*map(float, self.base.projection.forward(self.longitude, self.latitude)))
        return DerivedProjection(self.base.projection, factor, complex(x, y) - factor * on_base)

    def offsets(self, longitude: Array, latitude: Array) -> Array:
        """The offsets of geodetic points from the centre, as east + i·north in metres on the ground."""
        east, north = self.projection.forward(longitude, latitude)
        return east + 1j * north


@dataclass(frozen=True)
class HeightPlane:
    """The inclined plane that is added to a site's heights, with any `geoid`, to give the target's."""

    shift: float = 0.0  # metres, at the centre
    slope_east_ppm: float = 0.0
    slope_north_ppm: float = 0.0
    geoid: Geoid | None = None

    @property
    def slope(self) -> complex:
        """The gradient of the plane, as east + i·north in metres per metre."""
        return complex(self.slope_east_ppm, self.slope_north_ppm) * 1e-6

    def at(self, offsets: Array) -> Array:
        """The height of the plane in metres, without the geoid, at offsets east + i·north from the centre."""
        return self.shift + (offsets * self.slope.conjugate()).real


@dataclass(frozen=True)
class SiteFrame(Frame):
    """The frame of a site's coordinates, which are taken as written whatever the CRS of their layer."""

    unit: float  # metres per unit of x and y
    height_unit: float  # metres per unit of z

    def to_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        return x * self.unit, y * self.unit, z * self.height_unit

    def from_space(self, space: Space, x: Array, y: Array, z: Array) -> Arrays:
        return x / self.unit, y / self.unit, z / self.height_unit

    def steps_to_space(self, space: Space) -> Steps:
        return [] if self.unit == 1 else [step("affine", s11=self.unit, s22=self.unit, s33=self.height_unit)]


@dataclass(frozen=True)
class SiteCalibration(ParametricTransformation):
    """The transformation from a site's grid, in metres, to longitude, latitude and height.

    Horizontally it is the inverse of a single `projection`, so it can be written as a CRS. Vertically it adds
    the plane of `heights`. Without one, z is unchanged.
    """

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
        """The frame that converts the site's coordinates to metres."""
        return SiteFrame(self.unit, self.unit if self.heights else 1.0)

    @cached_property
    def projection(self) -> Projection:
        """The projection of the site's grid, in metres: oblique Mercator, or derived from the base."""
        return self.ground.grid(self.x, self.y, self.rotation, self.scale)

    @property
    def against_base(self) -> tuple[float, float]:
        """The rotation in degrees and the scale against the base's grid, or the ground if there is none."""
        scale, rotation = cmath.polar(self.factor * self.ground.base_factor)
        return rotation / DEGREE, scale

    @property
    def factor(self) -> complex:
        """scale·exp(i·rotation), which multiplies a vector of the site's grid to give it on the ground."""
        return cmath.rect(self.scale, self.rotation * DEGREE)

    def offsets(self, x: Array, y: Array) -> Array:
        """The offsets of grid points from the centre, as east + i·north in metres on the ground."""
        return (x - self.x + 1j * (y - self.y)) * self.factor

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        longitude, latitude = self.projection.inverse(x, y)
        return longitude, latitude, z + self._height_offset(x, y, longitude, latitude)

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        easting, northing = self.projection.forward(x, y)
        return easting, northing, z - self._height_offset(easting, northing, x, y)

    def _height_offset(self, x: Array, y: Array, longitude: Array, latitude: Array) -> Array | float:
        """The target's height less the site's, in metres: the plane plus the geoid."""
        if self.heights is None:
            return 0.0
        plane = self.heights.at(self.offsets(x, y))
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
        geoid, ground = self.heights and self.heights.geoid, self.ground
        centre = {name: getattr(ground, name) for name in _CENTRE}
        return {
            "name": self.name,
            "unit": self.unit,
            "ground": {"ellipsoid": asdict(ground.ellipsoid), **centre},
            **({"base": ground.base.to_json()} if ground.base else {}),
            "parameters": self.parameters,
            "geoid": geoid and geoid.to_json(),
        }

    @classmethod
    def from_json(cls, data: Json, read_projection: ProjectionReader | None = None) -> SiteCalibration:
        """Read the entries that `to_json` writes."""
        stored, values = data["ground"], data["parameters"]
        longitude, latitude, height = (float(stored[name]) for name in _CENTRE)
        base = BaseGrid.from_json(data["base"], read_projection) if "base" in data else None
        ground = Ground(Ellipsoid(**stored["ellipsoid"]), longitude, latitude, height, base)
        if not abs(ground.latitude) < 90:
            raise ValueError("latitude")
        heights = None
        if data["heights"]:
            shift, east, north = (float(values[name]) for name in HEIGHT)
            heights = HeightPlane(shift, east, north, data["geoid"] and Geoid.from_json(data["geoid"]))
        x, y, rotation, scale = (float(values[name]) for name in PLAN)
        return cls(ground, x, y, rotation, scale, heights, float(data["unit"]), str(data["name"]))
