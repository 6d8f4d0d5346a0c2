"""The polygons: their areas on the ground, and which of them touch."""
