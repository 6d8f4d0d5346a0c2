"""What the headings and the cells of a table of units mean."""
