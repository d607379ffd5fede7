"""A CRS as Canevas sees it: a frame on a datum, with an area of use."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.frames import EarthFrame, Frame, GeocentricFrame, GeographicFrame, LocalFrame, ProjectedFrame
from ...core.messages import tr
from ...core.projections.tunisia import TunisiaMiningGrid
from . import projjson
from .compound import crs_from_wkt
from .height_kind import HeightReference, z_scale
from .projections import ProjProjection, axes_of, projection_of
from .projjson import wkt_of
from .threads import alive

_FAR = 1.0  # degrees beyond the area of use
_FAR_HEIGHT = 1e5  # metres from the ellipsoid: farther, a geocentric point is no survey point
_NAME = re.compile(r'(?<=^PROJCRS\[")(?:[^"]|"")*')
_LATITUDE_LONGITUDE = {
    "subtype": "ellipsoidal",
    "axis": [
        {"name": "Geodetic latitude", "abbreviation": "Lat", "direction": "north", "unit": "degree"},
        {"name": "Geodetic longitude", "abbreviation": "Lon", "direction": "east", "unit": "degree"},
    ],
}


class Crs:
    """Without a CRS, or with an engineering one, `datum` is None and the frame is local.

    `vertical` is None where the CRS does not say what Z is.
    """

    def __init__(self, crs: QgsCoordinateReferenceSystem, given_name: str = "") -> None:
        self.crs = alive(crs)
        self.given_name = given_name  # as its WKT spelt it, which QGIS cannot
        self.wkt = wkt_of(self.crs)
        self.epoch = None if math.isnan(self.crs.coordinateEpoch()) else self.crs.coordinateEpoch()
        self._whole: projjson.Json = projjson.from_wkt(self.wkt) if self.wkt else {"type": None}
        self._plan = projjson.plan_part(self._whole)
        self.definition = projjson.unbound(self._plan)
        datum = projjson.datum_of(self.definition)
        self.datum = projjson.Datum.of(datum) if datum else None
        self.area = projjson.area_of_use(self._whole) or projjson.area_of_use(self.definition)
        if self.area is None and self.definition["type"] == projjson.DERIVED_GRID:
            self.area = projjson.area_of_base_grid(self.definition)
        self.vertical = HeightReference.of(self._whole)
        self.z_scale = z_scale(self._whole)  # metres upwards per unit of Z: negative for a depth
        self.height_unit = abs(self.z_scale)
        self.has_vertical_datum = self.vertical is not None and self.vertical.is_levelled
        self._is_compound = projjson.unbound(self._whole)["type"] == "CompoundCRS"
        self.is_projected = self.definition["type"] in ("ProjectedCRS", projjson.DERIVED_GRID)
        self.is_geographic = self.definition["type"] == "GeographicCRS"
        self.is_geocentric = (
            self.definition["type"] == "GeodeticCRS"
            and self.definition["coordinate_system"]["subtype"] == "Cartesian"
        )

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem | None) -> Crs:
        crs = QgsCoordinateReferenceSystem() if crs is None else alive(crs)
        return cls(crs if wkt_of(crs) else QgsCoordinateReferenceSystem())

    @classmethod
    def from_wkt(cls, wkt: str) -> Crs:
        return cls(crs_from_wkt(with_plain_name(wkt)), name_in(wkt))

    def at_epoch(self, epoch: float) -> Crs:
        crs = QgsCoordinateReferenceSystem(self.crs)
        crs.setCoordinateEpoch(epoch)
        return Crs(crs)

    @property
    def code(self) -> str:
        """Its registered id, else its WKT: a user's own numbering means nothing elsewhere."""
        code = str(self.crs.authid())
        return code if code and not code.startswith("USER") else self.wkt

    @property
    def name(self) -> str:
        if not self.wkt:
            return tr("no CRS")
        name = self.crs.description() or self.definition["name"]
        name = name if self.given_name.isascii() else self.given_name
        name = tr("custom CRS") if name.casefold() in ("unknown", "unknown crs") else name
        return str(name) if self.code == self.wkt else f"{name} ({self.code})"

    @property
    def horizontal_wkt(self) -> str:
        """Without a vertical CRS, which would make GDAL shift the values of a raster."""
        return projjson.to_wkt(self._plan) if self._is_compound else self.wkt

    @cached_property
    def without_heights(self) -> Crs:
        """The 2D CRS of its plan. A geocentric one stays as it is."""
        if self._is_compound:
            return Crs.from_wkt(self.horizontal_wkt)
        if self.vertical is None or self.is_geocentric:
            return self
        return Crs.from_wkt(projjson.in_two_dimensions(self.wkt))

    @cached_property
    def ellipsoidal(self) -> Crs:
        """The 3D CRS of its plan, with ellipsoidal heights in metres."""
        if self.vertical and not self.vertical.is_levelled and self.z_scale == 1:
            return self
        return Crs.from_wkt(projjson.in_three_dimensions(self.without_heights.wkt))

    @cached_property
    def base(self) -> Crs:
        """The geographic CRS on the same datum."""
        if self.is_geographic:
            return self
        base = projjson.root(self.definition)
        if base["coordinate_system"]["subtype"] != "ellipsoidal":
            kept: projjson.Json = {
                key: base[key] for key in ("name", "datum", "datum_ensemble") if key in base
            }
            base = {**kept, "coordinate_system": _LATITUDE_LONGITUDE}
        return Crs.from_wkt(projjson.to_wkt({**base, "type": "GeographicCRS"}))

    @cached_property
    def frame(self) -> Frame:
        definition = self.definition
        datum = self.datum
        if datum is None:
            return LocalFrame(projjson.axis_unit(definition) if "coordinate_system" in definition else 1.0)
        if self.is_geocentric and not datum.prime_meridian:
            return GeocentricFrame(datum.ellipsoid, projjson.axis_unit(definition))
        directions = {axis["direction"] for axis in definition["coordinate_system"]["axis"][:2]}
        if self.is_geographic and directions == {"north", "east"}:
            return GeographicFrame(datum.ellipsoid, projjson.axis_unit(definition), datum.prime_meridian)
        if self.is_projected and isinstance(self.base.frame, GeographicFrame):
            return self._projected_frame(self.base.frame)
        raise CanevasError(
            tr("Canevas cannot compute in {name}. Reproject to an ordinary CRS first.", name=self.name)
        )

    def _projected_frame(self, base: GeographicFrame) -> ProjectedFrame:
        bare = self.crs
        if self.definition != self._whole:
            bare = QgsCoordinateReferenceSystem.fromWkt(projjson.to_wkt(self.definition))
        axes = axes_of(self.definition, self.base.crs, bare)
        projection = projection_of(self.definition, self.base.crs, base, bare, axes)
        return ProjectedFrame(base.ellipsoid, projection, axes)

    @cached_property
    def is_supported(self) -> bool:
        try:
            return self.frame is not None
        except CanevasError:
            return False

    @property
    def is_closed_form(self) -> bool:
        """Whether `core` has its formulas."""
        return self.is_supported and not isinstance(getattr(self.frame, "projection", None), ProjProjection)

    @property
    def for_qgis(self) -> Crs:
        """Itself; or, for the Mining Grid, which QGIS cannot transform, its geographic CRS."""
        mining = self.is_supported and isinstance(getattr(self.frame, "projection", None), TunisiaMiningGrid)
        return self.base if mining else self

    def earth(self) -> EarthFrame:
        if not isinstance(self.frame, EarthFrame):
            raise CanevasError(tr("The coordinates have no CRS that places them on the Earth. Assign one."))
        return self.frame

    def grid(self) -> ProjectedFrame:
        if not isinstance(self.frame, ProjectedFrame):
            raise CanevasError(
                tr(
                    "This needs a projected CRS, and was given {name}. Choose one such as Lambert or UTM.",
                    name=self.name,
                )
            )
        return self.frame

    @property
    def leaves_z_unit_in_doubt(self) -> bool:
        """Whether it is a 2D grid in a unit such as the foot, whose Z may be in that unit or in metres."""
        gives_unit = self._is_compound or self.vertical is not None
        return not gives_unit and self.is_projected and projjson.axis_unit(self.definition) not in (1, 1000)

    def height_warnings(self) -> list[str]:
        """For a layer with Z values."""
        if not self.leaves_z_unit_in_doubt:
            return []
        return [
            tr(
                "{crs} is not in metres, but Z values are taken as metres. Convert them first if they are "
                "not.",
                crs=self.name,
            )
        ]

    def shares_datum(self, other: Crs) -> bool:
        """Also that the two are not bound to WGS 84 by different shifts."""
        shifts = [self._shift, other._shift]
        return (
            self.datum is not None
            and self.datum.same_as(other.datum)
            and (None in shifts or shifts[0] == shifts[1])
        )

    def on_named_datum_of(self, other: Crs) -> bool:
        """Two datums called "unknown" may be anything, unless one shift binds both to WGS 84."""
        if self.datum is None or not self.datum.same_as(other.datum):
            return False
        return not self.datum.is_unnamed or (self._shift is not None and self._shift == other._shift)

    def is_same(self, other: Crs) -> bool:
        """Whatever the names of its parts."""
        if self.wkt == other.wkt:
            return True
        return self.shares_datum(other) and projjson.are_equivalent(self.wkt, other.wkt)

    @property
    def _shift(self) -> list[float] | None:
        """To WGS 84, if it is bound to one."""
        parameters = self._plan.get("transformation", {}).get("parameters")
        return parameters and [parameter["value"] for parameter in parameters]

    def bound_alike(self, definition: projjson.Json) -> projjson.Json:
        """Another CRS on its datum, with its own shift to WGS 84."""
        return {**self._plan, "source_crs": definition} if self._plan["type"] == "BoundCRS" else definition

    def geodetic(self, x: Array, y: Array, z: Array | None = None) -> Arrays:
        with np.errstate(invalid="ignore"):
            return self.earth().to_geodetic(x, y, np.zeros_like(x) if z is None else z)

    def height_of(self, x: Array, y: Array, z: Array) -> Array:
        """Z itself, unless that is a geocentric coordinate."""
        return self.geodetic(x, y, z)[2] if self.is_geocentric else z

    def with_height(self, x: Array, y: Array, z: Array, height: Array) -> Arrays:
        """The same places at another height."""
        if not self.is_geocentric:
            return x, y, height
        longitude, latitude, _ = self.geodetic(x, y, z)
        return self.earth().from_geodetic(longitude, latitude, height)

    def is_far(self, x: Array, y: Array, z: Array | None = None) -> Array:
        """Which points lie far outside the area of use, or nowhere at all."""
        if self.datum is None or not self.is_supported:
            return np.zeros(len(x), dtype=bool)
        return self.is_far_outside_area_at(*self.geodetic(x, y, z))

    def is_far_outside_area_at(self, longitude: Array, latitude: Array, height: Array | None = None) -> Array:
        if self.is_geocentric and height is not None:
            return ~(np.abs(height) < _FAR_HEIGHT)
        with np.errstate(invalid="ignore"):
            return ~self.area.grown(_FAR).contains(longitude, latitude) if self.area else np.isnan(latitude)


def name_in(wkt: str) -> str:
    """Empty if it is not a projected CRS."""
    found = _NAME.search(wkt)
    return found[0].replace('""', '"') if found else ""


def with_plain_name(wkt: str) -> str:
    """“Carriere” reads better than the “Carri?re” that QGIS would write to a file."""
    letters = unicodedata.normalize("NFD", name_in(wkt))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _NAME.sub(lambda _: plain.encode("ascii", "replace").decode().replace('"', '""'), wkt)
