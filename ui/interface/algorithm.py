"""The base of every algorithm, and the one place where an error becomes QGIS's."""

from __future__ import annotations

import math
from enum import Enum
from html import escape
from importlib import import_module
from typing import Any, NamedTuple

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingOutputDefinition
from qgis.PyQt.QtGui import QIcon

from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.threads import sparing_crss
from ..resources import RESOURCES, icon

Results = dict[str, Any]


class Group(Enum):
    COORDINATES = "coordinates"
    TRANSFORMATIONS = "transformations"
    DISTORTION = "distortion"
    SURVEY = "survey"

    @property
    def title(self) -> str:
        return {
            Group.COORDINATES: tr("Coordinates"),
            Group.TRANSFORMATIONS: tr("Transformations"),
            Group.DISTORTION: tr("Distortion"),
            Group.SURVEY: tr("Survey"),
        }[self]


class About(NamedTuple):
    title: str
    purpose: str
    example: str
    tags: str  # separated by commas


class Algorithm(QgsProcessingAlgorithm):
    key: str  # the id, after "canevas:"
    module: str  # in ui/algorithms; its `execute(job)` returns the outputs other than files and layers
    subject: Group

    def about(self) -> About:
        raise NotImplementedError

    def declare(self) -> list[Any]:
        """The parameters and the outputs."""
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

    def tags(self) -> list[str]:
        return [tag.strip() for tag in self.about().tags.split(",")]

    def group(self) -> str:
        return self.subject.title

    def groupId(self) -> str:
        return self.subject.value

    def icon(self) -> QIcon:
        return icon(self.subject.value)

    def svgIconPath(self) -> str:
        return str(RESOURCES / "icons" / f"{self.subject.value}.svg")

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, config: Any = None) -> None:
        for item in self.declare():
            (self.addOutput if isinstance(item, QgsProcessingOutputDefinition) else self.addParameter)(item)

    @sparing_crss()
    def checkParameterValues(self, parameters: Results, context: Any) -> Any:
        return super().checkParameterValues(parameters, context)

    @sparing_crss()
    def prepareAlgorithm(self, parameters: Results, context: Any, feedback: Any) -> bool:
        """Runs in the main thread, the only one that may touch the project's layers."""
        from ..running.job import Job

        self._execute = import_module(f"..algorithms.{self.module}", __package__).execute
        self._job = Job(self, parameters, context, feedback)
        return True

    @sparing_crss()
    def processAlgorithm(self, parameters: Results, context: Any, feedback: Any) -> Results:
        job = self._job
        job.context, destinations = context, job.outputs.destinations
        try:
            with job.outputs:
                results = self._execute(job)
                job.stage(1)
                job.progress(1)
        except CanevasError as error:
            message = str(error)
        except MemoryError:
            message = tr("There is not enough memory. Work on a part of the data.")
        else:
            return {**destinations, **{name: _null_if_nan(value) for name, value in results.items()}}
        finally:
            job.close()
        # Raised out here, it does not hold the frames of the first error, nor the files that they have open.
        raise QgsProcessingException(message)

    @sparing_crss()
    def postProcessAlgorithm(self, context: Any, feedback: Any) -> Results:
        job = self.__dict__.pop("_job", None)
        if job:
            job.context = context  # the worker thread's own is gone
            for action in job.afterwards:
                action()
        return {}


def _null_if_nan(value: object) -> object:
    return None if isinstance(value, float) and math.isnan(value) else value
