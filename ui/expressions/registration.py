"""Adds the functions to QGIS's expressions, and takes them away.

A parsed expression keeps only the position of its function in QGIS's list, and QGIS does not check it again.
A render that is under way, or a label that is kept, thus still calls a function that has been unregistered.
So the functions leave from the end of the list, which moves none of them, and they are never destroyed. Once
removed, they give an evaluation error.
"""

from __future__ import annotations

import ctypes
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsExpressionNodeFunction,
)
from qgis.PyQt import sip

from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.threads import protecting_crss
from .project_fits import ProjectFitsWatch
from .signatures import Signature, signatures

if TYPE_CHECKING:
    from .evaluation import Evaluator

GROUP = "Canevas"


class ExpressionFunctions:
    """The functions, which are registered until `remove` is called."""

    def __init__(self) -> None:
        self._watch: ProjectFitsWatch | None = ProjectFitsWatch()
        self._evaluator: Evaluator | None = None
        functions = [_Function(signature, self) for signature in signatures()]
        self._registered = [function for function in functions if QgsExpression.registerFunction(function)]
        for function in self._registered:
            ctypes.pythonapi.Py_IncRef(ctypes.py_object(function))  # it must outlive the plugin's modules
        QgsApplication.coordinateReferenceSystemRegistry().crsDefinitionsChanged.connect(self._forget)

    def remove(self) -> None:
        """Unregisters the functions, and frees what they had prepared."""
        watch, self._watch = self._watch, None
        for function in reversed(self._registered):
            QgsExpression.unregisterFunction(function.name())
        QgsApplication.coordinateReferenceSystemRegistry().crsDefinitionsChanged.disconnect(self._forget)
        if watch is not None:
            sip.delete(watch)
        self._forget()

    def evaluate(self, name: str, values: list[Any]) -> object:
        """The result of a call. It raises CanevasError for bad values."""
        watch, evaluator = self._watch, self._evaluator
        if watch is None:
            raise CanevasError(tr("Canevas is not loaded. Enable it in the plugin manager."))
        if evaluator is None:
            with protecting_crss():
                from .evaluation import Evaluator

                evaluator = self._evaluator = Evaluator(watch.current)
        return getattr(evaluator, name)(*values)

    def _forget(self) -> None:
        self._evaluator = None


class _Function(QgsExpressionFunction):
    """One function. QGIS itself returns NULL, without calling it, if an argument is NULL."""

    def __init__(self, signature: Signature, functions: ExpressionFunctions) -> None:
        parameters = [
            QgsExpressionFunction.Parameter(argument.name, argument.default is not None, argument.default)
            for argument in signature.arguments
        ]
        super().__init__(signature.name, parameters, GROUP, signature.help())
        self._name = signature.name
        self._functions = functions

    def func(
        self,
        values: Any,
        context: QgsExpressionContext,
        parent: QgsExpression,
        node: QgsExpressionNodeFunction,
    ) -> object:
        try:
            return self._functions.evaluate(self._name, values)
        except Exception as error:  # in a rendering thread, one that escapes would end QGIS
            cause = str(error) if isinstance(error, CanevasError) else repr(error)
            parent.setEvalErrorString(f"{self._name}: {cause}")
            return None

    def usesGeometry(self, node: QgsExpressionNodeFunction) -> bool:
        return False  # only through its arguments, which QGIS examines itself

    def referencedColumns(self, node: QgsExpressionNodeFunction) -> set[str]:
        return set()
