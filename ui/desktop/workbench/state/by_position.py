"""The pairing of layers whose ids give no pair: a search by position, or the clicks on a scan."""

from __future__ import annotations

import json
from dataclasses import replace
from hashlib import sha256

from .....core.errors import CanevasError
from .....core.messages import tr
from ....crs.crs import Crs
from ....layers.snapshot import Snapshot
from ....listener import Listener
from ....pairing.by_position import pair_by_position
from ....pairing.candidates import Candidates, read_candidates, same_corner_distance
from .added_pairs import PointPairing, find_added_pairs
from .pair_choices import FoundPairs, Names
from .rows import NO_FEATURE, Feature, without_missing_z
from .setup import Setup


def pairing_by_position(
    setup: Setup, source: Snapshot, target: Snapshot, cause: str, listener: Listener
) -> PointPairing:
    """The pairs that a search gives, or gave for the same points and seeds.

    Its note starts with the `cause` of the search, if there is one, and ends with any refusal.
    """
    first = read_candidates(source, setup.source.id_field, listener.part(0.2))
    second = read_candidates(target, setup.target.id_field, listener.part(0.1))
    same_corner = same_corner_distance(first.crs) if first.are_vertices else None
    pairing = PointPairing(_features(first), _features(second), same_corner=same_corner)
    seeds = tuple(
        (own.name, other.name) for own, other in find_added_pairs(setup.pairs.added, pairing).values()
    )
    digest, found, refusal = _digest(first, second), setup.pairs.found, []
    if found and (found.digest != digest or not set(found.seeds) <= set(seeds)):
        found = None
    if found is None or found.seeds != seeds:
        try:
            found = FoundPairs(digest, seeds, *_search(setup, first, second, seeds, listener.part()))
        except CanevasError as error:  # one wrong pair by hand must not cost the pairs already found
            refusal = [str(error), tr("To give a pair by hand, press “Add a pair”.")]
    sources, targets = ({feature.name: feature for feature in side} for side in pairing[:2])
    pairs = [
        (sources[own], targets[other])
        for own, other in (found.pairs if found else ())
        if own in sources and other in targets
    ]
    notes = [cause, *(found.notes if found else ()), *refusal]
    return pairing._replace(pairs=pairs, notes=(" ".join(notes).strip(),), found=found)


def pairing_of_scan(setup: Setup, target: Snapshot, listener: Listener) -> PointPairing:
    """The points picked on a scan, numbered in their order, and those of the target."""
    picked = [
        Feature(NO_FEATURE, f"#{number}", None, (point.x, point.y))
        for number, (point, _) in enumerate(setup.pairs.added, start=1)
    ]
    advice = tr(
        "A scan has no points to pair. Press “Add a pair”, and click each of its marks, then its partner."
    )
    targets = _features(read_candidates(target, setup.target.id_field, listener))
    return PointPairing(picked, targets, notes=() if picked else (advice,))


def _search(
    setup: Setup, source: Candidates, target: Candidates, seeds: tuple[Names, ...], listener: Listener
) -> tuple[tuple[Names, ...], tuple[str, ...]]:
    """The pairs and the notes of a search. What it warns of is only a note, since the fit tests each pair."""
    if setup.kind.gives_crs:  # a site calibration ignores the source's CRS, which is often a false one
        source = replace(source, crs=Crs.of(None))
    rows = [(source.ids.index(own), target.ids.index(other)) for own, other in seeds]
    found = pair_by_position(source, target, Listener(listener.progress), setup.positive("SIGMA"), seeds=rows)
    return tuple((source.ids[own], target.ids[other]) for own, other in found.rows), tuple(found.notes)


def _features(points: Candidates) -> list[Feature]:
    return [
        Feature(fid, name, name if points.id_field else None, without_missing_z(*coordinates))
        for fid, name, coordinates in zip(points.feature_ids, points.ids, points.coordinates.tolist())
    ]


def _digest(*sides: Candidates) -> str:
    """A digest of the names and positions. Not of the CRSs: assigning a site's CRS changes no pair."""
    digest = sha256()
    for points in sides:
        digest.update(json.dumps(points.ids).encode())
        digest.update(points.coordinates[:, :2].astype("<f8").tobytes())
    return digest.hexdigest()
