"""Scalars and arrays alike, in blocks that stay in the processor's cache."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

Array = np.ndarray
Arrays = tuple[Array, ...]

# Larger temporaries leave the cache and cost a page fault each; smaller ones pay Python's overhead.
BLOCK = 32000


def in_blocks(kernel: Callable[..., Sequence[ArrayLike]], *values: ArrayLike) -> Arrays:
    """Map `kernel` over flat blocks of the broadcast `values`. Bad points give NaN, quietly."""
    arrays = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values))
    shape, size = arrays[0].shape, arrays[0].size
    flat = [array.ravel() for array in arrays]
    results: list[Array] = []
    with np.errstate(all="ignore"):
        for start in range(0, max(size, 1), BLOCK):
            block = slice(start, start + BLOCK)
            parts = kernel(*(array[block] for array in flat))
            if not results:
                results = [np.empty(size) for _ in parts]
            for result, part in zip(results, parts):
                result[block] = part
    return tuple(result.reshape(shape)[()] for result in results)


def all_within(values: Array, limit: float) -> bool:
    """Whether every |value| is below `limit`, without making an array. False if any is NaN."""
    return bool(-limit < values.min(initial=0) and values.max(initial=0) < limit)


def nan_unless(valid: Array, *arrays: Array) -> Arrays:
    if valid.all():
        return arrays
    return tuple(np.where(valid, array, np.nan) for array in arrays)


def horner(coefficients: Array, x: Array) -> Array:
    """A polynomial, lowest power first. In place, which is twice as fast as numpy's own."""
    constant, *middle, highest = coefficients.tolist()
    total = np.asarray(x * highest)
    real_part = total.real
    for coefficient in reversed(middle):
        real_part += coefficient
        total *= x
    real_part += constant
    return total


def root_mean_square(values: Array) -> float:
    """NaN when there are no values."""
    return float(np.sqrt(np.mean(np.square(values)))) if values.size else np.nan
