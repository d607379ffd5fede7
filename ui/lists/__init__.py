"""Lists of points, read from text files and workbooks, and written as text or LandXML."""
