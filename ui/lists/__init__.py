"""Lists of points, read from text files and workbooks."""
