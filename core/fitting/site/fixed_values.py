"""Advice on a site's fixed rotation and fixed scale: what they mean, and whether the points agree."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

import numpy as np

from ...adjustment.distributions import f_tail
from ...angles import DEGREE, AngleUnit
from ...arrays import Array
from ...messages import tr
from ...transformations.site import SiteCalibration
from ..advice import Advice, Severity
from .advice import UNIT_RATIO_TOLERANCE
from .definition import GridDefinition
from .points import similarity

_ALPHA = 0.01
# The least RMS displacement of the points, in metres, that is worth a warning.
_LEAST_EFFECT = 0.02
_LEAST_UNTESTED_EFFECT = 0.1  # for two points, which give no estimate of the noise


def fixed_rotation_advice(definition: GridDefinition, weights: Array) -> Iterator[Advice]:
    """The azimuth that a fixed rotation gives the y axis. It is a warning if the fit cannot test it.

    An azimuth is clockwise, so it is minus the rotation. `weights` are those in plan.
    """
    if definition.rotation is None:
        return
    azimuth = round(-definition.rotation, 5) % 360
    angle = {"degrees": azimuth, "grads": float(AngleUnit.GRADS.from_degrees(azimuth))}
    if definition.base:
        meaning = tr(
            "The fixed rotation gives the site's y axis a bearing of {degrees:.5f}° ({grads:.5f} grad), "
            "clockwise from the grid north of {crs}.",
            crs=definition.base.name,
            **angle,
        )
    else:
        meaning = tr(
            "The fixed rotation gives the site's y axis an azimuth of {degrees:.5f}° ({grads:.5f} grad), "
            "clockwise from true north.",
            **angle,
        )
    if np.count_nonzero(weights) > 1:
        yield Advice(Severity.NOTE, meaning)
        return
    remedy = tr(
        "Nothing in the fit checks it. If you typed a bearing, change its sign. A grid bearing also needs "
        "its grid as `base_crs`. Test the result on a check point far from the control point."
    )
    yield Advice(Severity.UNCHECKED, f"{meaning} {remedy}")


def fixed_value_advice(
    definition: GridDefinition, site: SiteCalibration, plan: Array, offsets: Array, weights: Array
) -> Iterator[Advice]:
    """A warning for each fixed value that the points contradict, with the value that they give.

    `plan` and `offsets` are the points on the site's grid and on the ground, as complex numbers in metres,
    and `weights` are those in plan. A rotation or a relative scale that is wrong by ε displaces n points by
    an RMS of ε·r, where r is their RMS distance from their centre. With `rms` that of a free similarity,

        F(1, 2n − 4) = (2n − 4)·(ε·r / rms)²
    """
    used = weights > 0
    if used.sum() < 2:
        return
    plan, offsets, weights = plan[used], offsets[used], weights[used]
    factor, freedom = similarity(plan, offsets, weights), 2 * len(plan) - 4
    radius, rms = _spread(factor * plan, weights), _spread(offsets - factor * plan, weights)

    def is_significant(error: float) -> bool:
        effect = abs(error) * radius
        if not freedom:
            return effect > _LEAST_UNTESTED_EFFECT
        p_value = f_tail(freedom * (effect / rms) ** 2, 1, freedom) if rms else 0.0
        return effect > _LEAST_EFFECT and p_value < _ALPHA

    error = cmath.log(factor / site.factor)
    scale, rotation = cmath.polar(factor * site.ground.base_factor)
    if definition.rotation is not None and is_significant(error.imag):
        text = tr(
            "The points give a rotation of {rotation:.5f}°, but `fixed_rotation` holds it at {fixed:.5f}°. "
            "Check its sign, which is positive anticlockwise, and `angle_unit`.",
            rotation=rotation / DEGREE,
            fixed=math.remainder(definition.rotation, 360),
        )
        if definition.base is None:
            text += " " + tr(
                "It is measured from true north at the centre of the control points. If it is known at one "
                "mark, make the others check points. If it is known from a grid's north, set `base_crs`."
            )
        yield Advice(Severity.MISTAKE, text)
    # A greater error of scale has its warning in `scale_warnings`.
    if definition.scale is not None and abs(error.real) < UNIT_RATIO_TOLERANCE and is_significant(error.real):
        text = tr(
            "The points give a scale of {scale:.7f}, but `fixed_scale` holds it at {fixed:.7f}. Check that "
            "it is not the reciprocal: it is the length of one metre of the site, on the grid of `base_crs` "
            "if that is set, and otherwise on the ground.",
            scale=scale,
            fixed=definition.scale,
        )
        yield Advice(Severity.MISTAKE, text)


def _spread(places: Array, weights: Array) -> float:
    """The weighted RMS distance of complex points from their centre."""
    return math.sqrt(np.average(np.abs(places - np.average(places, weights=weights)) ** 2, weights=weights))
