"""Checks for layouts of points that give no transformation: too few, coincident, collinear, mirrored."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..errors import CanevasError
from ..messages import listing, tr


def paired_arrays(source: ArrayLike, target: ArrayLike, dimensions: int) -> tuple[Array, Array]:
    """Both sides as arrays shaped (points, `dimensions`). Raises unless they are so, and finite."""
    first, second = np.asarray(source, dtype=float), np.asarray(target, dtype=float)
    shaped = first.shape == second.shape and first.shape[1:] == (dimensions,) and first.size
    if not shaped or not np.isfinite(first + second).all():
        raise CanevasError(
            tr(
                "Give two arrays of finite numbers, with one row a point and {count} columns.",
                count=dimensions,
            )
        )
    return first, second


def check_count(source: Array, target: Array, ids: Array, needed: int, title: str) -> list[str]:
    """Raise unless each side has `needed` distinct points. Return a warning of any within 0.1 mm."""
    if len(ids) < needed:
        raise CanevasError(
            tr(
                "Too few points: “{model}” needs at least {needed} paired control points and has {count}. "
                "Add points, or choose a simpler model.",
                model=title,
                needed=needed,
                count=len(ids),
            )
        )
    coincident = np.zeros(len(ids), dtype=bool)
    for points in (source, target):
        order = np.lexsort(np.round(points, 4).T)
        repeats = (np.abs(np.diff(points[order], axis=0)) < 1e-4).all(axis=1)
        coincident[order[1:][repeats]] = coincident[order[:-1][repeats]] = True
        if len(ids) - repeats.sum() < needed:
            raise CanevasError(
                tr(
                    "Coincident points ({ids}) leave fewer than the {needed} distinct positions that "
                    "“{model}” needs. Correct their coordinates, or add points.",
                    ids=listing(ids[coincident].tolist()),
                    needed=needed,
                    model=title,
                )
            )
    if not coincident.any():
        return []
    return [
        tr(
            "Some points are coincident and do not check each other: {ids}. Correct their coordinates, or "
            "keep one of each.",
            ids=listing(ids[coincident].tolist()),
        )
    ]


def aspect_ratio(points: Array) -> float:
    """The width of a set of points over its length, as RMS along its principal axes."""
    singular = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return float(singular[1] / singular[0]) if len(singular) > 1 and singular[0] else 0.0


def is_collinear(points: Array) -> bool:
    """Whether the points lie on one line, to a thousandth of its length."""
    return aspect_ratio(points) < 1e-3


def collinear_error(title: str) -> CanevasError:
    """The error for collinear points, which cannot determine the model of this title."""
    return CanevasError(
        tr(
            "The points are collinear, so “{model}” is undetermined across their line. "
            "Add a point away from the line, or choose a simpler model.",
            model=title,
        )
    )


def is_mirrored(source: Array, target: Array) -> bool:
    """Whether a reflection fits far better than any rotation, in two dimensions or three."""
    count, dimensions = source.shape
    source, target = source - source.mean(axis=0), target - target.mean(axis=0)
    if count <= dimensions or not source.any() or np.linalg.det(target.T @ source) >= 0:
        return False
    singular = np.linalg.svd(target.T @ source, compute_uv=False)
    total = np.sum(target**2)
    # The sums of squared residuals (Umeyama 1991). For a rotation, the least singular value changes sign.
    mirrored = total - singular.sum() ** 2 / np.sum(source**2)
    rotated = total - (singular.sum() - 2 * singular[-1]) ** 2 / np.sum(source**2)
    if dimensions == 3:
        return bool(mirrored < 0.01 * rotated and rotated > 1e-10 * total)
    return bool(mirrored < 0.1 * rotated and rotated > 1e-4 * total)


def mirror_message() -> str:
    """The message for points that are `is_mirrored`."""
    return tr(
        "The source points are a mirror image of the target points: one layer probably has swapped axes "
        "(x for y). Swap its coordinates, or check which ids are paired."
    )
