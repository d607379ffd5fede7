"""Reads the points of the two layers, and pairs them: by id, or else by position, and then by hand."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsFeatureRequest, QgsWkbTypes

from .....core.errors import CanevasError
from .....core.messages import tr
from ....fitting.kind import FitKind
from ....fitting.points.matching import NoCommonIdsError
from ....fitting.points.pairs import Pairs
from ....layers.computed_layer import ComputedLayer
from ....layers.labels import AtMarks
from ....layers.snapshot import Snapshot
from ....listener import Listener
from ....pairing.paired_layers import ID_FIELD, SCAN_COLUMN, FieldValues, copied_fields, paired_layer
from .added_pairs import PointPairing, with_added_pairs
from .by_position import pairing_by_position, pairing_of_scan
from .numbered_ids import contradicts_ids, may_match_by_chance
from .pair_choices import FoundPairs
from .rows import Point, Scan, rows_by_id
from .setup import Setup


@dataclass(frozen=True, eq=False)
class LayerPoints:
    """All the points of the two layers, paired or not. They are read once for many fits."""

    pairs: Pairs | None  # None if there is no pair yet, or the pairs cannot be read
    points: list[Point]  # the pairs in their order, then the points without a partner
    pair_count: int
    warnings: list[str]  # from reading the layers; every fit repeats them
    notes: list[str]
    pairing_notes: tuple[str, ...] = ()  # how the points were paired if not by id, or why they were not
    paired_layers: tuple[ComputedLayer, ComputedLayer] | None = None  # what was fitted, if not the layers
    found: FoundPairs | None = None
    error: str = ""  # why the pairs cannot be read

    @classmethod
    def read(
        cls, setup: Setup, kind: FitKind, source: Snapshot | Scan, target: Snapshot, listener: Listener
    ) -> LayerPoints:
        """Read and pair the layers, with the fields that the kind's options name."""
        if isinstance(source, Scan):
            pairing = pairing_of_scan(setup, target, listener.part(0.8))
        elif (by_id := cls._read_by_id(setup, kind, source, target, listener.part(0.4))) is None:
            cause = tr("No ids match.") if setup.source.id_field and setup.target.id_field else ""
            pairing = pairing_by_position(setup, source, target, cause, listener.part(0.5))
        else:
            doubt: tuple[str, ...] = ()
            if by_id.pairs and may_match_by_chance(by_id.pairs):
                cause = tr("The points that have the same number do not seem to be the same points.")
                pairing = pairing_by_position(setup, source, target, cause, listener.part(0.5))
                if contradicts_ids(pairing, by_id.points):
                    return cls._read_paired(setup, kind, source, target, pairing, listener.part())
                doubt = () if pairing.pairs else pairing.notes
            if not setup.pairs.is_edited:
                return replace(by_id, pairing_notes=doubt)
            pairing = PointPairing.of_rows(by_id.points)._replace(notes=doubt)
        return cls._read_paired(setup, kind, source, target, pairing, listener.part())

    def pairs_with_roles(self, setup: Setup) -> Pairs:
        """The pairs, with the ticks and reasons that the setup has. Raises `CanevasError` without pairs."""
        if self.pairs is None:
            raise CanevasError(self.error)
        excluded, check, height_excluded = (
            np.array([name in ticked for name in self.pairs.ids])
            for ticked in (setup.excluded, setup.check, setup.heights_left_out)
        )
        return replace(
            self.pairs,
            excluded=excluded,
            check=check & ~excluded,
            height_excluded=height_excluded,
            reasons=setup.reasons_in_force,
        )

    @classmethod
    def _read_by_id(
        cls, setup: Setup, kind: FitKind, source: Snapshot, target: Snapshot, listener: Listener
    ) -> LayerPoints | None:
        """The points paired by their ids, or None if they are to be paired by position."""
        has_positions = target.wkbType() != QgsWkbTypes.Type.NoGeometry
        if not (setup.source.id_field and setup.target.id_field) and has_positions:
            return None
        try:
            pairs = kind.read_pairs(source, target, listener)
        except NoCommonIdsError:
            if has_positions:
                return None
            raise
        points = rows_by_id(pairs, kind, source, target)
        return cls(pairs, points, len(pairs.ids), list(listener.warnings), list(listener.notes))

    @classmethod
    def _read_paired(
        cls,
        setup: Setup,
        kind: FitKind,
        source: Snapshot | Scan,
        target: Snapshot,
        pairing: PointPairing,
        listener: Listener,
    ) -> LayerPoints:
        """Put the pairs in two layers of their own, and read those as the algorithm would."""
        paired, unpaired, notes = with_added_pairs(setup, pairing)
        listener.notes.clear()  # they name points without a partner, which may have one by now
        pairs, layers, error = None, None, ""
        if paired:
            layers = _paired_side(setup, source, paired, 0), _paired_side(setup, target, paired, 1)
            kind = copy(kind)
            kind.options = {**kind.options, "SOURCE_ID": ID_FIELD, "TARGET_ID": ID_FIELD}
            first, second = ([point.name for point in unpaired if point.features[side]] for side in (0, 1))
            try:
                pairs = replace(kind.read_pairs(*layers, listener), unmatched=(first, second))
            except CanevasError as cause:  # the rows must stay, so that a wrong pair can be removed
                error = str(cause)
        elif not notes:
            error = tr("Every pair has been removed. Undo that, or use “Add a pair”.")
        listener.warnings[:] = dict.fromkeys(listener.warnings)  # the points were read more than once
        messages = list(listener.warnings), list(listener.notes), notes
        return cls(pairs, [*paired, *unpaired], len(paired), *messages, layers, pairing.found, error)


def _paired_side(setup: Setup, layer: Snapshot | Scan, points: list[Point], side: int) -> ComputedLayer:
    """The source (`side` 0) or the target (1) of these pairs, with the attributes of their features."""
    own = [feature for point in points if (feature := point.features[side])]
    ids = list(zip(*((point.name, *point.names) for point in points)))
    coordinates = np.array([(*feature.coordinates, np.nan, np.nan, np.nan)[:3] for feature in own])
    if isinstance(layer, Scan):
        name, crs = layer
        others: list[FieldValues] = [(SCAN_COLUMN, [name] * len(own))]
    else:
        name, crs = layer.sourceName(), layer.sourceCrs()
        request = QgsFeatureRequest().setFilterFids([feature.fid for feature in own])
        features = map(AtMarks(layer).at_mark, layer.getFeatures(request))
        attributes = {feature.id(): feature.attributes() for feature in features}
        if any(feature.fid not in attributes for feature in own):
            raise CanevasError(
                tr("“{layer}” changed while it was being read. Reload it, or use a copy.", layer=name)
            )
        rows = [attributes[feature.fid] for feature in own]
        others = copied_fields(layer.fields(), setup.layer_choices[side].id_field, rows)
    return ComputedLayer(name, paired_layer(crs, coordinates, ids, others))
