"""Array operations that the formulas share, so that they take scalars and arrays alike and run fast."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

Array = np.ndarray
Arrays = tuple[Array, ...]

# Points per block. Larger temporary arrays leave the processor's cache and cost a page fault each. With
# smaller ones, Python's overhead dominates.
BLOCK = 32000


def in_blocks(kernel: Callable[..., Sequence[ArrayLike]], *values: ArrayLike) -> Arrays:
    """Apply `kernel` to the broadcast `values`, one flat block at a time.

    Each result has the broadcast shape, and is a scalar if all the values are. numpy's warnings are silenced,
    so a bad point just gives NaN.
    """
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
    """Whether every |value| is below `limit`. False if any is NaN. It allocates no array."""
    return bool(-limit < values.min(initial=0) and values.max(initial=0) < limit)


def nan_unless(valid: Array, *arrays: Array) -> Arrays:
    """The `arrays`, with NaN wherever `valid` is false."""
    if valid.all():
        return arrays
    return tuple(np.where(valid, array, np.nan) for array in arrays)


def horner(coefficients: Array, x: Array) -> Array:
    """Evaluate a polynomial, given lowest power first, by Horner's rule. `x` may be complex.

    It works in place, which makes it twice as fast as `np.polyval`.
    """
    constant, *middle, highest = coefficients.tolist()
    total = np.asarray(x * highest)
    real_part = total.real
    for coefficient in reversed(middle):
        real_part += coefficient
        total *= x
    real_part += constant
    return total


def root_mean_square(values: Array) -> float:
    """The root mean square of the values, or NaN if there are none."""
    return float(np.sqrt(np.mean(np.square(values)))) if values.size else np.nan
