"""How far to trust a fit, in plain words."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import root_mean_square
from ..messages import length, listing, tr
from ..transformations.record import CHECK, REJECTED
from .datum_models import DatumModel
from .fit import Fit
from .networks import NetworkModel

_LITTLE_REDUNDANCY = 4
_INSEPARABLE = 100  # the worst-determined combination of parameters over the best


def verdict(fit: Fit) -> str:
    sentences = [
        tr(
            "Control points used: {count}. They fit to {rms} in plan (RMS).",
            count=int(fit.used.sum()),
            rms=length(fit.rms),
        )
    ]
    if (heights := fit.residuals[fit.used & fit.model.observed[:, 2], 2]).size:
        sentences.append(tr("In height they fit to {rms}.", rms=length(root_mean_square(heights))))
    if math.isfinite(fit.rms_leave_one_out):
        sentences.append(
            tr("Expect an error of about {rms} at a new point among them.", rms=length(fit.rms_leave_one_out))
        )
    if CHECK in fit.roles:
        sentences.append(
            tr("The check points, kept out of the fit, miss by {rms}.", rms=length(fit.rms_check))
        )
    if not fit.outliers.any() and (fit.screening.statistic >= 0)[fit.used].all():
        sentences.append(tr("No point fails the outlier test."))
    test = fit.global_test
    if test and test.lower <= test.sigma0 <= test.upper:
        sentences.append(tr("The global test passes: the residuals agree with the sigma given."))
    return " ".join(sentences)


def cautions(fit: Fit) -> list[str]:
    """What should give a user pause, gravest first."""
    return [*_outliers(fit), *_redundancy(fit), *_global_test(fit), *fit.geometry_cautions, *_datum(fit)]


def _outliers(fit: Fit) -> list[str]:
    found = []
    kept, rejected, checks = (
        fit.outliers & fit.used,
        fit.roles == REJECTED,
        fit.outliers & (fit.roles == CHECK),
    )
    if kept.any():
        found.append(
            tr(
                "Outliers are still in the fit: {ids}. Without them the RMS would be {rms}. "
                "Correct them, or run again with outliers rejected.",
                ids=listing(fit.ids[kept].tolist()),
                rms=length(fit.rms_without_outliers),
            )
        )
    if rejected.any():
        found.append(tr("Rejected as outliers: {ids}.", ids=listing(fit.ids[rejected].tolist())))
    if checks.any():
        found.append(
            tr("Check points that fail the outlier test: {ids}.", ids=listing(fit.ids[checks].tolist()))
        )
    return found


def _redundancy(fit: Fit) -> list[str]:
    if fit.degrees_of_freedom < 1:
        return [tr("There is no redundancy: any points would fit exactly, right or wrong. Add points.")]
    unchecked = fit.used & ~(fit.leave_one_out >= 0)
    if fit.degrees_of_freedom <= _LITTLE_REDUNDANCY:
        return [
            tr(
                "There is little redundancy (degrees of freedom: {count}), so a blunder could go unseen "
                "and the standard deviations are rough. Add points.",
                count=fit.degrees_of_freedom,
            )
        ]
    if unchecked.any():
        return [tr("No other point checks these: {ids}.", ids=listing(fit.ids[unchecked].tolist()))]
    return []


def _global_test(fit: Fit) -> list[str]:
    test = fit.global_test
    if test and test.sigma0 > test.upper:
        return [
            tr(
                "The global test fails: the residuals are {ratio:.3g} times the sigma given. "
                "Look for blunders, a richer model or a sigma that is too hopeful.",
                ratio=test.sigma0,
            )
        ]
    if test and test.sigma0 < test.lower:
        return [
            tr(
                "The global test finds the residuals only {ratio:.2g} times the sigma given: "
                "the points are better than stated.",
                ratio=test.sigma0,
            )
        ]
    return []


def _datum(fit: Fit) -> list[str]:
    model, found = fit.model, []
    if isinstance(model, NetworkModel) and np.linalg.cond(fit.solution.root) > _INSEPARABLE:
        return [
            tr(
                "The area is too small to tell the shifts and the polar turn apart. Together they explain "
                "the difference inside it, but none means anything alone."
            )
        ]
    if not isinstance(model, DatumModel):
        return []
    if (
        model.unknowns > 3
        and model.radius < 0.005 * math.hypot(*model.centre)
        and not any(fit.transformation.pivot)
    ):
        found.append(
            tr(
                "The area is too small to separate the shifts from the rotations and the scale. The "
                "parameters hold together and inside the area only: use none alone, and do not round them."
            )
        )
    if not model.heights:
        found.append(
            tr(
                "Heights are undetermined: too few points have an ellipsoidal height in both layers. The "
                "transformation holds in plan only, and its parameters assume that heights hardly change."
            )
        )
    elif not model.points.has_height.all():
        alone = fit.ids[~model.points.has_height].tolist()
        found.append(tr("These points lack a height and serve in plan alone: {ids}.", ids=listing(alone)))
    return found
