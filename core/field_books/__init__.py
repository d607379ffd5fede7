"""The reader of field books, which gives the table of observations that a network's adjustment takes.

Call `reader.read_book` with a file's content, or `reader.read_sheet` with the cells of a workbook.

1. **Read** each sight as it was recorded (`book.py`). `gsi.py` reads Leica GSI. For a table, `splitting.py`
   finds the cells, `headings.py` says what each column holds, `values.py` parses them, `angle_units.py`
   checks the unit of the angles, and `table.py` or `levelling.py` makes the sights.
2. **Group** the sights into sets, each with one orientation of the circle, in face left: `sets.py` and
   `shifts.py`.
3. **Average** the faces and the repeats within each set: `means.py`. `faces.py` finds a missing face.

Angles are degrees and lengths metres throughout. Cells, numbers and angles are parsed by `core/lists/`.
"""
