"""The seven-parameter Helmert transformation: Bursa-Wolf, or Molodensky-Badekas if it has a pivot."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Array, Arrays
from ..ellipsoid import WGS84
from ..errors import CanevasError
from ..frames import Space
from ..messages import tr
from ..pipeline import Steps, step
from .rotation import NO_ROTATION, Convention, Rotation
from .transformation import Json, ParametricTransformation

Vector = tuple[float, ...]
NAMES = ("tx", "ty", "tz", "rx", "ry", "rz", "scale_ppm")


@dataclass(frozen=True)
class Helmert(ParametricTransformation):
    """A similarity transformation of Cartesian coordinates, in metres.

        X2 = T + P + (1 + m)·R·(X1 − P)

    T is the `translation`, R the matrix of the `rotation`, m the change of scale (`scale_ppm` is m in ppm)
    and P the `pivot`. With P = 0 it is the Bursa-Wolf model, course (7.1). Otherwise it is the
    Molodensky-Badekas model.
    """

    translation: Vector
    rotation: Rotation = NO_ROTATION
    scale_ppm: float = 0.0
    pivot: Vector = (0.0, 0.0, 0.0)

    kind = "helmert"
    space = Space.CARTESIAN

    def __post_init__(self) -> None:
        values = (*self.translation, *self.rotation.angles, self.scale_ppm, *self.pivot)
        if len(self.translation) != 3 or len(self.pivot) != 3 or not all(map(math.isfinite, values)):
            raise CanevasError(tr("The parameters of a transformation must be finite numbers."))
        if self.scale_ppm <= -1e6:
            raise CanevasError(
                tr("The scale factor must be positive: give a scale difference above -1000000 ppm.")
            )

    @cached_property
    def matrix(self) -> Array:
        """The 3 × 3 matrix (1 + m)·R."""
        return (1 + self.scale_ppm * 1e-6) * self.rotation.matrix

    @cached_property
    def offset(self) -> Array:
        """The image of the origin, which is the translation of the Bursa-Wolf form."""
        return np.add(self.translation, self.pivot - self.matrix @ self.pivot)

    def about(self, pivot: Array) -> Helmert:
        """The same transformation, written about another pivot."""
        translation = self.offset + (self.matrix @ pivot - pivot)
        return replace(self, translation=tuple(translation.tolist()), pivot=tuple(pivot.tolist()))

    def in_convention(self, convention: Convention) -> Helmert:
        """The same transformation, with its rotation angles in another convention."""
        return replace(self, rotation=self.rotation.in_convention(convention))

    def small_angle_form(self, points: Array, tolerance: float = 0.001) -> Helmert | None:
        """The small-angle, position vector form that `+towgs84` needs.

        None if that form differs from this transformation by more than `tolerance` metres at any of the
        `points`, which are shaped (n, 3).
        """
        rotation = replace(self.rotation.in_convention(Convention.POSITION_VECTOR), exact=False)
        plain = Helmert(tuple(self.offset.tolist()), rotation, self.scale_ppm)
        # The terms that the small-angle matrix drops are nearly constant over a network.
        recentred = replace(self.about(points.mean(axis=0)), rotation=rotation).about(np.zeros(3))
        for candidate in (plain, recentred):
            errors = np.subtract(candidate.forward(*points.T), self.forward(*points.T))
            if np.linalg.norm(errors, axis=0).max() <= tolerance:
                return candidate
        return None

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        return tuple(a * x + b * y + c * z + shift for (a, b, c), shift in zip(self.matrix, self.offset))

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        x, y, z = x - self.offset[0], y - self.offset[1], z - self.offset[2]
        return tuple(a * x + b * y + c * z for a, b, c in np.linalg.inv(self.matrix))

    @property
    def parameters(self) -> dict[str, float]:
        return dict(zip(NAMES, (*self.translation, *self.rotation.angles, self.scale_ppm)))

    def with_parameters(self, values: Array) -> Helmert:
        *translation, x, y, z, scale = values.tolist()
        return Helmert(tuple(translation), replace(self.rotation, x=x, y=y, z=z), scale, self.pivot)

    def proj_steps(self) -> Steps:
        values = dict(zip(("x", "y", "z", "rx", "ry", "rz", "s"), self.parameters.values()))
        if not any(self.rotation.angles) and not self.scale_ppm:
            return [step("helmert", x=values["x"], y=values["y"], z=values["z"])]
        method = "helmert"
        if any(self.pivot):
            method = "molobadekas"
            values.update(zip(("px", "py", "pz"), self.pivot))
        flags = ["exact"] if self.rotation.exact else []
        forward = step(method, *flags, **values, convention=self.rotation.convention.value)
        rotation = self.rotation.matrix
        misclosure = np.linalg.norm(rotation @ rotation.T - np.eye(3)) * WGS84.semi_major_axis
        if misclosure < 5e-5:  # metres, of a round trip in PROJ
            return [forward]
        # PROJ inverts the small-angle matrix by transposing it. That is not exact, so give the inverse apart.
        terms = {f"s{i + 1}{j + 1}": self.matrix[i, j] for i in range(3) for j in range(3)}
        x, y, z = self.offset
        backward = step("affine", xoff=x, yoff=y, zoff=z, **terms)
        return [forward._replace(in_inverse=False), backward._replace(in_forward=False)]

    def to_json(self) -> Json:
        return {
            "parameters": self.parameters,
            "convention": self.rotation.convention.value,
            "exact": self.rotation.exact,
            "pivot": list(self.pivot),
        }

    @classmethod
    def from_json(cls, data: Json) -> Helmert:
        """Read the entries that `to_json` writes."""
        if not isinstance(data["exact"], bool):
            raise TypeError("exact")
        *translation, x, y, z, scale = (float(data["parameters"][name]) for name in NAMES)
        rotation = Rotation(x, y, z, Convention(data["convention"]), data["exact"])
        return cls(tuple(translation), rotation, scale, tuple(map(float, data["pivot"])))
