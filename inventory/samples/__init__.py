"""Sample plots: the list of trees, the list of plots, and the unit that each plot lies in."""
