"""Rewrites the geometry of entities: the vertices by the transformation, the rest by its local similarity."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Iterable, Sequence
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array, Arrays
from ..errors import CanevasError
from ..messages import tr
from .geometry import Geometry, Position
from .ocs import WORLD, Ocs, Point
from .tags import Tag

Transform = Callable[[Array, Array, Array], Arrays]  # it gives NaN for a point that it cannot transform

_STEP = 10.0  # drawing units, for the derivatives
_DIGITS = 10  # of a scale and a rotation. Further ones are noise, which would alter every value of a shift.
_RESCALING = 0.01  # a smaller scale difference does not show in a symbol or a line type
_TEXT_HEIGHT = re.compile(rb"(?<!\\)(\\H)(\d*\.?\d+)(?=;)")


class Similarity(NamedTuple):
    """The mapping p → image + k·(p − origin), with p = x + iy, and likewise for heights with `z_scale`."""

    origin: Point
    image: Point
    k: complex  # its modulus is the scale, and its argument the rotation
    z_scale: float = 1.0

    def __call__(self, point: Point) -> Point:
        return (
            self.image[0] + self.k * (point[0] - self.origin[0]),
            self.image[1] + self.z_scale * (point[1] - self.origin[1]),
        )

    @property
    def rescales(self) -> bool:
        """Whether it changes sizes visibly, as a change of unit does."""
        return abs(abs(self.k) - 1) > _RESCALING


def as_arrays(points: Sequence[Point]) -> Arrays:
    """The x, y and z of the points."""
    plan = np.array([point[0] for point in points], dtype=complex)
    return plan.real, plan.imag, np.array([point[1] for point in points], dtype=float)


def transform_points(transform: Transform, points: Sequence[Point]) -> list[Point]:
    """The images of the points."""
    x, y, z = transform(*as_arrays(points))
    return list(zip((x + 1j * y).tolist(), z.tolist()))


def local_similarities(transform: Transform, anchors: Sequence[Point]) -> list[Similarity | None]:
    """The similarity that is closest to the transformation f at each point. None where f is undefined.

    Its factor is the conformal part of the Jacobian, k = ∂f/∂p = (∂f/∂x − i·∂f/∂y)/2, by central differences.
    Raises CanevasError if f mirrors the plane.
    """
    x, y, z = as_arrays(anchors)
    steps = _STEP * np.array([[0], [1], [-1], [1j], [-1j]])
    u, v, w = transform((x + steps.real).ravel(), (y + steps.imag).ravel(), np.tile(z, 5))
    image, east, west, north, south = (u + 1j * v).reshape(5, -1)
    along_x, along_y = (east - west) / (2 * _STEP), (north - south) / (2 * _STEP)
    if ((along_x.conj() * along_y).imag <= 0).any():
        raise CanevasError(
            tr(
                "This transformation mirrors the drawing, so its texts would read backwards. Look for "
                "swapped axes in the fit, or choose a CRS with eastings and northings."
            )
        )
    factors = np.round((along_x - 1j * along_y) / 2, _DIGITS)
    return [
        Similarity(anchor, (plan, height), k) if cmath.isfinite(plan + height + k) else None
        for anchor, plan, height, k in zip(anchors, image.tolist(), w.tolist(), factors.tolist())
    ]


def move(geometry: Geometry, similarity: Similarity, images: list[Point]) -> float:
    """Rewrites the tags of an entity. `images` are the transformed `geometry.points()`.

    An arc takes the similarity that its two ends define, so that it still meets its neighbours. An entity in
    a tilted plane moves as a whole, so that it stays planar. Returns the departure: the largest distance
    between a point of the entity as it is now drawn and the image of that point, in drawing units.
    """
    if geometry.ocs.is_tilted or similarity.rescales or not geometry.holds_heights:
        similarity = similarity._replace(z_scale=abs(similarity.k))
    writer = _Writer(geometry, similarity)
    remaining = iter(images)
    departure = 0.0
    for vertex, image in zip(geometry.vertices, remaining):
        drawn = image
        if geometry.ocs.is_tilted:
            drawn = similarity(vertex.point)
        elif vertex.in_ocs and not vertex.tags.z:  # it has the entity's elevation
            drawn = image[0], similarity.image[1]
        writer.write(vertex, drawn)
        departure = max(departure, _distance(drawn, image))
    for point, image in zip(geometry.outline, remaining):
        departure = max(departure, _distance(similarity(point), image))
    for arc in geometry.arcs:
        on_arc = [image for _, image in zip(arc.points, remaining)]
        own = similarity
        if not geometry.ocs.is_tilted:
            k = (on_arc[-1][0] - on_arc[0][0]) / (arc.points[-1][0] - arc.points[0][0])
            own = Similarity(arc.points[0], (on_arc[0][0], similarity.image[1]), k)
        if arc.centre:
            writer.write(arc.centre, own(arc.centre.point))
            writer.scale_and_rotate(arc.radii, arc.angles, own.k)
        departure = max(
            departure, *(_distance(own(point), image) for point, image in zip(arc.points, on_arc))
        )
    writer.write_the_rest()
    return departure


def _distance(first: Point, second: Point) -> float:
    return math.hypot(abs(first[0] - second[0]), first[1] - second[1])


class _Writer:
    """Writes world coordinates to the tags of an entity, in its OCS as the similarity has rotated it."""

    def __init__(self, geometry: Geometry, similarity: Similarity) -> None:
        self._geometry, self._similarity = geometry, similarity
        self._ocs = geometry.ocs
        if geometry.extrusion and geometry.ocs.is_tilted:
            plan, height = geometry.ocs.normal
            plan *= similarity.k / abs(similarity.k)
            geometry.extrusion.write(plan.real, plan.imag, height)
            self._ocs = Ocs.of(plan.real, plan.imag, height)

    def write(self, position: Position, point: Point) -> None:
        position.tags.write(*(self._ocs if position.in_ocs else WORLD).from_world(point))

    def scale_and_rotate(
        self, lengths: Iterable[Tag], angles: Iterable[tuple[Tag, float]], k: complex
    ) -> None:
        for tag in lengths:
            tag.number *= abs(k)
        plan, height = self._geometry.ocs.x_axis
        x, y, _ = self._ocs.from_world((plan * k / abs(k), height))
        if rotation := math.atan2(y, x):  # as seen in the OCS: a mirrored one has the opposite
            start = math.inf
            for tag, per_radian in angles:
                full_circle = abs(per_radian) * math.tau
                # An arc that ends 360° after its start must not become an empty one.
                closes, start = tag.code == 51 and math.isclose(tag.number - start, full_circle), tag.number
                tag.number = (tag.number + rotation * per_radian) % full_circle + full_circle * closes

    def write_the_rest(self) -> None:
        geometry, similarity, k = self._geometry, self._similarity, self._similarity.k
        for position in geometry.attached:
            self.write(position, similarity(position.point))
        for positions, factor in ((geometry.vectors, k), (geometry.directions, k / abs(k))):
            for position in positions:
                self.write(position, (factor * position.point[0], abs(factor) * position.point[1]))
        for tag in geometry.elevations:
            if tag.number or geometry.ocs.is_tilted:
                tag.number = self._ocs.from_world(similarity(geometry.ocs.to_world(0, 0, tag.number)))[2]
        self.scale_and_rotate(geometry.lengths, geometry.angles, k)
        for tag in geometry.z_scales:
            tag.number *= similarity.z_scale
        for tag in geometry.formatted_texts if similarity.rescales else ():
            tag.value_line = _TEXT_HEIGHT.sub(
                lambda found: b"%b%.6g" % (found[1], float(found[2]) * abs(k)), tag.value_line
            )
