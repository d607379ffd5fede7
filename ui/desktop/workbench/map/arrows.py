"""The residuals as arrows over the map. Being no layer, they follow at once and leave nothing behind."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from .....core.arrays import Array
from .....core.fitting.components import Component
from .....core.messages import length
from .....core.rounding import round_step
from .....core.transformations.file import CHECK, EXCLUDED
from .....core.transformations.transformation import Operation
from ....fitting.points.pairs import Pairs
from ..state.outcome import Outcome

_FINEST = 1e-4  # metres


class Mark(IntEnum):
    """In the order of painting, so that the gravest is on top."""

    CONTROL = 0
    CHECK = 1
    EXCLUDED = 2
    OUTLIER = 3


@dataclass(frozen=True, eq=False)
class Arrows:
    """One for each pair, at its target point."""

    ids: list[str]
    crs: QgsCoordinateReferenceSystem
    places: Array  # (points, 2)
    vectors: Array  # (points, 2), in metres; a fit of heights alone points north for up
    rises: Array  # the residuals in height, or NaN
    marks: Array

    @classmethod
    def of(cls, outcome: Outcome) -> Arrows | None:
        if outcome.result is None:
            return None
        pairs, fit = outcome.result.pairs, outcome.result.fit
        vectors = fit.residuals[:, :2]
        if fit.main_part is Component.HEIGHT:
            vectors = fit.residuals[:, [2]] * [0, 1]
        marks = np.select(
            [fit.roles == EXCLUDED, fit.outliers, fit.roles == CHECK],
            [Mark.EXCLUDED, Mark.OUTLIER, Mark.CHECK],
            default=Mark.CONTROL,
        )
        return cls(pairs.ids, *_on_a_map(pairs), np.nan_to_num(vectors), fit.residuals[:, 2], marks)

    @property
    def sizes(self) -> Array:
        return np.hypot(*self.vectors.T)

    @property
    def usual_size(self) -> float:
        """A round length that most of the sound residuals stay under."""
        sound = self.sizes[self.marks <= Mark.CHECK]
        return round_step(max(float(np.percentile(sound, 90)) if sound.size else 0, _FINEST))

    def label(self, pair: int) -> str:
        """With its residual in plan, or in height if that is the greater."""
        size, rise = float(np.hypot(*self.vectors[pair])), abs(self.rises[pair])
        return f"{self.ids[pair]} · Z {length(rise)}" if rise > size else f"{self.ids[pair]} · {length(size)}"

    def worth_drawing(self, pixels: Array, spacing: float) -> Array:
        """Of the arrows at these `pixels`, the gravest in each square: a crowd is unreadable and slow."""
        gravest_first = np.lexsort((-self.sizes, -self.marks))
        gravest_first = gravest_first[np.isfinite(pixels[gravest_first]).all(axis=1)]
        squares = np.floor(pixels[gravest_first] / spacing) @ [1, 1j]
        return gravest_first[np.sort(np.unique(squares, return_index=True)[1])]


def _on_a_map(pairs: Pairs) -> tuple[QgsCoordinateReferenceSystem, Array]:
    system = pairs.systems[1]
    if not system.is_geocentric:
        return system.crs, pairs.target[:, :2]
    return system.base.crs, np.column_stack(Operation(system.frame, system.base.frame)(*pairs.target.T)[:2])
