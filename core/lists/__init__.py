"""The reader of coordinate lists, which detects a file's encoding, separator, columns and units.

Call `formats.split_text`, and pass its result to `reader.read_points`, or to `preview.preview_list` to see
how it is read. `single.py` reads one typed coordinate. A file goes through six stages:

1. **Decode** the bytes into lines: `decoding.py`.
2. **Split** the lines into cells: `formats/`. Each plausible way to split them gives one `Sheet`.
3. **Find the table** in each sheet, that is, its header, titles, footers and typical rows: `tables/`.
4. **Propose layouts**: `layouts/`. A `Layout` says which columns hold x, y, z and the id, and in which units.
   Each such choice is a `Candidate` with a penalty, on the scale of `penalties.py`.
5. **Score** the layouts: `layouts/scoring.py` adds up their penalties, with one for points outside the CRS's
   area of use. The lowest total wins. A close second gives a warning, and a tie an error, which
   `layouts/explanations.py` puts into words.
6. **Read** the file under the best layout: `rows.py` tells the points from the other rows, with the help of
   `point_profile.py`; `reader.py` parses their coordinates, and `checks.py` warns of what is doubtful.

Stages 2 to 5 decide from the first `cells.SAMPLE_ROWS` rows alone. The other modules serve several stages:

- `options.py` has the user's options, and what the reader knows of the CRS;
- `cells.py` has rows and sheets, and `splitters.py` cuts a line into cells;
- `numbers.py`, `lengths.py` and `angles.py` parse the text of one cell;
- `vocabulary.py` looks words up in `words.ini`, which has a section for each language;
- `headings.py` interprets a column's heading from those words;
- `field_books.py` recognises a book of observations, which is refused, and left to `core/field_books/`;
- `spreadsheets.py` has the form in which a spreadsheet keeps a text.

`writing/` writes lists.
"""
