"""Applies changes of height to the Z values of layers and to the values of elevation models.

    z_values.py      Z under a transformation that moves points horizontally: it is transformed or kept
    correction.py    `HeightCorrection`: a transformation that changes only heights, between two CRSs
    pixel_values.py  applies that correction to the pixels of an elevation model

How a height changes between CRSs is in `ui/crs/vertical/`.
"""
