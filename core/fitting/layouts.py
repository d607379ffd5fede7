"""Layouts of points that cannot give a transformation, each refused by its name."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..errors import CanevasError
from ..messages import listing, tr


def paired_arrays(source: ArrayLike, target: ArrayLike, dimensions: int) -> tuple[Array, Array]:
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
    """Raise unless there are `needed` distinct points on each side. Caution of those that coincide."""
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
    twins = np.zeros(len(ids), dtype=bool)
    for points in (source, target):
        order = np.lexsort(np.round(points, 4).T)
        repeats = (np.abs(np.diff(points[order], axis=0)) < 1e-4).all(axis=1)
        twins[order[1:][repeats]] = twins[order[:-1][repeats]] = True
        if len(ids) - repeats.sum() < needed:
            raise CanevasError(
                tr(
                    "Coincident points ({ids}) leave fewer than the {needed} distinct places that "
                    "“{model}” needs. Correct their coordinates, or add points.",
                    ids=listing(ids[twins].tolist()),
                    needed=needed,
                    model=title,
                )
            )
    if not twins.any():
        return []
    return [
        tr(
            "Some points are coincident and do not check each other: {ids}. Correct their coordinates, or "
            "keep one of each.",
            ids=listing(ids[twins].tolist()),
        )
    ]


def slenderness(points: Array) -> float:
    """The width of a cloud over its length."""
    singular = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return float(singular[1] / singular[0]) if len(singular) > 1 and singular[0] else 0.0


def is_collinear(points: Array) -> bool:
    return slenderness(points) < 1e-3


def collinear_error(title: str) -> CanevasError:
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
    # The squares that each leaves (Umeyama 1991): a rotation must give up the smallest singular value.
    mirrored = total - singular.sum() ** 2 / np.sum(source**2)
    turned = total - (singular.sum() - 2 * singular[-1]) ** 2 / np.sum(source**2)
    if dimensions == 3:
        return bool(mirrored < 0.01 * turned and turned > 1e-10 * total)
    return bool(mirrored < 0.1 * turned and turned > 1e-4 * total)


def mirror_message() -> str:
    return tr(
        "The source points are a mirror image of the target points: one layer probably has swapped axes "
        "(x for y). Swap its coordinates, or check which ids are paired."
    )
