"""What the observations of a network leave undetermined.

Where a scaled pivot vanishes, the factorisation holds that unknown by adding 1 to the diagonal. If the unit
vectors of all such unknowns are E, the columns of (N + E·Eᵀ)⁻¹·E span the null space of N.

Rounding can leave a pivot well above 0 when its unknown takes only a small part in the null vector. So one
step of inverse iteration also finds the weakest direction z, and the design matrix itself says whether it
changes any observation. ‖A·z‖² does not suffer the rounding of zᵀ·N·z.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...errors import CanevasError
from ...progress import Progress
from .pattern import SparsityPattern
from .symmetric import Factorisation

_LEAST_EIGENVALUE = 1e-15  # of the scaled normal matrix; below it, the inverse has no correct digit
_MOST_VECTORS = 64
_NO_MOTION = 1e-7  # of the largest component of a null vector
_MOST_TRIALS = 100  # observations from which the largest rigid part is looked for


class SingularNetworkError(CanevasError):
    """The observations do not determine every unknown.

    `defect` is the number of observations that are lacking. `null_vectors`, shaped (unknowns, at most 64),
    are changes of the unknowns that change no observation, and between them move all that can move. In a
    free network, they leave its largest rigid part in place.
    """

    def __init__(self, message: str, defect: int, null_vectors: Array) -> None:
        super().__init__(message)
        self.defect, self.null_vectors = defect, null_vectors

    @property
    def undetermined(self) -> Array:
        """Flags on the unknowns that some null vector changes."""
        return np.asarray(self.null_vectors.any(axis=1))


def factor(
    pattern: SparsityPattern, design: Array, held: Array, progress: Progress
) -> tuple[Factorisation, Array]:
    """Factor the normal matrix of a weighted and scaled `design`, with the datum's unknowns `held`.

    Also returns the further unknowns that had to be held: none, unless the network is singular.
    """
    normal = pattern.normal_matrix(design)
    start = np.random.default_rng(0).normal(size=(pattern.unknowns, 1))
    hidden = np.zeros(0, dtype=int)  # undetermined unknowns whose pivot did not show it
    while True:
        matrix = normal.copy()
        matrix[pattern.triangle.diagonal[np.append(held, hidden)]] += 1
        factorisation = pattern.plan.factor(matrix, progress)
        deficient = np.append(hidden, factorisation.deficient)
        weakest = factorisation.solve(start)  # z
        # A·z, with a further row for each held unknown. ‖A·z‖² / ‖z‖² estimates the smallest eigenvalue.
        change = np.append(pattern.product(design, weakest), weakest[np.append(held, deficient)])
        if not change @ change < _LEAST_EIGENVALUE * np.sum(weakest**2):
            return factorisation, deficient
        hidden = np.append(hidden, np.abs(weakest).argmax())


def null_vectors(
    pattern: SparsityPattern, factorisation: Factorisation, deficient: Array, motions: Array
) -> Array:
    """Null vectors of the scaled normal matrix, with exact zeros, apart from the datum's scaled `motions`.

    Beyond 64, several are added into one, with random factors so that they do not cancel.
    """
    generator = np.random.default_rng(0)
    count = len(deficient)
    right = np.zeros((pattern.unknowns, min(count, _MOST_VECTORS)))
    right[deficient, np.arange(count) % _MOST_VECTORS] = generator.uniform(1, 2, count)
    vectors = factorisation.solve(right)
    vectors /= np.abs(vectors).max(axis=0)
    if motions.shape[1]:
        motions = np.linalg.qr(motions)[0]
        rigid = _largest_rigid_part(pattern, vectors @ generator.uniform(1, 2, right.shape[1]), motions)
        vectors = vectors - motions @ np.linalg.lstsq(motions[rigid], vectors[rigid], rcond=None)[0]
    return np.where(np.abs(vectors) > _NO_MOTION * np.abs(vectors).max(axis=0), vectors, 0.0)


def _largest_rigid_part(pattern: SparsityPattern, vector: Array, motions: Array) -> Array:
    """Flags on the most unknowns that `vector` moves as one, tried from the unknowns of some observations."""
    best = np.zeros(pattern.unknowns, dtype=bool)
    for row in np.random.default_rng(0).permutation(len(pattern.columns))[:_MOST_TRIALS]:
        columns = pattern.columns[row][pattern.columns[row] >= 0]
        if len(columns):
            moved = vector - motions @ np.linalg.lstsq(motions[columns], vector[columns], rcond=None)[0]
            rigid = np.abs(moved) <= _NO_MOTION * np.abs(vector).max()
            best = rigid if rigid.sum() > best.sum() else best
    return best if best.any() else ~best
