"""Files of any kind to tables of cells."""
