"""Warnings of fitted parameters that reveal a mistake in the layers, such as a wrong CRS or unit."""

from __future__ import annotations

import math

import numpy as np

from ...core.angles import ARC_SECOND
from ...core.arrays import Array
from ...core.fitting.components import Component
from ...core.fitting.datum.models import DatumModel
from ...core.fitting.fit import Fit
from ...core.messages import length, tr
from ...core.units import FOOT
from .points.misreadings import LARGEST_SHIFT, misreading, separation
from .points.pairs import Pairs

# Generous bounds on what lies between two datums, and by how many standard deviations a fit must exceed them.
_LARGEST_ROTATION = 200.0  # arc-seconds
_LARGEST_SCALE = 500.0  # ppm
_MARGIN = 5


def implausible_datum_warnings(pairs: Pairs, fit: Fit, model: DatumModel) -> list[str]:
    """A warning if the shift, rotation or scale is too large for a change of datum.

    The fit of the inliers is judged, since the outliers have a warning of their own.
    """
    shift = separation(*pairs.control_coordinates())
    if math.isnan(shift):
        return []
    adjustment = fit.snooping.solution.adjustment
    helmert = adjustment.parameters
    cosine = (np.trace(helmert.rotation.matrix) - 1) / 2
    rotation = math.acos(min(max(cosine, -1), 1)) / ARC_SECOND
    deviations = np.zeros(7)
    sigma0 = np.sqrt(np.nan_to_num(adjustment.variance_factor()))
    deviations[model.free] = sigma0 * np.linalg.norm(adjustment.cofactor_root, axis=1) / model.radius

    signs = []
    if shift > LARGEST_SHIFT:
        signs.append(tr("the points move by {distance}", distance=length(shift)))
    if rotation > _LARGEST_ROTATION + _MARGIN * np.linalg.norm(deviations[3:6]) / ARC_SECOND:
        signs.append(tr("the rotation is {angle:.0f}″", angle=rotation))
    if abs(helmert.scale_ppm) > _LARGEST_SCALE + _MARGIN * deviations[6] * 1e6:
        signs.append(tr("the scale difference is {scale:.0f} ppm", scale=helmert.scale_ppm))
    if not signs:
        return []
    cause = misreading(*pairs.control_coordinates()) or tr(
        "Check each layer's CRS and unit. If one is a scan or a site grid, remove its CRS."
    )
    return [
        tr(
            "These parameters are implausible for a datum transformation: {signs}. {cause}",
            signs=", ".join(signs),
            cause=cause,
        )
    ]


def misplaced_layer_warnings(pairs: Pairs) -> list[str]:
    """A warning if the layers lie far apart for a known cause, such as swapped axes.

    It serves fits that may rightly move their points far, where the distance alone proves nothing.
    """
    cause = misreading(*pairs.control_coordinates())
    if not cause:
        return []
    distance = length(separation(*pairs.control_coordinates()))
    return [tr("The two layers put their points {distance} apart. {cause}", distance=distance, cause=cause)]


def plan_unit_warnings(pairs: Pairs, fit: Fit) -> list[str]:
    """A warning if the scale between the layers is that between feet and metres."""
    maps = fit.model.maps()
    if maps is None:
        return []
    layer = _layer_in_feet(pairs, maps[0][fit.snooping.inliers], maps[1][fit.snooping.inliers], within=0.005)
    if layer is None:
        return []
    return [
        tr(
            "The scale is the ratio between feet and metres: “{layer}” seems to be in feet, and is read in "
            "metres. Convert its coordinates, or assign it a CRS in feet.",
            layer=layer,
        )
    ]


def height_unit_warnings(pairs: Pairs, fit: Fit) -> list[str]:
    """A warning if the heights of one layer seem to be those of the other in feet."""
    rows = pairs.control & Component.HEIGHT.of(fit.observed)
    if rows.sum() < 4 or any(crs.is_geocentric or not crs.datum for crs in pairs.crss):
        return []
    source, target = pairs.source[rows, 2:], pairs.target[rows, 2:]
    if min(source.std(), target.std()) < 1 or np.corrcoef(source.T, target.T)[0, 1] < 0.999:
        return []
    layer = _layer_in_feet(pairs, source, target, within=0.03)
    if layer is None:
        return []
    return [tr("The heights of “{layer}” seem to be in feet. Convert them to metres.", layer=layer)]


def _layer_in_feet(pairs: Pairs, source: Array, target: Array, within: float) -> str | None:
    """The name of the layer whose values spread 3.28 times as widely as the other's, or None."""
    extents = [math.sqrt(side.var(axis=0).sum()) for side in (source, target)]
    for layer, own, other in zip(pairs.layers, extents, reversed(extents)):
        if abs(own * FOOT - other) < within * other:
            return layer
    return None
