"""The units of a forest, and all that the solver knows of them."""
