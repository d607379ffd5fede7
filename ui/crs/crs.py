"""`Crs`: a QGIS CRS with its datum, its coordinate frame, its area of use and the meaning of its Z."""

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
from .projections import ProjProjection, projected_frame_of
from .projjson import wkt_of
from .threads import restore_definition
from .vertical.height_reference import HeightReference, z_scale
from .vertical.qgis_compound import crs_from_wkt

_AREA_MARGIN = 1.0  # degrees beyond the area of use: zones are often used a little beyond their edge
_FAR_HEIGHT = 1e5  # metres from the ellipsoid: farther, a geocentric point is no survey point
_PLAIN = str.maketrans({**dict.fromkeys("‐–—−", "-"), **dict.fromkeys("‘’“”«»", "'"), "ß": "ss", "œ": "oe"})
_NAME = re.compile(r'(?:(?<=^PROJCRS\[")|(?<=^DERIVEDPROJCRS\["))(?:[^"]|"")*')
_LATITUDE_LONGITUDE = {
    "subtype": "ellipsoidal",
    "axis": [
        {"name": "Geodetic latitude", "abbreviation": "Lat", "direction": "north", "unit": "degree"},
        {"name": "Geodetic longitude", "abbreviation": "Lon", "direction": "east", "unit": "degree"},
    ],
}


class Crs:
    """A coordinate reference system, as Canevas reads it from QGIS.

    `definition` is the PROJJSON of its horizontal part, without any shift to WGS 84. `epoch` is the
    coordinate epoch in decimal years, and `area` the area of use; either may be None. `vertical` says what Z
    is, and is None where the CRS does not say. `height_unit` is the size of a unit of Z in metres.

    For no CRS, or an engineering one, `datum` is None and the frame is local.
    """

    def __init__(self, qgis_crs: QgsCoordinateReferenceSystem, given_name: str = "") -> None:
        self.qgis_crs = restore_definition(qgis_crs)
        self.given_name = given_name  # with the accents that QGIS loses when it reads WKT
        self.wkt = wkt_of(self.qgis_crs)
        self.epoch = None if math.isnan(self.qgis_crs.coordinateEpoch()) else self.qgis_crs.coordinateEpoch()
        self._full_definition: projjson.Json = projjson.from_wkt(self.wkt) if self.wkt else {"type": None}
        self._horizontal_part = projjson.horizontal_part(self._full_definition)
        self.definition = projjson.unbound(self._horizontal_part)
        datum = projjson.datum_of(self.definition)
        self.datum = projjson.Datum.of(datum) if datum else None
        self.area = projjson.area_of_use(self._full_definition) or projjson.area_of_use(self.definition)
        if self.area is None and self.definition["type"] == projjson.DERIVED_GRID:
            self.area = projjson.area_of_base_grid(self.definition)
        self.vertical = HeightReference.of(self._full_definition)
        self.z_scale = z_scale(self._full_definition)  # metres upwards per unit of Z: negative for a depth
        self.height_unit = abs(self.z_scale)
        self.has_vertical_datum = self.vertical is not None and self.vertical.is_gravity_related
        self._is_compound = projjson.unbound(self._full_definition)["type"] == "CompoundCRS"
        self.is_projected = self.definition["type"] in ("ProjectedCRS", projjson.DERIVED_GRID)
        self.is_geographic = self.definition["type"] == "GeographicCRS"
        self.is_geocentric = (
            self.definition["type"] == "GeodeticCRS"
            and self.definition["coordinate_system"]["subtype"] == "Cartesian"
        )

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem | None) -> Crs:
        """The `Crs` of a layer or a parameter. None and GeoPackage's "undefined" CRS both mean no CRS."""
        crs = QgsCoordinateReferenceSystem() if crs is None else restore_definition(crs)
        return cls(crs if wkt_of(crs) else QgsCoordinateReferenceSystem())

    @classmethod
    def from_wkt(cls, wkt: str) -> Crs:
        """The `Crs` that a WKT defines, with its vertical part and its accents. Empty text is no CRS."""
        return cls(crs_from_wkt(_with_ascii_name(wkt)), _projected_name(wkt))

    def at_epoch(self, epoch: float) -> Crs:
        """The same CRS with another coordinate epoch, in decimal years."""
        crs = QgsCoordinateReferenceSystem(self.qgis_crs)
        crs.setCoordinateEpoch(epoch)
        return Crs(crs)

    @property
    def code(self) -> str:
        """Its authority code, else its WKT, since a `USER:` code means nothing on another machine."""
        code = str(self.qgis_crs.authid())
        return code if code and not code.startswith("USER") else self.wkt

    @property
    def name(self) -> str:
        """The name to show to the user, followed by its authority code if it has one."""
        if not self.wkt:
            return tr("no CRS")
        name = self.qgis_crs.description() or self.definition["name"]
        name = name if self.given_name.isascii() else self.given_name
        name = tr("custom CRS") if name.casefold() in ("unknown", "unknown crs") else name
        return str(name) if self.code == self.wkt else f"{name} ({self.code})"

    @property
    def horizontal_wkt(self) -> str:
        """The WKT without any vertical CRS, which would make GDAL shift the values of a raster."""
        return projjson.to_wkt(self._horizontal_part) if self._is_compound else self.wkt

    @cached_property
    def horizontal(self) -> Crs:
        """Its horizontal part, as a 2D CRS. A geocentric CRS is returned as it is."""
        if self._is_compound:
            return Crs.from_wkt(self.horizontal_wkt)
        if self.vertical is None or self.is_geocentric:
            return self
        return Crs.from_wkt(projjson.demote_to_2d(self.wkt))

    @cached_property
    def promoted_to_3d(self) -> Crs:
        """Its horizontal part promoted to a 3D CRS, with ellipsoidal heights in metres."""
        if self.vertical and not self.vertical.is_gravity_related and self.z_scale == 1:
            return self
        return Crs.from_wkt(projjson.promote_to_3d(self.horizontal.wkt))

    @cached_property
    def base(self) -> Crs:
        """The geographic CRS on the same datum."""
        if self.is_geographic:
            return self
        base = projjson.root_crs(self.definition)
        if base["coordinate_system"]["subtype"] != "ellipsoidal":
            datum = {key: value for key, value in base.items() if key in ("name", "datum", "datum_ensemble")}
            base = {**datum, "coordinate_system": _LATITUDE_LONGITUDE}
        return Crs.from_wkt(projjson.to_wkt({**base, "type": "GeographicCRS"}))

    @cached_property
    def frame(self) -> Frame:
        """The `core` frame for its coordinates. It raises if there is none: see `is_supported`."""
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
            horizontal = self.qgis_crs
            if definition != self._full_definition:
                horizontal = QgsCoordinateReferenceSystem.fromWkt(projjson.to_wkt(definition))
            return projected_frame_of(definition, horizontal, self.base.qgis_crs, self.base.frame)
        raise CanevasError(
            tr("Canevas cannot compute in {name}. Reproject to an ordinary CRS first.", name=self.name)
        )

    @cached_property
    def is_supported(self) -> bool:
        """Whether it has a `frame`, that is, whether Canevas can compute in it."""
        try:
            return self.frame is not None
        except CanevasError:
            return False

    @property
    def is_closed_form(self) -> bool:
        """Whether `core` has the formulas of its projection, if any, so that PROJ is not needed."""
        return self.is_supported and not isinstance(self._projection, ProjProjection)

    @property
    def _projection(self) -> object:
        return getattr(self.frame, "projection", None) if self.is_supported else None

    @property
    def for_qgis(self) -> Crs:
        """The CRS to hand to QGIS: itself or, for the Mining Grid that QGIS cannot transform, its base."""
        return self.base if isinstance(self._projection, TunisiaMiningGrid) else self

    def earth_frame(self) -> EarthFrame:
        """Its frame, which must be geographic, geocentric or projected. It raises for a local one."""
        if not isinstance(self.frame, EarthFrame):
            raise CanevasError(
                tr(
                    "The coordinates have no CRS that places them on the Earth. Assign a geographic or "
                    "projected CRS."
                )
            )
        return self.frame

    def projected_frame(self) -> ProjectedFrame:
        """Its frame, which must be a projected one. It raises otherwise."""
        if not isinstance(self.frame, ProjectedFrame):
            raise CanevasError(
                tr(
                    "This needs a projected CRS, and was given {name}. Choose one such as Lambert or UTM.",
                    name=self.name,
                )
            )
        return self.frame

    @property
    def has_ambiguous_z_unit(self) -> bool:
        """Whether it is a 2D projected CRS in a unit such as the foot: Z may be in that unit or metres."""
        gives_unit = self._is_compound or self.vertical is not None
        return not gives_unit and self.is_projected and projjson.axis_unit(self.definition) not in (1, 1000)

    def z_unit_warnings(self) -> list[str]:
        """The warning for a layer with Z values, if this CRS leaves their unit ambiguous."""
        if not self.has_ambiguous_z_unit:
            return []
        return [
            tr(
                "{crs} is not in metres, but Z values are taken as metres. Convert them first if they are "
                "not.",
                crs=self.name,
            )
        ]

    def shares_datum(self, other: Crs) -> bool:
        """Whether both are on one geodetic datum, and are not bound to WGS 84 by different shifts."""
        shifts = [self._shift_to_wgs84, other._shift_to_wgs84]
        return (
            self.datum is not None
            and self.datum.is_equivalent(other.datum)
            and (None in shifts or shifts[0] == shifts[1])
        )

    def shares_known_datum(self, other: Crs) -> bool:
        """Whether both are known to be on one datum.

        Two datums called "unknown" may be anything, so they count only if one shift binds both to WGS 84.
        """
        if self.datum is None or not self.datum.is_equivalent(other.datum):
            return False
        return not self.datum.is_unnamed or (
            self._shift_to_wgs84 is not None and self._shift_to_wgs84 == other._shift_to_wgs84
        )

    def is_equivalent(self, other: Crs) -> bool:
        """Whether both define the same coordinates, whatever the names of their parts."""
        if self.wkt == other.wkt:
            return True
        return self.shares_datum(other) and projjson.are_equivalent(self.wkt, other.wkt)

    @property
    def _shift_to_wgs84(self) -> list[float] | None:
        """The parameter values of its transformation to WGS 84, if it is a bound CRS."""
        parameters = self._horizontal_part.get("transformation", {}).get("parameters")
        return parameters and [parameter["value"] for parameter in parameters]

    def bind_to_same_shift(self, definition: projjson.Json) -> projjson.Json:
        """`definition`, another CRS on the same datum, bound to WGS 84 as this one is, if it is."""
        is_bound = self._horizontal_part["type"] == "BoundCRS"
        return {**self._horizontal_part, "source_crs": definition} if is_bound else definition

    def to_geodetic(self, x: Array, y: Array, z: Array | None = None) -> Arrays:
        """Longitude and latitude (degrees, from Greenwich) of its points, and their height.

        The height is Z unchanged, except in a geocentric CRS, where it is ellipsoidal and in metres.
        """
        with np.errstate(invalid="ignore"):
            return self.earth_frame().to_geodetic(x, y, np.zeros_like(x) if z is None else z)

    def height_of(self, x: Array, y: Array, z: Array) -> Array:
        """The heights of its points: Z itself or, in a geocentric CRS, the ellipsoidal height in metres."""
        return self.to_geodetic(x, y, z)[2] if self.is_geocentric else z

    def with_height(self, x: Array, y: Array, z: Array, height: Array) -> Arrays:
        """The coordinates of the same horizontal positions at another `height`, as `height_of` gives it."""
        if not self.is_geocentric:
            return x, y, height
        longitude, latitude, _ = self.to_geodetic(x, y, z)
        return self.earth_frame().from_geodetic(longitude, latitude, height)

    def is_far_outside_area(self, x: Array, y: Array, z: Array | None = None) -> Array:
        """The mask of its points that lie far outside the area of use, or that have no position at all."""
        if self.datum is None or not self.is_supported:
            return np.zeros(len(x), dtype=bool)
        return self.is_far_outside_area_at(*self.to_geodetic(x, y, z))

    def is_far_outside_area_at(self, longitude: Array, latitude: Array, height: Array | None = None) -> Array:
        """The same test on geodetic coordinates in degrees.

        A geocentric CRS covers the world, so there the `height` in metres is tested if it is given.
        """
        if self.is_geocentric and height is not None:
            return ~(np.abs(height) < _FAR_HEIGHT)
        if self.area is None:
            return np.isnan(latitude)
        with np.errstate(invalid="ignore"):
            return ~self.area.with_margin(_AREA_MARGIN).contains(longitude, latitude)


def _projected_name(wkt: str) -> str:
    """The name of the projected CRS that a WKT2 defines. Empty for another kind of CRS."""
    found = _NAME.search(wkt)
    return found[0].replace('""', '"') if found else ""


def _with_ascii_name(wkt: str) -> str:
    """The WKT with the accents dropped from the name of a projected CRS.

    QGIS reads WKT as Latin-1, and “Carriere” reads better than the “Carri?re” that it would write to a file.
    """
    return _NAME.sub(lambda _: ascii_name(_projected_name(wkt)).replace('"', '""'), wkt)


def ascii_name(name: str) -> str:
    """The name that QGIS is given for a CRS: without accents, and with plain dashes and quotation marks."""
    letters = unicodedata.normalize("NFKD", name).translate(_PLAIN)
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain.encode("ascii", "replace").decode()
