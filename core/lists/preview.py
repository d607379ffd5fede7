"""The preview of a list: its first rows, the role of each column, its points, and its rival readings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from itertools import islice

from ..errors import CanevasError
from ..progress import Progress, silent
from .cells import Row, Sheet
from .layouts import explanations
from .layouts.explanations import Rival
from .layouts.layout import Layout
from .layouts.scoring import rank_layouts
from .options import NO_COLUMN, CrsInfo, Options, Parameters
from .reader import PointList, read_best_layout
from .tables.detection import find_table
from .tables.table import Table

MOST_ROWS = 2000  # that a preview reads


class Role(Enum):
    """What a column holds. X is the easting or the longitude, and Y the northing or the latitude."""

    OTHER = "other"  # kept as a field of text
    ID = "id"
    X = "x"
    Y = "y"
    Z = "z"
    X_MINUTES = "x minutes"
    X_SECONDS = "x seconds"
    X_HEMISPHERE = "x hemisphere"
    Y_MINUTES = "y minutes"
    Y_SECONDS = "y seconds"
    Y_HEMISPHERE = "y hemisphere"


_X_ROLES = (Role.X, Role.X_MINUTES, Role.X_SECONDS, Role.X_HEMISPHERE)
_Y_ROLES = (Role.Y, Role.Y_MINUTES, Role.Y_SECONDS, Role.Y_HEMISPHERE)


@dataclass(frozen=True, eq=False)
class Preview:
    """How a list is read. What could not be worked out is empty, and `error` says why."""

    rows: list[Row] = field(default_factory=list)  # the first, titles included; their lengths differ
    headings: list[str] = field(default_factory=list)  # one for each column; "" if it has none
    roles: list[Role] = field(default_factory=list)  # one for each column
    points: PointList | None = None  # with the notes and warnings, except those that name a rival
    rivals: list[Rival] = field(default_factory=list)
    error: str = ""  # with which the import would stop. After a tie, there are points all the same.
    is_partial: bool = False  # the file goes on beyond `MOST_ROWS`

    def parameters_for(self, column: int, role: Role) -> Parameters:
        """The parameters that give `role` to a `column`, counted from 0, and leave the others their roles.

        X and Y trade places if one is given the other's column. If either is left without a column, the
        reader looks for one.
        """
        roles = list(self.roles)
        if {roles[column], role} == {Role.X, Role.Y}:
            swapped = dict(zip(_X_ROLES + _Y_ROLES, _Y_ROLES + _X_ROLES))
            roles = [swapped.get(own, own) for own in roles]
        else:
            roles = [Role.OTHER if own is role else own for own in roles]
            roles[column] = role
        numbers = {own: str(index + 1) for index, own in enumerate(roles)}
        parameters: dict[str, int | str] = {"AXIS_ORDER": 0}
        for name, group in (("X_COLUMN", _X_ROLES), ("Y_COLUMN", _Y_ROLES)):
            listed = [numbers[own] for own in group if own in numbers] if group[0] in numbers else []
            had_parts = any(own in group[1:] for own in self.roles)
            parameters[name] = "+".join(listed) + ("+" if had_parts and len(listed) == 1 else "")
        # Until a layout is found, a role that no column has is still to be detected.
        unassigned = NO_COLUMN if self.points else ""
        for name, own in (("ID_COLUMN", Role.ID), ("Z_COLUMN", Role.Z)):
            parameters[name] = numbers.get(own, NO_COLUMN if own in self.roles else unassigned)
        return parameters


def preview_list(
    sheets: Sequence[Sheet], crs: CrsInfo, options: Options, progress: Progress = silent
) -> Preview:
    """Read the first `MOST_ROWS` rows of a split file as `reader.read_points` would. It raises no error."""
    try:
        ranking = rank_layouts(sheets, crs, options, progress)
    except CanevasError as error:
        return replace(_preview_of_cells(sheets[0], options), error=str(error))
    layout = ranking.best.layout
    sheet = layout.table.sheet
    rivals = explanations.find_rivals(ranking)
    preview = Preview(sheet.head, _headings(layout.table), _roles(layout), rivals=rivals)
    if rivals and rivals[0].is_tie:
        preview = replace(preview, error=str(explanations.ambiguity_error(rivals[0])))
    rest = sheet.rest
    sheet.rest = islice(rest, MOST_ROWS - len(sheet.head))
    try:
        return replace(
            preview, points=read_best_layout(ranking, progress), is_partial=next(rest, None) is not None
        )
    except CanevasError as error:
        return replace(preview, error=preview.error or str(error))


def _headings(table: Table) -> list[str]:
    return [column.heading.text for column in table.columns]


def _roles(layout: Layout) -> list[Role]:
    roles = {layout.id: Role.ID, layout.z.column if layout.z else None: Role.Z}
    for axis, (*parts, hemisphere) in ((layout.x, _X_ROLES), (layout.y, _Y_ROLES)):
        roles.update(zip((axis.column, *axis.parts), parts))
        roles[axis.hemisphere_column] = hemisphere
    return [roles.get(index, Role.OTHER) for index in range(layout.table.width)]


def _preview_of_cells(sheet: Sheet, options: Options) -> Preview:
    """The preview of a sheet without a layout. Only the columns that the user numbered have a role."""
    try:
        headings = _headings(find_table(sheet))
    except CanevasError:
        headings = [""] * max((len(row.cells) for row in sheet.head), default=0)
    chosen = {options.id: Role.ID, options.x: Role.X, options.y: Role.Y, options.z: Role.Z}
    return Preview(
        sheet.head, headings, [chosen.get(str(index + 1), Role.OTHER) for index in range(len(headings))]
    )
