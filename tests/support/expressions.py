"""Expressions, evaluated as QGIS does for the features of a layer."""

import numpy as np
import qgis.core as q

from canevas.ui.layers.fields import is_null


class EvaluationError(Exception):
    pass


def values(text, source=None):
    """The value of an expression for each feature of `source`, or its one value without a layer."""
    expression = q.QgsExpression(text)
    assert not expression.hasParserError(), expression.parserErrorString()
    context = q.QgsExpressionContext(q.QgsExpressionContextUtils.globalProjectLayerScopes(source))
    expression.prepare(context)
    results = []
    for feature in [q.QgsFeature()] if source is None else source.getFeatures():
        context.setFeature(feature)
        result = expression.evaluate(context)
        if expression.hasEvalError():
            raise EvaluationError(expression.evalErrorString())
        results.append(None if is_null(result) else result)
    return results


def value(text):
    return values(text)[0]


def numbers(text, source):
    return np.array(values(text, source), dtype=float)
