"""Transforms the model space of a drawing, and counts what could not be moved."""

from __future__ import annotations

import cmath
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..messages import listing, tr
from ..progress import Progress, silent
from .blocks import Blocks
from .entities import DIMENSIONS, UNDERLAYS, UnsupportedEntityError
from .file import Drawing, reading
from .geometry import Geometry
from .moving import Similarity, Transform, as_arrays, local_similarities, move, transform_points
from .tags import Record
from .views import adapt_header, move_views, set_extents

_BATCH_BYTES = 500_000
_MODEL_SPACE = (b"*MODEL_SPACE", b"$MODEL_SPACE")


@dataclass
class Census:
    """A count of entities by type, with their layers."""

    kinds: Counter[str] = field(default_factory=Counter)
    layers: dict[bytes, None] = field(default_factory=dict)  # a set, in the order of the file

    def __len__(self) -> int:
        return sum(self.kinds.values())

    def add(self, record: Record) -> None:
        """Counts an entity."""
        self.kinds[record.kind] += 1
        if layer := record.tags.text(8):
            self.layers[layer] = None

    def describe(self, drawing: Drawing) -> str:
        """The counts and the first layers, as a phrase for a message."""
        kinds = ", ".join(f"{count} {kind}" for kind, count in self.kinds.most_common())
        if not self.layers:
            return kinds
        return tr(
            "{kinds} (layers: {names})", kinds=kinds, names=listing([*map(drawing.decode, self.layers)], 10)
        )


@dataclass
class Outcome:
    """What has happened to a drawing. Lengths are in the unit of the output."""

    moved: Census = field(default_factory=Census)
    unsupported: Census = field(default_factory=Census)  # left where they were, as are the next two
    outside_domain: Census = field(default_factory=Census)
    settings: Census = field(default_factory=Census)  # views, coordinate systems and the like
    suspects: Census = field(default_factory=Census)
    external: Census = field(default_factory=Census)  # moved, though their content is in another file
    departing: Census = field(default_factory=Census)  # beyond the tolerance
    departure: float = 0.0  # the largest, of any entity
    on_paper: int = 0
    has_annotative: bool = False  # objects with a position for each scale, which is not transformed
    similarity: Similarity | None = None  # at the first entity that was moved


def transform_drawing(
    drawing: Drawing,
    transform: Transform,
    tolerance: float,
    is_suspect: Callable[[Array, Array, Array], Array] | None = None,
    progress: Progress = silent,
) -> Outcome:
    """Transforms a drawing in place. Raises CanevasError if none of its entities can be transformed.

    The outcome counts the entities that depart from the transformation by more than `tolerance`, in the unit
    of the output, and those with a point for which `is_suspect` is true.
    """
    run = _Run(drawing, transform, tolerance, is_suspect, progress)
    for batch in run.batches():
        run.move_batch(batch)
    outcome = run.outcome
    if outcome.similarity is None:
        raise _nothing_moved_error(drawing, outcome)
    set_extents(drawing, tuple(run.lowest.tolist()), tuple(run.highest.tolist()))
    adapt_header(drawing, outcome.similarity)
    for record in (*move_views(drawing, transform, outcome.similarity), *_located_settings(drawing)):
        with reading(record):
            outcome.settings.add(record)
    objects = drawing.sections.get(b"OBJECTS", [])
    outcome.has_annotative = any("OBJECTCONTEXTDATA" in record.kind for record in objects)
    with drawing.reading_header():
        origin, axis = drawing.variable(b"$UCSORG"), drawing.variable(b"$UCSXDIR")
        if origin.number(10) or origin.number(20) or axis.number(20):
            outcome.settings.kinds["UCS"] += 1
    return outcome


class _Run:
    """The state of one `transform_drawing`, which has the arguments."""

    def __init__(
        self,
        drawing: Drawing,
        transform: Transform,
        tolerance: float,
        is_suspect: Callable[[Array, Array, Array], Array] | None,
        progress: Progress,
    ) -> None:
        self._drawing, self._transform, self._tolerance = drawing, transform, tolerance
        self._is_suspect, self._progress = is_suspect, progress
        self._done = 0.0
        self._blocks = Blocks(drawing, lambda _: progress(self._done))
        self._pictures: set[Record] = set()  # what is drawn of the dimensions
        self.outcome = Outcome()
        self.lowest, self.highest = np.full(3, np.inf), np.full(3, -np.inf)

    def batches(self) -> Iterator[list[Geometry]]:
        """The geometries of model space."""
        batch, size = [], 0
        for record in self._model_space():
            with reading(record):
                try:
                    geometry = self._blocks.geometry(record)
                except UnsupportedEntityError:
                    self.outcome.unsupported.add(record)
                    record.discard()
                    continue
            if geometry.anchor:
                batch.append(geometry)
                size += len(record.data)
            if size > _BATCH_BYTES:
                yield batch
                batch, size = [], 0
                self._progress(self._done)
        if batch:
            yield batch

    def _model_space(self) -> Iterator[Record]:
        """The entities of model space, each dimension followed by the content of its block."""
        blocks = dict(self._drawing.blocks)
        records = self._drawing.sections.get(b"ENTITIES", []) + [
            record for name in _MODEL_SPACE for record in blocks.pop(name, [])[1:]
        ]
        is_on_paper = False
        for index, record in enumerate(records):
            self._done = index / len(records)
            with reading(record):
                if record.kind != "ATTRIB":  # which is wherever its INSERT is
                    is_on_paper = bool(record.tags.split(0, 1001)[1].integer(67))
            if is_on_paper or record.kind == "VIEWPORT":
                self.outcome.on_paper += 1
                continue
            picture = blocks.pop(record.tags.text(2).upper(), [])[1:] if record.kind in DIMENSIONS else []
            self._pictures.update(picture)
            yield record
            yield from picture

    def move_batch(self, batch: list[Geometry]) -> None:
        """Transforms these entities, and saves their records."""
        groups = [geometry.points() for geometry in batch]
        points = [point for group in groups for point in group]
        all_images = transform_points(self._transform, points)
        suspects = self._is_suspect(*as_arrays(points)).tolist() if self._is_suspect else []
        similarities = local_similarities(self._transform, [each.anchor for each in batch if each.anchor])
        drawn, end = [], 0
        for geometry, group, similarity in zip(batch, groups, similarities):
            start, end = end, end + len(group)
            record, images = geometry.record, all_images[start:end]
            if similarity is None or not all(cmath.isfinite(plan + height) for plan, height in images):
                self.outcome.outside_domain.add(record)
                record.discard()
                continue
            with reading(record):
                self._count(record, move(geometry, similarity, images), any(suspects[start:end]))
            record.save()
            self.outcome.similarity = self.outcome.similarity or similarity
            drawn += images
        if drawn:
            coordinates = np.array(as_arrays(drawn))
            self.lowest = np.minimum(self.lowest, coordinates.min(axis=1))
            self.highest = np.maximum(self.highest, coordinates.max(axis=1))

    def _count(self, record: Record, departure: float, is_suspect: bool) -> None:
        outcome = self.outcome
        if record in self._pictures:
            return
        outcome.moved.add(record)
        outcome.departure = max(outcome.departure, departure)
        if departure > self._tolerance:
            outcome.departing.add(record)
        if is_suspect:
            outcome.suspects.add(record)
        if record.kind in UNDERLAYS or (record.kind == "INSERT" and self._blocks.is_external(record)):
            outcome.external.add(record)


def _located_settings(drawing: Drawing) -> Iterator[Record]:
    """The records outside the entities that hold coordinates of model space, which are not transformed."""
    for record in drawing.sections.get(b"TABLES", []) + drawing.sections.get(b"OBJECTS", []):
        if record.kind in ("UCS", "GEODATA"):
            yield record


def _nothing_moved_error(drawing: Drawing, outcome: Outcome) -> CanevasError:
    if outcome.outside_domain:
        return CanevasError(
            tr(
                "No entity can be transformed: all lie outside the domain of the CRS or of the grid. Check "
                "the CRS and the unit of the drawing."
            )
        )
    if outcome.unsupported:
        return CanevasError(
            tr(
                "The drawing has only entities that Canevas cannot move: {what}. Explode them in a CAD "
                "program.",
                what=outcome.unsupported.describe(drawing),
            )
        )
    return CanevasError(tr("The drawing has nothing in model space. Choose another file."))
