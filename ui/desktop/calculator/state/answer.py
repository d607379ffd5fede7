"""`Question`, all that the user has given the calculator, and its `Answer`."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from .....core.errors import CanevasError
from .....core.messages import tr
from ....crs.crs import Crs
from ....survey.line_fields import is_conformal, not_conformal_message
from .converter import Converted, Converter
from .crss import KeptCrss, crs_of, suggested_codes
from .figures import Figures, end_figures, intermediate_figures, line_figures, scale_figures
from .formats import Format
from .line import Line, Sight, line_between, sighted_line, typed_number
from .point import Point
from .reading import Entry, Reading, read_entry


@dataclass(frozen=True)
class Question:
    """What was typed and chosen. A CRS is given by its code, and an empty choice is automatic."""

    first: Entry = field(default_factory=Entry)
    source: str = ""  # the CRS of what is typed
    kept: KeptCrss = field(default_factory=KeptCrss)
    grid: str = ""  # the CRS of the figures
    angles: Format | None = None  # of the figures
    height: str = ""  # ellipsoidal, in metres, for a point that has none
    second: Entry = field(default_factory=Entry)
    sight: Sight = field(default_factory=Sight)
    is_sighted: bool = False  # whether `sight` gives the second point, in place of `second`


@dataclass
class Section:
    """A table of figures, with the warnings about it or the reason why it is empty."""

    figures: Figures = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass
class Answer:
    """All that the calculator shows. `grids` are the projected CRSs that the figures may be given for."""

    first: Reading
    second: Reading = field(default_factory=Reading)
    rows: list[Converted] = field(default_factory=list)
    grids: list[Crs] = field(default_factory=list)
    grid: Crs | None = None
    angles: Format = Format.DMS
    end: Point | None = None  # the second point
    scale: Section = field(default_factory=Section)
    line: Section = field(default_factory=Section)
    intermediate: Section = field(default_factory=Section)


def answer_to(question: Question, converter: Converter, project_code: str) -> Answer:
    """The answer to a question, in a project whose CRS has this code. It raises no `CanevasError`."""
    crss = [crs_of(code) if code else None for code in (question.source, project_code)]
    answer = Answer(read_entry(question.first, *crss))
    if not question.is_sighted:
        answer.second = read_entry(question.second, *crss)
        answer.end = answer.second.point
    answer.angles = question.angles or (Format.GRADS if answer.first.is_in_grads else Format.DMS)
    point = answer.first.point
    if point is None:
        answer.rows = [Converted(crs_of(code), None) for code in question.kept.codes]
        return answer
    codes = question.kept.codes or suggested_codes(point, (question.source, project_code))
    answer.rows = [converter.convert(point, crs_of(code)) for code in codes]
    candidates = [crss[0], point.crs, *(row.crs for row in answer.rows if row.point)]
    grids = {crs.code: crs for crs in candidates if crs and crs.is_projected}
    answer.grids = list(grids.values())
    answer.grid = grids.get(question.grid) or next(iter(answer.grids), None)
    _add_figures(answer, point, question, converter)
    return answer


def _add_figures(answer: Answer, point: Point, question: Question, converter: Converter) -> None:
    if answer.grid is None:
        answer.intermediate.figures = intermediate_figures(point, answer.angles)
        answer.scale.warnings = answer.line.warnings = [tr("Add a projected CRS to have these figures.")]
        return
    try:
        start = _on_grid(point, answer.grid, converter)
        answer.intermediate.figures = intermediate_figures(start, answer.angles)
        height = _height_of(point, answer.grid, question, converter)
    except CanevasError as error:
        answer.scale.warnings = answer.line.warnings = [str(error)]
        return
    answer.scale.figures = scale_figures(start, height, answer.angles)
    if math.isnan(height):
        answer.scale.warnings = [
            tr("The geoid of this CRS is missing, so the ellipsoidal height is unknown.")
        ]
    try:
        line = _line(start, height, answer, question, converter)
    except CanevasError as error:
        answer.line.warnings = [str(error)]
        return
    if line is None:
        return
    answer.line.figures = line_figures(line, answer.angles)
    if question.is_sighted:
        answer.end = line.end
        answer.line.figures += end_figures(line.end, answer.angles)
    elif answer.end:
        answer.line.warnings = _operation_warnings(point, answer.end, answer.grid, converter)
    if not is_conformal(line.lines):
        answer.line.warnings.append(not_conformal_message(answer.grid))


def _operation_warnings(start: Point, end: Point, grid: Crs, converter: Converter) -> list[str]:
    """The warnings about the second point's way to the grid. The first point's are in its row."""
    first, second = (converter.convert(point, grid) for point in (start, end))
    warnings = [warning for warning in second.warnings if warning not in first.warnings]
    is_on_one_datum = start.crs.shares_datum(grid) and end.crs.shares_datum(grid)
    if first.operation != second.operation and not is_on_one_datum:
        warnings.append(
            tr("The two points reach the grid by different operations, whose errors are in these figures.")
        )
    return warnings


def _line(
    start: Point, height: float, answer: Answer, question: Question, converter: Converter
) -> Line | None:
    if question.is_sighted and question.sight.is_complete:
        return sighted_line(start, height, question.sight, answer.angles.angle_unit)
    if answer.end is None:
        return None
    heights = height, _height_of(answer.end, start.crs, question, converter)
    return line_between(start, _on_grid(answer.end, start.crs, converter), heights)


def _on_grid(point: Point, grid: Crs, converter: Converter) -> Point:
    converted = converter.convert(point, grid)
    if converted.point is None:
        raise CanevasError(" ".join(converted.warnings))
    return converted.point


def _height_of(point: Point, grid: Crs, question: Question, converter: Converter) -> float:
    """The ellipsoidal height of a point: its own, or else the one given for such points, or else 0."""
    if point.has_z:
        return converter.ellipsoidal_height(point, grid)
    height = typed_number(question.height)
    return 0.0 if math.isnan(height) else height
