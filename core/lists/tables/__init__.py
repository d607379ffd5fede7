"""The table in a sheet: its headings, its columns and what its titles say."""
