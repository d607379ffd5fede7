"""The writer of lists of points, in forms that the reader takes back without any option.

`points.py` has the points to write and the rounding of their coordinates. `text.py` writes them in columns,
and `landxml.py` as LandXML. `formats/exported.py` recognises the headings of `text.py`.
"""
