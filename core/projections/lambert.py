"""Lambert's conformal conic (EPSG methods 9801 and 9802)."""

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
from ..pipeline import Steps, shape_of, step
from . import series
from .projection import ConformalProjection, check_definition


class _Cone(NamedTuple):
    exponent: float  # n
    isometric_latitude: float  # L1, of the first standard parallel
    radius: float  # R1, of that parallel on the map; negative in the south
    northing: float  # of that parallel, on the central meridian


@dataclass(frozen=True)
class LambertConformalConic(ConformalProjection):
    """Tangent at `origin_latitude` unless two `standard_parallels` are given. Degrees and metres."""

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
        first, second = self._parallels
        l0, l1, l2 = self.ellipsoid.isometric_latitude([self.origin_latitude, first, second]).tolist()
        r1, r2 = self.ellipsoid.parallel_radius([first, second]).tolist()
        if abs(first - second) < 1e-4:  # tangent
            n = math.sin((first + second) / 2 * DEGREE)
        else:
            n = math.log(r1 / r2) / (l2 - l1)
        radius = self.scale * r1 / n
        return _Cone(n, l1, radius, self.false_northing + radius * math.expm1(-n * (l0 - l1)))

    def _growth(self, latitude: Array) -> Array:
        """R − R1, which stays exact on a slender cone."""
        n, l1, r1, _ = self._cone
        return r1 * np.expm1(-n * (self.ellipsoid.isometric_latitude(latitude) - l1))

    @cached_property
    def _quick_growth(self) -> series.Interpolant:
        middle = sum(self._parallels) / 2
        to_pole = 90 - abs(middle)
        return series.Interpolant(self._growth, middle, reach=to_pole / 6)

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        n, _, r1, y1 = self._cone
        growth = self._quick_growth(latitude)
        offset = wrap_longitude(longitude - self.central_meridian)
        t = series.tan(offset * (n * DEGREE / 2))  # tan θ/2
        x = (r1 + growth) * (2 * t) / (1 + t * t)  # R sin θ
        y = t * x - growth  # R1 − R cos θ
        return nan_unless(np.isfinite(y), x + self.false_easting, y + y1)

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        n, l1, r1, y1 = self._cone
        u = (easting - self.false_easting) / r1
        v = (northing - y1) / r1
        offset = np.arctan2(u, 1 - v) / (n * DEGREE)
        excess = u * u + v * (v - 2)  # (R / R1)² − 1
        logarithm = np.log1p(excess)
        if (excess < -0.5).any():  # near the apex, where 1 + excess has lost its digits
            square = u * u + (1 - v) ** 2
            logarithm = np.where(excess < -0.5, np.log(square), logarithm)
            offset = np.where(square < 1e-28, 0, offset)
        latitude = self.ellipsoid.latitude_from_isometric(l1 - logarithm / (2 * n))
        on_cone = (np.abs(offset) <= 180 + 1e-9) & np.isfinite(excess)
        return nan_unless(on_cone, wrap_longitude(offset + self.central_meridian), latitude)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        n, _, r1, _ = self._cone
        offset = wrap_longitude(longitude - self.central_meridian)
        scale = n * (r1 + self._growth(latitude)) / self.ellipsoid.parallel_radius(latitude)
        return nan_unless((scale > 0) & np.isfinite(scale + offset), scale, n * offset)

    def proj_steps(self) -> Steps:
        first, second = self._parallels
        parallels = {"lat_1": first, "lat_2": second} if self.standard_parallels else {"lat_1": first}
        return [
            step(
                "lcc",
                lat_0=self.origin_latitude,
                lon_0=self.central_meridian,
                **parallels,
                k_0=self.scale,
                x_0=self.false_easting,
                y_0=self.false_northing,
                **shape_of(self.ellipsoid),
            )
        ]
