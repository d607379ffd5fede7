"""The cofactor matrix Q of the unknowns, as the statistics of an adjustment read it from either solver."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from ..arrays import Array


class Cofactors(ABC):
    """Blocks of Q and of A·Q·Aᵀ, in the symbols of `least_squares`.

    `design`, `root` and `whitened_design` are whole matrices, which a large network cannot afford. Of the
    statistics, only the estimation of a variance from a part of the rows needs them.
    """

    is_network = False  # whether an observation is checked by a few neighbours, and not by all the others

    @property
    @abstractmethod
    def rank(self) -> int:
        """The rank of Q: the number of unknowns, less the constraints or the datum defect."""

    @abstractmethod
    def of_unknowns(self, columns: Array) -> Array:
        """Q of each group of unknowns, such as a point's x and y: (groups, k, k) for `columns` (groups, k).

        A column of −1 stands for a fixed value, and gets zeros.
        """

    @abstractmethod
    def of_rows(self, groups: Array) -> Array:
        """A·Q·Aᵀ of each group of observations: (groups, k, k) for row numbers shaped (groups, k)."""

    @abstractmethod
    def between(self, rows: Array, others: Array) -> Array:
        """A·Q·Aᵀ between `rows` of any shape and a few `others`, which make a last axis."""

    @property
    @abstractmethod
    def design(self) -> Array:
        """A, shaped (rows, unknowns)."""

    @property
    @abstractmethod
    def root(self) -> Array:
        """S, such that Q = S·Sᵀ, shaped (unknowns, `rank`)."""

    @cached_property
    def whitened_design(self) -> Array:
        """A·S, the design matrix for unknowns whose cofactor matrix is the identity."""
        return self.design @ self.root


class DenseCofactors(Cofactors):
    """Q given by its root, for a model with few unknowns."""

    def __init__(self, design: Array, root: Array) -> None:
        self._design, self._root = design, root

    @property
    def rank(self) -> int:
        return int(self._root.shape[1])

    def of_unknowns(self, columns: Array) -> Array:
        root = self._root[columns] * (columns >= 0)[..., None]
        return root @ root.transpose(0, 2, 1)

    def of_rows(self, groups: Array) -> Array:
        design = self.whitened_design[groups]
        return design @ design.transpose(0, 2, 1)

    def between(self, rows: Array, others: Array) -> Array:
        return np.tensordot(self.whitened_design[rows], self.whitened_design[others], (-1, -1))

    @property
    def design(self) -> Array:
        return self._design

    @property
    def root(self) -> Array:
        return self._root
