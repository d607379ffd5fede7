"""The warnings and notes that are particular to a site calibration."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...arrays import Array
from ...messages import tr
from ...transformations.site import SiteCalibration
from ...units import FOOT
from ..advice import Advice, Severity
from ..components import Component
from .base_choice import Suggestion
from .definition import GridDefinition
from .points import STEEPEST_PPM, SitePoints, similarity

UNIT_RATIO_TOLERANCE = 0.02  # the relative tolerance within which a scale is taken for a ratio of units
_USUAL_SCALE = 0.002  # a national grid, on a high plateau, differs from the ground by less
_BEYOND_NOISE = 0.1  # metres: a scale that moves the points by less may be noise


def plan_advice(
    unknowns: Sequence[str],
    definition: GridDefinition,
    points: SitePoints,
    site: SiteCalibration,
    weights: Array,
) -> Iterator[Advice]:
    """Advice on a calibration from one or two points, or without the height of the ground.

    `unknowns` are the parameters in plan that the user has not fixed.
    """
    used = Component.PLAN.of(weights)
    count = int(used.sum())
    if count == 1:
        yield _one_point(unknowns, site)
    elif count == 2 and "rotation" in unknowns:
        yield Advice(Severity.UNCHECKED, _two_points(unknowns))
    if not np.isfinite(points.ellipsoidal_height[used]).any():
        is_on_base = definition.base and (definition.scale is not None or "scale" in unknowns)
        scale_is_fixed = (count == 1 or "scale" not in unknowns) and not is_on_base
        yield Advice(
            Severity.LIMITED if scale_is_fixed else Severity.NOTE,
            tr(
                "The target has no heights, so the ground is assumed to be {height:.0f} m above the "
                "ellipsoid. An error of 100 m in that height changes the ground scale by 16 ppm. Add "
                "heights to the target points.",
                height=site.ground.height,
            ),
        )


def _one_point(unknowns: Sequence[str], site: SiteCalibration) -> Advice:
    base = site.ground.base
    if "rotation" in unknowns and base is None and site.scale == 1:
        text = tr(
            "One point gives neither a rotation nor a scale: the site's y axis is assumed to point to "
            "true north, at ground scale. If the site has a grid already, set `fixed_rotation` and "
            "`fixed_scale`, or add a point far from this one."
        )
    elif "rotation" in unknowns and "scale" in unknowns:
        text = tr(
            "One point gives neither a rotation nor a scale: those of the base CRS are assumed. Set "
            "`fixed_rotation` and `fixed_scale`, or add a point far from this one."
        )
    elif "rotation" in unknowns:
        text = tr(
            "One point gives no rotation, so it is assumed to be 0. Set `fixed_rotation`, or add a point "
            "far from this one."
        )
    elif "scale" in unknowns:
        text = tr(
            "One point gives no scale, so it is assumed to be 1. Set `fixed_scale`, or add a point far from "
            "this one."
        )
    else:
        text = tr("One point, the rotation and the scale define the grid. A check point would test them.")
        return Advice(Severity.NOTE, text)
    return Advice(Severity.UNCHECKED, text)


def base_advice(site: SiteCalibration, suggestion: Suggestion | None) -> Iterator[Advice]:
    """The rotation and the scale against the base CRS, and a warning if another base would fit better."""
    if site.ground.base:
        rotation, scale = site.against_base
        text = tr(
            "Against the grid of {crs}, the rotation is {rotation:.7f}° and the scale is {scale:.9f}.",
            crs=site.ground.base.name,
            rotation=round(rotation, 7) + 0.0,
            scale=scale,
        )
        yield Advice(Severity.NOTE, text)
    if suggestion:
        text = tr(
            "The site's grid seems to derive from a map projection. With {crs}, a fit of the rotation and "
            "the scale has an RMS of {rms:.3f} m in plan, instead of {present:.3f} m. Set `base_crs` to that "
            "CRS.",
            crs=suggestion.name,
            rms=suggestion.rms,
            present=suggestion.present_rms,
        )
        yield Advice(Severity.LIMITED, text)


def _two_points(unknowns: Sequence[str]) -> str:
    if "scale" not in unknowns:
        return tr(
            "Two points give the rotation, and nothing checks it: swapped axes would fit as well. Add a "
            "third point, off their line."
        )
    return tr(
        "Two points give the rotation and the scale, and nothing checks them: swapped axes would fit as "
        "well. Add a third point, off their line."
    )


def scale_warnings(
    points: SitePoints, definition: GridDefinition, site: SiteCalibration, weights: Array
) -> list[str]:
    """A warning if the points show a scale far from 1, as a wrong unit does, or if such a scale is fixed.

    The scale is estimated here, even if the fit fixes it. `weights` are those in plan.
    """
    scale = abs(similarity(points.plan, points.target_plan, weights))
    is_confirmed = np.count_nonzero(weights) > 1 and abs(scale / site.scale - 1) < _USUAL_SCALE
    is_far_from_1 = min(abs((definition.scale or 1) - 1), abs(site.scale - 1)) > UNIT_RATIO_TOLERANCE
    if is_far_from_1 and not is_confirmed:
        text = tr(
            "`fixed_scale` is {scale:.6g}, but a site's scale is a ratio close to 1, such as 0.99975. Do not "
            "give it in ppm, and use `unit` for feet.",
            scale=definition.scale,
        )
        return [text]
    # A scale that the user expects, or that the base's own distortion explains, is no mistake.
    expected = site.scale if definition.scale is not None else 1 / abs(site.ground.base_factor)
    if abs(scale / expected - 1) < _USUAL_SCALE:
        return []
    stretch = abs(1 / scale - 1) * np.std(points.target_plan[weights > 0])
    if abs(scale - 1) < _USUAL_SCALE or stretch < _BEYOND_NOISE:
        return []
    unit = points.unit
    if math.isclose(scale * unit, FOOT, rel_tol=UNIT_RATIO_TOLERANCE) and unit == 1:
        text = tr(
            "The points show a scale of {scale:.4f}, near 0.3048: the site's coordinates seem to be in feet. "
            "Set `unit` to feet or to US survey feet.",
            scale=scale,
        )
    elif math.isclose(scale * unit, 1, rel_tol=UNIT_RATIO_TOLERANCE) and unit != 1:
        text = tr(
            "The points show a scale of {scale:.4f}, near 3.2808: the site's coordinates seem to be in "
            "metres. Set `unit` to metres.",
            scale=scale,
        )
    elif any(math.isclose(scale, ratio, rel_tol=UNIT_RATIO_TOLERANCE) for ratio in (FOOT, 1 / FOOT)):
        text = tr(
            "The points show a scale of {scale:.4f}, the ratio between feet and metres. Check `unit`, and "
            "that the unit of the target's CRS is that of its coordinates.",
            scale=scale,
        )
    else:
        text = tr(
            "The points show a scale of {scale:.6g}, but a site measured on the ground has a scale close to "
            "1. Check `unit`, the target's CRS, and which ids are paired.",
            scale=scale,
        )
    return [text]


def height_advice(
    points: SitePoints, site: SiteCalibration, weights: Array, slopes: int | None
) -> Iterator[Advice]:
    """Advice on the plane of heights. `slopes` is how many were fitted; None if none was asked for."""
    if site.heights is None:
        if points.fits_heights:
            yield Advice(
                Severity.LIMITED if points.geoid else Severity.NOTE,
                tr(
                    "No point of the fit has a height in both layers, so Z is kept unchanged. Add heights "
                    "to fit Z too."
                ),
            )
        return
    levelled = int(Component.HEIGHT.of(weights).sum())
    several = Component.PLAN.of(weights).sum() > 2  # with fewer, `plan_advice` gives that warning
    if several and levelled <= 1 + (slopes or 0):
        yield Advice(
            Severity.UNCHECKED,
            tr(
                "Nothing checks the heights: even wrong values would fit exactly. Add a point with a height "
                "in both layers."
            ),
        )
    if slopes == 0:
        yield Advice(
            Severity.NOTE,
            tr(
                "The points with heights are too few or too close together to give a slope: only a vertical "
                "offset is fitted."
            ),
        )
    if slopes == 1:
        yield Advice(
            Severity.LIMITED,
            tr(
                "The points with heights lie near one line, so only the slope along it is fitted. For "
                "heights away from that line, add a point there."
            ),
        )
    steepness = abs(site.heights.slope) * 1e6
    if steepness > STEEPEST_PPM:
        yield Advice(
            Severity.WRONG,
            tr(
                "The fitted heights slope by {slope:.0f} mm/km, more than a geoid does. Look for a wrong "
                "height or unit; on a small site, set `heights` to a vertical offset.",
                slope=steepness,
            ),
        )
