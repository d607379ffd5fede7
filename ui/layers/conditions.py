"""A QGIS expression that selects features of a layer."""

from __future__ import annotations

from qgis.core import QgsExpression, QgsExpressionContext, QgsFeature, QgsFeatureRequest

from ...core.errors import CanevasError
from ...core.messages import tr
from .fields import field_index, is_null
from .snapshot import Snapshot


class Condition:
    """A function that is True for the features that satisfy the expression `text`.

    An unknown field raises CanevasError at once, and any other error on the first feature that meets it.
    """

    def __init__(self, text: str, source: Snapshot, context: QgsExpressionContext) -> None:
        self._text = text
        self._expression = QgsExpression(f"if(\n{text}\n, 1, 0)")  # `if` applies QGIS's own rules for truth
        for name in self._expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}:
            field_index(source, name)
        self._context = context
        context.setFields(source.fields())
        self._expression.prepare(context)

    def __call__(self, feature: QgsFeature) -> bool:
        self._context.setFeature(feature)
        value = self._expression.evaluate(self._context)
        if self._expression.hasParserError() or self._expression.hasEvalError():
            cause = QgsExpression(self._text).parserErrorString() or self._expression.evalErrorString()
            raise CanevasError(
                tr("Correct the expression “{text}”: {cause}", text=self._text, cause=cause.strip())
            )
        return not is_null(value) and bool(value)
