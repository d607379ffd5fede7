"""The lineage of a run's outputs: the text in their metadata that says how they were made."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator, Mapping
from pathlib import PurePath

import qgis.core as q

from ...core.errors import CanevasError
from ...core.fitting.kinds import DatumKind, HeightKind, PlaneKind, SiteKind
from ...core.messages import length, tr
from ...core.transformations.file import CONTROL
from ..applying.loaded_transformation import LoadedTransformation
from ..resources import version
from .run import Run

_LONGEST_VALUE = 1000  # characters; a longer text, such as the WKT of a CRS, is left out
_UNSTORABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]")  # in SQL, XML or UTF-8


def lineage(algorithm: q.QgsProcessingAlgorithm, run: Run, results: Mapping[str, object]) -> str:
    """The algorithm, its parameters, the transformation that it applied, its results and its messages."""
    lines = [
        tr(
            "Made by Canevas {version} with “{algorithm}” ({id}).",
            version=version(),
            algorithm=algorithm.displayName(),
            id=f"canevas:{algorithm.name()}",
        )
    ]
    values = [(each.description(), _value(run, each)) for each in algorithm.parameterDefinitions()]
    if run.applied:
        values += _transformation(run.applied)
    values += [(each.description(), results.get(each.name())) for each in algorithm.outputDefinitions()]
    for label, value in values:
        if (text := _text(value)) and len(text) <= _LONGEST_VALUE:
            lines.append(tr("{label}: {value}", label=label, value=text))
    shown = "\n".join(lines)
    messages = dict.fromkeys((*run.listener.warnings, *run.listener.notes))
    return _plain_text("\n".join([shown, *(message for message in messages if message not in shown)]))


def _plain_text(text: str) -> str:
    """The text without control characters or tags: QGIS shows metadata as HTML, and does not escape it."""
    return _UNSTORABLE.sub(" ", text).replace("<", "\N{FULLWIDTH LESS-THAN SIGN}")


def _value(run: Run, parameter: q.QgsProcessingParameterDefinition) -> object:
    """What the user gave, or a default choice, such as a fit's model and convention.

    A layer or a file is given by its name alone, as an output may go to a client.
    """
    name, kind = parameter.name(), parameter.type()
    if not run.has(name) and (kind != "enum" or parameter.defaultValue() is None):
        return None
    if isinstance(parameter, q.QgsProcessingParameterEnum):
        options = parameter.options()
        chosen = run.choices(name, options) if parameter.allowMultiple() else [run.choice(name, options)]
        return ", ".join(chosen)
    if kind in ("source", "raster"):
        return run.layer_names.get(name)
    if kind == "crs":
        try:
            return run.crs(name).name
        except CanevasError:  # the run has succeeded, so it did not use this one
            return None
    if kind == "file":
        return PurePath(run.text(name)).name
    if kind == "boolean":
        return run.flag(name) or None
    return run.text(name) if kind in ("number", "distance", "string", "field", "expression") else None


def _transformation(loaded: LoadedTransformation) -> Iterator[tuple[str, object]]:
    """The labelled values that describe a transformation and its accuracy."""
    file = loaded.file
    # In the direction of its parameters. The option `INVERSE` has its own line.
    source, target = (loaded.target, loaded.source) if loaded.inverted else (loaded.source, loaded.target)
    yield tr("Source CRS"), source.name
    yield tr("Target CRS"), target.name
    stored = file.transformation.to_json()
    if parameters := stored.get("parameters"):
        yield tr("Parameters"), json.dumps(parameters)
    yield tr("Rotation convention"), stored.get("convention")
    if file.points is None:
        yield tr("Accuracy"), tr("unknown, since the transformation was not fitted to points")
        return
    kinds = (*DatumKind, *PlaneKind, *HeightKind, *SiteKind)
    yield tr("Model"), next((kind.title for kind in kinds if kind.value == file.model), file.model)
    yield tr("Control points"), int((file.points.roles == CONTROL).sum())
    labels = {
        "rms": tr("RMS of the residuals"),
        "rms_up": tr("RMS in height"),
        "rms_leave_one_out": tr("Expected error (leave-one-out RMS)"),
        "rms_check": tr("RMS at the check points"),
    }
    for key, label in labels.items():
        if math.isfinite(metres := file.statistics.get(key, math.nan)):
            yield label, length(metres)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return tr("Yes") if value else tr("No")
    if isinstance(value, float):
        return f"{value:.10g}" if math.isfinite(value) else ""
    return "" if value is None else str(value)
