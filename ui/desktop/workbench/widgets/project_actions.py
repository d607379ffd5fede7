"""The two ways in which a project can use a fit: as a coordinate operation, or as the CRS of a site."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable

from qgis.core import QgsMapLayer
from qgis.PyQt.QtWidgets import QWidget

from .....core.errors import CanevasError
from .....core.messages import tr
from ....applying.project.transformations import FitInUse, ProjectTransformations, crss_of
from ....fitting.result import FitResult
from ....listener import Listener
from ...likely_pairing import usable_crs
from ...notices import Notices
from ..actions.results import site_crs
from ..state.model import WorkbenchModel
from ..state.summary import main_problem
from .layer_picker import LayerPicker, drawn_layers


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

    def _confirm(self, result: FitResult) -> None:
        done, problem = tr("The project now draws with this fit."), main_problem(result)
        if problem:
            self._notices.warn(f"{done} {problem}.")
        else:
            self._notices.confirm(done)


class UseAsOperation(ProjectAction):
    """Makes the fit the project's coordinate operation between its two datums."""

    def texts(self) -> tuple[str, str]:
        tooltip = tr("Draw and reproject with this fit. No layer is changed.")
        return tr("Use in the project"), tooltip

    def disabled_reason(self, result: FitResult) -> str:
        source, target = result.pairs.crss
        if self._workbench.setup.kind.heights_only:
            return tr("The map does not show heights. Apply the fit to layers instead.")
        if source.datum is None or target.datum is None or source.is_equivalent(target):
            return tr("QGIS transforms only between two different CRSs. Apply the fit to layers instead.")
        return ""

    def is_applied(self, result: FitResult) -> bool:
        try:
            fits = ProjectTransformations.of(self._workbench.project).fits
        except CanevasError:
            return False
        same_name = [fit for fit in fits if fit.name == _name(result)]
        return any(fit.transformation == result.transformation_file().dumps() for fit in same_name)

    def apply(self, result: FitResult, parent: QWidget) -> None:
        project = self._workbench.project
        fit = FitInUse(_name(result), result.transformation_file().dumps(), folder="")
        listener = Listener(on_warning=self._notices.warn)
        with self._notices.showing_errors():
            ProjectTransformations.of(project).using(fit, crss_of(project), listener).commit(project)
            self._confirm(result)


class AssignSiteCrs(ProjectAction):
    """Assigns the CRS of a site calibration to the layers that are on the site's grid."""

    def texts(self) -> tuple[str, str]:
        tooltip = tr(
            "Give the site's layers the CRS that puts them in place. Their coordinates do not change."
        )
        return tr("Assign the CRS"), tooltip

    def is_applied(self, result: FitResult) -> bool:
        source = result.pairs.crss[0]
        return source.datum is not None and source.is_equivalent(site_crs(result))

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
            project.setDirty(True)
            self._confirm(result)


def _name(result: FitResult) -> str:
    source, target = result.pairs.layers
    return tr(
        "{model}, {count} points: {source} → {target}",
        model=result.fit.model.title,
        count=int(result.fit.used.sum()),
        source=source,
        target=target,
    )
