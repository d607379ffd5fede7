"""A transformation file put to use: on a layer, on a raster or in the project."""
