"""The roles that a column can have, and how a heading or a cell is read."""
