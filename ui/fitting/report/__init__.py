"""The sections that the report of every kind of fit has."""
