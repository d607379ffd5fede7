"""The two ways in which a project can use a fit: as a coordinate operation, or as the CRS of a site."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import partial

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtWidgets import QWidget

from .....core.errors import CanevasError
from .....core.messages import tr
from ....applying.project.fit import FitInUse
from ....applying.project.transformations import ProjectTransformations, crss_of
from ....fitting.result import FitResult
from ....listener import Listener
from ...likely_pairing import usable_crs
from ...notices import Notices
from ..actions.results import site_crs
from ..state.model import WorkbenchModel
from ..state.project_fit import fit_in_project
from ..state.summary import main_problem
from .layer_picker import LayerPicker, drawn_layers

_LONGEST_NAME = 32  # characters


class ProjectAction(ABC):
    """What the dock's main button does with a fit."""

    def __init__(self, workbench: WorkbenchModel, notices: Notices) -> None:
        self._workbench, self._notices = workbench, notices

    @abstractmethod
    def texts(self) -> tuple[str, str]:
        """The button's text and its tooltip."""

    @abstractmethod
    def is_applied(self, result: FitResult) -> bool:
        """Whether the project already uses exactly this fit."""

    @abstractmethod
    def apply(self, result: FitResult, parent: QWidget) -> None:
        """Make the project use the fit. `parent` is the parent of any dialog."""

    def disabled_reason(self, result: FitResult) -> str:
        """Why the project cannot use this fit, or an empty string."""
        return ""

    def _add_to_project(self, result: FitResult) -> str:
        """Make the fit one of the project's, and return its name.

        It is named after its source layer. A refit keeps the name of the fit that it replaces.
        """
        project = self._workbench.project
        transformations = ProjectTransformations.of(project)
        fit = FitInUse(_shortened(result.pairs.layers[0]), result.transformation_file().dumps(), folder="")
        replaced = [earlier.name for earlier in transformations.fits if fit.is_refit_of(earlier)]
        if replaced:
            fit = fit.with_changes(name=replaced[-1])
        transformations = transformations.using(
            fit, crss_of(project), Listener(on_warning=self._notices.warn)
        )
        transformations.commit(project)
        name = transformations.fits[-1].name
        if problem := main_problem(result):
            self._notices.warn_while(
                tr("The project now uses the fit “{name}”.", name=name) + f" {problem}.",
                partial(_has_fit, project, transformations.fits[-1]),
                [project.transformContextChanged, project.cleared],
            )
        return name


class UseAsOperation(ProjectAction):
    """Makes the fit one of the project's, and the one that QGIS draws with between its two datums.

    The status-bar button tells the user of the change.
    """

    def texts(self) -> tuple[str, str]:
        result = self._workbench.fit
        fit = fit_in_project(result, self._workbench.project) if result else None
        if fit is None:
            return tr("Use in the project"), tr("Draw and reproject with this fit. No layer is changed.")
        if self._is_drawn(fit):
            return tr("In use"), tr("QGIS draws and exports with this fit, “{name}”.", name=fit.name)
        return tr("Draw with it"), tr(
            "Make QGIS draw and export with this fit, “{name}”. It is already in the project.",
            name=fit.name,
        )

    def disabled_reason(self, result: FitResult) -> str:
        source, target = result.pairs.crss
        if self._workbench.setup.kind.heights_only:
            return tr("The map does not show heights. Apply the fit to layers instead.")
        if source.datum is None or target.datum is None or source.is_equivalent(target):
            return tr("QGIS transforms only between two different CRSs. Apply the fit to layers instead.")
        return ""

    def is_applied(self, result: FitResult) -> bool:
        fit = fit_in_project(result, self._workbench.project)
        return fit is not None and self._is_drawn(fit)

    def apply(self, result: FitResult, parent: QWidget) -> None:
        project, fit = self._workbench.project, fit_in_project(result, self._workbench.project)
        with self._notices.showing_errors():
            if fit is None:
                self._add_to_project(result)
            else:
                listener = Listener(on_warning=self._notices.warn)
                transformations = ProjectTransformations.of(project)
                transformations.drawing_with(fit, crss_of(project), listener).commit(project)

    def _is_drawn(self, fit: FitInUse) -> bool:
        return ProjectTransformations.of(self._workbench.project).is_drawn(fit)


class AssignSiteCrs(ProjectAction):
    """Assigns the CRS of a site calibration to the layers that are on the site's grid.

    The calibration also becomes one of the project's fits, because a CRS cannot hold its heights.
    """

    def texts(self) -> tuple[str, str]:
        tooltip = tr(
            "Give the site's layers the CRS that puts them in place. Their coordinates do not change."
        )
        return tr("Assign the CRS"), tooltip

    def is_applied(self, result: FitResult) -> bool:
        source = result.pairs.crss[0]
        is_assigned = source.datum is not None and source.is_equivalent(site_crs(result))
        return is_assigned and fit_in_project(result, self._workbench.project) is not None

    def apply(self, result: FitResult, parent: QWidget) -> None:
        """Assign the CRS. Ask first if several layers qualify, or if a registered CRS would be replaced."""
        source, target = self._workbench.layers
        source_crs = result.pairs.crss[0]
        is_registered = source_crs.code != source_crs.wkt
        layers = [
            layer
            for layer in drawn_layers(self._workbench.project)
            if layer is not target
            and (usable_crs(layer.crs()).datum is None or source_crs.is_equivalent(usable_crs(layer.crs())))
        ]
        if layers == [source] and not is_registered:
            self._assign(result, layers)
            return
        question = tr("Tick the layers that are on the site's grid. Their coordinates do not change.")
        ticked = [layer for layer in layers if layer is source or not is_registered]
        picker = LayerPicker(self.texts()[0], question, layers, ticked, parent)
        picker.accepted.connect(lambda: self._assign(result, picker.ticked(self._workbench.project)))
        picker.open()

    def _assign(self, result: FitResult, layers: Iterable[QgsMapLayer]) -> None:
        project = self._workbench.project
        with self._notices.showing_errors():
            crs = site_crs(result).qgis_crs
            for layer in layers:
                layer.setCrs(crs)
                layer.nameChanged.emit()  # QGIS 3.22 would not repaint the legend's icon for a missing CRS
                layer.triggerRepaint()
            if not project.crs().isValid():  # a project without a CRS reprojects no layer
                project.setCrs(crs)
            name = self._add_to_project(result)
            if not main_problem(result):
                self._notices.confirm(
                    tr("The CRS is assigned, and the calibration is the project's fit “{name}”.", name=name)
                )


def _has_fit(project: QgsProject, fit: FitInUse) -> bool:
    """Whether the project still has exactly this fit, under the same name."""
    try:
        fits = ProjectTransformations.of(project).fits
    except CanevasError:
        return False
    return any((other.name, other.transformation) == (fit.name, fit.transformation) for other in fits)


def _shortened(name: str) -> str:
    """A long name without its middle. The names of layers often differ only at their end."""
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[: half - 1]}…{name[-half:]}"
