"""How a height changes between CRSs: ellipsoidal heights, gravity-related heights and geoids.

    height_reference.py     `HeightReference`: what the Z of a CRS is
    height_change.py        `HeightChange`: the single gate through which a height changes its kind
    ellipsoidal_heights.py  that gate for the common case, from the Z of a layer to the ellipsoidal height
    vertical_operations.py  the geoids and offsets that PROJ's database has for a vertical datum
    candidates.py           which of those PROJ can use, and did use
    compound_crs.py         builds a CRS from a horizontal part and a kind of height
    qgis_compound.py        reads compound CRSs despite QGIS 3.22

A reprojection gives `HeightChange` two `HeightReference`s. It has PROJ convert between the CRSs that
compound_crs.py builds for them, then asks candidates.py to check the result and to name the geoid.
`ui/applying/heights/` applies all this to Z values and to pixels.
"""
