"""The residuals as arrows. They are not a layer, so they update at once and add nothing to the project."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from .....core.arrays import Array
from .....core.fitting.components import Component
from .....core.messages import length
from .....core.transformations.file import CHECK, EXCLUDED
from ....fitting.residual_layer import map_positions
from ....fitting.result import FitResult


class PointStyle(IntEnum):
    """How a point is drawn. Styles are painted in this order, so that outliers are on top."""

    CONTROL = 0
    CHECK = 1
    EXCLUDED = 2
    OUTLIER = 3


@dataclass(frozen=True, eq=False)
class Arrows:
    """A residual arrow for each pair, which starts at its target point."""

    ids: list[str]
    crs: QgsCoordinateReferenceSystem
    positions: Array  # (points, 2)
    vectors: Array  # (points, 2), in metres; a fit of heights alone points north for up
    height_residuals: Array  # in metres, or NaN
    styles: Array  # a `PointStyle` for each point

    @classmethod
    def of(cls, result: FitResult) -> Arrows:
        """The arrows of a fit."""
        pairs, fit = result.pairs, result.fit
        vectors = fit.residuals[:, :2]
        if fit.main_component is Component.HEIGHT:
            vectors = fit.residuals[:, [2]] * [0, 1]
        styles = np.select(
            [fit.roles == EXCLUDED, fit.outliers, fit.roles == CHECK],
            [PointStyle.EXCLUDED, PointStyle.OUTLIER, PointStyle.CHECK],
            default=PointStyle.CONTROL,
        )
        crs, positions = map_positions(pairs.crss[1], pairs.target)
        return cls(pairs.ids, crs.qgis_crs, positions, np.nan_to_num(vectors), fit.residuals[:, 2], styles)

    @property
    def sizes(self) -> Array:
        """The lengths of the arrows, in metres."""
        return np.hypot(*self.vectors.T)

    def label(self, pair: int) -> str:
        """A point's id with its residual in plan, or in height if that is greater."""
        size, up = float(np.hypot(*self.vectors[pair])), abs(self.height_residuals[pair])
        return f"{self.ids[pair]}: Z {length(up)}" if up > size else f"{self.ids[pair]}: {length(size)}"

    def thin_out(self, pixels: Array, spacing: float) -> Array:
        """The indices of the arrows to draw: the worst in each square of `spacing` pixels, worst first.

        `pixels` are the arrows' positions on the screen. Drawing every arrow of a dense layer is slow, and
        unreadable.
        """
        by_priority = np.lexsort((-self.sizes, -self.styles))
        by_priority = by_priority[np.isfinite(pixels[by_priority]).all(axis=1)]
        squares = np.floor(pixels[by_priority] / spacing) @ [1, 1j]
        return by_priority[np.sort(np.unique(squares, return_index=True)[1])]
