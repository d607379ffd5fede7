"""An expression that picks some features of a layer."""

from __future__ import annotations

from qgis.core import QgsExpression, QgsExpressionContext, QgsFeature, QgsFeatureRequest

from ...core.errors import CanevasError
from ...core.messages import tr
from .fields import field_index, is_null
from .snapshot import Snapshot


class Condition:
    def __init__(self, text: str, source: Snapshot, context: QgsExpressionContext) -> None:
        self._text = text
        self._expression = QgsExpression(f"if(\n{text}\n, 1, 0)")  # by QGIS's own idea of what is true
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
