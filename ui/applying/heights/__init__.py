"""A fit of heights applied to layers and to elevation models."""
