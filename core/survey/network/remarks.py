"""What the user is told of the points that a network does not fix, and of the sights that it cannot use."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...errors import CanevasError
from ...frames import ProjectedFrame
from ...messages import length, listing, tr
from .approximations import Approximations
from .control import UNEXPLAINED
from .inputs import Options, Points
from .observations import Kind
from .reduction import site_height
from .results import NetworkAdjustment, Undetermined
from .surface import Surface
from .table import Table

_EARTH_RADIUS = 6.371e6  # metres
_USUAL_GRADIENT = 0.1  # of a sight whose rise is not known
_LITTLE_REDUNDANCY = 6  # degrees of freedom; with fewer, σ0 is under 0.5 by chance more than once in 20
_SMALL_SIGMA0 = 0.5


def undetermined_points(
    adjusted: Points, observed: Sequence[Array], starts: Sequence[Approximations], surface: Surface
) -> tuple[Undetermined, ...]:
    """The observed points that have no result. `observed` and `starts` are in plan, and then in height."""
    loose = (
        tr("Its observations leave it free to move. Add a direction or a distance from a fixed point."),
        tr("No height difference ties it to the rest of the network. Level it from a point of known height."),
    )
    found = []
    for part, values in enumerate((adjusted.x, adjusted.z)):
        unplaced = {each.point: each for each in starts[part].unplaced}
        for point in np.flatnonzero(observed[part] & np.isnan(values)).tolist():
            reason, mirrors = unplaced[point][1:] if point in unplaced else (loose[part], ())
            x, y = surface.coordinates(np.array(mirrors, dtype=complex))
            found.append(Undetermined(point, part == 0, reason, tuple(zip(x.tolist(), y.tolist()))))
    return tuple(found)


def nothing_computed_error(ids: Sequence[str], undetermined: Sequence[Undetermined]) -> CanevasError:
    """The error for a network in which no observation can be adjusted, with what its first points lack."""
    names = listing(list(dict.fromkeys(ids[each.point] for each in undetermined)), limit=10)
    sentences = [tr("No point can be computed. The points without a solution are: {ids}.", ids=names)]
    for each in undetermined[:3]:
        sentences.append(f"{ids[each.point]}: {each.reason}")
        if each.mirrors:
            first, second = (f"{x:.3f} {y:.3f}" for x, y in each.mirrors)
            sentences.append(tr("It is at {first} or at {second}.", first=first, second=second))
    if not any(each.mirrors for each in undetermined):
        sentences.append(
            tr("Check that the control points have the ids of the observations, or adjust a free network.")
        )
    return CanevasError(" ".join(sentences))


def remarks(
    result: NetworkAdjustment,
    table: Table,
    surface: Surface,
    options: Options,
    rough: Array,
    sigma0s: Sequence[float],
) -> NetworkAdjustment:
    """The result with its warnings and notes.

    `rough` are the heights of the reductions, and `sigma0s` those of its parts without their outliers.
    """
    warnings, notes = _unused_sights(result, table, options), [*result.notes, *_second_distances(table)]
    observations, undetermined = result.observations, result.undetermined
    if result.height is None and not table.points.control_height.any() and not observations.in_plan.all():
        undetermined = tuple(each for each in undetermined if each.in_plan)  # one sentence says it for all
        levelled = (observations.kind == Kind.LEVEL).any()
        (warnings if levelled else notes).append(
            tr("No control point has a height, so the heights are not adjusted.")
        )
    if surface.projection is None:
        note = tr("The site is taken as flat: no sight is reduced for curvature, refraction or a projection.")
        (warnings if isinstance(options.frame, ProjectedFrame) else notes).append(note)
    elif (result.residuals.used & (observations.kind == Kind.DISTANCE)).any():
        _remark_on_heights(result, table, rough, warnings, notes)
    if options.a_posteriori:
        _remark_on_precision(result, warnings, notes)
    if any(sigma0 > 10 * UNEXPLAINED for sigma0 in sigma0s):
        warnings.append(
            tr(
                "The observations disagree far more than a few blunders would explain. "
                "Check the units of the angles and the distances, and the CRS of the points."
            )
        )
    if np.any(table.sights.zenith < np.pi / 4) and np.nanmedian(table.sights.zenith) < np.pi / 4:
        warnings.append(tr("Most sights point steeply up. A zenith angle is counted from the vertical."))
    return replace(result, undetermined=undetermined, warnings=tuple(warnings), notes=tuple(notes))


def _unused_sights(result: NetworkAdjustment, table: Table, options: Options) -> list[str]:
    """Warnings of the observations that are left out for another reason than an undetermined point."""
    each, unused = result.observations, np.isnan(result.residuals.residual)
    unreduced = np.isnan(each.value)
    causes = [
        (
            unreduced & each.in_plan,
            tr("A slope distance needs a zenith angle, or the heights of both its ends."),
        ),
        (
            unreduced & ~each.in_plan & (result.height is not None),
            tr("A zenith angle needs a distance, or the positions of both its ends."),
        ),
        (
            unused & ~unreduced & each.in_plan & each.within(~np.isnan(result.positions)),
            tr("The two ends of a sight are at the same place."),
        ),
        (
            ~unused & ~result.residuals.used & ~(result.residuals.outlier & options.reject_outliers),
            tr("The adjustment does not converge with a gross error, so its σ0 does not show that error."),
        ),
    ]
    return [
        f"{cause} " + tr("These observations are not used: {sights}.", sights=table.describe(each.row[flags]))
        for flags, cause in causes
        if flags.any()
    ]


def _second_distances(table: Table) -> list[str]:
    """The note on the rows that hold two distances, of which only one is used."""
    rows = np.flatnonzero(~np.isnan(table.sights.slope + table.sights.distance))
    if not rows.size:
        return []
    return [
        tr(
            "These sights have both a slope distance and a horizontal one: {sights}. The slope distance is "
            "used if it has a zenith angle, and otherwise the horizontal one. To use both, write them in "
            "two rows.",
            sights=table.describe(rows),
        )
    ]


def _remark_on_heights(
    result: NetworkAdjustment, table: Table, rough: Array, warnings: list[str], notes: list[str]
) -> None:
    """Name the points whose unknown height enters a distance. It is a warning if it may exceed the sigma."""
    if not np.nan_to_num(table.points.z).any():
        warnings.append(
            tr(
                "No point has a height other than 0, so the distances are reduced as if the site were at 0. "
                "They are 16 ppm too long for each 100 m of its true height. Give a point its height."
            )
        )
        return
    each = result.observations[result.residuals.used & (result.observations.kind == Kind.DISTANCE)]
    unknown = np.isnan(rough)
    each = each[unknown[each.station] | unknown[each.target]]
    if not len(each):
        return
    per_metre = each.value / _EARTH_RADIUS  # the change of each distance for 1 m of its mean height
    relief = np.nanmax(table.points.z) - np.nanmin(table.points.z)
    has_neither = unknown[each.station] & unknown[each.target]
    doubt = np.maximum(_USUAL_GRADIENT * each.value, has_neither * relief) / 2  # of the mean height
    (warnings if np.any(per_metre * doubt > each.sigma) else notes).append(
        tr(
            "These points have no height: {ids}. Their distances are reduced at the height of the other end, "
            "or else at {height:.0f} m. Each 100 m of error there changes a distance by up to {change}. "
            "Approximate heights are enough to avoid it.",
            ids=listing(
                [table.points.ids[point] for point in np.flatnonzero(unknown & each.points(len(rough)))],
                limit=5,
            ),
            height=site_height(table, rough),
            change=length(100 * per_metre.max()),
        )
    )


def _remark_on_precision(result: NetworkAdjustment, warnings: list[str], notes: list[str]) -> None:
    """Say so if a σ0 that is small by chance has shrunk the standard deviations."""
    for figures, part in ((result.plan, tr("In plan")), (result.height, tr("In height"))):
        if figures and figures.degrees_of_freedom < _LITTLE_REDUNDANCY and figures.sigma0 < _SMALL_SIGMA0:
            (warnings if figures.sigma0 < _SMALL_SIGMA0 / 2 else notes).append(
                tr(
                    "{part}, σ0 is only {sigma0:.2f}, which may be chance with a redundancy of {redundancy}. "
                    "The standard deviations are multiplied by it, and are probably too small. Choose not "
                    "to scale the precision by σ0.",
                    part=part,
                    sigma0=figures.sigma0,
                    redundancy=figures.degrees_of_freedom,
                )
            )
