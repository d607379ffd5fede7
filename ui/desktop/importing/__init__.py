"""The import of a list of points, with a preview of how it is read.

`model.py` holds the user's `Choices`, and makes an `Outcome` from each new one. The widgets only display
those two, and hand back changed `Choices`: `table.py` has the rows and the roles of their columns, `form.py`
the units, `verdict.py` the messages and the rival readings, and `place.py` the maps and the search for a
CRS, whose results `unknown_crs.py` turns into choices. `dialog.py` assembles them, and `task.py` runs
`importpoints`. `buttons.py` has the rows of buttons that the table and the form share.
"""
