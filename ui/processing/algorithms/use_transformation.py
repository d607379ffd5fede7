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
    toolbox_group = Group.APPLYING

    def about(self) -> About:
        return About(
            tr("Use a transformation in the project"),
            tr(
                "Adds a transformation file to the fits of the open project. QGIS then draws and exports "
                "with it, and Canevas's algorithms use each fit in its own area. No layer is changed."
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
        name = p.text(
            "NAME",
            tr("Name"),
            tr("What the project calls the fit, such as its district. By default, the file's name."),
        )
        return [p.transformation(), name, *p.number_outputs(PAIRS=tr("Pairs of CRSs that use it"))]

    def execute(self, run: Run) -> Results:
        from ...applying.project.fit import FitInUse
        from ...applying.project.operations import applicable_pairs
        from ...applying.project.transformations import ProjectTransformations, crss_of

        loaded, project = run.transformation(), run.context.project()
        if project is None:
            raise CanevasError(tr("No project is open. Open one first."))
        path, crss = run.path("TRANSFORMATION"), crss_of(project)
        fit = run.project_fit() or FitInUse(path.stem, loaded.file.dumps(), str(path.absolute().parent))
        fit = fit.with_changes(name=run.text("NAME").strip() or fit.name)
        transformations = ProjectTransformations.of(project).using(fit, crss, run.listener)
        pairs = [] if fit.is_site else applicable_pairs(fit.ends, crss)
        if fit.is_site:
            run.listener.inform(
                tr("Canevas's algorithms now use this calibration for the layers that have the site's CRS.")
            )
        elif not pairs:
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
