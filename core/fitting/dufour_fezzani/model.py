"""The Dufour-Fezzani comparison of two computations of one network, from plan coordinates alone.

The networks differ by a shift (dX, dY, dZ) and a rotation Ω about the polar axis. To first order, with L the
isometric latitude and N the radius of the prime vertical:

    dλ = (dY·cos λ − dX·sin λ) / (N·cos φ) + Ω
    dL = (dZ − tan φ·(dX·cos λ + dY·sin λ)) / N

On a sphere of radius a this is conformal. With z = λ + iL, its expansion about z = 0 is the formula (2.28) of
A. Ben Hadj Salem's note on it, here with Ω added:

    dλ + i·dL = (dY + i·dZ)/a − dX·z/a − dY·z²/(2a) + Ω

The ellipsoid adds terms of order e² that are not conformal. The note's (3.32) lacks the largest of them,
−i·e′²·L·(dX + λ·dY)/a. The fit uses the exact shift and rotation, and `Expansion` expands them about any
centre.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...angles import ARC_SECOND, DEGREE
from ...arrays import Array, Arrays, root_mean_square
from ...ellipsoid import Ellipsoid, plan_axes
from ...errors import CanevasError
from ...messages import length, tr
from ...transformations.helmert import Helmert
from ...transformations.molodensky import Formulas, Molodensky
from ...transformations.rotation import Convention, Rotation
from ..advice import Advice, Severity
from ..components import Component
from ..datum.points import DatumPoints
from ..kinds import DufourFezzaniKind
from ..layouts import check_count, is_mirrored, mirror_message
from ..model import Model
from ..solution import Solution, solve

_NAMES = ("tx", "ty", "tz", "omega")
_LARGEST_CONDITION = 100  # the standard deviation of the worst combination of parameters over the best's
_NEGLIGIBLE_RISE = 0.1  # metres


def shift_and_rotation(tx: float, ty: float, tz: float, omega: float) -> Helmert:
    """The transformation of a shift in metres, and of `omega` arc-seconds added to every longitude."""
    return Helmert((tx, ty, tz), Rotation(0.0, 0.0, omega, Convention.POSITION_VECTOR))


class DufourFezzaniModel(Model[Helmert]):
    """A geocentric shift, a rotation about the polar axis, or both, fitted in plan alone."""

    def __init__(self, kind: DufourFezzaniKind, points: DatumPoints) -> None:
        self.points = points
        self.free = list(kind.value)
        self.name = kind.name.lower()
        self.title = kind.title
        self.unknowns = len(self.free)
        self.observed = np.broadcast_to([True, True, False], points.source.shape)
        self.radius = float(np.linalg.norm(points.source[0]))

    def maps(self) -> Arrays:
        return self.points.maps()

    def check(self, used: Array, ids: Array) -> list[str]:
        sides = self.points.source[used], self.points.target[used]
        warnings = check_count(*sides, ids[used], (self.unknowns + 1) // 2, self.title)
        if is_mirrored(*self.points.plan_views(used)):
            raise CanevasError(mirror_message())
        return warnings

    def initial_transformation(self, weights: Array) -> Helmert:
        return shift_and_rotation(0.0, 0.0, 0.0, 0.0)

    def residuals(self, transformation: Helmert) -> Array:
        """The residuals, reduced to the ellipsoid however far the shift lifts the points."""
        differences = np.column_stack(transformation.forward(*self.points.source.T)) - self.points.target
        local = np.einsum("nij,nj->ni", self.points.target_axes, differences)
        return local / (1 + local[:, 2:] / self.radius)

    def design(self, transformation: Helmert) -> Array:
        """The columns tx, ty, tz and rz of the Bursa-Wolf design matrix, about the Earth's centre."""
        rotation = np.cross([0, 0, 1], self.points.source @ transformation.matrix.T) / self.radius
        axes = self.points.target_axes
        return np.concatenate([axes, axes @ rotation[..., None]], axis=2)[..., self.free]

    def apply_corrections(self, transformation: Helmert, corrections: Array) -> Helmert:
        change = np.zeros(4)
        change[self.free] = corrections
        change[3] /= self.radius * ARC_SECOND
        return shift_and_rotation(*np.add(_values(transformation), change).tolist())

    def reported(self, transformation: Helmert) -> dict[str, float]:
        return {_NAMES[index]: _values(transformation)[index] for index in self.free}

    def advice(self, transformation: Helmert, weights: Array, ids: Array) -> list[Advice]:
        solution = solve(self, weights)
        found = self._scale_ambiguity(solution)
        if np.linalg.cond(solution.adjustment.cofactor_root) > _LARGEST_CONDITION:
            text = tr(
                "The area is too small to separate the translations from the polar rotation. They explain "
                "the difference only as a set and inside the area: do not use one on its own, or compare "
                "over a wider area."
            )
            found.append(Advice(Severity.LIMITED, text))
        return found

    def _scale_ambiguity(self, solution: Solution) -> list[Advice]:
        """Advice if a scale explains the difference as well as the vertical part of the shift.

        A shift along the vertical draws the points together on the ellipsoid, as a scale does. So that part
        is taken out, and a scale about the centre is fitted in its place.
        """
        if self.unknowns < 3:
            return []
        used = Component.PLAN.of(solution.weights)
        places = self.points.target[used]
        level = plan_axes(places)
        vertical = np.cross(*level)
        shift = np.array(solution.transformation.translation)
        rise = shift @ vertical
        adjustment = solution.adjustment
        sigma0 = math.sqrt(adjustment.variance_factor())
        deviation = sigma0 * np.linalg.norm(vertical @ adjustment.cofactor_root[:3])
        if not abs(rise) > max(3 * deviation, _NEGLIGIBLE_RISE):
            return []

        groups = Component.PLAN.groups(len(used))[used]
        design, residuals = adjustment.design[groups], adjustment.residuals[groups]
        tilt = design[..., :3] @ vertical  # the sine of the arc from the centre, pointing back to it
        angles = np.arcsin(np.hypot(*tilt.T).clip(max=1))
        arcs = -tilt * self.radius / np.sinc(angles / np.pi)[:, None]
        columns = np.concatenate([arcs[..., None] * 1e-6, design[..., :3] @ level.T, design[..., 3:]], axis=2)
        columns = columns.reshape(-1, self.unknowns)
        without_rise = (residuals - rise * tilt).ravel()
        corrections = np.linalg.lstsq(columns, -without_rise, rcond=None)[0]
        remaining = root_mean_square(without_rise + columns @ corrections)
        if remaining > 1.2 * root_mean_square(residuals) + 0.01 * root_mean_square(rise * tilt):
            return []
        text = tr(
            "A scale difference of {scale:+.2f} ppm would fit as well as the vertical component of the "
            "translation, {rise}. Plan coordinates cannot tell them apart: compare the two networks' "
            "baselines or heights before you interpret it as a translation.",
            scale=corrections[0],
            rise=length(abs(rise)),
        )
        is_most_of_it = abs(rise) > np.linalg.norm(level @ shift)
        return [Advice(Severity.UNCHECKED if is_most_of_it else Severity.NOTE, text)]


def _values(transformation: Helmert) -> tuple[float, ...]:
    return (*transformation.translation, transformation.rotation.z)


@dataclass(frozen=True)
class Expansion:
    """dλ + i·dL = Σ c[j, k]·ζʲ·ζ̄ᵏ to the second degree, where ζ is λ + iL less its value at the centre.

    All in radians. The terms with k = 0 are the conformal part.
    """

    coefficients: dict[tuple[int, int], complex]

    @classmethod
    def about(
        cls, longitude: float, latitude: float, change: Helmert, source: Ellipsoid, target: Ellipsoid
    ) -> Expansion:
        """The expansion of `change` about a centre, in degrees.

        The derivatives are those of a quartic fitted to Molodensky's standard formulas at 25 nearby points.
        """
        size = 0.004
        unit = np.add.outer(np.arange(-2, 3), 1j * np.arange(-2, 3)).ravel()
        isometric = source.isometric_latitude(latitude) + size * unit.imag
        lon = longitude + size * unit.real / DEGREE
        lat = source.latitude_from_isometric(isometric)
        molodensky = Molodensky(source, target, Helmert(change.translation), Formulas.STANDARD)
        east, north, _ = molodensky.shift(lon, lat, np.zeros(len(unit)))
        d_isometric = north * DEGREE * source.meridian_radius(lat) / source.parallel_radius(lat)
        d_isometric += target.isometric_latitude(lat) - source.isometric_latitude(lat)
        moves = east * DEGREE + change.rotation.z * ARC_SECOND + 1j * d_isometric
        powers = [(degree - k, k) for degree in range(5) for k in range(degree + 1)]
        terms = np.column_stack([unit**j * unit.conj() ** k for j, k in powers])
        solved = np.linalg.lstsq(terms, moves, rcond=None)[0]
        return cls({(j, k): complex(c) / size ** (j + k) for (j, k), c in zip(powers[:6], solved)})

    def conformal(self, zeta: Array) -> Array:
        """The conformal part of dλ + i·dL at ζ."""
        return np.sum([c * zeta**j for (j, k), c in self.coefficients.items() if not k], axis=0)

    def non_conformal(self, zeta: Array) -> Array:
        """The rest of dλ + i·dL at ζ."""
        terms = [c * zeta**j * zeta.conj() ** k for (j, k), c in self.coefficients.items() if k]
        return np.sum(terms, axis=0)


def laplace_change(longitude_change: Array, latitude: Array) -> Array:
    """The change of a Laplace azimuth, Δλ·sin φ, in arc-seconds. The arguments are degrees."""
    return 3600 * longitude_change * np.sin(latitude * DEGREE)
