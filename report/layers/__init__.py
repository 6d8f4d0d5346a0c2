"""A plan or a register as the layers and tables of a GeoPackage."""
