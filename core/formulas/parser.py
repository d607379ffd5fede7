"""The parser of formulas. It builds a list of operations on arrays, and executes none of the user's text.

formula    = { name "=" sum ";" } sum
sum        = product { ("+" | "-") product }
product    = signed { ("*" | "/") signed }
signed     = ("+" | "-") signed | power
power      = operand [ "°" ] [ superscript | "^" signed ]
operand    = number | name | function "(" sum { "," sum } ")" | "(" sum ")"
"""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ..errors import CanevasError
from ..messages import tr
from . import dual
from .dual import Dual
from .names import CONSTANTS, ELLIPSOID_CONSTANTS, FUNCTIONS, SYNONYMS, VARIABLES

MAX_LENGTH = 2000  # characters
MAX_DEPTH = 40  # nested brackets, signs and powers
_QUOTED = 30  # characters that a message quotes on each side of a mistake

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<superscript>⁻?[{_SUPERSCRIPTS}]+)"
    rf"|(?P<name>[^\W\d][^\W{_SUPERSCRIPTS}]*)"
    r"|(?P<sign>\*\*|\S)"
)
_SIGNS = {"**": "^", "−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "÷": "/"}
_OPERATORS = {"+": dual.add, "-": dual.subtract, "*": dual.multiply, "/": dual.divide}
_LOWERED = str.maketrans("⁻" + _SUPERSCRIPTS, "-0123456789")
_BUILT_IN = (*VARIABLES, *ELLIPSOID_CONSTANTS, *CONSTANTS)


class FormulaError(CanevasError):
    """A mistake in a formula. `position` is the index of the character at which it was found."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


class _Operation(NamedTuple):
    """A function, with the indices of the earlier steps whose results are its arguments."""

    function: Callable[..., Dual]
    arguments: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Formula:
    """A parsed formula. Each of its steps is a number, the name of a variable, or an operation."""

    steps: tuple[float | str | _Operation, ...]
    result: int  # the index of the step that gives the formula's value
    is_complex: bool

    def evaluate(self, variables: Mapping[str, Dual]) -> Dual:
        """Its value and derivatives. A real function outside its domain, such as sqrt(-1), gives NaN."""
        operations = [(index, step) for index, step in enumerate(self.steps) if isinstance(step, _Operation)]
        last_use = {argument: index for index, step in operations for argument in step.arguments}
        last_use[self.result] = len(self.steps)
        values: dict[int, Dual] = {}
        for index, step in enumerate(self.steps):
            if isinstance(step, _Operation):
                values[index] = step.function(*(values[argument] for argument in step.arguments))
                for argument in set(step.arguments):
                    if last_use[argument] == index:
                        del values[argument]  # or a long formula would fill the memory
            else:
                values[index] = variables[step] if isinstance(step, str) else Dual(np.float64(step))
        return values[self.result]


def parse(text: str, name: str = "X") -> Formula:
    """Parse the formula of the coordinate `name`, or raise `FormulaError`."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(
            tr(
                "The formula of {name} has more than {limit} characters. Shorten it.",
                name=name,
                limit=MAX_LENGTH,
            ),
            MAX_LENGTH,
        )
    return _Parser(text, name).formula()


class _Token(NamedTuple):
    kind: str  # "number", "superscript", "name", "sign" or "end"
    text: str
    position: int


class _Term(NamedTuple):
    """A part of a formula: the index of its step, and what is known of its value before any evaluation."""

    step: int
    is_complex: bool = False
    is_variable: bool = False


class _Parser:
    """A recursive-descent parser, with a method for each rule of the grammar."""

    def __init__(self, text: str, name: str) -> None:
        self.text, self.name = text, name
        self.tokens = [
            _Token(str(match.lastgroup), _SIGNS.get(match[0], match[0]), match.start())
            for match in _TOKEN.finditer(text)
        ] + [_Token("end", "", len(text.rstrip()))]
        self.index = self.depth = 0
        self.steps: list[float | str | _Operation] = []
        self.definitions: dict[str, _Term] = {}

    @property
    def token(self) -> _Token:
        return self.tokens[self.index]

    def take(self) -> _Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def accept(self, sign: str) -> bool:
        found = self.token.text == sign
        self.index += found
        return found

    def formula(self) -> Formula:
        while self.token.kind == "name" and self.tokens[self.index + 1].text == "=":
            defined, _ = self.take(), self.take()
            is_last = all(token.text != ";" for token in self.tokens[self.index : -2])
            # "X = ...", as it is printed in a book. A small "x" may also be a definition.
            if defined.text == self.name or (is_last and defined.text.upper() == self.name):
                break
            self.definition(defined)
        term = self.sum()
        if self.token.text == ";" and self.tokens[self.index + 1].kind == "end":
            self.take()
        if self.token.kind != "end":
            raise self.unexpected()
        return Formula(tuple(self.steps), term.step, term.is_complex)

    def definition(self, defined: _Token) -> None:
        name = defined.text
        if name in (*_BUILT_IN, *SYNONYMS, *self.definitions) or name.lower() in FUNCTIONS:
            raise self.mistake(tr("“{name}” already has a meaning. Choose another name.", name=name), defined)
        self.definitions[name] = self.sum()
        if self.token.kind == "end" or self.tokens[self.index + 1].text == "=":
            raise self.mistake(tr("End each definition with “;”, and write the formula after the last one."))
        if not self.accept(";"):
            raise self.unexpected()

    def sum(self) -> _Term:
        term = self.product()
        while self.token.text in ("+", "-"):
            term = self.operation(_OPERATORS[self.take().text], term, self.product())
        return term

    def product(self) -> _Term:
        term = self.signed()
        while self.token.text in ("*", "/"):
            term = self.operation(_OPERATORS[self.take().text], term, self.signed())
        return term

    def signed(self) -> _Term:
        # Every recursion of the grammar passes here.
        if self.depth > MAX_DEPTH:
            raise self.mistake(
                tr("It is nested more than {limit} levels deep. Simplify it.", limit=MAX_DEPTH)
            )
        self.depth += 1
        if self.accept("-"):
            term = self.operation(dual.negative, self.signed())
        else:
            term = self.signed() if self.accept("+") else self.power()
        self.depth -= 1
        return term

    def power(self) -> _Term:
        first = self.token
        base = self.operand()
        if self.accept("°"):
            if self.token.kind == "number":
                raise self.mistake(tr("Write an angle in decimal degrees, as in 36.5°."))
            base = self.operation(dual.multiply, base, self.append("deg"))
        if self.token.kind == "superscript":
            return self.operation(dual.power, base, self.append(float(self.take().text.translate(_LOWERED))))
        if not self.accept("^"):
            return base
        exponent = self.signed()
        if self.steps[base.step] == "e" and (exponent.is_variable or exponent.is_complex):
            raise self.mistake(tr("“e” is the eccentricity. For the exponential, write exp(…)."), first)
        return self.operation(dual.power, base, exponent)

    def operand(self) -> _Term:
        token = self.take()
        if token.kind == "number":
            if math.isinf(float(token.text)):
                raise self.mistake(tr("This number is too large."), token)
            return self.append(float(token.text))
        if token.kind == "name":
            return self.call(token) if token.text.lower() in FUNCTIONS else self.variable(token)
        if token.text != "(":
            raise self.mistake(tr("A number, a name or “(” is expected here."), token)
        term = self.sum()
        self.close(token)
        return term

    def call(self, token: _Token) -> _Term:
        function, bracket = FUNCTIONS[token.text.lower()], self.token
        if not self.accept("("):
            raise self.mistake(
                tr("Put the argument of “{name}” in brackets, right after it.", name=token.text)
            )
        arguments = [self.sum()]
        while len(arguments) < function.arity and self.accept(","):
            arguments.append(self.sum())
        self.close(bracket)
        if len(arguments) < function.arity or (
            function.real_arguments and any(term.is_complex for term in arguments)
        ):
            raise self.mistake(tr("“{name}” needs two real arguments, y and x.", name=token.text), token)
        term = self.operation(function.apply, *arguments)
        return term._replace(is_complex=False) if function.real_result else term

    def variable(self, token: _Token) -> _Term:
        name = SYNONYMS.get(token.text, token.text)
        if name in self.definitions:
            return self.definitions[name]
        if name in _BUILT_IN:
            return self.append(name)._replace(is_complex=name in ("i", "z"), is_variable=name in VARIABLES)
        values = (*_BUILT_IN, *SYNONYMS, *self.definitions)
        known = {known.lower(): known for known in (*FUNCTIONS, *values)}
        for split in range(1, len(name)):  # a product without its sign, such as "iz" or "Rsin"
            if name[:split] in values and name[split:] in (*values, *FUNCTIONS):
                raise self.missing_operator(token._replace(position=token.position + split))
        transposed = [each for each in known if sorted(each) == sorted(name.lower())]
        for close in difflib.get_close_matches(name.lower(), transposed or known, n=1):
            cause = tr(
                "“{name}” is unknown. Did you mean “{close}”?", name=name[:_QUOTED], close=known[close]
            )
            raise self.mistake(cause, token)
        cause = tr(
            "“{name}” is unknown. Use {names}, or define it first, as in “k = 0.9996; k*R*lon”.",
            name=name[:_QUOTED],
            names=", ".join((*VARIABLES, "R", *ELLIPSOID_CONSTANTS, *CONSTANTS)),
        )
        raise self.mistake(cause, token)

    def close(self, bracket: _Token) -> None:
        if self.token.text in ("", ";"):
            raise self.mistake(tr("This bracket is not closed. Add “)”."), bracket)
        if not self.accept(")"):
            raise self.unexpected()

    def append(self, step: float | str | _Operation) -> _Term:
        self.steps.append(step)
        return _Term(len(self.steps) - 1)

    def operation(self, function: Callable[..., Dual], *terms: _Term) -> _Term:
        return self.append(_Operation(function, tuple(term.step for term in terms)))._replace(
            is_complex=any(term.is_complex for term in terms),
            is_variable=any(term.is_variable for term in terms),
        )

    def unexpected(self) -> FormulaError:
        """The mistake of finding the current token after a complete operand."""
        if self.token.kind != "sign" or self.token.text in ("(", "."):
            return self.missing_operator(self.token)
        if self.token.text == ",":
            return self.mistake(tr("A comma is not expected here. Write decimals with a point."))
        return self.mistake(tr("“{sign}” is not expected here. Remove it.", sign=self.token.text))

    def missing_operator(self, token: _Token) -> FormulaError:
        return self.mistake(tr("An operator is missing. For a product, write “*”."), token)

    def mistake(self, cause: str, token: _Token | None = None) -> FormulaError:
        """The error that quotes the formula, with a mark before `token`, by default the current one."""
        position = (token or self.token).position
        start, end = max(position - _QUOTED, 0), position + _QUOTED
        before = "…" * (start > 0) + self.text[start:position]
        after = self.text[position:end] + "…" * (end < len(self.text))
        message = tr(
            "The formula of {name} has a mistake at character {position}: “{excerpt}”. {cause}",
            name=self.name,
            position=position + 1,
            excerpt=" ".join(f"{before}▶{after}".split()),
            cause=cause,
        )
        return FormulaError(message, position)
