"""Rasters, read and written through GDAL.

The way of a raster through a transformation:

1. A `source.Raster` copies what is needed from the layer, so that a task can read the file.
2. `gaps` finds the pixels that have no data, however that is declared.
3. `footprint` chooses the output's extent and pixel size, and `warping` sets up GDAL's warper.
4. `warped_files` writes the GeoTIFF, in `tiles`, to a draft of `outputs`.

Rasters that are read as values have their own modules: `elevation` for a DEM, and `geoids` for a geoid.
`geoid_files` and `shift_grids` write grids for PROJ. `bands`, `box` and `pixels` serve all of these.
"""
