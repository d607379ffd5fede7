"""The algorithm canevas:usetransformation."""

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
    """Makes the project draw and reproject with a transformation file."""

    key = "usetransformation"
    toolbox_group = Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Use a transformation in the project"),
            tr(
                "Makes the open project draw and reproject with a transformation file, for every pair of "
                "its CRSs on the two datums, including CRSs that are added later. No layer is changed."
            ),
            tr(
                "Choose the file that you estimated: the old plans then line up with the GNSS points. Save "
                "the project to keep this setting."
            ),
            tr("project, on the fly, datum transformation, coordinate operation, proj pipeline"),
        )

    def flags(self) -> QgsProcessingAlgorithm.Flags:
        return super().flags() | self.Flag.FlagNoThreading

    def declare(self) -> list[p.Declaration]:
        return [p.transformation(), *p.number_outputs(PAIRS=tr("Pairs of CRSs that use it"))]

    def execute(self, run: Run) -> Results:
        from ...applying.project.operations import applicable_pairs
        from ...applying.project.transformations import FitInUse, ProjectTransformations, crss_of

        loaded, project = run.transformation(), run.context.project()
        if project is None:
            raise CanevasError(tr("No project is open. Open one first."))
        path, crss = run.path("TRANSFORMATION"), crss_of(project)
        fit = FitInUse(path.stem, loaded.file.dumps(), str(path.absolute().parent))
        transformations = ProjectTransformations.of(project).using(fit, crss, run.listener)
        pairs = applicable_pairs(fit.ends, crss)
        if not pairs:
            run.listener.warn(
                tr(
                    "The project has no pair of CRSs on these two datums yet. The fit will be used as soon "
                    "as it has one."
                )
            )
        run.listener.inform(tr("Save the project to keep the transformation in it."))

        def commit(context: QgsProcessingContext) -> None:
            transformations.commit(project)
            context.setTransformContext(transformations.operations)

        run.on_success.append(commit)
        return {"PAIRS": len(pairs)}
