"""The base of every algorithm, and the one place where an error becomes QGIS's."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from enum import Enum
from html import escape
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsProcessingParameterFileDestination,
)
from qgis.PyQt.QtGui import QIcon

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import CancelledError
from ..crs.threads import protecting_crss
from ..manual import algorithm_url
from ..resources import algorithm_icon_path
from .parameters import Declaration
from .recent import remember_transformation

if TYPE_CHECKING:
    from .run import Run

Results = dict[str, object]

# Given by name, so that Processing imports it only when a dialog opens: qgis_process has no widgets.
_TRANSFORMATION_WIDGET = __name__.rsplit(".", 2)[0] + ".desktop.fits.parameter_widget.TransformationWrapper"


class Group(Enum):
    """A group of the toolbox. Its value is the group's id."""

    MAIN = ""  # no group: the toolbox lists these algorithms first, directly under Canevas
    COORDINATES = "coordinates"
    TRANSFORMATIONS = "transformations"
    APPLYING = "applying"
    DISTORTION = "distortion"
    SURVEY = "survey"

    @property
    def title(self) -> str:
        """The group's translated name."""
        return {
            Group.MAIN: "",
            Group.COORDINATES: tr("Coordinates"),
            Group.TRANSFORMATIONS: tr("Fit a transformation"),
            Group.APPLYING: tr("Use a transformation"),
            Group.DISTORTION: tr("Design and study projections"),
            Group.SURVEY: tr("Survey"),
        }[self]


class About(NamedTuple):
    """What the toolbox and the help panel say of an algorithm, translated."""

    title: str
    purpose: str
    example: str
    tags: str  # separated by commas
    shared_tags: str = ""  # those that find it in any language


class Algorithm(QgsProcessingAlgorithm):
    """A Canevas algorithm. A subclass gives `key`, `toolbox_group`, `about`, `declare` and `execute`.

    Its icon and its page of the manual are found by its `key`.
    """

    key: str  # the id, after "canevas:"
    toolbox_group: Group

    def about(self) -> About:
        """The algorithm's name, help and search tags."""
        raise NotImplementedError

    def declare(self) -> list[Declaration]:
        """The definitions of its parameters and outputs, in the order of the dialog."""
        raise NotImplementedError

    def execute(self, run: Run) -> Results:
        """Do the work, in a worker thread. Returns the outputs other than files and layers."""
        raise NotImplementedError

    def name(self) -> str:
        return self.key

    def displayName(self) -> str:
        return self.about().title

    def shortDescription(self) -> str:
        return self.about().purpose

    def shortHelpString(self) -> str:
        about = self.about()
        return f"{escape(about.purpose, False)}\n<b>{tr('Example.')}</b> {escape(about.example, False)}"

    def helpUrl(self) -> str:
        return algorithm_url(self.key)

    def tags(self) -> list[str]:
        about = self.about()
        return [tag.strip() for tag in f"{about.tags},{about.shared_tags}".split(",") if tag.strip()]

    def group(self) -> str:
        return self.toolbox_group.title

    def groupId(self) -> str:
        return self.toolbox_group.value

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(algorithm_icon_path(self.key))

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Mapping[str, object] | None = None) -> None:
        self._add(self.declare())

    def _add(self, declarations: Iterable[Declaration]) -> None:
        for item in declarations:
            if isinstance(item, QgsProcessingOutputDefinition):
                self.addOutput(item)
                continue
            if item.name() == "TRANSFORMATION" and item.type() == "file":
                item.setMetadata({"widget_wrapper": {"class": _TRANSFORMATION_WIDGET}})
            self.addParameter(item)

    @protecting_crss()
    def checkParameterValues(self, parameters: Results, context: QgsProcessingContext) -> tuple[bool, str]:
        return super().checkParameterValues(parameters, context)

    @protecting_crss()
    def prepareAlgorithm(
        self, parameters: Results, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """Read the input layers. This runs in the main thread, the only one that may touch them."""
        from .run import Run

        self._run = Run(self, parameters, context, feedback)
        return True

    @protecting_crss()
    def processAlgorithm(
        self, parameters: Results, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Results:
        """Run `execute` in a transaction on the outputs, and turn its errors into QGIS's exception."""
        from .lineage import lineage

        run = self._run
        run.context = context  # a worker thread has one of its own
        try:
            with run.outputs:
                try:
                    results = self.execute(run)
                finally:
                    run.warn_of_damaged_inputs()
                run.outputs.lineage = lineage(self, run, results)
        except CanevasError as error:
            message = run.listener.format_message(str(error))
        except CancelledError:
            message = tr("Cancelled. No output was kept.")
        except MemoryError:
            message = tr("There is not enough memory. Work on a part of the data.")
        else:
            if self._writes_transformation():
                remember_transformation(run.outputs.destinations["OUTPUT"])
            known = {name: _null_if_nan(value) for name, value in results.items()}
            return {**run.outputs.destinations, **known}
        finally:
            run.close()
        # Raised out here, it does not hold the frames of the first error, nor the files that they have open.
        raise QgsProcessingException(message)

    @protecting_crss()
    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Results:
        run = self.__dict__.pop("_run", None)
        if run:
            for action in run.on_success:
                action(context)
        return {}

    def _writes_transformation(self) -> bool:
        output = self.parameterDefinition("OUTPUT")
        return isinstance(output, QgsProcessingParameterFileDestination) and "json" in output.fileFilter()


def _null_if_nan(value: object) -> object:
    return None if isinstance(value, float) and math.isnan(value) else value
