"""Transforms a DXF drawing by rewriting its coordinates, and keeps every other byte of the file.

    tags.py        group codes and their values, and the records that they form
    file.py        the sections, blocks and header of a file, and the refusal of what is no ASCII DXF
    ocs.py         the object coordinate system, in which a planar entity gives its points
    geometry.py    the values of an entity that depend on the coordinates, sorted by how they transform
    entities.py    which group codes those are, for each type of entity; `hatches.py` for a hatch
    blocks.py      the extent of a block, and so that of a reference to it
    moving.py      rewrites those values, with the local similarity of the transformation
    views.py       the extents, the views and the viewports, which follow the entities
    units.py       the unit that a drawing declares
    transform.py   `transform_drawing`, which does all of this and counts what it could not do

`outlines.py` only reads: it gives the closed polylines and the texts, from which parcels are made.
So does `marks.py`: it gives the survey marks and the corners, and the mark that each text stands for.

The group codes are those of Autodesk's DXF Reference.
"""
