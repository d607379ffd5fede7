"""Outputs, written as one transaction: every destination gets its complete result, or none changes.

The life of an output (`transaction.OutputTransaction` runs these steps for all the outputs of a run):

1. Draft. The result is written to a temporary file or table, its `draft.Draft`. A file is drafted in a hidden
   folder beside its destination (`files`, `draft_folder`). For a vector layer, `vector.destinations` picks
   the kind of draft.
2. Check. No destination may be an input or another output (`locations`, with `dependencies` and `postgis`).
3. Complete. The draft is closed and read back, to find what its format has lost (`read_back`). A GeoPackage
   or a GeoTIFF then gets its lineage and its style (`draft.Annotation`).
4. Commit. The draft replaces the destination. The old file and its `sidecars` become backups, which a
   rollback restores if another output fails. A table is replaced in its database's own transaction, which
   cannot be undone afterwards, so tables are committed last.
5. Clean up. Drafts and backups are deleted, and layers that show a replaced destination are reloaded
   (`loaded_layers`).

`processing.outputs` connects this to the output parameters of an algorithm.
"""
