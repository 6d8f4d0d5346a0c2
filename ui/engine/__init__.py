"""Sets up the engine outside QGIS's own Python, and talks to its worker process."""
