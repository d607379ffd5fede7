"""Reads the coordinate operation that a user gives as text: a PROJ string, or codes of the registry."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ..crs import Crs
from .chosen_operation import ChosenOperation
from .grid_checks import unreadable_grids
from .pipelines import concatenated_pipeline, is_valid_pipeline
from .registry_operations import RegistryOperation, registry_operations_between
from .via_wgs84 import operations_via_wgs84

_MAX_LENGTH = 100_000  # characters
_CODE = re.compile(r"(?:URN:OGC:DEF:COORDINATEOPERATION:)?([A-Z_]+)::?(\w+)")


def requested_operation(
    text: str, source: Crs, target: Crs, fit_names: Sequence[str] = ()
) -> ChosenOperation:
    """The operation from `source` to `target` that `text` stands for. It raises if there is none.

    `text` is a PROJ string, a code such as EPSG:1304, or the codes of successive steps joined by "+".
    `fit_names` are only quoted in the error.
    """
    if len(text) > _MAX_LENGTH:
        raise CanevasError(
            tr("The coordinate operation is longer than {count} characters.", count=_MAX_LENGTH)
        )
    if "proj=" in text:
        return ChosenOperation(_checked_pipeline(text), is_requested=True)
    matches = [_CODE.fullmatch(part.strip()) for part in text.upper().split("+")]
    if not all(matches):
        problem = tr(
            "“{text}” is not a coordinate operation. Give a code such as EPSG:1304, a PROJ string, or the "
            "name of a fit in the project.",
            text=text,
        )
        fits = tr("The project's fits are: {names}.", names=listing(fit_names)) if fit_names else ""
        raise CanevasError(f"{problem} {fits}".strip())
    operation = _operation_with([f"{match[1]}:{match[2]}" for match in matches if match], source, target)
    if operation.missing_grids:
        problem = tr("{operation} cannot be used.", operation=operation.name)
        raise CanevasError(f"{problem} {operation.install_instructions()}")
    return ChosenOperation(_checked_pipeline(operation.pipeline), registered=operation, is_requested=True)


def _checked_pipeline(text: str) -> str:
    """The PROJ string on one line. It raises if PROJ cannot run it."""
    pipeline = re.sub(r"\s*[\r\n]\s*", " ", text)
    if not pipeline.startswith("+"):  # as pyproj prints it
        pipeline = " ".join("+" + word.removeprefix("+") for word in pipeline.split())
    if names := unreadable_grids(pipeline):
        raise CanevasError(
            tr(
                "The coordinate operation needs the grid “{names}”, which cannot be read. Install it, or "
                "choose another operation.",
                names=", ".join(names),
            )
        )
    if not is_valid_pipeline(pipeline):
        raise CanevasError(
            tr(
                "PROJ does not accept the coordinate operation “{pipeline}”. Check its steps, its parameters "
                "and its grids.",
                pipeline=pipeline,
            )
        )
    return pipeline


def _operation_with(codes: list[str], source: Crs, target: Crs) -> RegistryOperation:
    """The one operation from `source` to `target` that has these `codes` and the fewest other steps."""
    wanted = " + ".join(codes)
    if source.shares_datum(target):
        raise CanevasError(
            tr(
                "{source} and {target} are on the same datum, so {code} does not apply. Leave the coordinate "
                "operation empty.",
                source=source.name,
                target=target.name,
                code=wanted,
            )
        )
    known: list[RegistryOperation] = []
    for operations in _operation_lists(source, target):
        known += operations
        found = [each for each in operations if set(codes) <= {*each.codes, *each.other_codes}]
        fewest = min((len(each.codes) for each in found), default=0)
        shortest = {each.code: each for each in reversed(found) if len(each.codes) == fewest}
        if len(shortest) == 1:
            return shortest.popitem()[1]
        if shortest:
            raise CanevasError(
                tr(
                    "{code} is only one step from {source} to {target}. Give all the steps: {choices}.",
                    code=wanted,
                    source=source.name,
                    target=target.name,
                    choices=listing(sorted(shortest)),
                )
            )
    problem = tr(
        "{code} is not a published operation between the datums of {source} and {target}.",
        code=wanted,
        source=source.name,
        target=target.name,
    )
    choices = list(dict.fromkeys(each.code for each in known if each.codes and not each.is_ballpark))
    remedy = (
        tr("The registry has: {choices}.", choices=listing(choices))
        if choices
        else tr("The registry has none.")
    )
    raise CanevasError(f"{problem} {remedy}")


def _operation_lists(source: Crs, target: Crs) -> Iterator[list[RegistryOperation]]:
    """The lists in which to look for a code, in turn, since each takes time to make."""
    has_heights = source.vertical and target.vertical
    start, end = (
        crs.for_qgis.promoted_to_3d if has_heights else crs.for_qgis.horizontal for crs in (source, target)
    )
    yield registry_operations_between(start.qgis_crs, end.qgis_crs, superseded=True)

    # PROJ leaves out the operations whose areas do not meet those of the two CRSs.
    start_base, end_base = start.horizontal.base.qgis_crs, end.horizontal.base.qgis_crs
    before = registry_operations_between(start.qgis_crs, start_base)
    after = registry_operations_between(end_base, end.qgis_crs)
    if before and after:
        yield [
            replace(
                each, pipeline=concatenated_pipeline(before[0].pipeline, each.pipeline, after[0].pipeline)
            )
            for each in registry_operations_between(start_base, end_base, superseded=True)
        ]
    yield operations_via_wgs84(start, end)
