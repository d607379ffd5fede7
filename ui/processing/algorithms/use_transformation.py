"""canevas:usetransformation"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext

from ....core.errors import CanevasError
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class UseTransformation(Algorithm):
    key = "usetransformation"
    subject = Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Use a transformation in the project"),
            tr(
                "Makes the open project draw and reproject with a transformation file, for every pair of "
                "its CRSs on the two datums. No layer is changed. Run it again after adding a layer in a "
                "new CRS."
            ),
            tr(
                "Choose the file that you estimated: the old plans move onto the GNSS points. Save the "
                "project to keep it so."
            ),
            tr("project, on the fly, datum transformation, coordinate operation, proj pipeline"),
        )

    def flags(self) -> QgsProcessingAlgorithm.Flags:
        return super().flags() | self.Flag.FlagNoThreading

    def declare(self) -> list[p.Declaration]:
        return [p.transformation(), *p.numbers_out(PAIRS=tr("Pairs of CRSs that use it"))]

    def execute(self, run: Run) -> Results:
        from ...applying.project import operations_using

        stored, project = run.transformation(), run.context.project()
        if project is None:
            raise CanevasError(tr("No project is open. Open one first."))
        operations, pairs = operations_using(stored, project, run.listener)

        def put_to_use(context: QgsProcessingContext) -> None:
            project.setTransformContext(operations)
            project.setDirty(True)
            context.setTransformContext(operations)

        run.afterwards.append(put_to_use)
        return {"PAIRS": pairs}
