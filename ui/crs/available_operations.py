"""What a `CrsTransformer` chooses among: here, the operations that QGIS keeps for pairs of CRSs.

`ProjectOperations`, in `ui/applying/project/`, adds the project's fits.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from qgis.core import QgsCoordinateTransformContext

from .crs import Crs
from .operations.chosen_operation import ChosenOperation
from .operations.pipelines import reversed_pipeline

if TYPE_CHECKING:
    from ...core.errors import CanevasError
    from .fit_choice import FitChoice
    from .site_heights import SiteHeights


@dataclass(frozen=True)
class Selection:
    """The operations for a pair of CRSs. If they are fits, `choice` shares the points among them.

    An error stands for a fit that cannot be read, and is raised if a point takes that fit.
    """

    operations: tuple[ChosenOperation | CanevasError, ...]
    choice: FitChoice | None = None


@dataclass(frozen=True)
class AvailableOperations:
    """The operations of a transform context. Where it has none, PROJ chooses."""

    context: QgsCoordinateTransformContext = field(default_factory=QgsCoordinateTransformContext)

    def by_place(self) -> AvailableOperations:
        """The same for points that are not those of the input layers."""
        return self

    def select(self, source: Crs, target: Crs) -> Selection:
        """The context's operation for this pair of CRSs, or else for their horizontal parts."""
        for start in variants(source):
            for end in variants(target):
                if pipeline := self.context.calculateCoordinateOperation(start.qgis_crs, end.qgis_crs):
                    if self.context.mustReverseCoordinateOperation(start.qgis_crs, end.qgis_crs):
                        pipeline = reversed_pipeline(pipeline)
                    return Selection((ChosenOperation(pipeline),))
        return Selection((ChosenOperation(""),))

    def site_heights(self, crs: Crs) -> SiteHeights | None:
        """The heights of the site calibration whose CRS this is, if one is known."""
        return None


def variants(crs: Crs) -> tuple[Crs, Crs]:
    """The CRSs under which an operation for `crs` may be kept: as QGIS has it, and its horizontal part."""
    return crs.for_qgis, crs.for_qgis.horizontal
