"""The desktop's response to a new distortion map or a designed CRS."""
