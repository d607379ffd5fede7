"""The Lambert conformal conic projection (course, chapter 5; EPSG methods 9801 and 9802)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, nan_unless
from ..ellipsoid import Ellipsoid
from ..errors import CanevasError
from ..messages import tr
from . import series
from .conversion import Conversion, Method, Parameter, natural_origin_parameters
from .projection import ConformalProjection, check_definition

_FALSE_ORIGIN = {
    "lat_0": Parameter("Latitude of false origin", 8821, "angle"),
    "lon_0": Parameter("Longitude of false origin", 8822, "longitude"),
    "lat_1": Parameter("Latitude of 1st standard parallel", 8823, "angle"),
    "lat_2": Parameter("Latitude of 2nd standard parallel", 8824, "angle"),
    "x_0": Parameter("Easting at false origin", 8826, "length"),
    "y_0": Parameter("Northing at false origin", 8827, "length"),
}
_ONE_PARALLEL = Method("Lambert Conic Conformal (1SP)", 9801, "lcc", natural_origin_parameters("k_0"))
_TWO_PARALLELS = Method("Lambert Conic Conformal (2SP)", 9802, "lcc", _FALSE_ORIGIN)
_SCALED = {**_FALSE_ORIGIN, "k_0": Parameter("Ellipsoid scaling factor", 1038, "scale")}
_TWO_PARALLELS_SCALED = Method("Lambert Conic Conformal (2SP Michigan)", 1051, "lcc", _SCALED)


class _Cone(NamedTuple):
    """The constants of the cone. Index 1 is the first standard parallel: for a tangent cone, the origin."""

    exponent: float  # n, the cone constant
    isometric_latitude: float  # L1
    radius: float  # k·R1, the radius of that parallel on the map, in metres; negative in the south
    northing: float  # Y1, of that parallel on the central meridian, in metres


@dataclass(frozen=True)
class LambertConformalConic(ConformalProjection):
    """The Lambert conformal conic projection. Angles are degrees and lengths metres.

    The cone is tangent at `origin_latitude`, unless two `standard_parallels` are given. For a tangent cone
    with the origin (λ0, φ0), the `scale` factor k and the false origin (X0, Y0), the course's equations are:

        n = sin φ0                        (5.18)          `_cone`
        R0 = N(φ0)·cot φ0                 (5.19)          `_cone`
        R = R0·exp(−n·(L − L0))           (5.9)           `_radius_change`
        Ω = n·(λ − λ0)                    (5.6)           `_forward`
        X = X0 + k·R·sin Ω                (5.33), (5.34)  `_forward`
        Y = Y0 + k·(R0 − R·cos Ω)         (5.33), (5.34)  `_forward`
        m = k·n·R / (N·cos φ)             (5.32)          `_scale_and_convergence`: the point scale
        γ = Ω                             (5.36)          `_scale_and_convergence`: the convergence

    L is the isometric latitude and N the prime vertical radius. The alteration note's (21) misprints the sign
    in Y. For example, Lambert Nord Tunisie has m = 1.000386086 at 37.5 gr (course, section 5.9.1), which
    `factors` returns as both `meridian_scale` and `parallel_scale`.
    """

    ellipsoid: Ellipsoid
    central_meridian: float
    origin_latitude: float
    scale: float = 1.0
    false_easting: float = 0.0
    false_northing: float = 0.0
    standard_parallels: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        check_definition(
            self.origin_latitude, self.scale, self.central_meridian, self.false_easting, self.false_northing
        )
        first, second = self._parallels
        usable = abs(first) < 90 and abs(second) < 90 and abs(first + second) > 1e-8
        if not usable or self.origin_latitude == -math.copysign(90, first + second):
            raise CanevasError(
                tr(
                    "These latitudes define no cone: the standard parallels must avoid the poles and "
                    "must not be centred on the equator."
                )
            )

    @property
    def _parallels(self) -> tuple[float, float]:
        return self.standard_parallels or (self.origin_latitude, self.origin_latitude)

    @cached_property
    def _cone(self) -> _Cone:
        """The constants n, L1, k·R1 and Y1.

        With r = N·cos φ, the scale is k on the first standard parallel if n·R1 = r1 (course (5.14)). It is
        also k on the second if n = ln(r1 / r2) / (L2 − L1) (EPSG method 9802), which tends to the sin φ0 of a
        tangent cone.
        """
        first, second = self._parallels
        l0, l1, l2 = self.ellipsoid.isometric_latitude([self.origin_latitude, first, second]).tolist()
        r1, r2 = self.ellipsoid.parallel_radius([first, second]).tolist()
        if abs(first - second) < 1e-4:  # tangent, or so nearly that the quotient below would lose its digits
            n = math.sin((first + second) / 2 * DEGREE)
        else:
            n = math.log(r1 / r2) / (l2 - l1)
        k_r1 = self.scale * r1 / n
        return _Cone(n, l1, k_r1, self.false_northing + k_r1 * math.expm1(-n * (l0 - l1)))

    def _radius_change(self, latitude: Array) -> Array:
        """k·(R − R1) in metres, where R = R1·exp(−n·(L − L1)): course (5.9).

        The difference keeps its digits when n is small, and the radii are therefore very large.
        """
        n, l1, k_r1, _ = self._cone
        return k_r1 * np.expm1(-n * (self.ellipsoid.isometric_latitude(latitude) - l1))

    @cached_property
    def _fast_radius_change(self) -> series.Interpolant:
        """`_radius_change` as a polynomial near the standard parallels, for speed."""
        middle = sum(self._parallels) / 2
        to_pole = 90 - abs(middle)
        return series.Interpolant(self._radius_change, middle, half_width=to_pole / 6)

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        n, _, k_r1, y1 = self._cone
        k_dr = self._fast_radius_change(latitude)
        dlon = wrap_longitude(longitude - self.central_meridian)
        t = series.tan(dlon * (n * DEGREE / 2))  # tan(Ω/2), with Ω = n·(λ − λ0)
        x = (k_r1 + k_dr) * (2 * t) / (1 + t * t)  # k·R·sin Ω
        y = t * x - k_dr  # k·(R1 − R·cos Ω)
        return nan_unless(np.isfinite(y), x + self.false_easting, y + y1)

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        """Course (5.23) and (5.24): λ = λ0 + Ω / n, and L = L1 − ln(R / R1) / n."""
        n, l1, k_r1, y1 = self._cone
        u = (easting - self.false_easting) / k_r1  # (R / R1)·sin Ω
        v = (northing - y1) / k_r1  # 1 − (R / R1)·cos Ω
        dlon = np.arctan2(u, 1 - v) / (n * DEGREE)
        excess = u * u + v * (v - 2)  # (R / R1)² − 1
        logarithm = np.log1p(excess)
        if (excess < -0.5).any():  # near the apex, where 1 + excess has lost its digits
            square = u * u + (1 - v) ** 2
            logarithm = np.where(excess < -0.5, np.log(square), logarithm)
            dlon = np.where(square < 1e-28, 0, dlon)
        latitude = self.ellipsoid.latitude_from_isometric(l1 - logarithm / (2 * n))
        on_cone = (np.abs(dlon) <= 180 + 1e-9) & np.isfinite(excess)
        return nan_unless(on_cone, wrap_longitude(dlon + self.central_meridian), latitude)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        """The point scale m, and the convergence γ in degrees.

        m = k·n·R / (N·cos φ): course (5.32), which is (5) in the alteration note.
        γ = n·(λ − λ0): course (5.36).
        """
        n, _, k_r1, _ = self._cone
        k_r = k_r1 + self._radius_change(latitude)
        m = n * k_r / self.ellipsoid.parallel_radius(latitude)
        gamma = n * wrap_longitude(longitude - self.central_meridian)
        return nan_unless((m > 0) & np.isfinite(m + gamma), m, gamma)

    def polar_coordinates(self, longitude: float, latitude: float) -> tuple[float, float, float, float]:
        """The course's n, R0, R and Ω for one point, as in the equations of this class.

        The radii are in metres, before the scale factor k is applied. Ω is in degrees.
        """
        n, _, k_r1, _ = self._cone
        r0, r = (k_r1 + self._radius_change(np.array([self.origin_latitude, latitude]))) / self.scale
        return n, float(r0), float(r), float(self.factors(longitude, latitude).convergence)

    def conversion(self) -> Conversion:
        first, second = self._parallels
        method = _ONE_PARALLEL
        values = {"lat_0": self.origin_latitude, "lon_0": self.central_meridian, "lat_1": first}
        if self.standard_parallels:
            method = _TWO_PARALLELS if self.scale == 1 else _TWO_PARALLELS_SCALED
            values["lat_2"] = second
        values.update(k_0=self.scale, x_0=self.false_easting, y_0=self.false_northing)
        return Conversion(method, values)
