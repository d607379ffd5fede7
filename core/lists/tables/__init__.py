"""Detection of the table in a sheet: its header, its columns, and what its titles and footers state."""
