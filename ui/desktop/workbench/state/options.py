"""A setup in the terms of its algorithm: checked against its parameters, and ready to be run by it."""

from __future__ import annotations

from collections.abc import Collection

from qgis.core import QgsExpression, QgsProcessingParameterDefinition, QgsProcessingParameterEnum

from .kinds import KINDS
from .reading import Reading
from .setup import Setup, damaged


def check_options(setup: Setup) -> None:
    """For a setup that comes from a file."""
    kind = KINDS.get(setup.algorithm)
    if kind is None or not any(model.is_chosen(setup) for model in kind.models()):
        raise damaged()
    for name in setup.options.keys() - {"MODEL", "DEGREE"}:
        if name not in kind.options or not _suits(
            kind.algorithm.parameterDefinition(name), setup.options[name]
        ):
            raise damaged()


def algorithm_parameters(setup: Setup, reading: Reading) -> dict[str, object]:
    parameters: dict[str, object] = {
        "SOURCE": setup.source.layer,
        "SOURCE_ID": setup.source.id_field,
        "TARGET": setup.target.layer,
        "TARGET_ID": setup.target.id_field,
        **setup.options,
    }
    for name, ids in (("EXCLUDE", setup.excluded), ("CHECK_POINTS", setup.check - setup.excluded)):
        values = _source_values(reading, ids)
        if values:
            parameters[name] = _expression(setup.source.id_field, values)
    return parameters


def _suits(definition: QgsProcessingParameterDefinition, value: object) -> bool:
    if isinstance(definition, QgsProcessingParameterEnum):
        return isinstance(value, int) and 0 <= value < len(definition.options())
    if definition.type() == "number":
        return isinstance(value, (int, float)) and value > 0
    return isinstance(value, str)


def _source_values(reading: Reading, ids: Collection[str]) -> list[object]:
    sources = [point.features[0] for point in reading.points[: len(reading.pairs.ids)] if point.name in ids]
    return [feature.value for feature in sources if feature]


def _expression(field: str, values: list[object]) -> str:
    column = QgsExpression.quotedColumnRef(field)
    listed = ", ".join(QgsExpression.quotedValue(value) for value in values)
    if all(isinstance(value, str) for value in values):
        return f"array_contains(array({listed}), {column})"  # IN would take 1.10 for 1.1
    return f"{column} IN ({listed})"
