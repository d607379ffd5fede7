"""The structure of a sparse design matrix, and the products that it makes cheap."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from .elimination import plan_factorisation
from .symmetric import LowerTriangle, sum_by


class SparsityPattern:
    """Which unknowns each observation depends on. Build it once for a model: it holds the reordering.

    `columns` is shaped (rows, k), with −1 for a fixed value or for padding. The design matrix A is then an
    array `values` of the same shape. Rows of weight 0 belong in the pattern too, so that they can be tested.
    """

    def __init__(self, columns: Array, unknowns: int) -> None:
        self.columns, self.unknowns = np.asarray(columns, dtype=np.intp), unknowns
        width, flat = self.columns.shape[1], self.columns.ravel()
        # Each pair of the values of one row gives a term of the normal matrix's lower triangle.
        left, right = self.columns[:, :, None], self.columns[:, None, :]
        self._first, second = np.divmod(np.flatnonzero((left >= right) & (right >= 0)), width)
        self._second = self._first - self._first % width + second
        self.triangle, self._entries = LowerTriangle.of(unknowns, flat[self._first], flat[self._second])
        self.plan = plan_factorisation(self.triangle)

    def product(self, values: Array, vectors: Array, rows: Array | slice = slice(None)) -> Array:
        """These rows of A·`vectors`, for an array shaped (unknowns, n)."""
        padded = np.vstack([vectors, np.zeros((1, vectors.shape[1]))])
        return np.einsum("...k,...kn->...n", values[rows], padded[self.columns[rows]])

    def column_sums(self, values: Array) -> Array:
        """The sum of the `values` of each unknown."""
        return sum_by(self.columns + 1, values, self.unknowns + 1)[1:]

    def dense_rows(self, values: Array, rows: Array) -> Array:
        """These rows of A in full, shaped (rows, unknowns)."""
        dense = np.zeros((len(rows), self.unknowns + 1))
        np.add.at(dense, (np.arange(len(rows))[:, None], self.columns[rows]), values[rows])
        return dense[:, :-1]

    def normal_matrix(self, values: Array) -> Array:
        """AᵀA, at the entries of `triangle`."""
        return sum_by(self._entries, self._terms(values), len(self.triangle.keys))

    def quadratic_forms(self, values: Array, matrix: Array) -> Array:
        """The diagonal of A·M·Aᵀ, for a symmetric M given at the entries of `triangle`."""
        both_sides = 2 * matrix
        both_sides[self.triangle.diagonal] /= 2
        terms = self._terms(values) * both_sides[self._entries]
        return sum_by(self._first // values.shape[1], terms, len(values))

    def _terms(self, values: Array) -> Array:
        flat = values.ravel()
        return flat[self._first] * flat[self._second]
