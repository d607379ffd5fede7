"""Site calibrations: from a site's own grid to the Earth."""
