"""Coordinate lists as surveyors have them. `reader.py` takes a file through the steps:

1. `formats/` splits it into a `Sheet` of cells. A new format is a new file there.
2. `tables/` finds the headings, and the rows that are typical of the list.
3. `readings/` proposes whole readings, weighs them on the scale of `doubts.py`, and puts them in words.
4. `rows.py` sorts every row under the best reading: a point, or left out.

The words of each language are data, in `words.ini`.
"""
